"""The words that each candidate is made of."""

import numpy as np

from .lexicon import UnigramTokenizer


class Constituents:
    """The words of some strings, each of which holds at least one, in one set of arrays.

    Attributes:
        owners: The string that each word is in.
        cut: The words.
        sizes: How many words each string has.
        first, last: The places in `cut` of each string's first and last word.
    """

    def __init__(self, texts: list[str], lexicon: UnigramTokenizer) -> None:
        self.owners, self.cut = lexicon.cut_each(texts)
        self.sizes = np.bincount(self.owners, minlength=len(texts))
        self.last = np.cumsum(self.sizes) - 1
        self.first = self.last - self.sizes + 1

    def mean(self, values: np.ndarray) -> np.ndarray:
        """Average a value of each word over each string."""
        return np.bincount(self.owners, values, len(self.sizes)) / self.sizes

    def any(self, flags: np.ndarray) -> np.ndarray:
        """Tell which strings hold a flagged word."""
        return self.mean(flags) > 0
