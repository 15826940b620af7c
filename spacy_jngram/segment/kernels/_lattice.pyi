import numpy as np

from ._trie import Trie
from ._unknown_words import EventReader

SCALE: int

class Lattice:
    trie: Trie

    def __init__(
        self,
        trie: Trie,
        costs: np.ndarray,
        loosest: int,
        event_reader: EventReader | None = None,
        spelling_costs: np.ndarray | None = None,
    ) -> None: ...
