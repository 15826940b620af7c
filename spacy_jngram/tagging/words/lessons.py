"""How the vocabulary of a series of lessons grows, and how much of each a learner can read.

Studies of reading commonly hold that a reader must know 95% of a text's running words to follow it
with help, and 98% to read it alone. As is usual with these thresholds, names count as covered.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate

from .counts import LessonCounts, spelling, telling
from .frequency_bands import BANDS, band
from .known import KnownWords
from .levels import NAME, OFF_LIST, Grader
from .occurrences import Key, Occurrence, Uses


@dataclass(frozen=True)
class Lesson:
    """The vocabulary of one lesson. Words are in order of first appearance.

    tokens, types: its running words and its different words, known ones included.
    new_words: those that are neither known nor in an earlier lesson. In a count by `lemma-pos`, a
        lemma is there once for each new part of speech.
    vocabulary: the different words of this lesson and all earlier ones.
    missing_words: those that the dictionary lacks.
    coverage: the share of the tokens in each frequency band of English, commonest first.
    level_coverage: for each level of a level list, the share of the tokens that are of that level,
        of an easier one, or names.
    off_list_words: the words that the level list lacks, names aside.
    known_coverage: the share of the tokens that are known words or names; None if none are given.
    met_coverage: the same, with the words of earlier lessons too.
    """

    name: str
    sentences: int
    tokens: int
    types: int
    new_words: tuple[str, ...]
    vocabulary: int
    missing_words: tuple[str, ...]
    coverage: dict[str, float]
    level_coverage: dict[str, float] = field(default_factory=dict)
    off_list_words: tuple[str, ...] = ()
    known_coverage: float | None = None
    met_coverage: float = field(default=0.0, compare=False)

    @property
    def new_word_density(self) -> float:
        """New words for each running word."""
        return len(self.new_words) / max(self.tokens, 1)

    @property
    def level_95(self) -> str | None:
        """The easiest level that covers 95% of the tokens, or None if none does."""
        return self.level_reaching(0.95)

    @property
    def level_98(self) -> str | None:
        """The easiest level that covers 98% of the tokens, or None if none does."""
        return self.level_reaching(0.98)

    def level_needed(self, share: float) -> str | None:
        """Return `level_reaching`, or such as "above B2" if no level does and there is text."""
        if not (self.tokens and self.level_coverage):
            return None
        return self.level_reaching(share) or f"above {list(self.level_coverage)[-1]}"

    def level_reaching(self, share: float) -> str | None:
        """Return the easiest level whose coverage is `share` or more, or None if none's is."""
        return next((name for name, each in self.level_coverage.items() if each >= share), None)


class Profiler:
    """Describes lessons in turn, and remembers the words that it has met."""

    def __init__(self, by: str, known: KnownWords, levels: Grader | None, has_bands: bool) -> None:
        self._bands = BANDS if has_bands else ()
        self._by, self._known, self._levels = by, known, levels
        self._met: set[Key] = set()

    def describe(self, lesson: LessonCounts) -> Lesson:
        """Return the profile of the next lesson."""
        by, counts, levels = self._by, lesson.occurrences, self._levels
        known, total = set(filter(self._known, counts)), max(counts.total(), 1)
        words, met = lesson.words, self._met

        def listed(test: Callable[[Uses], bool]) -> tuple[str, ...]:
            return tuple(dict.fromkeys(spelling(uses, by) for uses in words.values() if test(uses)))

        def covered(test: Callable[[Occurrence], bool]) -> float:
            return sum(n for each, n in counts.items() if test(each) or each.pos == "PROPN") / total

        bands = _tokens_by(band, counts) if self._bands else Counter()
        new = (uses for key, uses in words.items() if key not in met and not known.issuperset(uses))
        new_words = tuple(spelling(uses, by) for uses in new)
        met_coverage = covered(lambda each: each in known or each.key(by) in met)
        met.update(words)
        return Lesson(
            name=lesson.name,
            sentences=lesson.sentences,
            tokens=counts.total(),
            types=len(words),
            new_words=new_words,
            vocabulary=len(met),
            missing_words=listed(lambda uses: not any(each.in_dictionary for each in uses)),
            coverage={name: bands[name] / total for name in self._bands},
            level_coverage=self._cumulative(levels, counts) if levels else {},
            off_list_words=listed(partial(self._is_off_list, levels)) if levels else (),
            known_coverage=covered(known.__contains__) if self._known else None,
            met_coverage=met_coverage,
        )

    def _is_off_list(self, levels: Grader, uses: Uses) -> bool:
        return levels.level(telling(uses)) == OFF_LIST and not all(map(self._known.assumed, uses))

    def _cumulative(self, levels: Grader, counts: Counter[Occurrence]) -> dict[str, float]:
        """Words that are assumed to be known are covered at every level, as names are."""

        def level(word: Occurrence) -> str:
            return NAME if self._known.assumed(word) else levels.level([word])

        tokens, total = _tokens_by(level, counts), max(counts.total(), 1)
        sums = zip(levels.names, accumulate(tokens[name] for name in levels.names), strict=True)
        return {name: (n + tokens[NAME]) / total for name, n in sums}


def _tokens_by(kind: Callable[[Occurrence], str], counts: Counter[Occurrence]) -> Counter[str]:
    tokens: Counter[str] = Counter()
    for occurrence, count in counts.items():
        tokens[kind(occurrence)] += count
    return tokens
