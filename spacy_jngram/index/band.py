"""Statistics of all the repeated strings in one stretch of a suffix array."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from . import _intervals, _neighbours

if TYPE_CHECKING:
    from .collecting import Origins
    from .suffix_array import SuffixArray

# The LCP array counts to 255, and a string's neighbour takes one more.
MAX_LENGTH = 254


class Strings(NamedTuple):
    """Strings of the text, as parallel arrays: first rank, number of occurrences and length."""

    first: np.ndarray
    counts: np.ndarray
    lengths: np.ndarray

    def take(self, selection: np.ndarray | slice) -> "Strings":
        """Return the strings that a mask, an array of indices or a slice selects."""
        return Strings(self.first[selection], self.counts[selection], self.lengths[selection])

    def keys(self) -> np.ndarray:
        """Return numbers that identify the strings and sort as their symbols do."""
        return self.first << 8 | self.lengths

    @classmethod
    def join(cls, parts: "list[Strings]") -> "Strings":
        """Return the strings of all `parts`, in their order."""
        empty = np.empty((3, 0), np.int64)
        return cls(*(np.concatenate(column) for column in zip(empty, *parts, strict=True)))


class Intervals(NamedTuple):
    """Ranges of ranks. Each stands for the strings that occur at exactly those suffixes."""

    first: np.ndarray
    counts: np.ndarray
    shortest: np.ndarray
    longest: np.ndarray

    def take(self, selection: np.ndarray) -> "Intervals":
        """Return the intervals that a mask or an array of indices selects."""
        return Intervals(*(column[selection] for column in self))

    def longest_strings(self) -> Strings:
        """Return each interval's longest string, the only one that can branch to the right."""
        return Strings(self.first, self.counts, self.longest)

    def all_strings(self) -> Strings:
        """Return every string of every interval."""
        repeats = np.maximum(self.longest - self.shortest + 1, 0)
        lengths = np.repeat(self.shortest - (np.cumsum(repeats) - repeats), repeats)
        lengths += np.arange(len(lengths))
        return Strings(np.repeat(self.first, repeats), np.repeat(self.counts, repeats), lengths)


class Branching(NamedTuple):
    """What stands on one side of strings. The edge of a line is one kind of neighbour."""

    variety: np.ndarray
    entropy: np.ndarray
    edges: np.ndarray

    def open_entropy(self, counts: np.ndarray) -> np.ndarray:
        """Return the entropy if each edge of a line were a new kind of neighbour."""
        return self.entropy + self.edges / counts * np.log2(np.maximum(self.edges, 1))


@dataclass
class Band:
    """The suffixes that start with a range of symbols. No string has occurrences in two bands."""

    array: "SuffixArray"
    first: int
    end: int

    def ngrams(self, n: int, min_count: int) -> Strings:
        """Return the strings of length `n`, in order."""
        first, counts = _intervals.ngrams(self.array.view, self.first, self.end, n, min_count)
        return Strings(first, counts, np.full(len(first), n))

    def intervals(self, min_length: int, max_length: int, min_count: int) -> Intervals:
        """Return the intervals of all strings within these limits, in order."""
        limits = min_length, min(max_length, MAX_LENGTH), min_count
        return Intervals(*_intervals.intervals(self.array.view, self.first, self.end, *limits))

    def left(self, strings: Strings) -> Branching:
        """Measure the symbols before strings of this band."""
        offsets = strings.first - self.first
        return Branching(
            *_neighbours.tally(self.before, self.array.symbols, offsets, strings.counts)
        )

    def right(self, strings: Strings) -> Branching:
        """Measure the symbols after strings of this band."""
        return Branching(*_neighbours.right(self.array.view, *strings))

    def documents(self, strings: Strings, origins: "Origins") -> np.ndarray:
        """Count the documents that hold each of these strings of this band."""
        suffixes = self.array.suffixes[self.first : self.end]
        labels, offsets = origins.documents_at(suffixes), strings.first - self.first
        table = _neighbours.tally(labels, len(origins.starts), offsets, strings.counts)
        return table[0].astype(np.int64)

    @cached_property
    def before(self) -> np.ndarray:
        """The symbol before each suffix of this band."""
        return _neighbours.preceding(self.array.view, self.first, self.end)
