"""Finding every listed form in a text, one length at a time."""

from collections.abc import Sequence

import numpy as np

_POINT_BITS = 21


class Lexicon:
    """A trie of forms. The same form may be listed many times; an empty one is never found."""

    def __init__(self, forms: Sequence[str]) -> None:
        edges: dict[int, int] = {}
        last = np.zeros(len(forms), np.int64)
        for number, form in enumerate(forms):
            node = 0
            for character in form:
                node = edges.setdefault(node << _POINT_BITS | ord(character), len(edges) + 1)
            last[number] = node
        # A last edge that no text takes keeps every search inside the array.
        keys = np.array([*edges, np.iinfo(np.int64).max], np.int64)
        self._keys, self._targets = np.sort(keys), np.argsort(keys) + 1
        self._numbers = np.argsort(last, kind="stable")
        self._firsts = np.searchsorted(last[self._numbers], np.arange(len(edges) + 2))

    def find(self, points: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, ...]:
        """Return the start, the end and the number of each form at `starts`, ordered by start."""
        points = np.append(points, (1 << _POINT_BITS) - 1).astype(np.int64)
        nodes, ends = np.zeros(len(starts), np.int64), starts
        steps: list[tuple[np.ndarray, ...]] = []
        while not steps or len(starts):
            keys = nodes << _POINT_BITS | points[ends]
            at = np.searchsorted(self._keys, keys)
            found = self._keys[at] == keys
            starts, ends, nodes = starts[found], ends[found] + 1, self._targets[at[found]]
            steps.append((starts, ends, nodes))
        table = np.concatenate(steps, axis=1)
        starts, ends, nodes = table[:, np.argsort(table[0], kind="stable")]
        sizes = self._firsts[nodes + 1] - self._firsts[nodes]
        places = np.repeat(self._firsts[nodes + 1] - np.cumsum(sizes), sizes)
        numbers = self._numbers[places + np.arange(len(places))]
        return np.repeat(starts, sizes), np.repeat(ends, sizes), numbers
