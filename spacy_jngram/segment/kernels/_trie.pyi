from collections.abc import Sequence

import numpy as np

class Trie:
    size: int
    depth: int

    def __init__(self, words: Sequence[str] | str) -> None: ...
    def find_all(self, text: np.ndarray, edges: np.ndarray) -> np.ndarray: ...
