"""The columns of a suffix array, and looking strings up in them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ._view import View
from .memory import mapped_bytes, release
from .strings import Strings

_LOOKUP_SHARE = 0.05  # Of a budget, for the pages that lookups read. The text takes most of it.
_LOOKUPS_UNWATCHED = 8  # One maps up to a megabyte, and asking the system takes as long as a few.


def symbol_type(symbols: int) -> type[np.unsignedinteger]:
    """Return the narrowest type of array that the kernels accept for this many symbols."""
    return np.uint16 if symbols <= 2**16 else np.uint32


def position_type(size: int) -> type[np.unsignedinteger]:
    """Return the narrowest type of array that holds the positions of a text of this size."""
    return np.uint32 if size <= 2**32 else np.uint64


class SortedText:
    """The three columns of Nagao and Mori (section 3), and each symbol's place in them.

    Attributes:
        text: Symbols from 1 up. 0 is the edge of a line, and stands first and last too.
        suffixes: The position of every symbol but 0, sorted by the text from there on. An index
            into this array is a *rank*.
        lcp: How many symbols each suffix shares with the one before it, up to 255 and not
            past the end of a line.
        buckets: The first rank of each symbol, and the number of suffixes last.
        budget: Bytes of memory; with one, the pages of mapped arrays are given back after use.
    """

    def __init__(
        self, text: np.ndarray, suffixes: np.ndarray, lcp: np.ndarray, buckets: np.ndarray
    ) -> None:
        self.text = text
        self.suffixes = suffixes
        self.lcp = lcp
        self.buckets = buckets
        self.view = View(text, suffixes, lcp, buckets)
        self.budget: int | None = None
        self._lookups = self._mapped = 0

    def __len__(self) -> int:
        return len(self.suffixes)

    @property
    def shared(self) -> np.ndarray:
        """The LCP array, by the name under which it is saved."""
        return self.lcp

    @property
    def symbols(self) -> int:
        """The size of the alphabet, with 0."""
        return len(self.buckets) - 1

    def positions(self, strings: Strings) -> np.ndarray:
        """Return one position of each string."""
        found = np.empty(len(strings.first), np.int64)
        for rows in self._by_region(strings.first):
            found[rows] = self.suffixes[strings.first[rows]]
        return found

    def substrings(self, strings: Strings, start: Any, lengths: np.ndarray) -> Strings:
        """Look up the part of each string that has this start and length."""
        positions = self.positions(strings) + start
        first, counts = np.empty((2, len(positions)), np.int64)
        near = self.buckets.take(self.text.take(positions, mode="clip"), mode="clip")
        for rows in self._by_region(near):
            first[rows], counts[rows] = self.view.find_copies(positions[rows], lengths[rows])
        return Strings(first, counts, lengths)

    def symbols_of(self, strings: Strings) -> np.ndarray:
        """Return the symbols of all `strings`, one string after another."""
        ends = np.cumsum(strings.lengths)
        positions = np.repeat(self.positions(strings) - (ends - strings.lengths), strings.lengths)
        positions += np.arange(len(positions))
        return self.text.take(positions, mode="clip")

    def give_back(self, *more: np.ndarray) -> None:
        """Under a budget, let go of the pages of the suffixes, the LCP array and `more`."""
        if self.budget is not None:
            release(self.suffixes, self.lcp, *more)
            self._mapped = mapped_bytes()

    def after_lookup(self) -> None:
        """Call this between single lookups. Under a budget, it gives pages back as they add up."""
        if self.budget is None:
            return
        self._lookups += 1
        is_due = self._lookups % _LOOKUPS_UNWATCHED == 0
        if is_due and mapped_bytes() - self._mapped > self.budget * _LOOKUP_SHARE:
            self.give_back()

    def _by_region(self, ranks: np.ndarray) -> Iterator[np.ndarray | slice]:
        """Select `ranks` a region at a time, or scattered reads would map the whole file."""
        size = int((self.budget or 0) * _LOOKUP_SHARE) // (self.suffixes.itemsize + 1) or len(self)
        if size >= len(self) or not len(ranks) or ranks.min() // size == ranks.max() // size:
            yield slice(None)
            return
        regions = ranks // size
        order = np.argsort(regions, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(regions[order])) + 1):
            yield rows
            self.give_back()
