"""A model in the form of an ARPA file: a cost for each n-gram, and one for leaving each context."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from . import _search
from .trie import NgramTrie, levels, numbered

_BLOCK = 1 << 15


class SymbolModel(Protocol):
    """A distribution of the next symbol, given those before it."""

    @property
    def trie(self) -> NgramTrie:
        """The n-grams that the model holds."""

    def bits(self, text: np.ndarray) -> np.ndarray:
        """Return -log2 of the probability of each symbol of a text but the first."""

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""


@dataclass(frozen=True)
class BackoffModel:
    """Costs are in bits, by level. The last level has no `backoffs`.

    `fallback_orders` are those at which Kneser-Ney took fixed discounts. They are not saved.
    """

    trie: NgramTrie
    costs: list[np.ndarray]
    backoffs: list[np.ndarray]
    fallback_orders: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        sizes = self.trie.sizes
        if list(map(len, self.costs)) != sizes or list(map(len, self.backoffs)) != sizes[:-1]:
            raise ValueError("the n-grams and their costs do not agree in size")

    def bits(self, text: np.ndarray) -> np.ndarray:
        """Return -log2 of the probability of each symbol of a text but the first."""
        return self.bits_and_left_over(text)[0]

    def bits_and_left_over(self, text: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return `bits`, and what backing off all the way to unigrams costs at each symbol."""
        bits, left_over = np.zeros((2, max(len(text) - 1, 0)))
        for part, nodes in self._traces(text):
            bits[part] = self.costs[0].take(nodes[0, 1:])
            seen = [*nodes[:, 1:], np.full(nodes.shape[1] - 1, -1, np.int32)]
            for level, backoffs in enumerate(self.backoffs, 1):
                around = seen[level], seen[level + 1], nodes[level - 1, :-1]
                _search.back_off(*around, self.costs[level], backoffs, bits[part], left_over[part])
        return bits, left_over

    def _traces(self, text: np.ndarray) -> Iterator[tuple[slice, np.ndarray]]:
        """Trace a block at a time, each from the symbol before its first."""
        for start in range(0, len(text) - 1, _BLOCK):
            lead = min(start, self.trie.order)
            nodes = self.trie.trace(text[start - lead : start + _BLOCK + 1])
            yield slice(start, start + _BLOCK), nodes[:, lead:]

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        return (
            self.trie.to_arrays()
            | numbered("costs", self.costs)
            | numbered("backoffs", self.backoffs)
        )

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> "BackoffModel":
        """Restore what `to_arrays` returned."""
        costs, backoffs = (levels(name, arrays, np.float32) for name in ("costs", "backoffs"))
        return cls(NgramTrie.from_arrays(arrays), costs, backoffs)

    @classmethod
    def of_probabilities(
        cls, trie: NgramTrie, probabilities: list[np.ndarray], weights: list[np.ndarray]
    ) -> "BackoffModel":
        """Turn float32 probabilities and back-off weights into costs, in place."""
        for array in (*probabilities, *weights):
            np.negative(
                np.log2(np.maximum(array, np.float32(1e-37), out=array), out=array), out=array
            )
        return cls(trie, probabilities, weights)
