import numpy as np

def extend(
    words: np.ndarray,
    children: np.ndarray,
    parents: np.ndarray,
    symbols: np.ndarray,
    wanted: np.ndarray,
    out: np.ndarray,
) -> None: ...
def back_off(
    nodes: np.ndarray,
    longer: np.ndarray,
    contexts: np.ndarray,
    costs: np.ndarray,
    backoffs: np.ndarray,
    bits: np.ndarray,
    left_over: np.ndarray,
) -> None: ...
