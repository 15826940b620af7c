import numpy as np

from ._view import View

def ngrams(
    view: View, first: int, end: int, n: int, min_count: int
) -> tuple[np.ndarray, np.ndarray]:
    """Return the first rank and the count of each n-gram between two ranks."""

def intervals(
    view: View, first: int, end: int, min_length: int, max_length: int, min_count: int
) -> np.ndarray:
    """Return four rows: each interval's first rank, count, shortest and longest length."""
