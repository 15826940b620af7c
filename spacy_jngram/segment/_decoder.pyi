import numpy as np

from ._trie import Trie

class Decoder:
    trie: Trie

class FewestSegments(Decoder):
    def __init__(self, trie: Trie, merits: np.ndarray) -> None:
        """Of two equally good splits, the one whose units have more merit in all wins."""
