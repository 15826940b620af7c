"""Merging sorted shards into the suffixes and LCP array of one index, a band at a time.

This is the merge of Nagao and Mori, section 3. Bands are first cut between symbols. One
that is still large is halved again and again at a suffix, so memory does not grow with the corpus.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from .. import progress
from ..storage.bundles import map_array
from . import _merging, _sorting, suffix_array
from ._view import View
from .memory import keep_to, release
from .sorted_text import position_type
from .workers import ordered_map

_TEXT_SHARE = 0.65  # Of a budget, for a copy of the text. Bands and origins fit in the rest.


class SortedShard(NamedTuple):
    """A file of sorted positions, counted from `start`, and the first rank of each symbol."""

    file: str
    start: int
    buckets: np.ndarray

    @classmethod
    def of_counts(cls, file: Path, start: int, counts: np.ndarray) -> "SortedShard":
        """Return the shard that holds this many suffixes for each symbol."""
        buckets = np.zeros(len(counts) + 1, np.int64)
        np.cumsum(counts, out=buckets[1:])
        return cls(str(file), start, buckets)


class _Run(NamedTuple):
    """The ranks from `low` up to `high` of a shard."""

    file: str
    start: int
    low: int
    high: int

    def mapped(self) -> np.ndarray:
        return map_array(self.file)[self.low : self.high]


@contextmanager
def array_file(path: Path, dtype: Any, size: int) -> Iterator[BinaryIO]:
    """Yield a `.npy` file, open after its header."""
    header = {"descr": np.dtype(dtype).str, "fortran_order": False, "shape": (int(size),)}
    with path.open("wb") as stream:
        np.lib.format.write_array_header_1_0(stream, header)
        yield stream


def write_merged(
    folder: Path, shards: list[SortedShard], buckets: np.ndarray, client: Any, budget: int | None
) -> None:
    """Write `suffixes.npy` and `shared.npy` beside `text.npy`, from shards in the text's order."""
    text, size = map_array(folder / "text.npy"), int(buckets[-1])
    if client is None and budget is not None and text.nbytes <= _TEXT_SHARE * budget:
        # NumPy asks for huge pages, which made reading at random 1.5 times as fast as a map.
        text = np.fromfile(folder / "text.npy", text.dtype, offset=text.offset)  # type: ignore[attr-defined]
    # Threads share the text; each map of their own would count as memory again.
    merge = partial(_merge_band, text if client is None else str(folder / "text.npy"))
    with (
        array_file(folder / "suffixes.npy", position_type(len(text)), size) as suffixes,
        array_file(folder / "shared.npy", np.uint8, size) as lcp,
        progress.task("Merging", size, "characters") as advance,
    ):
        last, threads = 0, keep_to(budget)
        for positions, shared in ordered_map(merge, _bands(text, shards, buckets), client, threads):
            _sorting.fill_lcp(_view(text, np.array([last, positions[0]], np.uint64)), 1, shared[:1])
            suffixes.write(positions.data)
            lcp.write(shared.data)
            last = int(positions[-1])
            advance(len(positions))
    release(text)


def _bands(
    text: np.ndarray, shards: list[SortedShard], buckets: np.ndarray
) -> Iterator[list[_Run]]:
    limit = 2 * suffix_array.band_size(int(buckets[-1]))
    for low, high in pairwise(np.searchsorted(buckets, suffix_array.symbol_bounds(buckets))):
        runs = [_Run(file, start, int(at[low]), int(at[high])) for file, start, at in shards]
        yield from _divided(text, runs, limit)


def _divided(text: np.ndarray, runs: list[_Run], limit: int) -> Iterator[list[_Run]]:
    """Cut runs at the middle suffix of the longest, until each part holds `limit` or fewer."""
    runs = [run for run in runs if run.low < run.high]
    if sum(run.high - run.low for run in runs) <= limit:
        yield runs
        return
    longest = max(runs, key=lambda run: run.high - run.low)
    if longest.high - longest.low == 1:  # There are more shards than a band has suffixes.
        yield runs
        return
    middle = (longest.high - longest.low) // 2
    pivot = longest.start + int(longest.mapped()[middle])
    before, after = [], []
    for run in runs:
        if run is longest:
            cut = run.low + middle
        else:
            cut = run.low + _merging.count_before(_view(text, run.mapped()), run.start, pivot)
        before.append(run._replace(high=cut))
        after.append(run._replace(low=cut))
    yield from _divided(text, before, limit)
    yield from _divided(text, after, limit)


def _merge_band(source: np.ndarray | str, runs: list[_Run]) -> tuple[np.ndarray, np.ndarray]:
    """Merge the runs of one band, and return its suffixes and LCP array, whose first item is 0."""
    text = map_array(source) if isinstance(source, str) else source
    dtype = position_type(len(text))
    positions = np.concatenate([run.mapped().astype(dtype) + dtype(run.start) for run in runs])
    bounds = np.cumsum([0, *(run.high - run.low for run in runs)], dtype=np.int64)
    positions[:], lcp = _merging.merge(_view(text, positions), bounds)
    return positions, lcp


def _view(text: np.ndarray, positions: np.ndarray) -> View:
    """Return a view for kernels that read only the text and these suffixes."""
    size = len(positions)
    return View(text, positions, np.empty(size, np.uint8), np.array([0, size], np.int64))
