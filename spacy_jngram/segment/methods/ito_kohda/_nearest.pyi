import numpy as np

def relax_nearest(
    rows: np.ndarray,
    firsts: np.ndarray,
    places: np.ndarray,
    owners: np.ndarray,
    chances: np.ndarray,
    logs: np.ndarray,
    bases: np.ndarray,
    reward: float,
    start: int,
    step: int,
) -> np.ndarray: ...
