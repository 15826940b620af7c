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
    ) -> None:
        """Price the pieces of a text, which end at gaps no tighter than `loosest`.

        `costs` has that of a piece which nothing else prices, then those of the trie's units.
        With a event_reader, a piece that is no unit costs what its spelling events do.
        """
