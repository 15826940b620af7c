"""The tuned n-gram model, helped by three things that n-grams of a corpus cannot know.

Where the n-grams back off to unigrams, the unigram distribution is replaced by

    p(class | the last four classes) × p(symbol | class, and the sentence so far)

so that runs of one script get their usual lengths, and a symbol that has just occurred is
likelier again. And where the context has occurred earlier in the sentence, some probability goes
to what followed it there. All weights are fitted by EM on held-out stretches.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...index.suffix_array import SuffixArray
from ...storage.bundles import check_column
from ..backoff import BackoffModel
from ..counts import NgramCounts
from ..trie import NgramTrie
from ._history import MAX_MATCH, read_history
from ._mixture import CERTAINTIES, SIZES, events_of, parts_of
from .interpolation import interpolate
from .tuned import fit_discounts

# These were chosen by the bits on held-out Wikipedia leads; see docs/benchmarks/language-models.md.
_ROUNDS = 12
_PRIOR = 10  # The events' worth of weight that a coarser table has in a finer one.
_FIRST_WEIGHT = 0.1  # Of the cache and the match, before EM.
_MAX_WEIGHT = 0.999  # So that the n-grams never have no say.
_BLOCK = 1 << 16


class _Weights(NamedTuple):
    classes: np.ndarray  # By history and class.
    cache: np.ndarray  # By class and size; 0 for size 0.
    match: np.ndarray  # By length, certainty, the last class and the expected one; 0 for length 0.

    def parts(self, events: np.ndarray) -> np.ndarray:
        """Return the probability that each symbol gets from n-grams, unigrams, cache and match."""
        return parts_of(events, *(table.astype(np.float64, copy=False).ravel() for table in self))


@dataclass(frozen=True)
class _Reader:
    backoff: BackoffModel
    classes: np.ndarray

    @cached_property
    def kinds(self) -> int:
        return int(self.classes.max()) + 1

    @cached_property
    def _unigrams(self) -> tuple[np.ndarray, np.ndarray]:
        unigrams = np.exp2(-self.backoff.costs[0].astype(np.float64))
        return unigrams, unigrams / np.bincount(self.classes, unigrams)[self.classes]

    def events(self, text: np.ndarray) -> np.ndarray:
        """What each part of the model says of each symbol, and where its weight is listed."""
        text = np.minimum(text, len(self.classes) - 1).astype(np.uint32)
        history = read_history(text, self.classes, self.kinds)
        bits, left_bits = self.backoff.bits_and_left_over(text)
        return events_of(text, history, bits, left_bits, self.classes, *self._unigrams, self.kinds)


class AdaptiveModel:
    """`backoff` is the n-gram part, which alone has an ARPA form."""

    def __init__(self, backoff: BackoffModel, classes: np.ndarray, weights: _Weights) -> None:
        self.backoff = backoff
        self._reader = _Reader(backoff, classes)
        self._weights = weights
        shapes = _shapes(self._reader.kinds)
        if len(classes) != backoff.trie.symbols or [table.shape for table in weights] != shapes:
            raise ValueError("the n-grams and their classes do not agree in size")

    @property
    def trie(self) -> NgramTrie:
        """The n-grams that the model holds."""
        return self.backoff.trie

    def bits(self, text: np.ndarray) -> np.ndarray:
        """Return -log2 of the probability of each symbol of a text but the first."""
        bits = np.empty(max(len(text) - 1, 0))
        edges = np.append(np.flatnonzero(text[:-1] == 0), len(bits))
        start = 0
        while start < len(bits):
            end = int(edges.take(np.searchsorted(edges, start + _BLOCK), mode="clip"))
            parts = self._weights.parts(self._reader.events(text[start : end + 1]))
            bits[start:end], start = -np.log2(parts.sum(axis=0)), end
        return bits

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        weights = {f"{name}_weights": table for name, table in self._weights._asdict().items()}
        return {**self.backoff.to_arrays(), "classes": self._reader.classes, **weights}

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> "AdaptiveModel":
        """Restore what `to_arrays` returned."""
        weights = _Weights(*(arrays[f"{name}_weights"] for name in _Weights._fields))
        check_column(arrays["classes"], np.uint8)
        for table in weights:
            check_column(table.ravel(), np.floating, below=np.inf)
        return cls(BackoffModel.from_arrays(arrays), arrays["classes"], weights)


def adaptive(array: SuffixArray, order: int, classes: np.ndarray | None = None) -> AdaptiveModel:
    """Estimate a model. `classes` gives each known symbol a small number, such as its script."""
    smoother, folds = fit_discounts(array, order, classes)
    classes = smoother.classes
    held = [_Reader(interpolate(table, smoother), classes).events(text) for table, text in folds]
    del folds
    weights = _fit(held, int(classes.max()) + 1)
    return AdaptiveModel(
        interpolate(NgramCounts.of_array(array, order), smoother), classes, weights
    )


def _shapes(kinds: int) -> list[tuple[int, ...]]:
    return [(kinds**MAX_MATCH, kinds), (kinds, SIZES), (MAX_MATCH + 1, CERTAINTIES, kinds, kinds)]


def _fit(held: list[np.ndarray], kinds: int) -> _Weights:
    classes, cache, match = _shapes(kinds)
    weights = _Weights(
        np.full(classes, 1 / kinds), np.full(cache, _FIRST_WEIGHT), np.full(match, _FIRST_WEIGHT)
    )
    weights.cache[:, 0] = weights.match[0] = 0
    if not held:
        return weights
    events = np.concatenate(held)
    of_class, of_cache, of_match = (
        events[f"{part}_cell"].astype(np.intp) for part in ("class", "cache", "match")
    )
    for _ in range(_ROUNDS):
        parts = weights.parts(events)
        _, unigrams, cached, matched = parts / parts.sum(axis=0)
        below = unigrams + cached
        weights = _Weights(
            _by_history(_tally(of_class, below, classes)),
            _share(_tally(of_cache, cached, cache), _tally(of_cache, below, cache)),
            _share(_tally(of_match, matched, match), _tally(of_match, None, match)),
        )
        weights.cache[:, 0] = weights.match[0] = 0
    return weights


def _tally(cells: np.ndarray, weights: np.ndarray | None, shape: tuple[int, ...]) -> np.ndarray:
    return np.bincount(cells, weights, int(np.prod(shape))).reshape(shape)


def _by_history(counts: np.ndarray) -> np.ndarray:
    """Draw the distribution after each history towards that after one class fewer."""
    kinds = counts.shape[1]
    table = np.full((1, kinds), 1 / kinds)
    for length in range(MAX_MATCH + 1):
        seen = counts.reshape(-1, kinds**length, kinds).sum(axis=0)
        prior = np.tile(table, (len(seen) // len(table), 1))
        table = (seen + _PRIOR * prior) / (seen.sum(axis=1, keepdims=True) + _PRIOR)
    return table


def _share(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    """Draw each cell's share towards that of the cells that differ in later axes alone."""
    share = np.array(_FIRST_WEIGHT)
    for kept in range(1, part.ndim + 1):
        later = tuple(range(kept, part.ndim))
        share = (part.sum(later) + _PRIOR * share[..., None]) / (whole.sum(later) + _PRIOR)
    return share.clip(max=_MAX_WEIGHT)
