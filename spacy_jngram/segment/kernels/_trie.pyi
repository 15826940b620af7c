from collections.abc import Sequence

import numpy as np

class Trie:
    size: int
    depth: int

    def __init__(self, words: Sequence[str]) -> None:
        """Number the words by their place in `words`. Of equal words the first counts."""

    def find_all(self, text: np.ndarray, edges: np.ndarray) -> np.ndarray:
        """Return rows of start, end and word, for each match with both ends set in `edges`."""
