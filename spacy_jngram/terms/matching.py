"""Finding listed terms in new text."""

from collections.abc import Sequence

import numpy as np

from ..segment._trie import Trie
from ..text.scripts import code_points


class TermMatcher:
    """Finds every occurrence of the terms that starts and ends where tokens do."""

    def __init__(self, terms: Sequence[str]) -> None:
        self._trie = Trie(terms)

    def find(self, text: str, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Return rows of first token, end token and term, given the offsets of the tokens."""
        edges = np.zeros(len(text) + 1, np.uint8)
        edges[starts] = edges[ends] = True
        first, end, term = self._trie.find_all(code_points(text), edges).T
        first_token, last_token = np.searchsorted(starts, first), np.searchsorted(ends, end)
        aligned = (starts.take(first_token, mode="clip") == first) & (
            ends.take(last_token, mode="clip") == end
        )
        return np.column_stack([first_token, last_token + 1, term])[aligned]
