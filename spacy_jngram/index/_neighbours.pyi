import numpy as np

from ._view import View

def preceding(view: View, first: int, end: int) -> np.ndarray:
    """Return the symbol before each suffix between two ranks."""

def tally(labels: np.ndarray, kinds: int, offsets: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Return three rows, variety, entropy and the count of 0, for stretches of `labels`."""

def right(view: View, firsts: np.ndarray, counts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Return the same three rows for what follows each string."""

def documents_at(
    starts: np.ndarray, directory: np.ndarray, shift: int, positions: np.ndarray
) -> np.ndarray:
    """Return each position's document. `directory[i]` is that of position `i << shift`."""
