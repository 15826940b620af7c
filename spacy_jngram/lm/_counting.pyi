import numpy as np

from ..index._view import View

MAX_ORDER: int

def count_ngrams(view: View, positions: np.ndarray, order: int) -> list[np.ndarray]: ...
