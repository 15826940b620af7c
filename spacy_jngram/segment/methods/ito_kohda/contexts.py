"""The contexts of patterns, and the distances between patterns that Ito and Kohda define on them.

A context is the pair of characters before and after an occurrence.
"""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from ....index.strings import Strings
from ....index.suffix_array import SuffixArray
from ....index.workers import ordered_map, thread_count
from ._nearest import relax_nearest

PENALTY = 1.0  # The α of Ito and Kohda's section 2.1, which leaves it open.
_OCCURRENCES_AT_ONCE = 1 << 19
_DIGITS = 9  # Distances that differ only by rounding must tie.


class Contexts(NamedTuple):
    """An entry for each context of each pattern, in order of pattern, with P(context | pattern)."""

    size: int
    patterns: np.ndarray
    contexts: np.ndarray
    chances: np.ndarray

    @classmethod
    def of(cls, array: SuffixArray, strings: Strings, min_variety: int = 1) -> "Contexts":
        """Count the contexts of `strings`, but not of those with fewer than `min_variety`."""
        pairs = array.symbols**2

        def count(batch: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            part = strings.take(batch)
            keys, counts = np.unique(_context_keys(array, part), return_counts=True)
            owners, contexts = np.divmod(keys, pairs)
            keep = np.bincount(owners)[owners] >= min_variety
            chances = counts / part.counts[owners]
            return batch[owners[keep]].astype(np.int32), contexts[keep], chances[keep]

        columns = zip(*ordered_map(count, _batches(strings.counts)), strict=True)
        return cls(len(strings.counts), *map(np.concatenate, columns))

    def nearness(self) -> np.ndarray:
        """Return how much nearer each pattern is to its nearest than to one with nothing shared.

        This is the distance of section 2.1, in which every context that is not shared costs α.
        It is at most α for each of the pattern's contexts.
        """
        return -self._nearest(np.zeros(self.size), PENALTY)

    def class_distances(self) -> np.ndarray:
        """Return the distance from each pattern to the nearest with which it shares a context.

        This is the distance of section 2.4, in which a context that neither has costs nothing.
        """
        return self._nearest(PENALTY * np.bincount(self.patterns, minlength=self.size), 2 * PENALTY)

    def _nearest(self, bases: np.ndarray, reward: float) -> np.ndarray:
        """Only pairs that share a context are met, and no pair is stored."""
        order = np.argsort(self.contexts, kind="stable")
        places = np.empty_like(order)
        places[order] = np.arange(len(order))
        is_first = np.diff(self.contexts[order], prepend=-1) != 0
        firsts = np.maximum.accumulate(np.arange(len(order)) * is_first)[places]
        rows = np.searchsorted(self.patterns, np.arange(self.size + 1))
        owners, chances = self.patterns[order], self.chances[order]
        table = rows, firsts, places, owners, chances, np.log(chances)
        step = thread_count()
        parts = ordered_map(lambda i: relax_nearest(*table, bases, reward, i, step), range(step))
        return reduce(np.minimum, parts).round(_DIGITS)


def _batches(counts: np.ndarray) -> Iterator[np.ndarray]:
    """Yield the numbers of the strings, a limited number of occurrences at a time."""
    ends = np.flatnonzero(np.diff(np.cumsum(counts) // _OCCURRENCES_AT_ONCE)) + 1
    return iter(np.split(np.arange(len(counts)), ends))


def _context_keys(array: SuffixArray, strings: Strings) -> np.ndarray:
    """Return, for each occurrence, one number that holds its string and both its neighbours."""
    owners = np.repeat(np.arange(len(strings.counts)), strings.counts)
    offsets = strings.first - (np.cumsum(strings.counts) - strings.counts)
    starts = array.suffixes[offsets[owners] + np.arange(len(owners))].astype(np.int64)
    before, after = array.text[starts - 1], array.text[starts + strings.lengths[owners]]
    return (owners * array.symbols + before) * array.symbols + after
