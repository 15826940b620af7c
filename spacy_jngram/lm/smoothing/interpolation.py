"""What Kneser-Ney and its tuned form share: continuation counts, and mixing in the order below.

Each n-gram keeps some *mass* and lets some *escape*. With the sums over a context,

    p(word | context) = (mass + escapes × p(word | shorter context)) / (masses + escapes)
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from ... import progress
from ...index.workers import ordered_map
from ..backoff import BackoffModel
from ..counts import NgramCounts

_CONTEXTS_AT_ONCE = 1 << 17


class Level(NamedTuple):
    """The n-grams of one length."""

    number: int
    counts: np.ndarray
    adjusted: np.ndarray  # The kinds of symbol that precede each; its count, if none can.
    links: np.ndarray | None  # Each without its first symbol.


class Shares(Protocol):
    """Divides the n-grams of one level between mass and escape."""

    def __call__(
        self, counts: np.ndarray, adjusted: np.ndarray, last: np.ndarray, owners: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray | float]:
        """Return each n-gram's mass and escape, and what more escapes from each context.

        `last` is the last symbol of each context, and `owners` the context of each n-gram.
        """


class Smoother(Protocol):
    """A way to divide mass at every level."""

    unknown_share: float  # What the unknown symbol gets, beyond an equal share, below unigrams.

    def shares(self, level: Level) -> Shares:
        """Return the rule for one level."""


def adjusted_levels(table: NgramCounts) -> Iterator[Level]:
    """Yield the levels from unigrams up."""
    trie, links, starting = table.trie, None, 0
    for number, counts in enumerate(table.counts):
        adjusted, above = counts, None
        if number + 1 < trie.order:
            above = trie.links(number + 1, links)
            adjusted = np.zeros(len(counts), np.uint32)
            np.add.at(adjusted, above, np.uint32(1))
            adjusted[:starting] = counts[:starting]  # Nothing precedes the start of a sentence.
            starting = int(trie.children[number][starting if number else 1])
        yield Level(number, counts, adjusted, links)
        links = above


def base_distribution(symbols: int, unknown_share: float) -> np.ndarray:
    """Return the probabilities that lie below unigrams."""
    base = np.full(symbols, (1 - unknown_share) / symbols)
    base[-1] += unknown_share
    return base


def interpolate(table: NgramCounts, smoother: Smoother) -> BackoffModel:
    """Estimate every level from the one below. The table's counts are used up."""
    trie = table.trie
    probabilities = [base_distribution(trie.symbols, smoother.unknown_share)]
    weights = []
    for level in progress.track(adjusted_levels(table), "Smoothing", trie.order, "orders"):
        if level.number:
            last, children = trie.words[level.number - 1], trie.children[level.number - 1]
        else:
            last, children = np.zeros(1, np.uint32), np.array([0, trie.symbols])
        estimate = _Estimate(level, last, children, probabilities[-1])
        fill = partial(estimate.fill, smoother.shares(level))
        list(ordered_map(fill, range(0, len(last), _CONTEXTS_AT_ONCE)))
        probabilities.append(estimate.probabilities)
        weights.append(estimate.weights)
        table.counts[level.number] = np.empty(0, np.uint32)
    return BackoffModel.of_probabilities(trie, probabilities[1:], weights[1:])


class _Estimate:
    """The probabilities of one level and the weights of its contexts, filled a part at a time."""

    def __init__(self, level: Level, last: np.ndarray, children: np.ndarray, lower: np.ndarray):
        self._level, self._last, self._children, self._lower = level, last, children, lower
        self.probabilities = np.empty(len(level.counts), np.float32)
        self.weights = np.empty(len(last), np.float32)

    def fill(self, shares: Shares, first: int) -> None:
        level, contexts = self._level, slice(first, first + _CONTEXTS_AT_ONCE)
        bounds = self._children[first : first + _CONTEXTS_AT_ONCE + 1].astype(np.int64)
        sizes, ngrams = np.diff(bounds), slice(bounds[0], bounds[-1])
        owners = np.repeat(np.arange(len(sizes)), sizes)
        mass, escape, more = shares(
            level.counts[ngrams], level.adjusted[ngrams], self._last[contexts], owners
        )
        escaping = np.bincount(owners, escape, len(sizes)) + more + (sizes == 0)
        total = np.bincount(owners, mass, len(sizes)) + escaping
        lower = self._lower if level.links is None else self._lower[level.links[ngrams]]
        self.weights[contexts] = weights = escaping / total
        self.probabilities[ngrams] = mass / total[owners] + weights[owners] * lower
