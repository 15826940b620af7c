import numpy as np

class View:
    def __init__(
        self, text: np.ndarray, suffixes: np.ndarray, lcp: np.ndarray, buckets: np.ndarray
    ) -> None: ...
    def find(self, pattern: np.ndarray) -> tuple[int, int]:
        """Return the range of ranks whose suffixes start with these symbols."""

    def find_copies(
        self, positions: np.ndarray, lengths: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the first rank and the count of each of these stretches of the text itself."""

class CharacterSearch:
    def __init__(self, view: View, symbols: np.ndarray) -> None:
        """`symbols` maps a code point to its symbol, or to 0."""

    def find(self, string: str) -> tuple[int, int]: ...
    def count(self, string: str) -> int: ...
