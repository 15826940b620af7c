"""Fukui and Mitsuhira's table of words: each word, its first sentence, and its total."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from .levels import LevelList
from .occurrences import Key, Occurrence, Sentence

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


class Counted(NamedTuple):
    """What one lesson holds. Occurrences are in order of first appearance."""

    name: str
    sentences: int
    occurrences: Counter[Occurrence]


class Tally:
    """Counts the words that are not known, lesson by lesson. Memory grows only with new words."""

    def __init__(
        self, by: str, is_known: Callable[[Occurrence], bool], levels: LevelList | None
    ) -> None:
        self._by, self._is_known, self._levels = by, is_known, levels
        self._sentences = 0
        self._firsts: dict[Occurrence, tuple[int, str]] = {}
        self._totals: Counter[Occurrence] = Counter()
        self._ranges: Counter[Key] = Counter()

    def add(self, name: str, sentences: Iterable[Sentence]) -> Counted:
        """Count a lesson, and return all its words, known ones included."""
        counts, before = Counter[Occurrence](), self._sentences
        for sentence in sentences:
            self._sentences += 1
            size = len(counts)
            counts.update(sentence)
            if len(counts) > size:
                place = self._sentences, name
                for occurrence in sentence:
                    self._firsts.setdefault(occurrence, place)
        unknown = {each: count for each, count in counts.items() if not self._is_known(each)}
        self._totals.update(unknown)
        self._ranges.update({each.key(self._by) for each in unknown})
        return Counted(name, self._sentences - before, counts)

    def rows(self, order: str) -> list[WordCount]:
        """Return the table in one of `ORDERS`."""
        rows = [self._row(key, uses) for key, uses in grouped(self._totals, self._by).items()]
        if order != "first":
            rows.sort(key=lambda row: (row.word.lower(), row.pos))
        if order == "count":
            rows.sort(key=lambda row: -row.total)
        return rows

    def _row(self, key: Key, uses: list[Occurrence]) -> WordCount:
        first, lesson = self._firsts[uses[0]]
        lemmas = {each.lemma for each in uses} if self._by == "surface" else ()
        return WordCount(
            word=spelling(uses, self._by),
            first=first,
            total=sum(self._totals[each] for each in uses),
            in_dictionary=any(each.in_dictionary for each in uses),
            lesson=lesson,
            pos=key[1],
            lemmas=tuple(sorted(lemmas)),
            level=self._levels.level(telling(uses)) if self._levels else None,
            range=self._ranges[key],
        )


def grouped(occurrences: Iterable[Occurrence], by: str) -> dict[Key, list[Occurrence]]:
    """Return the different uses of each word, in the order given."""
    uses: dict[Key, list[Occurrence]] = {}
    for occurrence in occurrences:
        uses.setdefault(occurrence.key(by), []).append(occurrence)
    return uses


def telling(uses: list[Occurrence]) -> list[Occurrence]:
    """Return a word's uses as a name if it never lacks its capital, and otherwise all its uses."""
    names = [each for each in uses if each.pos == "PROPN"]
    return names if names and all(each.has_capital for each in uses) else uses


def spelling(uses: list[Occurrence], by: str) -> str:
    """Return how a word is shown."""
    return max(each.spelling(by) for each in telling(uses))  # Small letters sort last.
