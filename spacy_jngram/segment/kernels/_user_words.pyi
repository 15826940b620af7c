import numpy as np

from ._trie import Trie

class UserWords:
    def __init__(self, trie: Trie, folds: np.ndarray) -> None: ...
