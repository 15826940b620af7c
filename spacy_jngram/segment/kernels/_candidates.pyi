import numpy as np

from ...index._view import View

def reach(
    view: View,
    scripts: np.ndarray,
    firsts: np.ndarray,
    limits: np.ndarray,
    by_script: bool,
    max_stem: int,
) -> np.ndarray:
    """Return how much of each suffix, up to its limit, comes before whitespace.

    With `by_script` it ends with its script too, but hiragana may follow `max_stem` kanji.
    """

def count_alone(
    view: View, scripts: np.ndarray, firsts: np.ndarray, counts: np.ndarray, lengths: np.ndarray
) -> np.ndarray:
    """Return how often each string is a whole run of its script."""
