"""Fitting a guided model's weights to examples, by AdaGrad (Duchi, Hazan and Singer, JMLR 2011).

A string's row is the sum of three parts: one that is given and stays, its features times their
weights, and its own weights. One group of features is how the examples themselves cut the string.
A batch sees that group as the other batches give it, so that it is trusted only as far as it will
hold for new text.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .... import progress
from ....text.scripts import Script, code_points, scripts_of
from ...kernels._trie import Trie
from ._features import COLUMNS, HINT, LEAD, SHORT, TRIPLES, UNMARKED, WORD_COLUMN
from ._marginals import Splits
from ._usage import IS_WORD, tally
from .marked_text import MarkedText
from .model import LENGTHS, SPELLINGS
from .string_features import no_usage, usage
from .weights import RULE, lift_rules, tie_contexts

_MIN_BATCHES, _MAX_BATCH = 24, 8_000  # The second is in characters.
_AVERAGED = 32  # The result is the mean of the weights at so many times, after the first third.
_ROWS_AT_ONCE = 1 << 16


class Rate(NamedTuple):
    """AdaGrad's step, and its initial sum of squared gradients, which damps rare ones."""

    step: float
    damping: float


class Schedule(NamedTuple):
    """How fast each part learns, and how often a string's own weights are hidden for a batch.

    If `is_local`, a string weighs only on the gaps inside it and at its two ends, and of the
    scripts only the two that meet at a gap count. A name is then cut alike in most contexts.
    """

    epochs: int
    own: Rate
    features: Rate
    contexts: Rate
    dropout: float
    sees_usage: bool = True
    is_local: bool = False


class Parameters(NamedTuple):
    """A model in nats, with a row for each string.

    Attributes:
        given: The part of each row that is not learned.
        features: The features of each string, but for its usage in the examples.
        feature_weights: By kind of string, feature and column. Those of that usage come last.
        listing: The features of a word list that may have been made from the examples.
    """

    strings: Sequence[str]
    given: np.ndarray
    features: np.ndarray
    feature_weights: np.ndarray
    contexts: np.ndarray
    listing: slice = slice(0)


class Fitted(NamedTuple):
    """The whole rows, the other weights as in `Parameters`, and the usage of each string."""

    rows: np.ndarray
    feature_weights: np.ndarray
    contexts: np.ndarray
    usage: np.ndarray


class _Batch(NamedTuple):
    codes: np.ndarray
    marks: np.ndarray  # Two rows: all the marks, and those that no rule overrides.
    strings: np.ndarray  # Those that occur, ordered by kind.
    matches: np.ndarray  # With places in `strings`.


class _Learned:
    """Weights that start at 0."""

    def __init__(self, shape: tuple[int, ...], rate: Rate) -> None:
        self.values = np.zeros(shape, np.float32)
        self._squares = np.full(shape, rate.damping, np.float32)
        self._step = np.float32(rate.step)
        self._sum, self._terms = np.zeros(shape, np.float32), 0

    def remember(self) -> None:
        self._sum += self.values
        self._terms += 1

    def settle(self) -> None:
        """Take the mean of the remembered values, which is steadier than the last of them."""
        self.values = self._sum / np.float32(max(self._terms, 1))

    def climb(self, gradients: np.ndarray, rows: np.ndarray | slice = slice(None)) -> None:
        squares = self._squares[rows] = self._squares[rows] + gradients * gradients
        self.values[rows] += self._step * gradients / np.sqrt(squares)


