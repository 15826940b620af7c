import numpy as np

from ._view import View

def ngrams(
    view: View, first: int, end: int, n: int, min_count: int
) -> tuple[np.ndarray, np.ndarray]: ...
def intervals(
    view: View, first: int, end: int, min_length: int, max_length: int, min_count: int
) -> np.ndarray: ...
