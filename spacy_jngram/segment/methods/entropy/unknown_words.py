"""A model of words that were never seen: their pattern of scripts, and the characters in it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ....text.scripts import CODE_POINTS, Script, code_points, scripts_of
from ...gaps import gaps_of
from ...kernels._unknown_words import EventReader
from .word_shapes import (
    MAX_LENGTHS,
    MAX_UNSEEN_LENGTHS,
    PAIR_TABLES,
    SHAPES,
    EventTables,
    HanPosition,
    Pattern,
    automaton,
)

if TYPE_CHECKING:  # Splitting starts sooner without the index.
    from ....index.suffix_index import SuffixIndex

IMPOSSIBLE = -1000.0  # The log weight of a shape that no word has.
_MAX_LETTERS = 256  # Their pairs are counted in square tables.
# How many words' worth of weight a character's overall share has in each of its tables. Both were
# chosen by word F1 on wiki-train and the two GSD sets.
_ROLE_PRIOR = 2400
_PAIR_PRIOR = 5
_SHAPE_PRIOR = 0.1  # Added to the count of each shape,
_CHARACTER_PRIOR = 0.5  # and to that of each character,
_SMALLEST_ALPHABET = 500  # of which a language is taken to have at least this many.


class WordEvents(NamedTuple):
    """The spelling events of a list of words, and the word that each belongs to."""

    events: np.ndarray
    owners: np.ndarray
    words: int

    def total(self, weights: np.ndarray) -> np.ndarray:
        """Return the sum of each word's event weights."""
        return np.bincount(self.owners, weights[self.events], self.words)

    def take(self, words: np.ndarray) -> "WordEvents":
        """Return the events of these words, which are numbered anew in this order."""
        numbers = np.full(self.words, -1, np.int32)
        numbers[words] = np.arange(len(words))
        owners = numbers[self.owners]
        return WordEvents(self.events[owners >= 0], owners[owners >= 0], len(words))

    def tally(self, times: np.ndarray, events: int) -> np.ndarray:
        """Return how often each event occurs if each word does this many `times`."""
        return np.bincount(self.events, times[self.owners], events)


@dataclass(frozen=True)
class UnknownWordModel:
    """Numbers the spelling events over the characters of one corpus.

    Han characters and other letters each count from 2; 0 is the edge of a word.
    """

    hans: np.ndarray
    letters: np.ndarray
    by_script: bool

    @classmethod
    def of(cls, index: "SuffixIndex", by_script: bool) -> "UnknownWordModel":
        """Take the Han characters and the commonest other unspaced letters of a corpus."""
        points = index.alphabet[np.argsort(-np.diff(index.array.buckets), kind="stable")]
        scripts = scripts_of(points)
        is_han = np.isin(scripts, (Script.HAN, Script.NUMERAL)) & by_script
        is_letter = ~is_han & (scripts >= Script.KATAKANA if by_script else scripts != Script.SPACE)
        return cls(points[is_han][: 2**16 - 2], points[is_letter][: _MAX_LETTERS - 2], by_script)

    @cached_property
    def ids(self) -> np.ndarray:
        """The number of each code point; 1 stands for all that are not listed."""
        last = max(self.hans.max(initial=0), self.letters.max(initial=0))
        ids = np.ones(min(int(last), CODE_POINTS) + 2, np.uint16)
        for points in (self.hans, self.letters):
            ids[points] = np.arange(len(points)) + 2
        return ids

    @property
    def events(self) -> int:
        """The number of spelling events."""
        return 1 + sum(map(math.prod, self._layout))

    def unseen_reader(self, weights: np.ndarray) -> EventReader:
        """Return the kernel for the words that a lattice may guess, given each event's weight.

        It looks no further than the longest shape that is possible, which saves it time.
        """
        is_possible = self.tables(weights).shapes > IMPOSSIBLE
        longest = (is_possible * np.arange(SHAPES[1])).max(axis=1).tolist()
        return self._reader({p: min(n, longest[p]) for p, n in MAX_UNSEEN_LENGTHS.items()})

    def _reader(self, max_lengths: dict[Pattern, int]) -> EventReader:
        moves, states = automaton(self.tables(np.arange(self.events)), max_lengths, self.by_script)
        return EventReader(moves, states, self.ids, self.events)

    @property
    def _layout(self) -> list[tuple[int, ...]]:
        letters = len(self.letters) + 2
        return [SHAPES, (len(self.hans) + 2, len(HanPosition)), (PAIR_TABLES, letters, letters)]

    def tables(self, values: np.ndarray) -> EventTables:
        """Return views of the three tables in an array of all events."""
        parts = np.split(values[1:], np.cumsum([math.prod(shape) for shape in self._layout[:-1]]))
        return EventTables(*map(np.reshape, parts, self._layout))

    def spell(self, words: Sequence[str]) -> WordEvents:
        """Return the events of words that hold no line feed."""
        text = code_points("\n".join([*words, ""]))
        scripts, _ = gaps_of(text)
        events, sizes = self._reader(MAX_LENGTHS).spell(
            text, scripts, np.flatnonzero(text == ord("\n"))
        )
        return WordEvents(
            events, np.repeat(np.arange(len(words), dtype=np.int32), sizes), len(words)
        )

    def shapes(self, spelt: WordEvents) -> tuple[np.ndarray, np.ndarray]:
        """Return each word's pattern, and a number for its pattern and length; -1 for none."""
        numbers = np.zeros(self.events)
        self.tables(numbers).shapes[:] = 1 + np.arange(np.prod(SHAPES)).reshape(SHAPES)
        shapes = spelt.total(numbers).astype(np.int64) - 1
        return shapes // SHAPES[1], shapes

    def estimate(self, counts: np.ndarray) -> np.ndarray:
        """Return the log probability of each event, from its count among the kinds of word."""
        weights = np.zeros(len(counts))
        seen, out = self.tables(counts), self.tables(weights)
        shapes = np.repeat(seen.shapes.sum(axis=1, keepdims=True), SHAPES[1], axis=1)
        shapes[Pattern.HAN] = seen.shapes[Pattern.HAN]  # Other lengths follow from the pairs.
        out.shapes[:] = np.log((shapes + _SHAPE_PRIOR) / (seen.shapes.sum() + 1))
        out.roles[:] = _smoothed(seen.roles.T, _ROLE_PRIOR).T
        for table, pairs in zip(out.pairs, seen.pairs, strict=True):
            table[:] = _smoothed(pairs, _PAIR_PRIOR)
        return weights


def _smoothed(counts: np.ndarray, prior: float) -> np.ndarray:
    """Return each row as log probabilities, drawn towards the distribution of all rows."""
    added = _CHARACTER_PRIOR * max(counts.shape[1], _SMALLEST_ALPHABET)
    overall = (counts.sum(axis=0) + _CHARACTER_PRIOR) / (counts.sum() + added)
    return np.log((counts + prior * overall) / (counts.sum(axis=1, keepdims=True) + prior))
