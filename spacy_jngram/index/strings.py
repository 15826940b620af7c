"""Strings of an indexed text and their measures, as columns of numbers."""

from typing import NamedTuple

import numpy as np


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
