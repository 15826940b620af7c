"""The analyses that a word can have: those of the examples, of the word lists, and guesses."""

import re
from collections.abc import Mapping, Sequence

from ._lattice import MAX_CANDIDATES, UNLISTED
from .analyses import Analysis, spelled_reading
from .guessing import Guesses, guess
from .layers import Layer

Candidate = tuple[Analysis, int, int]  # With its count in the examples, and its cost in the lists.

# Chosen on the development sets of docs/benchmarks/analyzer.md.
WELL_KNOWN = 20  # A word that was seen so often has only the analyses that it was seen with.
# A drawn-out vowel, as in こんにちはー, and the mark that shortens กรุงเทพฯ.
_TRAILING_MARKS = re.compile("(?<=[ぁ-ゖ])[ー〜～]+$|(?<=.)ฯ$")


class Candidates:
    """Finds candidates in a stack of layers, the base first. It takes normalized forms."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        self._seen = [layer.seen.look_up for layer in layers]
        self.costs = layers[0].listed.look_up  # Only the first layer has a word list.
        self.has_readings = layers[0].has_readings
        self.guesses: Guesses = {}
        for layer in layers:
            self.guesses |= layer.guesses

    def counts(self, form: str) -> dict[Analysis, int]:
        """Return how often the examples have each analysis of a form."""
        counts = self._seen[0](form)
        for look_up in self._seen[1:]:
            for analysis, count in look_up(form).items():
                counts[analysis] = counts.get(analysis, 0) + count
        return counts

    def knows(self, form: str) -> bool:
        """Tell whether an example or the word list has a form."""
        return bool(self.costs(form) or self.counts(form))

    def of(self, form: str) -> list[Candidate]:
        """Return the candidates of a form, likeliest first."""
        return self.ranked(form, self.counts(form), self.costs(form))

    def ranked(
        self, form: str, counts: Mapping[Analysis, int], costs: Mapping[Analysis, int]
    ) -> list[Candidate]:
        """Return the candidates of a form that has these counts and costs."""
        if not counts and not costs:
            plain = form.lower() if form.istitle() else _TRAILING_MARKS.sub("", form)
            return self.of(plain) if plain != form and self.knows(plain) else self._guessed(form)
        found = [(each, count, costs.get(each, UNLISTED)) for each, count in counts.items()]
        if not counts or max(counts.values()) < WELL_KNOWN:
            found += [(each, 0, cost) for each, cost in costs.items() if each not in counts]
        if len(found) > 1:
            found.sort(key=_likeliest_first)
        return found[:MAX_CANDIDATES]

    def _guessed(self, form: str) -> list[Candidate]:
        reading = spelled_reading(form) if self.has_readings else ""
        guessed: dict[tuple[str, str, str], Candidate] = {}
        for place, (tag, pos, features, stripped, added) in enumerate(guess(self.guesses, form)):
            if (tag, pos, features) not in guessed:
                lemma = form[: len(form) - stripped] + added
                analysis = tuple.__new__(Analysis, (tag, pos, features, lemma, reading, lemma))
                guessed[tag, pos, features] = analysis, 0, UNLISTED + 1 + place
        return list(guessed.values())


def _likeliest_first(candidate: Candidate) -> tuple[int, int, Analysis]:
    return -candidate[1], candidate[2], candidate[0]
