import numpy as np

from ..index._view import View

MAX_ORDER: int

def count_ngrams(view: View, positions: np.ndarray, order: int) -> list[np.ndarray]:
    """Return, for each length, three rows: each n-gram's last symbol, count and children.

    `positions` are sorted by the text that starts there. An n-gram may end, but not go on, with 0.
    """
