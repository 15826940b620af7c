import numpy as np

UNLISTED: int

def cheapest_cut(
    matches: np.ndarray, costs: np.ndarray, edges: np.ndarray, unlisted_cost: int
) -> np.ndarray: ...
