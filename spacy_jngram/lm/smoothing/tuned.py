"""Kneser-Ney with discounts fitted to held-out text.

The closed-form discounts are right for leaving one occurrence out, but a new document shares
less with the corpus than that. Here an n-gram's mass and escape are each a weighted sum of a
few features of its counts, with weights by order and by the class of the context's last symbol.
They are fitted by gradient descent on stretches that are held out of the training text in turn.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ... import progress
from ...index.suffix_array import SuffixArray
from ..backoff import BackoffModel
from ..counts import NgramCounts
from .interpolation import Level, Shares, adjusted_levels, interpolate

# These were chosen by the bits on held-out Wikipedia leads; see docs/benchmarks/language-models.md.
_SAMPLE = 1_000_000  # The weights of a larger corpus are fitted on this much of it.
_HELD_OUT = 80_000  # Symbols, in all folds together.
_FOLDS = 10
_STEPS = 50
_RATE = 0.12  # Adam's step, which falls to 0 over the last third of the steps.
_MEAN_DECAY, _SQUARE_DECAY, _EPSILON = 0.8, 0.95, 1e-3  # Its β1, β2 and ε.
_PULL = 2.0  # How strongly the weights are drawn to where they start, in nats.

# Mass and escape for: a count of 1, of 2, of 3 or more; each count past 3; log(1 + counts past 3);
# and log(count / adjusted count). Then what more escapes from every context.
_FEATURES = 6
_START = np.log([0.25, 0.8, 1.5, 0.9, 0.05, 0.1, 0.8, 1.2, 1.5, 0.02, 0.3, 0.05, 0.2])
_START_UNKNOWN = -1.0


def _features(counts: np.ndarray, adjusted: np.ndarray) -> np.ndarray:
    kinds = adjusted.astype(np.float32)
    past = np.maximum(kinds - 3, 0)
    repeats = np.log(np.maximum(counts, 1) / np.maximum(kinds, 1))
    return np.array([kinds == 1, kinds == 2, kinds >= 3, past, np.log1p(past), repeats], np.float32)


@dataclass
class Discounts:
    """The fitted weights. `classes` numbers the classes that have symbols, from 0 up."""

    weights: np.ndarray  # By level, class and weight.
    unknown_share: float
    classes: np.ndarray

    def shares(self, level: Level) -> Shares:
        weights = self.weights[level.number].T.astype(np.float32)

        def divide(
            counts: np.ndarray, adjusted: np.ndarray, last: np.ndarray, owners: np.ndarray
        ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            classes = self.classes.take(last)
            own = classes.take(owners)
            # Nearly all long n-grams occur once, and need no arithmetic.
            mass, escape = weights[0].take(own), weights[_FEATURES].take(own)
            rest = np.flatnonzero(counts != 1)
            features = _features(counts[rest], adjusted[rest])
            chosen = weights.take(own[rest], axis=1)
            mass[rest] = (features * chosen[:_FEATURES]).sum(axis=0)
            escape[rest] = (features * chosen[_FEATURES:-1]).sum(axis=0)
            return mass, escape, weights[-1].take(classes)

        return divide


class _Seen(NamedTuple):
    """What one level holds for the held-out symbols whose context it has."""

    places: np.ndarray
    classes: np.ndarray
    own: np.ndarray  # The features of the n-gram.
    totals: np.ndarray  # Their sums over its context.


class HeldOutFold(NamedTuple):
    """The counts of a text without one stretch, and that stretch."""

    table: NgramCounts
    held: np.ndarray


def tuned(array: SuffixArray, order: int, classes: np.ndarray | None = None) -> BackoffModel:
    """Estimate a model. `classes` gives each known symbol a small number, such as its script."""
    smoother = fit_discounts(array, order, classes)[0]
    return interpolate(NgramCounts.of_array(array, order), smoother)


def fit_discounts(
    array: SuffixArray, order: int, classes: np.ndarray | None
) -> tuple[Discounts, list[HeldOutFold]]:
    """Return the fitted weights and their folds. The unknown symbol joins the largest class."""
    classes = np.zeros(array.symbols) if classes is None else classes
    classes = np.unique(classes, return_inverse=True)[1]
    classes = np.append(classes, np.bincount(classes).argmax()).astype(np.uint8)
    folds = list(_folds(array, order))
    offsets = np.cumsum([0, *(len(fold.held) - 1 for fold in folds)])
    parts = [_look_up(*fold, classes, offset) for fold, offset in zip(folds, offsets, strict=False)]
    seen = [_Seen(*map(np.hstack, zip(*level, strict=True))) for level in zip(*parts, strict=True)]
    unknown = np.hstack([[], *(table.counts[0][held[1:]] == 0 for table, held in folds)])
    weights, unknown_share = _fit(seen, unknown, (order, int(classes.max()) + 1), len(classes))
    return Discounts(weights, unknown_share, classes), folds


def _sample(text: np.ndarray) -> np.ndarray:
    """Take stretches from all over a large text."""
    if len(text) <= _SAMPLE:
        return text
    size = _SAMPLE // _FOLDS
    starts = np.linspace(0, len(text) - size, _FOLDS).astype(np.int64)
    return np.concatenate([*(np.pad(text[at : at + size], (1, 0)) for at in starts), text[-1:]])


def _folds(array: SuffixArray, order: int) -> Iterator[HeldOutFold]:
    """Hold out tenths of the text, cut between sentences, until there is enough to fit on."""
    text = _sample(array.text)
    edges = np.flatnonzero(text == 0)
    cuts = np.unique(edges[np.searchsorted(edges, np.linspace(0, len(text) - 1, _FOLDS + 1))])
    wanted = _HELD_OUT
    for fold in sorted(range(len(cuts) - 1), key=lambda fold: (3 * fold + 5) % _FOLDS):
        start, end = cuts[fold : fold + 2]
        rest = np.concatenate([text[:start], text[end:]])
        if wanted > 0 and rest.any():
            held = text[start : min(end, start + _HELD_OUT // 2) + 1]
            wanted -= len(held)
            yield HeldOutFold(NgramCounts.of_text(rest, array.symbols, order), held)


def _look_up(table: NgramCounts, held: np.ndarray, classes: np.ndarray, offset: int) -> list[_Seen]:
    nodes, found = table.trie.trace(held), []
    for level in adjusted_levels(table):
        k, features = level.number, _features(level.counts, level.adjusted)
        sums = np.array([table.sum_by_context(k, row) for row in features], np.float32)
        contexts = nodes[k - 1, :-1] if k else np.zeros(len(held) - 1, np.int32)
        totals = np.pad(sums, ((0, 0), (0, 1))).take(contexts, axis=1)
        places = np.flatnonzero(totals[:3].any(axis=0))
        own = np.pad(features, ((0, 0), (0, 1))).take(nodes[k, 1:][places], axis=1)
        last = held[:-1][places] if k else np.zeros(len(places), int)
        found.append(_Seen(places + offset, classes[last], own, totals.take(places, axis=1)))
    return found


def _fit(
    seen: list[_Seen], unknown: np.ndarray, cells: tuple[int, int], symbols: int
) -> tuple[np.ndarray, float]:
    """Run Adam on the log weights, which are a level's own plus a shift for each class."""
    shape = (cells[0], cells[1] + 1, len(_START))
    theta = np.zeros(np.prod(shape) + 1)
    mean, square = np.zeros((2, len(theta)))

    def unpack() -> tuple[np.ndarray, float]:
        shifts = theta[:-1].reshape(shape)
        share = 1 / (1 + np.exp(-theta[-1] - _START_UNKNOWN))
        return np.exp(_START + shifts[:, :1] + shifts[:, 1:]), float(share)

    for step in progress.track(
        range(1, _STEPS + 1 if seen else 0), "Fitting discounts", unit="steps"
    ):
        weights, share = unpack()
        by_weight, by_base = _gradient(seen, weights, (1 - share) / symbols + share * unknown)
        by_log = by_weight * weights
        by_share = (by_base * (unknown - 1 / symbols)).sum() * share * (1 - share)
        by_shift = np.concatenate([by_log.sum(axis=1, keepdims=True), by_log], axis=1)
        slope = np.append(by_shift, by_share) - _PULL * theta
        mean += (1 - _MEAN_DECAY) * (slope - mean)
        square += (1 - _SQUARE_DECAY) * (slope**2 - square)
        rate = _RATE * min(1, 3 * (1 - step / (_STEPS + 1)))
        spread = np.sqrt(square / (1 - _SQUARE_DECAY**step)) + _EPSILON
        theta += rate * mean / (1 - _MEAN_DECAY**step) / spread
    return unpack()


def _gradient(
    seen: list[_Seen], weights: np.ndarray, base: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the slope of the held-out log likelihood along each weight and base probability."""
    p, steps = base.copy(), []
    for level, table in zip(seen, weights.astype(np.float32), strict=True):
        w = table.T.take(level.classes, axis=1)
        escaping = (level.totals * w[_FEATURES:-1]).sum(axis=0) + w[-1]
        total = (level.totals * w[:_FEATURES]).sum(axis=0) + escaping
        lower = p[level.places]
        p[level.places] = ((level.own * w[:_FEATURES]).sum(axis=0) + escaping * lower) / total
        steps.append((lower, p[level.places], escaping, total))
    slope, by_weight = 1 / p, np.empty_like(weights)
    for k in reversed(range(len(seen))):
        level, (lower, upper, escaping, total) = seen[k], steps[k]
        scale = slope[level.places] / total
        by_escape = scale * (lower - upper)
        rows = [
            *((level.own - upper * level.totals) * scale),
            *(level.totals * by_escape),
            by_escape,
        ]
        by_weight[k] = np.transpose(
            [np.bincount(level.classes, row, weights.shape[1]) for row in rows]
        )
        slope[level.places] = scale * escaping
    return by_weight, slope
