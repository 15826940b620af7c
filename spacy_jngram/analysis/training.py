"""Learning a layer from tagged sentences.

The examples may leave fields out. Every candidate that agrees with an example is then right, and
the model moves towards the one that it likes best.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from .. import progress
from ._lattice import UNLISTED, WEIGHTS, Word
from ._perceptron import Perceptron
from .analyses import Analysis, Example, TaggedWord, normalize
from .candidates import Candidates
from .dictionary import Dictionary, Entry
from .guessing import learn_guesses
from .layers import Layer
from .tagset import TagSet

_MARGIN = 48.0  # A saved weight is a whole number, so this sets how finely weights are kept.
_RARE = 2  # The words that were seen at most so often show what unknown words are like.
_MIN_RARE_WORDS = 2_000  # Fewer than these leave the guesses of a base as they are.
_ENOUGH_SEEN = 5_000_000  # Words, over all passes. Past it there are fewer passes,
_MIN_EPOCHS = 3  # down to this many.
_HIDDEN = 2  # Of the words that only the word list has, one in so many is taken as unknown.
_MAX_MENDING_PASSES, _MAX_MENDED = 50, 2_000_000  # The second is in words, over all passes.
_MENDING_STEP = 2
_ALL = 0xFFFFFFFF


class Schedule(NamedTuple):
    """The passes over the examples, and the first steps of `Perceptron`, in margins."""

    epochs: int
    own_step: float
    shared_step: float


# These were chosen on the development sets of docs/benchmarks/analyzer.md.
FROM_NOTHING = Schedule(8, 0.03, 0.03)
FROM_BASE = Schedule(8, 0.08, 0.04)


def tagset_of(words: Counter[TaggedWord], base: Sequence[Layer] = ()) -> TagSet:
    """Return the tags of a base and of some counted words."""
    rows = base[-1].tagset.rows() if base else []
    # Inflections come first, as they tell which tags are the long forms of others.
    rows += [(w.tag, "", w.features, n) for w, n in words.items() if w.tag and w.features]
    inflected = TagSet(rows)
    for word, count in words.items():
        has_label = word.tag is not None or (word.pos and not inflected.tags)
        is_counted = word.features and not word.pos
        if has_label and not is_counted:
            tag = inflected.short_tag(word.tag or "")
            rows.append((tag, word.pos or "", word.features or "", count))
    return TagSet(rows)


def learn_layer(
    base: Sequence[Layer],
    corpora: Sequence[Sequence[Example]],
    listed: Dictionary | None = None,
    *,
    mend: bool = False,
) -> Layer:
    """Learn from each corpus in turn, so that the last has most say. The result is reproducible.

    With `mend`, learning goes on until the last corpus comes out as it was given, if it can.
    """
    counted = [Counter(chain.from_iterable(corpus)) for corpus in corpora]
    tagset = tagset_of(sum(counted, Counter()), base)
    empty = Dictionary.of([])
    has_readings = not base and any(word.reading for words in counted for word in words)
    weights = base[-1].weights if base else np.zeros(WEIGHTS, np.int8)
    layer = Layer(empty, listed or empty, {}, tagset, weights, has_readings)

    tally = _Tally(Candidates([*base, layer]), tagset)
    for words in counted:
        tally.add(words)
    rare = tally.rare_words()
    guesses = learn_guesses(rare) if not base or len(rare) >= _MIN_RARE_WORDS else {}
    tally.candidates.guesses |= guesses

    for number, corpus in enumerate(corpora):
        schedule = FROM_BASE if base or number else FROM_NOTHING
        weights = _fit(weights, tally.lattice(corpus, leave_one_out=True), schedule)
    weights = _rounded(weights)
    if mend:
        weights = _mended(weights, tally.lattice(corpora[-1], leave_one_out=False))
    return layer._replace(seen=Dictionary.of(tally.entries()), guesses=guesses, weights=weights)


class _Lattice(NamedTuple):
    """The arguments of `Perceptron.learn`."""

    words: list[Word]
    codes: np.ndarray
    allowed: np.ndarray
    sentences: np.ndarray


class _Tally:
    """Counts whole analyses, from words that may each give only a part of one."""

    def __init__(self, candidates: Candidates, tagset: TagSet) -> None:
        self.candidates, self._tagset = candidates, tagset
        self._own: dict[str, Counter[Analysis]] = defaultdict(Counter)
        self._earlier: dict[str, tuple[dict[Analysis, int], dict[Analysis, int]]] = {}
        self._counted_as: dict[TaggedWord, list[Analysis]] = {}

    def _evidence(self, form: str) -> tuple[Counter[Analysis], dict[Analysis, int]]:
        """Return the counts and costs of a form, from the base and from this tally."""
        if form not in self._earlier:
            self._earlier[form] = self.candidates.counts(form), self.candidates.costs(form)
        counts, costs = self._earlier[form]
        return self._own[form] + Counter(counts), costs

    def add(self, words: Counter[TaggedWord]) -> None:
        """Count words. Those that give most go first, and so settle what the others leave out."""
        for word in sorted(words, key=lambda word: (word.count(None), -words[word])):
            if word.is_tagged:
                form = normalize(word.form)
                analyses = self._counted_as.get(word) or self._analyses_of(word._replace(form=form))
                self._counted_as[word] = analyses
                self._own[form].update(dict.fromkeys(analyses, words[word]))

    def _analyses_of(self, word: TaggedWord) -> list[Analysis]:
        """Return the likeliest analysis that fits a word, with each Universal tag that fits."""
        counts, costs = self._evidence(word.form)
        known = sorted({**costs, **counts}, key=lambda a: (-counts[a], costs.get(a, UNLISTED), a))
        fitting = [analysis for analysis in known if word.allows(analysis)]
        if fitting:
            return [each for each in fitting if each._replace(pos=fitting[0].pos) == fitting[0]]
        guessed = [analysis for analysis, _, _ in self.candidates.ranked(word.form, {}, {})]
        return self._tagset.completed(word, known or guessed, self.candidates.has_readings)

    def entries(self) -> Iterable[Entry]:
        """Yield what was counted."""
        for form, counts in self._own.items():
            yield from (Entry(form, analysis, count) for analysis, count in counts.items())

    def rare_words(self) -> list[tuple[str, Analysis]]:
        """Return rare words with their analyses; if none is rare, all words."""
        entries = list(self.entries())
        rare = [each for each in entries if max(self._evidence(each.form)[0].values()) <= _RARE]
        # Of the Universal tags that a word may have, the first is the usual one.
        first = {
            (each.form, each.analysis.tag or each.analysis.pos): each
            for each in reversed(rare or entries)
        }
        return [(form, analysis) for form, analysis, _ in reversed(first.values())]

    def lattice(self, corpus: Sequence[Example], *, leave_one_out: bool) -> _Lattice:
        """Return sentences as candidates, with the right ones marked.

        With `leave_one_out` a word is not evidence for itself, so that one that occurs once is as
        unknown as it would be in new text.
        """
        numbers: dict[TaggedWord, int] = {}
        codes = [numbers.setdefault(word, len(numbers)) for word in chain.from_iterable(corpus)]
        words, allowed = [], []
        for number, word in enumerate(numbers):
            form = normalize(word.form)
            counts, costs = self._evidence(form)
            if leave_one_out:
                counts -= Counter(self._counted_as.get(word, ()))
                # Too few words are unknown to learn to guess from, so some others pass for such.
                costs = {} if not counts and number % _HIDDEN == 0 else costs
            candidates = self.candidates.ranked(form, counts, costs)
            words.append(Word(form, candidates))
            allowed.append(_right_ones(word, words[-1].analyses))
        bounds = np.cumsum([0, *map(len, corpus)], dtype=np.int64)
        places = np.array(codes, np.int64)
        sentences = np.column_stack([bounds[:-1], bounds[1:]])
        return _Lattice(words, places, np.array(allowed, np.uint32)[places], sentences)


def _right_ones(word: TaggedWord, analyses: Sequence[Analysis]) -> int:
    """Return a bit for each analysis that fits a word, or else for each with the right tags."""
    tags = TaggedWord(word.form, word.tag, word.pos)
    for wanted in (word, word._replace(reading=None, headword=None), tags):
        if bits := sum(1 << n for n, analysis in enumerate(analyses) if wanted.allows(analysis)):
            return bits
    return _ALL


def _fit(weights: np.ndarray, lattice: _Lattice, schedule: Schedule) -> np.ndarray:
    steps = schedule.own_step * _MARGIN, schedule.shared_step * _MARGIN
    perceptron = Perceptron(weights, *steps, _MARGIN)
    random = np.random.RandomState(0)  # Its stream is the same in every version of NumPy.
    epochs = max(min(schedule.epochs, _ENOUGH_SEEN // len(lattice.codes)), _MIN_EPOCHS)
    for _ in progress.track(range(epochs), "Learning to tag", unit="passes"):
        perceptron.learn(*lattice[:3], random.permutation(lattice.sentences))
    return perceptron.mean()


def _mended(weights: np.ndarray, lattice: _Lattice) -> np.ndarray:
    """Move only the weights of single words, until no example is wrong.

    Examples may contradict each other, so the work is bounded.
    """
    for _ in range(min(_MAX_MENDING_PASSES, _MAX_MENDED // len(lattice.codes))):
        perceptron = Perceptron(weights, _MENDING_STEP, 0, 1)
        if not perceptron.learn(*lattice):
            break
        weights = _rounded(perceptron.last())
    return weights


def _rounded(weights: np.ndarray) -> np.ndarray:
    return np.rint(weights).clip(-127, 127).astype(np.int8)
