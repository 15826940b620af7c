"""Building a saved index in bounded memory: sort shards of the text, then merge them by band.

The result is an ordinary index, so everything read from it is what one sort would give.
Tasks name files and return arrays, so a cluster with shared storage can run, or rerun, any of them.
"""

import os
import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .. import progress
from ..storage.bundles import map_array
from .collecting import Collected, Collector, Origins, Texts, alphabet_of, symbol_table
from .memory import keep_to, release
from .merging import SortedShard, array_file, write_merged
from .sorted_text import symbol_type
from .sorting import count_symbols, sort_suffixes
from .suffix_array import SuffixArray
from .workers import ordered_map

_BYTES_A_SYMBOL = 16  # Sorting a shard takes 10; see docs/benchmarks/suffix-index.md.
MAX_SHARD = 500_000_000  # At up to 4 bytes a symbol, the sorter's 32-bit offsets hold this many.
_CHUNK = 1 << 20


class Earlier(NamedTuple):
    """An index that new documents are added to."""

    array: SuffixArray
    alphabet: np.ndarray
    origins: Origins


def write_index(
    texts: Texts, folder: Path, budget: int | None, client: Any, earlier: Earlier | None = None
) -> tuple[dict[str, np.ndarray], Origins]:
    """Write the text, suffixes and LCP array; return the index's other arrays."""
    keep_to(budget)
    scratch = folder / "shards"
    scratch.mkdir()
    text, alphabet, origins = _write_text(texts, folder, scratch, earlier)
    shards = [] if earlier is None else [_as_shard(earlier, alphabet, scratch)]
    first = 0 if earlier is None else len(earlier.array.text) - 1
    size = min((budget or MAX_SHARD * _BYTES_A_SYMBOL) // _BYTES_A_SYMBOL, MAX_SHARD)
    if client is not None:
        from .cluster import cluster_slots

        size = min(size, (len(text) - first) // cluster_slots(client) + 1)
    sort = partial(_sort_shard, str(folder / "text.npy"), str(scratch), len(alphabet))
    stretches = list(_stretches(text, first, size))
    release(text)
    results = ordered_map(sort, stretches, client, threads=1)
    shards += progress.track(results, "Sorting", len(stretches), "shards")

    buckets = sum((shard.buckets for shard in shards), np.zeros(len(alphabet) + 1, np.int64))
    write_merged(folder, shards, buckets, client, budget)
    shutil.rmtree(scratch)
    return {"buckets": buckets, "alphabet": alphabet}, origins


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
    with array_file(folder / "text.npy", table.dtype, collector.size) as stream:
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


def _as_shard(earlier: Earlier, alphabet: np.ndarray, scratch: Path) -> SortedShard:
    """New characters fall between the old ones, so the old suffixes keep their order."""
    counts = np.zeros(len(alphabet), np.int64)
    counts[symbol_table(alphabet)[earlier.alphabet]] = np.diff(earlier.array.buckets)
    file = (earlier.array.folder or scratch) / "suffixes.npy"
    if earlier.array.folder is None:
        np.save(file, earlier.array.suffixes)
    return SortedShard.of_counts(file, 0, counts)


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


def _sort_shard(
    text_file: str, scratch: str, symbols: int, stretch: tuple[int, int]
) -> SortedShard:
    text = map_array(text_file)[slice(*stretch)]
    counts = count_symbols(text, symbols)
    # A cluster may run a task twice, so each run has a file of its own.
    file = Path(scratch, f"{stretch[0]}.{os.urandom(4).hex()}.npy")
    np.save(file, sort_suffixes(text, counts))
    counts[0] = 0
    return SortedShard.of_counts(file, stretch[0], counts)
