import numpy as np

from ...index._view import View

def shaped(view: View, kinds: np.ndarray, intervals: np.ndarray, max_kana: int) -> np.ndarray:
    """Return rows of first rank, count, length and kana for the strings that could be terms.

    They hold no punctuation but inner connectors, no を and few kana, and are not always
    followed by the same content character.
    """

def followers(
    view: View,
    kinds: np.ndarray,
    firsts: np.ndarray,
    counts: np.ndarray,
    lengths: np.ndarray,
    running: np.ndarray,
    origin: int,
) -> np.ndarray:
    """Count for each string the occurrences that each kind of character follows.

    `running[rank - origin]` is how many of the suffixes before that rank are to be counted.
    """
