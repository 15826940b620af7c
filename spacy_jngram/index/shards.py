"""Building a saved index in bounded memory: sort shards of the text, then merge them by band.

The result is an ordinary index, so everything read from it is what one sort would give.
Tasks name files and return arrays, so a cluster with shared storage can run, or rerun, any of them.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from ..storage import map_array, replacing_file
from . import _sorting
from ._merging import merge
from ._view import View
from .collecting import Collected, Collector, Origins, Texts, alphabet_of, symbol_table
from .memory import keep_to, release
from .sorting import count_symbols, sort_suffixes
from .suffix_array import SuffixArray, band_bounds, position_type, symbol_type
from .workers import cluster_slots, ordered_map

_BYTES_A_SYMBOL = 16  # What sorting a shard takes, with room to spare.
MAX_SHARD = 500_000_000
_CHUNK = 1 << 20


class _Shard(NamedTuple):
    """A file of sorted positions, counted from `start`, and the first rank of each symbol."""

    file: str
    start: int
    buckets: np.ndarray


class Earlier(NamedTuple):
    """A saved index that new documents are added to."""

    array: SuffixArray
    alphabet: np.ndarray
    origins: Origins
    suffixes_file: Path


def write_index(
    texts: Texts, folder: Path, budget: int | None, client: Any, earlier: Earlier | None = None
) -> tuple[dict[str, np.ndarray], Origins]:
    """Write the text, suffixes and LCP array; return the index's other arrays."""
    threads, scratch = keep_to(budget), folder / "shards"
    scratch.mkdir()
    text, alphabet, origins = _write_text(texts, folder, scratch, earlier)
    shards = [] if earlier is None else [_as_shard(earlier, alphabet)]
    first = 0 if earlier is None else len(earlier.array.text) - 1
    size = min((budget or MAX_SHARD * _BYTES_A_SYMBOL) // _BYTES_A_SYMBOL, MAX_SHARD)
    if client is not None:
        size = min(size, (len(text) - first) // cluster_slots(client) + 1)
    sort = partial(_sort_shard, str(folder / "text.npy"), str(scratch), len(alphabet))
    shards += ordered_map(sort, _stretches(text, first, size), client, threads=1)

    buckets = sum((shard.buckets for shard in shards), np.zeros(len(alphabet) + 1, np.int64))
    _write_merged(folder, shards, buckets, position_type(len(text)), client, threads)
    shutil.rmtree(scratch)
    return {"buckets": buckets, "alphabet": alphabet}, origins


@contextmanager
def _array_file(path: Path, dtype: Any, size: int) -> Iterator[BinaryIO]:
    """Yield a `.npy` file, open after its header."""
    header = {"descr": np.dtype(dtype).str, "fortran_order": False, "shape": (int(size),)}
    with path.open("wb") as stream:
        np.lib.format.write_array_header_1_0(stream, header)
        yield stream


def _write_text(texts: Texts, folder: Path, scratch: Path, earlier: Earlier | None) -> Collected:
    """Symbols follow code-point order, so they are known only once everything has been read."""
    collector = (
        Collector()
        if earlier is None
        else Collector.after(earlier.origins, len(earlier.array.text))
    )
    points_file = scratch / "code-points"
    with points_file.open("wb") as stream:
        for chunk in collector.chunks(texts):
            stream.write(chunk.astype(np.uint32).data)
    if earlier is not None:
        collector.counts[earlier.alphabet] += 1
    alphabet = alphabet_of(collector.counts)
    table = symbol_table(alphabet).astype(symbol_type(len(alphabet)))
    with _array_file(folder / "text.npy", table.dtype, collector.size) as stream:
        old = np.zeros(1, np.uint16) if earlier is None else earlier.array.text
        renumbered = table[:1] if earlier is None else table[earlier.alphabet]
        for start in range(0, len(old), _CHUNK):
            stream.write(renumbered[old[start : start + _CHUNK]].data)
            release(old)
        with points_file.open("rb") as source:
            while data := source.read(4 * _CHUNK):
                stream.write(table[np.frombuffer(data, np.uint32)].data)
    points_file.unlink()
    return Collected(map_array(folder / "text.npy"), alphabet, collector.origins())


def _as_shard(earlier: Earlier, alphabet: np.ndarray) -> _Shard:
    """New characters fall between the old ones, so the old suffixes keep their order."""
    counts = np.zeros(len(alphabet), np.int64)
    counts[symbol_table(alphabet)[earlier.alphabet]] = np.diff(earlier.array.buckets)
    return _Shard(str(earlier.suffixes_file), 0, np.append(0, np.cumsum(counts)))


def _stretches(text: np.ndarray, start: int, size: int) -> Iterator[tuple[int, int]]:
    """Yield equal stretches of about `size` or less, each from one edge of a line to another."""
    last = len(text) - 1
    size = (last - start) // ((last - start) // size + 1) + 1
    while start < last:
        end = min(start + size, last)
        while text[end]:
            ahead = text[end : end + _CHUNK]
            end += int(np.append(ahead, 0).argmin())
        yield start, end + 1
        start = end


def _sort_shard(text_file: str, scratch: str, symbols: int, stretch: tuple[int, int]) -> _Shard:
    text = map_array(text_file)[slice(*stretch)]
    counts = count_symbols(text, symbols)
    file = Path(scratch, f"{stretch[0]}.npy")
    with replacing_file(file) as new, new.open("wb") as stream:
        np.save(stream, sort_suffixes(text, counts))
    return _Shard(str(file), stretch[0], np.concatenate([[0, 0], np.cumsum(counts[1:])]))


def _write_merged(
    folder: Path, shards: list[_Shard], buckets: np.ndarray, dtype: Any, client: Any, threads: int
) -> None:
    bounds = np.searchsorted(buckets, band_bounds(buckets))
    bands = (
        [(file, start, int(ranks[low]), int(ranks[high])) for file, start, ranks in shards]
        for low, high in pairwise(bounds)
    )
    # Threads share one map of the text; each map of their own would count as memory again.
    text = folder / "text.npy"
    merge_band = partial(_merge_band, map_array(text) if client is None else str(text), dtype)
    with (
        _array_file(folder / "suffixes.npy", dtype, buckets[-1]) as suffixes,
        _array_file(folder / "shared.npy", np.uint8, buckets[-1]) as lcp,
    ):
        for positions, prefixes in ordered_map(merge_band, bands, client, threads):
            suffixes.write(positions.data)
            lcp.write(prefixes.data)
    release()


def _merge_band(
    text: np.ndarray | str, dtype: Any, runs: list[tuple[str, int, int, int]]
) -> tuple[np.ndarray, np.ndarray]:
    """Merge the shards' runs of one band, and return its suffixes and LCP array."""
    parts = [
        map_array(file)[low:high].astype(dtype) + dtype(start) for file, start, low, high in runs
    ]
    positions = np.concatenate(parts)
    lcp = np.empty(len(positions), np.uint8)
    view = View(
        map_array(text) if isinstance(text, str) else text,
        positions,
        lcp,
        np.array([0, len(lcp)]),
    )
    positions[:] = merge(view, np.cumsum([0, *map(len, parts)]))
    _sorting.fill_lcp(view, 0, lcp)
    return positions, lcp
