import numpy as np

from ...index._view import View

def reach(
    view: View,
    scripts: np.ndarray,
    firsts: np.ndarray,
    limits: np.ndarray,
    by_script: bool,
    max_stem: int,
) -> np.ndarray: ...
def count_alone(
    view: View, scripts: np.ndarray, firsts: np.ndarray, counts: np.ndarray, lengths: np.ndarray
) -> np.ndarray: ...
