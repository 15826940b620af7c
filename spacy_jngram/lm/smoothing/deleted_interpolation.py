"""Deleted interpolation, with weights by the longest context seen.

When the longest context that training saw has h symbols,

    p(word | context) = weights[h, 0] × floor(word) + Σ weights[h, j + 1] × f(word | last j symbols)

for j from 0 to h. f is the relative frequency, and the floor is level over the symbols that
training never saw. Each part of the corpus is held out in turn, and the weights are averaged.
See Mori and Yamaji, "An Estimate of an Upper Bound for the Entropy of Japanese", section 3.1.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...errors import check_range
from ...index.suffix_array import SuffixArray
from ...storage.bundles import check_column
from ..counts import NgramCounts
from ..settings import PARTS
from ..trie import NgramTrie, levels, numbered

_EVENTS = 20_000  # At most so many symbols of a part fit one row of weights.
_STEPS = 300  # EM stops here, or when no weight moves by more than `_SETTLED`.
_SETTLED = 1e-6
_PRIOR = 0.1  # The count that each weight starts with, so that none reaches zero.


@dataclass(frozen=True)
class InterpolatedModel:
    """`frequencies` holds, by level, each n-gram's count over that of its context."""

    trie: NgramTrie
    frequencies: list[np.ndarray]
    weights: np.ndarray

    def __post_init__(self) -> None:
        shape = (self.trie.order, self.trie.order + 1)
        if list(map(len, self.frequencies)) != self.trie.sizes or self.weights.shape != shape:
            raise ValueError("the n-grams, their frequencies and the weights do not agree in size")

    @cached_property
    def floor(self) -> float:
        """The share of each symbol that training never saw."""
        return 1 / int(np.count_nonzero(self.frequencies[0] == 0))

    def bits(self, text: np.ndarray) -> np.ndarray:
        """Return -log2 of the probability of each symbol of a text but the first."""
        nodes = self.trie.trace(text)
        longest = np.zeros(len(text) - 1, np.intp)
        for contexts, children in zip(nodes[:, :-1], self.trie.children, strict=False):
            longest += (contexts >= 0) & (children[contexts + 1] > children[contexts])
        unseen = self.frequencies[0][nodes[0, 1:]] == 0
        total = self.weights[longest, 0] * unseen * self.floor
        for level, ngrams in enumerate(nodes[:, 1:]):
            total += self.weights[longest, level + 1] * _at(self.frequencies[level], ngrams)
        return -np.log2(total)

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        frequencies = numbered("frequencies", self.frequencies)
        return {**self.trie.to_arrays(), **frequencies, "weights": self.weights.ravel()}

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> "InterpolatedModel":
        """Restore what `to_arrays` returned."""
        trie = NgramTrie.from_arrays(arrays)
        frequencies = levels("frequencies", arrays, np.floating)
        check_column(arrays["weights"], np.floating, below=np.inf)
        if frequencies[0].all():
            raise ValueError("nothing is left for unknown symbols")
        return cls(trie, frequencies, arrays["weights"].reshape(trie.order, -1))


def part_edges(text: np.ndarray, parts: int) -> np.ndarray:
    """Return the positions of the zeros that cut a text into equal runs of sentences.

    A text with fewer sentences than `parts` has one part for each.
    """
    zeros = np.flatnonzero(text == 0)
    return np.unique(zeros[np.arange(parts + 1) * (len(zeros) - 1) // parts])


def deleted_interpolation(array: SuffixArray, order: int, parts: int = PARTS) -> InterpolatedModel:
    """Estimate a model of a sorted text, holding out each of `parts` runs of its sentences."""
    check_range("parts", parts, 2)
    table = NgramCounts.of_array(array, order)
    totals = [
        table.sum_by_context(level, counts).astype(np.uint32)
        for level, counts in enumerate(table.counts)
    ]
    fitted: list[list[np.ndarray]] = [[] for _ in range(order)]
    for first, last in pairwise(part_edges(array.text, parts)):
        estimates, longest = _held_out(table, totals, array.text[first : last + 1])
        for length in np.unique(longest[longest >= 0]):
            events = np.flatnonzero(longest == length)
            events = events[:: -(-len(events) // _EVENTS)]
            fitted[length].append(_fit(estimates[: length + 2, events].astype(np.float64)))
    weights = np.zeros((order, order + 1))
    for length, found in enumerate(fitted):
        weights[length, : length + 2] = np.mean(found, axis=0) if found else 1 / (length + 2)
    owners = [np.zeros(1, np.int32), *map(table.trie.parents, range(1, order))]
    frequencies = [
        (counts / total[owner]).astype(np.float32)
        for counts, total, owner in zip(table.counts, totals, owners, strict=True)
    ]
    return InterpolatedModel(table.trie, frequencies, weights)


def _held_out(
    table: NgramCounts, totals: list[np.ndarray], part: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return each estimate of each symbol of a part, and the length of its longest seen context.

    The part's own counts are subtracted from those of the corpus, so nothing is counted again.
    The length is -1 if the part is the whole corpus.
    """
    nodes = table.trie.trace(part)
    estimates = np.zeros((len(nodes) + 1, len(part) - 1), np.float32)
    longest = np.full(len(part) - 1, -1)
    for level, ngrams in enumerate(nodes[:, 1:]):
        at = np.flatnonzero(ngrams >= 0)
        contexts = nodes[level - 1, at] if level else np.zeros(len(at), np.int32)
        total = _elsewhere(totals[level], contexts)
        estimates[level + 1, at] = _elsewhere(table.counts[level], ngrams[at]) / total.clip(1)
        longest[at] += total > 0
    estimates[0] = estimates[1] == 0
    return estimates, longest


def _elsewhere(counts: np.ndarray, occurrences: np.ndarray) -> np.ndarray:
    return counts[occurrences] - np.bincount(occurrences)[occurrences]


def _fit(estimates: np.ndarray) -> np.ndarray:
    """Return the weights of the rows that make the columns most probable, by EM."""
    weights = np.full(len(estimates), 1 / len(estimates))
    for _ in range(_STEPS):
        expected = weights * (estimates @ (1 / (weights @ estimates))) + _PRIOR
        previous, weights = weights, expected / expected.sum()
        if np.abs(weights - previous).max() < _SETTLED:
            break
    return weights


def _at(values: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """Return the value of each node, and 0 for -1."""
    return values[nodes] * (nodes >= 0) if len(values) else np.zeros(len(nodes))
