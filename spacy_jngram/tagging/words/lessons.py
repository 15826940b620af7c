"""How the vocabulary of a series of lessons grows."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .counts import Tally
from .frequency_bands import BANDS, band
from .occurrences import Key, Lessons, Occurrence


@dataclass(frozen=True)
class Lesson:
    """The vocabulary of one lesson. Words are in order of first appearance.

    tokens, types: its running words and its different words, known ones included.
    new_words: those that are neither known nor in an earlier lesson. In a count by `lemma-pos`, a
        lemma is there once for each new part of speech.
    vocabulary: the different words of this lesson and all earlier ones.
    missing_words: those that the dictionary lacks.
    coverage: the share of the tokens in each frequency band, commonest first.
    """

    name: str
    sentences: int
    tokens: int
    types: int
    new_words: tuple[str, ...]
    vocabulary: int
    missing_words: tuple[str, ...]
    coverage: dict[str, float]

    @property
    def new_word_density(self) -> float:
        """New words for each running word."""
        return len(self.new_words) / max(self.tokens, 1)


def profile(lessons: Lessons, by: str, is_known: Callable[[Occurrence], bool]) -> Iterator[Lesson]:
    """Describe each lesson in turn."""
    met: set[Key] = set()
    for name, sentences in lessons:
        tally, occurrences, number = Tally(by), Counter[Occurrence](), 0
        for number, sentence in enumerate(sentences, 1):
            occurrences.update(sentence)
            for occurrence in sentence:
                tally.add(occurrence, number, name)
        rows = tally.rows()
        new = {each.key(by) for each in occurrences if not is_known(each)} - met
        met.update(rows)
        yield Lesson(
            name=name,
            sentences=number,
            tokens=occurrences.total(),
            types=len(rows),
            new_words=tuple(row.word for key, row in rows.items() if key in new),
            vocabulary=len(met),
            missing_words=tuple(
                dict.fromkeys(row.word for row in rows.values() if not row.in_dictionary)
            ),
            coverage=_coverage(occurrences),
        )


def _coverage(occurrences: Counter[Occurrence]) -> dict[str, float]:
    tokens = dict.fromkeys(BANDS, 0)
    for occurrence, count in occurrences.items():
        tokens[band(occurrence)] += count
    total = max(occurrences.total(), 1)
    return {name: count / total for name, count in tokens.items()}
