"""Sorting a text of integer symbols, and scanning the result band by band."""

from collections.abc import Callable, Iterable, Iterator, Sized
from itertools import chain, pairwise
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from .. import progress
from ..storage.bundles import check_column, map_array
from . import _sorting
from .band import Band
from .memory import keep_to, release
from .sorted_text import SortedText, symbol_type
from .sorting import count_symbols, sort_suffixes
from .workers import ordered_map

# The names under which the arrays are saved. `shared` is the LCP array.
COLUMNS = ("text", "suffixes", "shared", "buckets")
_CHECKED_AT_ONCE = 1 << 22
_SCANNING = "Scanning the index"
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def band_size(suffixes: int) -> int:
    """Return a size of band that gives each thread work, and keeps its arrays in the cache."""
    return min(max(suffixes // 8, 1 << 15), 1 << 18)


def symbol_bounds(buckets: np.ndarray) -> list[int]:
    """Return the ranks between bands of whole symbols, with 0 and the end."""
    size = int(buckets[-1])
    marks = np.searchsorted(buckets, np.arange(0, size, band_size(size), dtype=np.int64))
    return np.unique([*buckets[marks], size]).tolist()


class SuffixArray(SortedText):
    """A sorted text that runs scans on threads or on a cluster.

    Attributes:
        folder: Where the arrays are saved, if they are.
        client: A Dask client whose workers can read that folder, and run what `map` is given.
    """

    folder: Path | None = None
    client: Any = None

    @classmethod
    def build(cls, text: np.ndarray, symbols: int) -> "SuffixArray":
        """Sort a text whose symbols are below `symbols`, and which starts and ends with 0."""
        text = np.ascontiguousarray(text, symbol_type(symbols))
        counts = count_symbols(text, symbols)
        if counts.sum() != len(text) or not len(text) or text[0] or text[-1]:
            raise ValueError(f"the text must start and end with 0, and stay below {symbols}")
        with progress.task("Sorting"):
            suffixes = sort_suffixes(text, counts)
            buckets = np.concatenate([np.zeros(2, np.int64), np.cumsum(counts[1:])])
            array = cls(text, suffixes, np.empty(len(suffixes), np.uint8), buckets)
            list(ordered_map(array._fill_lcp, array.bands(whole_symbols=True)))
        return array

    def _fill_lcp(self, band: Band) -> None:
        _sorting.fill_lcp(self.view, band.first, self.lcp[band.first : band.end])

    def __reduce__(self) -> tuple[Any, ...]:
        if self.client is not None:
            return _reopen, (self.folder,)
        return type(self), (self.text, self.suffixes, self.lcp, self.buckets)

    def check_ranges(self) -> None:
        """Refuse loaded symbols and positions that are out of range. It keeps no page it reads."""
        if self.text[0] or self.text[-1] or self.buckets[1]:
            raise ValueError("the text of the index is not whole")
        for array, limit in ((self.text, self.symbols), (self.suffixes, len(self.text) - 1)):
            for first in range(0, len(array), _CHECKED_AT_ONCE):
                check_column(array[first : first + _CHECKED_AT_ONCE], np.integer, below=limit)
                release(array)

    def bands(self, *, whole_symbols: bool = False) -> Iterator[Band]:
        """Yield bands that together hold all suffixes, in order.

        Their size has a limit, whatever the corpus. With `whole_symbols` it has none, but then
        no string runs on past the end of its band.
        """
        bounds = symbol_bounds(self.buckets) if whole_symbols else self._even_bounds()
        return (Band(self, first, end) for first, end in pairwise(bounds))

    def _even_bounds(self) -> Iterator[int]:
        """Cut near even marks, where neighbours share least, so that few strings cross a cut."""
        size = band_size(len(self))
        marks, leeway = range(0, len(self), size), size // 4 + 1
        cuts = (mark + int(self.lcp[mark : mark + leeway].argmin()) for mark in marks[1:])
        return chain(marks[:1], cuts, [len(self)])

    def map_bands(
        self,
        function: Callable[[Band], _Result],
        description: str = _SCANNING,
        *,
        whole_symbols: bool = False,
    ) -> Iterator[_Result]:
        """Apply `function` to each of `bands`, several at a time, and yield the results in order.

        `description` names the work in the display of progress.
        """
        if whole_symbols:
            total = len(symbol_bounds(self.buckets)) - 1
        else:
            total = len(range(0, len(self), band_size(len(self))))
        return self.map(function, self.bands(whole_symbols=whole_symbols), description, total)

    def map(
        self,
        function: Callable[[_Item], _Result],
        items: Iterable[_Item],
        description: str = _SCANNING,
        total: int | None = None,
    ) -> Iterator[_Result]:
        """Run work that reads this array, within its budget, and on its cluster if it has one.

        Args:
            function: Gets an item. For a cluster it is pickled once, this array as its path.
            items: Small descriptions of the parts of the work.
            description: Names the work in the display of progress.
            total: The number of items, if they have no length.

        Returns:
            The results in the order of the items.
        """
        results = ordered_map(function, items, self.client, keep_to(self.budget))
        total = len(items) if isinstance(items, Sized) else total
        self.give_back(self.text)
        for result in progress.track(results, description, total, "parts"):
            self.give_back()
            yield result
        self.give_back(self.text)


def _reopen(folder: Path) -> SuffixArray:
    text, suffixes, lcp, buckets = (map_array(folder / f"{name}.npy") for name in COLUMNS)
    return SuffixArray(text, suffixes, lcp, buckets)
