import numpy as np

from ...kernels._trie import Trie

class BestSplit:
    trie: Trie

    def __init__(self, trie: Trie, rows: np.ndarray, contexts: np.ndarray, units: int) -> None: ...
