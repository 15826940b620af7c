import numpy as np

from ..trie import NgramTrie

class Automaton:
    def __init__(
        self,
        trie: NgramTrie,
        values: list[np.ndarray],
        backoffs: list[np.ndarray] | None = None,
        weights: np.ndarray | None = None,
        floor: float = 0.0,
    ) -> None: ...
