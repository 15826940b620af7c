"""Sorted suffixes with their LCP array, over any integer symbols."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ..storage import check_column, map_array
from . import _sorting
from ._view import View
from .band import Band, Strings
from .memory import keep_to, release
from .sorting import count_symbols, sort_suffixes
from .workers import ordered_map

# The names under which the arrays are saved. `shared` is the LCP array.
COLUMNS = ("text", "suffixes", "shared", "buckets")
_CHECKED_AT_ONCE = 1 << 22
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def band_size(suffixes: int) -> int:
    """Return a size of band that gives each thread work, and keeps its arrays in the cache."""
    return min(max(suffixes // 8, 1 << 15), 1 << 18)


def band_bounds(buckets: np.ndarray) -> list[int]:
    """Return the ranks between bands. Each is the first of some symbol, or the end."""
    size = int(buckets[-1])
    marks = np.searchsorted(buckets, np.arange(0, size, band_size(size)))
    return np.unique([*buckets[marks], size]).tolist()


def symbol_type(symbols: int) -> type[np.unsignedinteger]:
    """Return the narrowest type of array that the kernels accept for this many symbols."""
    return np.uint16 if symbols <= 2**16 else np.uint32


def position_type(size: int) -> type[np.unsignedinteger]:
    """Return the narrowest type of array that holds the positions of a text of this size."""
    return np.uint32 if size <= 2**32 else np.uint64


class SuffixArray:
    """The three columns of Nagao and Mori, and where each symbol's suffixes start.

    Attributes:
        text: Symbols from 1 up. 0 is the edge of a line, and stands first and last too.
        suffixes: The position of every symbol but 0, sorted by the text from there on. An index
            into this array is a *rank*.
        lcp: How many symbols each suffix shares with the one before it, up to 255 and not
            past the end of a line.
        buckets: The first rank of each symbol, and the number of suffixes last.
        folder: Where the arrays are mapped from, if they are.
        client: A Dask client whose workers can read that folder, and run what `map` is given.
        budget: Bytes of memory; with one, `map` gives back the pages that it has read.
    """

    def __init__(
        self, text: np.ndarray, suffixes: np.ndarray, lcp: np.ndarray, buckets: np.ndarray
    ) -> None:
        self.text = text
        self.suffixes = suffixes
        self.lcp = lcp
        self.buckets = buckets
        self.view = View(text, suffixes, lcp, buckets)
        self.folder: Path | None = None
        self.client: Any = None
        self.budget: int | None = None

    @classmethod
    def build(cls, text: np.ndarray, symbols: int) -> "SuffixArray":
        """Sort a text whose symbols are below `symbols`."""
        text = np.ascontiguousarray(text, symbol_type(symbols))
        counts = count_symbols(text, symbols)
        if counts.sum() != len(text) or not len(text) or text[0] or text[-1]:
            raise ValueError(f"the text must start and end with 0, and stay below {symbols}")
        suffixes = sort_suffixes(text, counts)
        buckets = np.concatenate([[0, 0], np.cumsum(counts[1:])])
        array = cls(text, suffixes, np.empty(len(suffixes), np.uint8), buckets)
        list(ordered_map(array._fill_lcp, array.bands()))
        return array

    @property
    def shared(self) -> np.ndarray:
        """The LCP array, by the name under which it is saved."""
        return self.lcp

    def _fill_lcp(self, band: Band) -> None:
        _sorting.fill_lcp(self.view, band.first, self.lcp[band.first : band.end])

    def __len__(self) -> int:
        return len(self.suffixes)

    def __reduce__(self) -> tuple[Any, ...]:
        if self.client is not None:
            return _reopen, (self.folder,)
        return type(self), (self.text, self.suffixes, self.lcp, self.buckets)

    @property
    def symbols(self) -> int:
        """The size of the alphabet, with 0."""
        return len(self.buckets) - 1

    def check_ranges(self) -> None:
        """Refuse loaded symbols and positions that are out of range. It keeps no page it reads."""
        if self.text[0] or self.text[-1] or self.buckets[1]:
            raise ValueError("the text of the index is not whole")
        for array, limit in ((self.text, self.symbols), (self.suffixes, len(self.text) - 1)):
            for first in range(0, len(array), _CHECKED_AT_ONCE):
                check_column(array[first : first + _CHECKED_AT_ONCE], np.integer, below=limit)
                release(array)

    def bands(self) -> Iterator[Band]:
        """Yield bands that together hold all suffixes, in order."""
        return (Band(self, first, end) for first, end in pairwise(band_bounds(self.buckets)))

    def map_bands(self, function: Callable[[Band], _Result]) -> Iterator[_Result]:
        """Apply `function` to each band, several at a time, and yield the results in order."""
        return self.map(function, self.bands())

    def map(
        self, function: Callable[[_Item], _Result], items: Iterable[_Item]
    ) -> Iterator[_Result]:
        """Run work that reads this array, on its cluster if it has one."""
        self._give_back(self.text)
        for result in ordered_map(function, items, self.client, keep_to(self.budget)):
            self._give_back()
            yield result
        self._give_back(self.text)

    def _give_back(self, *more: np.ndarray) -> None:
        if self.budget is not None:
            release(self.suffixes, self.lcp, *more)

    def positions(self, strings: Strings) -> np.ndarray:
        """Return one position of each string."""
        return self.suffixes[strings.first].astype(np.int64)

    def substrings(self, strings: Strings, start: Any, lengths: np.ndarray) -> Strings:
        """Look up the part of each string that has this start and length."""
        return Strings(*self.view.find_copies(self.positions(strings) + start, lengths), lengths)

    def symbols_of(self, strings: Strings) -> np.ndarray:
        """Return the symbols of all `strings`, one string after another."""
        ends = np.cumsum(strings.lengths)
        positions = np.repeat(self.positions(strings) - (ends - strings.lengths), strings.lengths)
        positions += np.arange(len(positions))
        return self.text.take(positions, mode="clip")


def _reopen(folder: Path) -> SuffixArray:
    text, suffixes, lcp, buckets = (map_array(folder / f"{name}.npy") for name in COLUMNS)
    return SuffixArray(text, suffixes, lcp, buckets)
