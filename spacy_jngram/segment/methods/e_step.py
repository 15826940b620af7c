"""Passes of expectation over an indexed text."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...index.suffix_index import SuffixIndex
from ...index.workers import ordered_map
from ..gaps import gaps_of
from ..kernels._expectation import COUNT_SCALE, expect
from ..kernels._lattice import Lattice

_CHUNK = 1 << 19


class Expected(NamedTuple):
    """Expected counts: of each unit, of the other pieces' spelling events, and of those pieces."""

    units: np.ndarray
    events: np.ndarray
    others: float


def expected_counts(index: SuffixIndex, lattice: Lattice, by_script: bool) -> Expected:
    """Count over all splits of the corpus, each by its weight."""

    def count(chunk: np.ndarray) -> tuple[np.ndarray, np.ndarray, int]:
        points = index.alphabet.take(chunk, mode="clip")
        return expect(lattice, points, *gaps_of(points, by_script=by_script))

    parts = ordered_map(count, _chunks(index.array.text))
    units, events, others = next(parts)
    for more_units, more_events, more_others in parts:
        units += more_units
        events += more_events
        others += more_others
    return Expected(units / COUNT_SCALE, events / COUNT_SCALE, others / COUNT_SCALE)


def _chunks(text: np.ndarray) -> Iterator[np.ndarray]:
    """Cut the text at the ends of lines, or inside a line that is longer than a chunk."""
    start, size = 0, min(_CHUNK, len(text) // 4 + 1000)
    while start < len(text):
        chunk = text[start : start + size]
        edges = np.flatnonzero(chunk == 0)
        if len(edges) and edges[-1] > size // 2:
            chunk = chunk[: edges[-1]]
        yield np.append(chunk, chunk.dtype.type(0))
        start += len(chunk)
