"""The paper's table: each word, the first sentence that holds it, and its total."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from .occurrences import Key, Lessons, Occurrence

ORDERS = ("alphabet", "count", "first")


@dataclass(frozen=True)
class WordCount:
    """A row of the table.

    first: the number of the word's first sentence, from 1 and running on across lessons.
    lesson: the lesson that this sentence is in.
    pos: the Universal tag, in a count by `lemma-pos`.
    lemmas: the lemmas that the form stood for, in a count by `surface`.
    """

    word: str
    first: int
    total: int
    in_dictionary: bool
    lesson: str
    pos: str | None = None
    lemmas: tuple[str, ...] = ()


@dataclass
class _Entry:
    first: int
    lesson: str
    occurrences: Counter[Occurrence] = field(default_factory=Counter)


class Tally:
    """Counts occurrences under their words."""

    def __init__(self, by: str) -> None:
        self._by = by
        self._entries: dict[Key, _Entry] = {}

    def add(self, occurrence: Occurrence, sentence: int, lesson: str) -> None:
        """Count one occurrence."""
        key = occurrence.key(self._by)
        if key not in self._entries:
            self._entries[key] = _Entry(sentence, lesson)
        self._entries[key].occurrences[occurrence] += 1

    def rows(self) -> dict[Key, WordCount]:
        """Return the row of each word, in order of first appearance."""
        return {key: self._row(entry, key[1]) for key, entry in self._entries.items()}

    def _row(self, entry: _Entry, pos: str | None) -> WordCount:
        occurrences = entry.occurrences
        lemmas = {each.lemma for each in occurrences} if self._by == "surface" else ()
        return WordCount(
            # Small letters sort last, so a word is shown with capitals only if it always has them.
            word=max(each.spelling(self._by) for each in occurrences),
            first=entry.first,
            total=occurrences.total(),
            in_dictionary=any(each.in_dictionary for each in occurrences),
            lesson=entry.lesson,
            pos=pos,
            lemmas=tuple(sorted(lemmas)),
        )


def count(
    lessons: Lessons, by: str, order: str, is_known: Callable[[Occurrence], bool]
) -> list[WordCount]:
    """Return the table of the words that are not known."""
    tally = Tally(by)
    sentences = ((name, sentence) for name, lesson in lessons for sentence in lesson)
    for number, (name, sentence) in enumerate(sentences, 1):
        for occurrence in sentence:
            if not is_known(occurrence):
                tally.add(occurrence, number, name)
    rows = list(tally.rows().values())
    if order != "first":
        rows.sort(key=lambda row: (row.word.lower(), row.pos))
    if order == "count":
        rows.sort(key=lambda row: -row.total)
    return rows
