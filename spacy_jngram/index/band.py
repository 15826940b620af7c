"""Statistics of all the repeated strings in one stretch of a suffix array."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from ..defaults import MAX_LENGTH
from . import _intervals, _neighbours
from .sorted_text import SortedText
from .strings import Branching, Intervals, Strings


class Division(Protocol):
    """A text's division into documents or other numbered stretches, as `Origins` is."""

    starts: np.ndarray

    def documents_at(self, positions: np.ndarray) -> np.ndarray:
        """Return the number of the stretch that holds each position."""


@dataclass
class Band:
    """The ranks from `first` up to `end`, and the strings whose first rank is among them.

    Each string belongs to one band, with its whole count. The ranks of a very common string run
    on past `end`. The methods here follow them; a measure that reads arrays of its own with an
    entry for each rank of the band, such as `before`, must go through `summed`.
    """

    array: SortedText
    first: int
    end: int

    def ngrams(self, n: int, min_count: int) -> Strings:
        """Return the strings of length `n`, in order."""
        first, counts = _intervals.ngrams(self.array.view, self.first, self.end, n, min_count)
        return Strings(first, counts, np.full(len(first), n, np.int64))

    def intervals(self, min_length: int, max_length: int, min_count: int) -> Intervals:
        """Return the intervals of all strings within these limits, in order."""
        limits = min_length, min(max_length, MAX_LENGTH), min_count
        return Intervals(*_intervals.intervals(self.array.view, self.first, self.end, *limits))

    def left(self, strings: Strings) -> Branching:
        """Measure the symbols before strings of this band."""
        view, before = self.array.view, self.before
        return Branching(*_neighbours.left(view, before, self.first, strings.first, strings.counts))

    def right(self, strings: Strings) -> Branching:
        """Measure the symbols after strings of this band."""
        return Branching(*_neighbours.right(self.array.view, *strings))

    def documents(self, strings: Strings, origins: Division) -> np.ndarray:
        """Count the documents that hold each of these strings of this band."""
        suffixes, kinds = self.array.suffixes, len(origins.starts)
        inside = self._clip(strings)
        offsets, size = inside.first - self.first, self.end - self.first
        # To find a suffix's document is slow, so only the ranks of these strings are looked up.
        opened = np.bincount(offsets, minlength=size + 1)
        opened -= np.bincount(offsets + inside.counts, minlength=size + 1)
        covered = np.flatnonzero(np.cumsum(opened) > 0)
        labels = origins.documents_at(suffixes[self.first : self.end][covered])
        offsets = covered.searchsorted(offsets).astype(np.int64, copy=False)
        found = _neighbours.distinct(labels, kinds, offsets, inside.counts)
        for row in np.flatnonzero(inside.counts < strings.counts).tolist():
            first, seen = int(strings.first[row]), np.zeros(kinds, bool)
            for part in self._parts(first, first + int(strings.counts[row])):
                seen[origins.documents_at(suffixes[part.first : part.end])] = True
            found[row] = np.count_nonzero(seen)
        return found

    def summed(
        self, strings: Strings, measure: Callable[["Band", Strings], np.ndarray]
    ) -> np.ndarray:
        """Add up counts over all occurrences of strings of this band, a band's worth at a time.

        Args:
            strings: Strings of this band.
            measure: Gets a stretch of ranks and strings that are clipped to it, and returns a
                new array with a count, or a row of counts, for each string.
        """
        totals = measure(self, self._clip(strings))
        ends = strings.first + strings.counts
        rows = np.flatnonzero(ends > self.end)
        for part in self._parts(self.end, int(ends.max(initial=0))):
            rows = rows[ends[rows] > part.first]
            totals[rows] += measure(part, part._clip(strings.take(rows)))
        return totals

    @cached_property
    def before(self) -> np.ndarray:
        """The symbol before each suffix of this band."""
        return _neighbours.preceding(self.array.view, self.first, self.end)

    def _clip(self, strings: Strings) -> Strings:
        first = np.maximum(strings.first, self.first)
        ends = np.minimum(strings.first + strings.counts, self.end)
        return Strings(first, ends - first, strings.lengths)

    def _parts(self, first: int, end: int) -> Iterator["Band"]:
        """Cut a range of ranks into stretches no larger than this band."""
        size = max(self.end - self.first, 1)
        return (Band(self.array, at, min(at + size, end)) for at in range(first, end, size))
