"""Fukui and Mitsuhira's table of words: each word, its first sentence, and its total."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from .levels import LevelList
from .occurrences import Key, Occurrence, Sentence, Uses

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


class LessonCounts(NamedTuple):
    """What one lesson holds. Occurrences and words are in order of first appearance."""

    name: str
    sentences: int
    occurrences: Counter[Occurrence]
    words: dict[Key, Uses]


@dataclass(slots=True)
class _Entry:
    first: int
    lesson: str
    total: int = 0
    range: int = 0
    last_seen: int = -1  # How many sentences came before its latest lesson.
    uses: Uses = ()


class WordCounter:
    """Counts the words that are not known, lesson by lesson. Memory grows only with new words."""

    def __init__(
        self, by: str, is_known: Callable[[Occurrence], bool], levels: LevelList | None
    ) -> None:
        self._by, self._is_known, self._levels = by, is_known, levels
        self._sentences = 0
        self._entries: dict[Key, _Entry] = {}

    def __len__(self) -> int:
        return len(self._entries)

    def add(self, name: str, sentences: Iterable[Sentence]) -> LessonCounts:
        """Count a lesson, and return all its words, known ones included."""
        counts, before = Counter[Occurrence](), self._sentences
        firsts: list[int] = []  # The first sentence of each item of `counts`.
        for sentence in sentences:
            self._sentences += 1
            counts.update(sentence)
            firsts += [self._sentences] * (len(counts) - len(firsts))
        # A large corpus has many words, so the entries share their keys and tuples with these.
        words: dict[Key, Uses] = {}
        for (occurrence, count), first in zip(counts.items(), firsts, strict=True):
            key, alone = occurrence.key(self._by), (occurrence,)
            words[key] = words.get(key, ()) + alone
            if not self._is_known(occurrence):
                entry = self._entries.setdefault(key, _Entry(first, name))
                entry.total += count
                entry.range += entry.last_seen != before
                entry.last_seen = before
                if occurrence not in entry.uses:
                    entry.uses += alone
        return LessonCounts(name, self._sentences - before, counts, words)

    def rows(self, order: str, top: int | None = None) -> list[WordCount]:
        """Return the table in one of `ORDERS`, or its `top` rows."""
        keys = list(self._entries) if order == "first" else sorted(self._entries)
        entries = [self._entries[key] for key in keys]
        if order == "count":
            entries.sort(key=attrgetter("total"), reverse=True)
        return list(map(self._row, entries[:top]))

    def _row(self, entry: _Entry) -> WordCount:
        uses = entry.uses
        lemmas = {each.lemma for each in uses} if self._by == "surface" else ()
        return WordCount(
            word=spelling(uses, self._by),
            first=entry.first,
            total=entry.total,
            in_dictionary=any(each.in_dictionary for each in uses),
            lesson=entry.lesson,
            pos=uses[0].pos if self._by == "lemma-pos" else None,
            lemmas=tuple(sorted(lemmas)),
            level=self._levels.level(telling(uses)) if self._levels else None,
            range=entry.range,
        )


def telling(uses: Uses) -> Uses:
    """Return a word's uses as a name if it never lacks its capital, and otherwise all its uses."""
    names = tuple(each for each in uses if each.pos == "PROPN")
    return names if names and all(each.has_capital for each in uses) else uses


def spelling(uses: Uses, by: str) -> str:
    """Return how a word is shown."""
    return max(each.spelling(by) for each in telling(uses))  # Small letters sort last.
