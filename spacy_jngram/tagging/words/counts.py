"""Fukui and Mitsuhira's table of words: each word, its first sentence, and its total."""

from array import array
from collections import Counter
from collections.abc import Callable, KeysView
from dataclasses import dataclass, field
from itertools import compress
from operator import attrgetter
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from ...errors import check_choice
from .levels import Grader
from .occurrences import Key, Occurrence, Uses

MILLION = 1_000_000
PARTS = ("file", "book")
ORDERS = ("alphabet", "count", "first")


@dataclass(frozen=True)
class WordCount:
    """A row of the table.

    first: the number of the word's first sentence, from 1 and running on across lessons.
    lesson: the lesson that this sentence is in.
    pos: the Universal tag, in a count by `lemma-pos`.
    lemmas: the lemmas that the form stood for, in a count by `surface`.
    level: with a level list, the easiest level of its uses, or else "name" or "off-list".
    range: the number of lessons that hold it.
    per_million: its count in a million running words.
    dp: Gries's deviation of proportions: 0 if it is spread over the lessons as all words are, and
        near 1 if it keeps to a small one.
    forms: its forms, in order of appearance.
    counts: with `per`, its count in each file or book that holds it.
    """

    word: str
    first: int
    total: int
    in_dictionary: bool
    lesson: str
    pos: str | None = None
    lemmas: tuple[str, ...] = ()
    level: str | None = None
    range: int = field(default=1, compare=False)  # A row that is made without it still compares.
    per_million: float = field(default=0.0, compare=False)
    dp: float = field(default=0.0, compare=False)
    forms: tuple[str, ...] = field(default=(), compare=False)
    counts: dict[str, int] = field(default_factory=dict, compare=False)


class Counted(NamedTuple):
    """A lesson's occurrences in order of appearance, and the first sentence of each, from 1."""

    sentences: int
    occurrences: Counter[Occurrence]
    firsts: list[int]

    def only(self, is_kept: Callable[[Occurrence], bool]) -> "Counted":
        """Return the counts of some of the occurrences."""
        kept = list(map(is_kept, self.occurrences))
        occurrences = Counter(dict(compress(self.occurrences.items(), kept)))
        return Counted(self.sentences, occurrences, list(compress(self.firsts, kept)))


class LessonCounts(NamedTuple):
    """What one lesson holds. Occurrences and words are in order of first appearance."""

    name: str
    sentences: int
    occurrences: Counter[Occurrence]
    words: dict[Key, Uses]


@dataclass(slots=True)
class _Entry:
    number: int
    first: int
    lesson: str
    total: int = 0
    uses: Uses = ()


