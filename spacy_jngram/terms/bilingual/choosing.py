"""Choosing each term's translation. The candidates of each use compete, and the uses vote."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ... import progress
from ...languages.known import profile_of
from ...writers.columns import runs_of
from . import weights
from .candidates import AlignedUnits, TargetRuns
from .words import TaggedTexts, WordRuns

_USES_AT_ONCE = 50_000
_OTHER_FORM = 0.1  # The say of a plural in how the singular's translation is written.
_RARE_FORM = 0.1  # A form in the right number wins if it has so much of the commonest one's say.
_PLURAL = re.compile("[^sui]s$|ux$")
_SAMPLED = 60  # Uses that decide how a translation is written, and offer an example.
_GOOD_LENGTH = 80  # Characters of an example.
_FEWEST_TO_COMPLETE, _NEARLY_ALWAYS = 5, 0.85
_HAN = re.compile("(?:(?![的了在个为是和中该此])[一-鿿])+")  # But for the words of grammar.
_CAPITAL_NOUNS = ("de", "lb")


class Rendering(NamedTuple):
    """One way in which a term was translated.

    Attributes:
        text: The translation as it is usually written.
        uses: The words that have it in the source, a match for each time,
        words: and the words that stand for them in the target. `strings` is the term's number.
        is_sure: For each time, whether the links of both directions bear out every word.
        specificity: The share of the translation's occurrences that may stand for the term.
    """

    text: str
    uses: WordRuns
    words: WordRuns
    is_sure: np.ndarray
    specificity: float


@dataclass
class Choice:
    """The renderings of a term with the likeliest first, and the probability that it is right."""

    renderings: list[Rendering] = field(default_factory=list)
    confidence: float = 0.0


def choose(units: AlignedUnits, terms: Sequence[str], matches: WordRuns) -> list[Choice]:
    """Return the choice for each term, given its matches in the source."""
    choices, speller = [Choice() for _ in terms], _Speller(units)
    for uses in progress.track(list(_batches(units.translated(matches))), "Pairing terms"):
        found = units.candidates(uses)
        if not len(found.uses):
            continue
        chances = probabilities(found, weights.CANDIDATE)
        winners, evidence = elect(units, uses, found, chances)
        confidences = 1 / (1 + np.exp(-weighted(evidence, weights.CONFIDENCE)))
        confidences /= 1 + units.confusable(uses.take(found.uses[winners]))
        for row, confidence in zip(winners.tolist(), confidences.tolist(), strict=True):
            choices[uses.strings[found.uses[row]]].confidence = confidence
        for rows in _taken(found, chances, winners):
            own = uses.take(found.uses[rows])
            words = WordRuns(found.firsts[rows], found.ends[rows], own.strings)
            text = speller.usual_form(terms[own.strings[0]], own, words)
            specificity = float(np.exp(found.features["specificity"][rows[0]]))
            rendering = Rendering(text, own, words, _is_sure(found, rows), specificity)
            choices[own.strings[0]].renderings.append(rendering)
    return choices


def weighted(features: Mapping[str, np.ndarray], by: Mapping[str, float]) -> np.ndarray:
    """Return the score of a linear model, whose constant is called "bias"."""
    return by["bias"] + np.sum([by[name] * values for name, values in features.items()], axis=0)


def probabilities(found: TargetRuns, by: Mapping[str, float]) -> np.ndarray:
    """Return the probability of each candidate. A use may have none, which scores 0."""
    odds = np.exp(weighted(found.features, by).clip(-50, 50))
    return odds / (np.bincount(found.uses, odds) + 1)[found.uses]


def elect(
    units: AlignedUnits, uses: WordRuns, found: TargetRuns, chances: np.ndarray
) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """Return the best row of each term's winning pair, and the evidence that it is right.

    That is the winner's share of the term's units and of the votes cast; how few its votes, the
    term's uses outside compounds and the units with its rarer word are; its Dice coefficient; and
    the mean of three of its features.
    """
    owners = units.source.owners[uses.firsts]
    in_unit = np.unique(uses.strings << 32 | owners, return_inverse=True)[1]
    use_weights = units.weights[owners] / np.bincount(in_unit)[in_unit]  # A unit has one vote.
    terms, weighed = uses.strings[found.uses], chances * use_weights[found.uses]
    votes = np.bincount(found.pairs, weighed)
    order = np.lexsort((chances, found.pairs, votes[found.pairs], terms))
    winners = order[runs_of(terms[order])[1:] - 1]
    pairs, terms = found.pairs[winners], terms[winners]

    def mean(feature: str) -> np.ndarray:
        return np.bincount(found.pairs, weighed * found.features[feature])[pairs] / votes[pairs]

    is_alone = ~units.source.is_in_compound(uses)
    best = uses.take(found.uses[winners])
    rarest = np.minimum(units.spread[best.firsts], units.spread[best.ends - 1])
    return winners, {
        "share": votes[pairs] / np.bincount(uses.strings, use_weights)[terms],
        "margin": votes[pairs] / np.bincount(uses.strings[found.uses], weighed)[terms],
        "few_votes": 1 / (1 + votes[pairs]),
        "few_alone": 1 / (1 + np.bincount(uses.strings, use_weights * is_alone)[terms]),
        "dice": found.dice[winners],
        "rare_words": 1 / rarest,
        **{name: mean(name) for name in ("edges", "drawn", "verb")},
    }


def best_example(source: TaggedTexts, term: str, uses: WordRuns) -> int:
    """Return the use that spells the term as listed, in a sentence of fair length."""

    def fault(use: int) -> float:
        sentence = source.sentence_around(uses.firsts[use])
        differs = source.written(uses.firsts[use], uses.ends[use]).lower() != term.lower()
        return differs + ("…" in sentence) + abs(np.log(len(sentence) / _GOOD_LENGTH))

    return min(_sample(len(uses.firsts)), key=fault)


def _batches(uses: WordRuns) -> Iterator[WordRuns]:
    """Cut matches into batches, between terms."""
    starts = runs_of(uses.strings)[:-1]
    cuts = starts[runs_of(starts // _USES_AT_ONCE)[:-1]].tolist()
    for start, end in zip(cuts, [*cuts[1:], None], strict=False):
        yield uses.take(slice(start, end))


def _taken(found: TargetRuns, chances: np.ndarray, winners: np.ndarray) -> Iterator[np.ndarray]:
    """Yield the rows that their uses take, a pair at a time: winners first, then the commonest."""
    is_taken = chances > 0.5
    is_taken[winners] = True
    rows = np.flatnonzero(is_taken)
    pairs = found.pairs[rows]
    has_lost = ~np.isin(pairs, found.pairs[winners])
    rows = rows[np.lexsort((_first_places(pairs), -np.bincount(pairs)[pairs], has_lost))]
    return iter(np.split(rows, runs_of(found.pairs[rows])[1:-1]))


def _first_places(values: np.ndarray) -> np.ndarray:
    _, firsts, numbers = np.unique(values, return_index=True, return_inverse=True)
    return firsts[numbers]


def _is_sure(found: TargetRuns, rows: np.ndarray) -> np.ndarray:
    edges, drawn, uncovered, stolen = (
        found.features[name][rows] for name in ("edges", "drawn", "uncovered", "stolen")
    )
    return (edges > 0.5) & (drawn > 0.5) & (uncovered < 0.5) & (stolen < 0.5)


class _Speller:
    """Says how a translation is usually written."""

    def __init__(self, units: AlignedUnits) -> None:
        self._source, self._target = units.source, units.target
        forms = units.target.forms
        counts = np.bincount(forms.codes[~np.roll(units.target.closes_sentence, 1)])
        self._inside_sentences = dict(zip(forms.values, counts.tolist(), strict=False))

    def usual_form(self, term: str, uses: WordRuns, words: WordRuns) -> str:
        """Return the commonest spelling, in the term's own number."""
        votes: dict[str, float] = defaultdict(float)
        # The uses in the term's own form say most, so the sample must have some.
        lengths = self._source.ends[uses.ends - 1] - self._source.starts[uses.firsts]
        alike = np.flatnonzero(lengths == len(term))
        for use in sorted({*_sample(len(lengths)), *alike[_sample(len(alike))].tolist()}):
            form = self._target.uninflected(words.firsts[use], words.ends[use])
            if self._has_needless_capital(words.firsts[use], term):
                form = form[:1].lower() + form[1:]
            written = self._source.written(uses.firsts[use], uses.ends[use])
            votes[form] += 1 if written.lower() == term.lower() else _OTHER_FORM
        usual = max(votes, key=votes.__getitem__)
        if self._target.is_spaced:
            common = [form for form in votes if votes[form] >= _RARE_FORM * votes[usual]]
            is_plural = self._is_plural(term, self._source)
            usual = max(
                common,
                key=lambda form: (self._is_plural(form, self._target) == is_plural, votes[form]),
            )
        return self._completed(usual, uses, words) if self._target.lang == "zh" else usual

    @staticmethod
    def _is_plural(text: str, side: TaggedTexts) -> bool:
        """Tell whether the head of a phrase looks like a plural, as far as an -s shows that."""
        known = profile_of(side.lang).spaced
        head = text.split()[0 if known.links_make_compounds else -1]
        return "s" in known.plurals and _PLURAL.search(head) is not None

    def _completed(self, form: str, uses: WordRuns, words: WordRuns) -> str:
        """Add what nearly always stands beside a form. Bad cuts lose 生 or 生成 of 生成器."""
        source, target = self._source, self._target
        is_alone = ~source.is_in_compound(uses) & ~source.is_content[uses.firsts - 1]
        runs = words.take(np.flatnonzero(is_alone)[:_SAMPLED]).rows()
        if len(runs) < _FEWEST_TO_COMPLETE:
            return form
        befores, afters = zip(*(target.beside(first, end) for first, end, _ in runs), strict=True)
        before = _constant(befores) or _constant([word[-1:] for word in befores])
        after = _constant(afters) or _constant([word[:1] for word in afters])
        return before + form + after

    def _has_needless_capital(self, word: int, term: str) -> bool:
        """Tell whether a word opens a sentence, and is neither a name nor a German noun."""
        target = self._target
        if not (target.is_spaced and target.closes_sentence[word - 1]):
            return False
        form, count = target.written(word, word + 1), self._inside_sentences.get
        may_be_name = term[:1].isupper() or target.lang in _CAPITAL_NOUNS
        return form.istitle() and count(form, 0) + may_be_name <= count(form.lower(), 0)


def _constant(neighbours: Sequence[str]) -> str:
    """Return the Chinese string that nearly all of these are, if there is one."""
    ((text, times),) = Counter(neighbours).most_common(1)
    return text if times >= _NEARLY_ALWAYS * len(neighbours) and _HAN.fullmatch(text) else ""


def _sample(size: int) -> range:
    return range(0, size, size // _SAMPLED + 1)
