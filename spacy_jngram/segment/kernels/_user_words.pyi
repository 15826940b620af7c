import numpy as np

from ._trie import Trie

class UserWords:
    def __init__(self, trie: Trie, folds: np.ndarray) -> None:
        """`folds` maps a code point to up to two others, 16 bits each and the first lowest.

        The trie holds the words in that folded form.
        """