class WordCounter:
    """Counts the words that are not known, lesson by lesson.

    Memory grows with new words, and by twelve bytes for each different word of each lesson.
    """

    def __init__(
        self, by: str, is_known: Callable[[Occurrence], bool], levels: Grader | None
    ) -> None:
        self._by, self._is_known, self._levels = by, is_known, levels
        self._sentences = 0
        self._entries: dict[Key, _Entry] = {}
        self.lessons: list[str] = []
        self._sizes: list[int] = []
        # A sparse table: the number of an entry, the number of a lesson, and the count there.
        self._cells = array("I"), array("I"), array("I")

    def __len__(self) -> int:
        return len(self._entries)

    @property
    def running_words(self) -> int:
        """The size of all lessons, with the words that are known or of other classes."""
        return sum(self._sizes)

    def add(self, name: str, counted: Counted, running_words: int) -> LessonCounts:
        """Count a lesson, and return all its words, known ones included."""
        # A large corpus has many words, so the entries share their keys and tuples with these.
        words: dict[Key, Uses] = {}
        entries, here = self._entries, Counter[int]()
        found = zip(counted.occurrences.items(), counted.firsts, strict=True)
        for (occurrence, count), first in found:
            key, alone = occurrence.key(self._by), (occurrence,)
            words[key] = words.get(key, ()) + alone
            if not self._is_known(occurrence):
                entry = entries.setdefault(key, _Entry(len(entries), self._sentences + first, name))
                entry.total += count
                here[entry.number] += count
                if occurrence not in entry.uses:
                    entry.uses += alone
        cells = here, [len(self.lessons)] * len(here), here.values()
        for column, new in zip(self._cells, cells, strict=True):
            column.extend(new)
        self.lessons.append(name)
        self._sizes.append(running_words)
        self._sentences += counted.sentences
        return LessonCounts(name, counted.sentences, counted.occurrences, words)

    def keys(self) -> KeysView[Key]:
        """Return the key of each word."""
        return self._entries.keys()

    def total(self, key: Key) -> int:
        """Return how often a word occurs."""
        return self._entries[key].total if key in self._entries else 0

    def uses(self, key: Key) -> Uses:
        """Return the different occurrences of a word."""
        return self._entries[key].uses if key in self._entries else ()

    def label(self, uses: Uses) -> tuple[str, str | None, str | None]:
        """Return the `word`, `pos` and `level` of a row."""
        pos = uses[0].pos if self._by == "lemma-pos" else None
        level = self._levels.level(telling(uses)) if self._levels else None
        return spelling(uses, self._by), pos, level

    def parts(self, per: str) -> list[str]:
        """Return the file or the book of each lesson.

        A book is a file, archive or folder that lies directly in the folder that holds all lessons.
        """
        check_choice("per", per, PARTS)
        if per == "file":
            return self.lessons
        paths = [PurePath(name).parts for name in self.lessons]
        levels = (len(set(names)) for names in zip(*paths, strict=False))
        shared = next((depth for depth, kinds in enumerate(levels) if kinds > 1), None)
        return [str(PurePath(*path[: None if shared is None else shared + 1])) for path in paths]

    def rows(self, order: str, top: int | None = None, per: str | None = None) -> list[WordCount]:
        """Return the table in one of `ORDERS`, or its `top` rows. `per` is one of `PARTS`."""
        keys = list(self._entries) if order == "first" else sorted(self._entries)
        entries = [self._entries[key] for key in keys]
        if order == "count":
            entries.sort(key=attrgetter("total"), reverse=True)
        entries, size = entries[:top], self.running_words
        ranges, deviations = self._dispersion()
        rows = {
            entry.number: self._row(entry, size, ranges[entry.number], deviations[entry.number])
            for entry in entries
        }
        if per is not None:
            parts = self.parts(per)
            for number, lesson, count in zip(*self._cells, strict=True):
                if number in rows:
                    counts = rows[number].counts
                    counts[parts[lesson]] = counts.get(parts[lesson], 0) + count
        return list(rows.values())

    def _dispersion(self) -> tuple[list[int], list[float]]:
        """Return each entry's range and DP (Gries 2008).

        DP is half the sum of the differences between a lesson's share of the word and its share of
        all words. Both shares add up to 1, so that is the sum of the positive differences.
        """
        numbers, lessons, counts = (np.array(column, np.int64) for column in self._cells)
        observed = counts / np.bincount(numbers, counts)[numbers]
        expected = np.array(self._sizes)[lessons] / max(self.running_words, 1)
        deviations = np.bincount(numbers, np.maximum(observed - expected, 0))
        return np.bincount(numbers).tolist(), deviations.tolist()

    def _row(self, entry: _Entry, size: int, lessons: int, dp: float) -> WordCount:
        word, pos, level = self.label(entry.uses)
        lemmas = {each.lemma for each in entry.uses} if self._by == "surface" else ()
        return WordCount(
            word=word,
            first=entry.first,
            total=entry.total,
            in_dictionary=any(each.in_dictionary for each in entry.uses),
            lesson=entry.lesson,
            pos=pos,
            lemmas=tuple(sorted(lemmas)),
            level=level,
            range=lessons,
            per_million=MILLION * entry.total / size,
            dp=dp,
            forms=tuple(dict.fromkeys(each.surface for each in entry.uses)),
        )


def telling(uses: Uses) -> Uses:
    """Return a word's uses as a name if it never lacks its capital, and otherwise all its uses."""
    names = tuple(each for each in uses if each.pos == "PROPN")
    return names if names and all(each.has_capital for each in uses) else uses


def spelling(uses: Uses, by: str) -> str:
    """Return how a word is shown."""
    return max(each.spelling(by) for each in telling(uses))  # Small letters sort last.
