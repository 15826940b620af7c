"""Learning a guided model from raw text, examples and word lists.

A first model cuts the raw text. How it cut each string there becomes evidence for a second, after
Wang and others, "Improving Chinese Word Segmentation and POS Tagging with Semi-supervised Methods
Using Large Auto-Analyzed Data", IJCNLP 2011.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from .... import progress
from ....index.suffix_index import SuffixIndex
from ....text.scripts import character_classes, code_points, from_code_points
from ...decoding import Decoding
from ...kernels._splitter import Splitter
from ...kernels._trie import Trie
from ...widths import widen
from . import string_features
from ._features import COLUMNS, LONGEST, PARTED, SHORT, WORD_COLUMN
from ._usage import IS_WORD
from .examples import CUT, OPEN, text_of
from .marked_text import MarkedText, Split, fold
from .model import (
    FEATURE_WEIGHTS,
    LIST_FEATURES,
    RAW_FEATURES,
    USAGE_FEATURES,
    CrfModel,
    FeatureRows,
)
from .training import Parameters, Rate, Schedule, fit
from .weights import Weights, first_contexts

# These were chosen on the ends of the Japanese and Thai training parts and on Chinese GSD, and not
# on the test sets of docs/benchmarks/tokenizer.md. A base is moved less, so that one correction
# changes little but its own words.
FROM_NOTHING = Schedule(10, Rate(0.1, 1), Rate(0.04, 10), Rate(0.1, 10), 0.3)
FROM_BASE = Schedule(12, Rate(0.5, 0.5), Rate(0.02, 100), Rate(0.05, 100), 0.1)
# What a word of two or more characters gains before any training, in nats; round numbers.
_IN_EXAMPLES, _IN_EXAMPLES_OF_A_BASE = 2.0, 0.7
_NO_WORD = -12.0
# What a listed word gains, and what more if the model cuts it into unlisted pieces. A large gain
# for all rewards every cut into short entries, so it is only for examples that can correct it.
_LISTED_IN_A_BASE, _LISTED_UNCHECKED, _LISTED = (0.5, 4.0), (2.0, 1.5), (4.0, 0.0)
_ENOUGH_CUTS = 50  # Of examples, to check a list by.
# Limits on the work, in characters.
_ENOUGH_SEEN = 2_000_000  # Of examples, over all epochs. Past it there are fewer epochs,
_MIN_EPOCHS = 3  # down to this many.
_RARE_STRINGS_UP_TO = 300_000  # Of examples. Past it, a string must occur twice to have a row.
_SAMPLE = 1_000_000  # Of raw text that the first model cuts,
_STRETCH = 10_000  # taken from all over the corpus in stretches of this size.


class Learner(NamedTuple):
    """Learns guided models for one setting of `boundaries`.

    The cuts and words of the `unsupervised` model, if there is one, are features.
    """

    by_script: bool
    unsupervised: Decoding | None

    def read(self, crf: CrfModel, index: SuffixIndex) -> CrfModel:
        """Return `crf` with the evidence of this raw text in place of its last, to `refit`."""
        with progress.task("Describing the raw text"):
            first = replace(crf, raw=self._describe(index), raw_words={})
        is_unchanged = crf.base and not (crf.examples or crf.lexicon)
        weights = crf.base.weights if crf.base and is_unchanged else self.refit(first).weights
        assert weights is not None
        with progress.task("Cutting the raw text"):
            cut = self._cut(sample_without(index, crf.examples, _SAMPLE), weights)
            raw, words = _with_usage(first.raw, cut)
        return replace(crf, raw=raw, raw_words=words)

    def refit(self, crf: CrfModel) -> CrfModel:
        """Return `crf` with the weights that follow from all else that it holds."""
        text = self.marked(crf.examples)
        parts = self.parts(crf, text)
        schedule = FROM_BASE if crf.base else FROM_NOTHING
        epochs = max(min(schedule.epochs, _ENOUGH_SEEN // (len(text.points) + 1)), _MIN_EPOCHS)
        fitted = fit(parts, text, schedule._replace(epochs=epochs))

        counts = fitted.usage[:, IS_WORD, 1].astype(np.float64)
        if crf.base:
            counts[: len(crf.base.weights.counts)] += crf.base.weights.counts
        counted = crf.raw_words.keys() | crf.lexicon.keys()
        numbers = {string: n for n, string in enumerate(parts.strings) if string in counted}
        for word, count in chain(crf.raw_words.items(), crf.lexicon.items()):
            counts[numbers[word]] = counts[numbers[word]] + count if count else 0
            if not count:
                fitted.rows[numbers[word], WORD_COLUMN] = _NO_WORD
        strings = list(parts.strings)
        return replace(crf, weights=Weights.rounded(strings, counts, fitted.rows, fitted.contexts))

    def marked(self, examples: Iterable[str]) -> MarkedText:
        """Return examples as the model sees them."""
        return MarkedText.of(examples, self.by_script, self.unsupervised and self._splitter(None))

    def parts(self, crf: CrfModel, text: MarkedText) -> Parameters:
        """Return where training starts: the base or the first guesses, and all the evidence."""
        base = crf.base
        sources = [base.weights.strings if base else [], crf.raw.strings, crf.lexicon]
        sources += [words_of(crf.examples), short_strings(text)]
        numbers = {string: n for n, string in enumerate(dict.fromkeys(chain(*sources)))}
        listed = string_features.listing(
            {word: count for word, count in crf.lexicon.items() if count}
        )
        given = np.zeros((len(numbers), COLUMNS), np.float32)
        if base:
            given[: len(base.weights.rows)], contexts = base.weights.in_nats()
            feature_weights = base.feature_weights.copy()
        else:
            contexts = first_contexts(self.unsupervised is not None)
            feature_weights = np.zeros(FEATURE_WEIGHTS, np.float32)
        is_checked = np.count_nonzero(text.marks == PARTED) >= _ENOUGH_CUTS
        gain, more = _LISTED_IN_A_BASE if base else _LISTED if is_checked else _LISTED_UNCHECKED
        feature_weights[1:, :, RAW_FEATURES, WORD_COLUMN] = gain
        if more and crf.lexicon:
            given[[numbers[word] for word in self._missed_words(crf)], WORD_COLUMN] += more
        seen_as_word = RAW_FEATURES + LIST_FEATURES + string_features.SEEN_AS_WORD
        feature_weights[1:, :, seen_as_word, WORD_COLUMN] = (
            _IN_EXAMPLES_OF_A_BASE if base else _IN_EXAMPLES
        )
        described = np.hstack([crf.raw.of(numbers), listed.of(numbers)])
        listing = slice(RAW_FEATURES, RAW_FEATURES + LIST_FEATURES)
        return Parameters(list(numbers), given, described, feature_weights, contexts, listing)

    def _missed_words(self, crf: CrfModel) -> list[str]:
        """Return the listed words that the base or the unsupervised model cuts to unlisted ones."""
        split = self._splitter(crf.base.weights if crf.base else None)
        listed = {word for word, count in crf.lexicon.items() if count}
        return [word for word in listed if not listed.issuperset(split(word))]

    def _splitter(self, weights: Weights | None) -> Split:
        """Return what splits by `weights`, or else by the unsupervised model alone."""
        decoder = self.unsupervised.decoder if self.unsupervised else None
        kernel = weights.kernel if weights else None
        return Splitter(decoder, None, character_classes(), self.by_script, kernel).split

    def _describe(self, index: SuffixIndex) -> FeatureRows:
        """Describe the strings of the raw text, with no usage yet."""
        units = self.unsupervised.units if self.unsupervised else {}
        parts = string_features.branching(index), string_features.listing(units)
        strings = dict.fromkeys(s for part in parts for s in part.strings if len(s) <= LONGEST)
        numbers = {string: number for number, string in enumerate(strings)}
        unused = np.zeros((len(numbers), USAGE_FEATURES), np.float32)
        return FeatureRows(
            list(numbers), np.hstack([*(part.of(numbers) for part in parts), unused])
        )

    def _cut(self, text: str, weights: Weights) -> str:
        """Return raw text as one example, cut by `weights`."""
        return CUT.join(self._splitter(weights)(" ".join(widen(text).split())))


def words_of(examples: Iterable[str]) -> Counter[str]:
    """Count the folded words of examples, but for any that is too long to have a row."""
    counts = Counter(fold("\n".join(examples)).replace(OPEN, "\0").split())
    return Counter({w: n for w, n in counts.items() if len(w) <= LONGEST and "\0" not in w})


def short_strings(text: MarkedText) -> list[str]:
    """Return the strings of `text` that weigh on gaps, and are common enough to learn from."""
    if not len(text.points):
        return []
    index = SuffixIndex.build([from_code_points(text.points).replace(" ", "\n")])
    least = 1 + (len(text.points) > _RARE_STRINGS_UP_TO)
    limits = [(length, least + (length == SHORT)) for length in range(1, SHORT + 1)]
    return [string for limit in limits for string, _ in index.ngrams(*limit)]


def sample_without(index: SuffixIndex, examples: Sequence[str], size: int) -> str:
    """Return up to `size` characters from all over a corpus, with the examples blanked out.

    Their right cuts would make all of a model's look infallible.
    """
    symbols = index.array.text
    if len(symbols) <= size:
        text = index.decode(symbols)
    else:
        starts = np.linspace(0, len(symbols) - _STRETCH, size // _STRETCH).astype(np.int64)
        text = "\n".join(index.decode(symbols[start : start + _STRETCH]) for start in starts)
    known = [each for each in map(text_of, examples) if len(each) > SHORT]
    points = code_points(text).copy()
    places = np.flatnonzero(points != ord(" "))
    found = Trie(known).find_all(points[places], np.ones(len(places) + 1, np.uint8))
    for start, end, _ in found.tolist():
        points[places[start:end]] = ord("\n")
    return from_code_points(points)


def _with_usage(raw: FeatureRows, cut: str) -> tuple[FeatureRows, dict[str, float]]:
    """Add the words of a cut text to its strings, and to their features how it cuts them."""
    words = {word: float(count) for word, count in words_of([cut]).most_common() if count > 1}
    numbers = {string: n for n, string in enumerate(dict.fromkeys(chain(raw.strings, words)))}
    described, counts = raw.of(numbers), string_features.no_usage(len(numbers))
    string_features.count_usage(Trie(list(numbers)), MarkedText.of([cut]), counts)
    described[:, -USAGE_FEATURES:] = string_features.usage(counts)
    return FeatureRows(list(numbers), described.astype(np.float16)), words
