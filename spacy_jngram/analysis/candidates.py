"""The analyses that a word can have: those of the examples, of the word lists, and guesses."""

from collections.abc import Mapping, Sequence

from ._lattice import MAX_CANDIDATES, UNLISTED
from .analyses import Analysis, spelled_reading
from .guessing import Guesses, guess, shape_of
from .layers import Layer

Candidate = tuple[Analysis, int, int]  # With its count in the examples, and its cost in the lists.

# These were chosen on the development sets of docs/benchmarks/analyzer.md.
WELL_KNOWN = 20  # A word that was seen so often has only the analyses that it was seen with.
_GUESSES_FOR_A_KNOWN_WORD = 4


class Candidates:
    """Finds candidates in a stack of layers, the base first. It takes normalized forms."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        self._seen = [layer.seen for layer in layers if layer.seen]
        self._listed = [layer.listed for layer in layers if layer.listed]
        self.has_readings = any(layer.has_readings for layer in layers)
        self.guesses: Guesses = {}
        for layer in layers:
            self.guesses |= layer.guesses

    def counts(self, form: str) -> dict[Analysis, int]:
        """Return how often the examples have each analysis of a form."""
        counts: dict[Analysis, int] = {}
        for dictionary in self._seen:
            for analysis, count in dictionary.look_up(form):
                counts[analysis] = counts.get(analysis, 0) + count
        return counts

    def costs(self, form: str) -> dict[Analysis, int]:
        """Return the cost of each analysis that the word lists have for a form."""
        costs: dict[Analysis, int] = {}
        for dictionary in self._listed:
            for analysis, cost in dictionary.look_up(form):
                costs[analysis] = min(cost, costs.get(analysis, cost))
        return costs

    def knows(self, form: str) -> bool:
        """Tell whether an example or a word list has a form."""
        return any(each.look_up(form) for each in self._seen + self._listed)

    def of(self, form: str) -> list[Candidate]:
        """Return the candidates of a form, likeliest first."""
        return self.ranked(form, self.counts(form), self.costs(form))

    def ranked(
        self, form: str, counts: Mapping[Analysis, int], costs: Mapping[Analysis, int]
    ) -> list[Candidate]:
        """Return the candidates of a form that has these counts and costs."""
        if not counts and not costs and form != form.lower():
            counts, costs = self.counts(form.lower()), self.costs(form.lower())
        found = [(each, count, costs.get(each, UNLISTED)) for each, count in counts.items()]
        is_open = max(counts.values(), default=0) < WELL_KNOWN
        if is_open:
            found += [(each, 0, cost) for each, cost in costs.items() if each not in counts]
        if len(found) > 1:
            found.sort(key=_likeliest_first)
        if is_open:
            found += self._guessed(form, found)
        return found[:MAX_CANDIDATES]

    def _guessed(self, form: str, known: list[Candidate]) -> list[Candidate]:
        """Guess further tags. A known word keeps its reading, and the lemmas that it has."""
        rules = guess(self.guesses, form, shape_of(form))
        labels = {analysis[:3] for analysis, _, _ in known}
        reading = spelled_reading(form) if self.has_readings else ""
        headword = form
        if known:
            plain = next((each for each, _, _ in known if each.lemma == form), None)
            if plain is None:
                return []
            reading, headword = plain.reading, plain.headword
            rules = [rule for rule in rules if not (rule.stripped or rule.added)]
            rules = rules[:_GUESSES_FOR_A_KNOWN_WORD]
        guessed = []
        for place, (tag, pos, features, stripped, added) in enumerate(rules):
            if (tag, pos, features) not in labels:
                labels.add((tag, pos, features))
                lemma = form[: len(form) - stripped] + added
                fields = tag, pos, features, lemma, reading, headword if lemma == form else lemma
                guessed.append((tuple.__new__(Analysis, fields), 0, UNLISTED + 1 + place))
        return guessed


def _likeliest_first(candidate: Candidate) -> tuple[int, int, Analysis]:
    return -candidate[1], candidate[2], candidate[0]
