"""The words that most often stand on one side of a string: 影響を → 受ける, 与える.

The contexts of a string form a tree, a character an edge. It is walked commonest first, as far
as the end of the first word.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..text.scripts import Script, code_points, scripts_of
from .edges import Run
from .indexed_text import IndexedText

_PARTICLES = code_points("がでとにのはもやを")
_VERB_ENDINGS = code_points("うくぐすつぬぶむる")
# The four numbers below were chosen by reading the lists for Japanese and English strings.
_LONGEST = 40  # Characters.
_RARE = 20  # Beside a string with no more occurrences than this, a word seen once is listed.
_MIN_ENDING = 0.25  # The share of occurrences that must end a word, where no space marks words.
_MAX_NEIGHBOUR = 0.5  # A context branches where no neighbour has a greater share.


@dataclass(frozen=True)
class Counted:
    """A string and how often it occurs."""

    text: str
    count: int


class _Branch(NamedTuple):
    """A context, read outwards. Its positions are picked from its parent's only if it is walked."""

    minus_count: int
    symbols: tuple[int, ...]
    parent_positions: np.ndarray
    parent_neighbours: np.ndarray


def continuations(index: IndexedText, string: str, side: str, top: int) -> list[Counted]:
    """Return the commonest words on one side of an exact string, with their counts there."""
    starts = index.searcher.starts(string)
    beside, step = (starts - 1, -1) if side == "left" else (starts + len(string), 1)
    return _Walk(index, step, min_count=1 if len(starts) <= _RARE else 2).best(beside, top)


class _Walk:
    def __init__(self, index: IndexedText, step: int, min_count: int) -> None:
        self._index = index
        self._step = step
        self._min_count = min_count
        self._edges = index.searcher.word_edges
        self._is_space = scripts_of(index.alphabet) == Script.SPACE
        self._is_particle = np.isin(index.alphabet, _PARTICLES)
        self._is_verb_ending = np.isin(index.alphabet, _VERB_ENDINGS)
        self._is_object_marker = index.alphabet == ord("を")
        self._frontier: list[_Branch] = []

    def best(self, beside: np.ndarray, top: int) -> list[Counted]:
        found = list(self._visit((), beside))
        while top and self._frontier:
            minus_count, symbols, positions, neighbours = heapq.heappop(self._frontier)
            if len(found) == top and -minus_count <= found[-1].count:
                break
            found += self._visit(symbols, positions[neighbours == symbols[-1]] + self._step)
            found = sorted(found, key=lambda word: (-word.count, word.text))[:top]
        return found

    def _visit(self, symbols: tuple[int, ...], positions: np.ndarray) -> Iterator[Counted]:
        """Put the branches of a context on the frontier, and yield the context if it is a word."""
        neighbours = self._index.array.text[positions]
        tally = np.bincount(neighbours)
        kinds = np.flatnonzero(tally)
        counts = tally[kinds]
        if not symbols or self._is_space[symbols[-1]]:
            is_word = (self._edges.runs[kinds] != Run.NONE) | self._edges.is_mark[kinds]
            goes_on = (is_word | self._is_space[kinds]) & (kinds > 0)
        else:
            goes_on = ~self._ends_word(symbols[-1], kinds) & (kinds > 0)
            count = self._count_as_word(symbols, counts, goes_on)
            if count >= self._min_count:
                yield Counted(self._index.decode(np.array(symbols[:: self._step])), count)
        if len(symbols) < _LONGEST:
            for kind in kinds[goes_on & (counts >= self._min_count)].tolist():
                branch = _Branch(-int(tally[kind]), (*symbols, kind), positions, neighbours)
                heapq.heappush(self._frontier, branch)

    def _ends_word(self, last: int, kinds: np.ndarray) -> np.ndarray:
        """As for whole words, but a stem keeps its kana ending, and を stands alone."""
        before, after = (np.full_like(kinds, last), kinds)[:: self._step]
        runs = self._edges.runs
        is_ending = (runs[before] == Run.HAN) & (runs[after] == Run.HIRAGANA)
        is_ending &= ~self._is_particle[after]
        stands_alone = self._is_object_marker[before] | self._is_object_marker[after]
        return (self._edges.between(before, after) & ~is_ending) | stands_alone

    def _count_as_word(
        self, symbols: tuple[int, ...], counts: np.ndarray, goes_on: np.ndarray
    ) -> int:
        """The count of a context if it reads as a whole word, or else 0."""
        total, ended = int(counts.sum()), int(counts[~goes_on].sum())
        run = self._edges.runs[symbols[-1]]
        if run not in (Run.HIRAGANA, Run.HAN, Run.UNSPACED):
            return ended
        branches = counts.max() <= _MAX_NEIGHBOUR * total and self._can_end_in_run(symbols)
        return total if branches or ended >= _MIN_ENDING * total else 0

    def _can_end_in_run(self, symbols: tuple[int, ...]) -> bool:
        """Whether branching alone shows an end. The stem 受け branches too, but is no word."""
        runs = self._edges.runs[list(symbols)]
        if runs[-1] == Run.HIRAGANA:
            return self._step > 0 and runs[0] == Run.HAN and self._is_verb_ending[symbols[-1]]
        return len(runs) > 1 and runs[-2] == runs[-1]
