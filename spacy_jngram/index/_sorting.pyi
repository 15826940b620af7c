import numpy as np

from ._view import View

def add_counts(text: np.ndarray, counts: np.ndarray) -> None:
    """Add each symbol of `text` to `counts`, without the wide copy that `np.bincount` makes."""

def encode(
    text: np.ndarray, codes: np.ndarray, widths: np.ndarray, size: int
) -> tuple[np.ndarray, np.ndarray]:
    """Return the `size` bytes of the coded text, and a directory of where its codes start."""

def keep_symbol_starts(order: np.ndarray, starts: np.ndarray) -> int:
    """Turn sorted byte offsets into sorted symbol positions, in place; return their number."""

def fill_lcp(view: View, first: int, lcp: np.ndarray) -> None:
    """Write what each suffix from rank `first` on shares with the suffix before it."""