def fit(parts: Parameters, text: MarkedText, schedule: Schedule) -> Fitted:
    """Raise the probability of the marks of `text`. The same arguments give the same result."""
    trainer = _Trainer(parts, text, schedule)
    random = np.random.RandomState(0)  # Its stream is the same in every version of NumPy.
    batches = trainer.batches
    turns = [turn for _ in range(schedule.epochs) for turn in random.permutation(len(batches))]
    remembered = set(np.linspace(len(turns) // 3, len(turns) - 1, _AVERAGED).astype(int).tolist())
    for done, turn in enumerate(progress.track(turns, "Learning from examples", unit="batches")):
        shown = random.random_sample(len(batches[turn].strings)) >= schedule.dropout
        trainer.step(batches[turn], shown)
        if done in remembered:
            for part in trainer.learned:
                part.remember()
    for part in trainer.learned:
        part.settle()
    return trainer.result()


class _Trainer:
    def __init__(self, parts: Parameters, text: MarkedText, schedule: Schedule) -> None:
        self._parts, self._sees_usage = parts, schedule.sees_usage
        self._is_local = schedule.is_local
        self._kinds = _kinds_of(parts.strings)
        self._first_contexts = parts.contexts.copy()
        lift_rules(self._first_contexts, text)
        self._usage = no_usage(len(parts.strings))
        self.batches = list(self._batches(text))
        self._own = _Learned(parts.given.shape, schedule.own)
        self._contexts = _Learned(parts.contexts.shape, schedule.contexts)
        # A feature's weight is a sum over three levels, so that a rare kind learns from the others.
        shape = parts.feature_weights.shape
        self._levels = [
            _Learned(level, schedule.features)
            for level in (shape, (LENGTHS, 1, *shape[2:]), (1, 1, *shape[2:]))
        ]
        self.learned = [self._own, self._contexts, *self._levels]

    def _batches(self, text: MarkedText) -> Iterator[_Batch]:
        """Cut the text after line feeds, and count the usage of its strings on the way."""
        if not len(text.points):
            return
        trie = Trie(self._parts.strings)
        is_break = text.points == ord("\n")
        ends = np.flatnonzero(is_break & ~np.roll(is_break, -1)) + 1
        size = min(len(is_break) // _MIN_BATCHES + 1, _MAX_BATCH)
        bounds = {0, *ends[np.searchsorted(ends, np.arange(size, len(is_break), size))].tolist()}
        # A mark that a rule overrides would only pull the other weights astray.
        is_ruled = np.abs(self._first_contexts[tie_contexts(text)]) > RULE / 2
        for start, end in pairwise(sorted(bounds | {len(is_break)})):
            part = MarkedText(*(column[start:end] for column in text))
            matches = part.matches(trie)
            tally(matches, part.marks, self._usage)
            keys = self._kinds[matches[:, 2]] << 32 | matches[:, 2]
            keys, matches[:, 2] = np.unique(keys, return_inverse=True)
            marks = part.marks, np.where(is_ruled[start:end], UNMARKED, part.marks)
            yield _Batch(part.codes, np.array(marks, np.uint8), keys.astype(np.int32), matches)

    def step(self, batch: _Batch, shown: np.ndarray) -> None:
        """Learn from one batch, with the own weights of only the `shown` strings."""
        strings, (all_marks, marks) = batch.strings, batch.marks
        here = no_usage(len(strings))
        tally(batch.matches, all_marks, here)
        elsewhere = self._usage.take(strings, axis=0) - here
        features = self._features(strings, elsewhere)
        # Such a list never lacks a word of theirs, as it will in new text, so some are hidden.
        is_new_word = (here[:, IS_WORD, 1] > 0) & (elsewhere[:, IS_WORD, 1] == 0)
        features[is_new_word & ~shown, self._parts.listing] = 0
        rows = (
            self._rows(strings, features) + self._own.values.take(strings, axis=0) * shown[:, None]
        )
        contexts = self._first_contexts + self._contexts.values
        by_row, by_context = Splits(batch.codes, batch.matches, rows, contexts).gradients(marks)
        if self._is_local:
            by_context[TRIPLES:HINT] = 0
            by_row *= _LOCAL_COLUMNS[self._kinds[strings] // SPELLINGS]

        self._contexts.climb(by_context)
        moved = np.flatnonzero(shown & (np.abs(by_row) @ np.ones(COLUMNS, np.float32) > 1e-3))
        columns = _OWN_COLUMNS[self._kinds[strings[moved]] // SPELLINGS]
        self._own.climb(by_row[moved] * columns, strings[moved])
        by_feature = np.zeros_like(self._parts.feature_weights)
        for kind, part in self._by_kind(strings):
            by_feature[kind] = features[part].T @ by_row[part]
        by_length = by_feature.sum(axis=1, keepdims=True)
        by_any = by_length[1:].sum(axis=0, keepdims=True) * _COMMON_COLUMNS
        for level, gradients in zip(self._levels, (by_feature, by_length, by_any), strict=True):
            level.climb(gradients)

    def result(self) -> Fitted:
        """Return the weights as they stand."""
        rows = self._own.values.copy()
        ordered = np.argsort(self._kinds, kind="stable")
        for first in range(0, len(ordered), _ROWS_AT_ONCE):
            strings = ordered[first : first + _ROWS_AT_ONCE]
            rows[strings] += self._rows(strings, self._features(strings, self._usage[strings]))
        rows[self._kinds // SPELLINGS >= SHORT, :WORD_COLUMN] = 0
        contexts = self._first_contexts + self._contexts.values
        return Fitted(rows, self._feature_weights(), contexts, self._usage)

    def _features(self, strings: np.ndarray, counts: np.ndarray) -> np.ndarray:
        return np.hstack(
            [self._parts.features.take(strings, axis=0), usage(counts * self._sees_usage)]
        )

    def _feature_weights(self) -> np.ndarray:
        by_kind, by_length, by_any = (level.values for level in self._levels)
        weights = self._parts.feature_weights + by_kind + by_length
        weights[1:] += by_any  # One character is a word in other ways than longer strings are.
        return weights

    def _rows(self, strings: np.ndarray, features: np.ndarray) -> np.ndarray:
        """Return the rows, without their own weights, of strings that are ordered by kind."""
        rows, weights = self._parts.given.take(strings, axis=0), self._feature_weights()
        for kind, part in self._by_kind(strings):
            rows[part] += features[part] @ weights[kind]
        return rows

    def _by_kind(self, strings: np.ndarray) -> Iterator[tuple[tuple[int, int], slice]]:
        bounds = np.searchsorted(self._kinds[strings], np.arange(LENGTHS * SPELLINGS + 1))
        for kind, (start, end) in enumerate(pairwise(bounds.tolist())):
            if start < end:
                yield divmod(kind, SPELLINGS), slice(start, end)


def _kinds_of(strings: Sequence[str]) -> np.ndarray:
    """Number each string by its length, and by the scripts of its first and last character."""
    lengths = np.fromiter(map(len, strings), np.int64, len(strings))
    scripts = scripts_of(code_points("".join(strings)))
    alike = np.arange(16)
    alike[[Script.NUMERAL, Script.KANA_SIGN]] = Script.HAN, Script.KATAKANA
    ends = np.cumsum(lengths)
    first, last = alike[scripts[ends - lengths]], alike[scripts[ends - 1]]
    pairs = [
        (Script.HAN, Script.HAN),
        (Script.HAN, Script.HIRAGANA),
        (Script.HIRAGANA, Script.HIRAGANA),
        (Script.KATAKANA, Script.KATAKANA),
    ]
    spellings = np.select([(first == a) & (last == b) for a, b in pairs], [0, 1, 2, 3], 4)
    return (np.minimum(lengths - 1, SHORT) + (lengths > 6)) * SPELLINGS + spellings


def _columns_within(window: int) -> np.ndarray:
    """Tell by length which columns a string may learn: the word column, the gaps in it and at its
    ends, and any gap that has all of the string within `window` characters."""
    gaps, lengths = np.arange(COLUMNS) - LEAD, np.arange(1, LENGTHS + 1)[:, None]
    columns = (gaps >= np.minimum(lengths - window, 0)) & (gaps <= np.maximum(lengths, window))
    columns &= lengths <= SHORT
    columns[:, WORD_COLUMN] = True
    return columns.astype(np.float32)


_OWN_COLUMNS = _columns_within(3)  # As in KyTea (Neubig, Nakata and Mori, ACL 2011).
_LOCAL_COLUMNS = _columns_within(0)
# These columns mean the same at any length.
_COMMON_COLUMNS = np.isin(np.arange(COLUMNS), (LEAD, WORD_COLUMN))
