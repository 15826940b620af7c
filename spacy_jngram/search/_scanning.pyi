import numpy as np

def scan(
    tokens: np.ndarray,
    passes: np.ndarray,
    tests: np.ndarray,
    bounds: np.ndarray,
    targets: np.ndarray,
    accepts: np.ndarray,
    opening: np.ndarray,
    required: np.ndarray,
    reach: int,
) -> np.ndarray: ...
