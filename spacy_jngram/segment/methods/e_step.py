"""The expectation step of EM: counts over all the splits of an indexed text."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ...index.suffix_index import SuffixIndex
from ..gaps import gaps_of
from ..kernels._expectation import COUNT_SCALE, MAX_TALLIED, NEIGHBOUR_SCALE, ExpectedCounts
from ..kernels._lattice import Lattice
from .scanning import STRETCH, map_text

assert STRETCH <= MAX_TALLIED


class Expected(NamedTuple):
    """Expected counts.

    Attributes:
        units: Of each unit.
        events: Of the spelling events of the pieces that are no unit.
        others: Of those pieces.
        sides: By unit, left or right, and `Side`: of the occurrences whose two ends are cuts,
            whether or not they are cut inside.
        neighbours: The same for the common units, by kind of neighbour.
    """

    units: np.ndarray
    events: np.ndarray
    others: float
    sides: np.ndarray
    neighbours: np.ndarray

    @property
    def words(self) -> float:
        """The number of all pieces but whitespace, or 1 if that is less."""
        return max(float(self.units.sum() + self.others), 1.0)

    @property
    def free(self) -> np.ndarray:
        """How often each unit occurs with a cut at both ends."""
        return self.sides[:, 0].sum(axis=1)


def expected_counts(
    index: SuffixIndex,
    lattice: Lattice,
    by_script: bool,
    *,
    kinds: np.ndarray | None = None,
    common: int = 0,
    description: str = "Counting units",
) -> Expected:
    """Count over all splits of the corpus, each by its weight, on the index's threads or cluster.

    Args:
        index: The corpus.
        lattice: The units and their costs.
        by_script: Whether scripts and punctuation limit the splits.
        kinds: A small number for each symbol. Without it, `sides` and `neighbours` are empty.
        common: How many of the first units have their neighbours counted by kind.
        description: Names the pass in the display of progress.
    """
    count = partial(_count, index.alphabet, lattice, by_script, kinds, common)
    parts = map_text(index.array, count, description)
    totals = [column.astype(np.int64) for column in next(parts)]
    for part in parts:
        for total, column in zip(totals, part, strict=True):
            total += column
    units, events = (total / COUNT_SCALE for total in totals[:2])
    sides, neighbours = (np.divide(t, NEIGHBOUR_SCALE, dtype=np.float32) for t in totals[2:])
    return Expected(units[1:], events, units[0], sides, neighbours)


def _count(
    alphabet: np.ndarray,
    lattice: Lattice,
    by_script: bool,
    kinds: np.ndarray | None,
    common: int,
    chunks: Iterator[np.ndarray],
) -> tuple[np.ndarray, ...]:
    tally = ExpectedCounts(lattice, common, 0 if kinds is None else int(kinds.max()) + 1)
    for chunk in chunks:
        points = alphabet.take(chunk, mode="clip")
        around = None if kinds is None else kinds.take(chunk, mode="clip")
        tally.add(points, *gaps_of(points, by_script=by_script), around)
    return tally.units, tally.events, tally.sides, tally.neighbours
