"""The n-grams of a text as a trie with one level for each length.

A *text* here is an array of symbols with 0 before, between and after its sentences. 0 is both
the start and the end symbol, and the highest symbol stands for all that training never saw.
"""

from dataclasses import dataclass

import numpy as np

from ..storage.bundles import check_column, check_offsets
from . import _search


@dataclass(frozen=True)
class NgramTrie:
    """Level k holds the n-grams of k + 1 symbols, in order. Level 0 holds every symbol.

    Attributes:
        words: For each level, the last symbol of each n-gram.
        children: For each level but the last, where each n-gram's extensions start in the next.
    """

    words: list[np.ndarray]
    children: list[np.ndarray]

    def __post_init__(self) -> None:
        if [len(words) + 1 for words in self.words[:-1]] != list(map(len, self.children)):
            raise ValueError("the levels of the n-grams do not agree in size")

    @property
    def order(self) -> int:
        """The length of the longest n-grams."""
        return len(self.words)

    @property
    def symbols(self) -> int:
        """The number of symbols that can be predicted, with the end and the unknown symbol."""
        return len(self.words[0])

    @property
    def sizes(self) -> list[int]:
        """The number of n-grams of each length."""
        return [len(words) for words in self.words]

    def parents(self, level: int) -> np.ndarray:
        """Return, for each n-gram of a level above 0, the n-gram without its last symbol."""
        sizes = np.diff(self.children[level - 1])
        return np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)

    def links(self, level: int, lower: np.ndarray | None) -> np.ndarray:
        """Return each n-gram without its first symbol, given the links of the level below."""
        words = self.words[level]
        if lower is None:
            return words.astype(np.int32)
        parents = np.repeat(lower, np.diff(self.children[level - 1]))
        return self.find(level - 1, parents, words.astype(np.uint32))

    def find(self, level: int, parents: np.ndarray, symbols: np.ndarray) -> np.ndarray:
        """Return the n-grams of a level that extend these parents by these symbols, or -1."""
        found = np.empty(len(parents), np.int32)
        _search.extend(
            self.words[level], self.children[level - 1], parents, symbols, parents, found
        )
        return found

    def trace(self, text: np.ndarray) -> np.ndarray:
        """Return, by level and position, the n-gram that ends there, or -1.

        The context of position i at level k is therefore `trace[k - 1, i - 1]`.
        """
        text = np.minimum(text, self.symbols - 1).astype(np.uint32, copy=False)
        nodes = np.empty((self.order, len(text)), np.int32)
        nodes[0], nodes[1:, :1] = text, -1
        for level, children in enumerate(self.children, 1):
            below, found = nodes[level - 1], nodes[level, 1:]
            _search.extend(self.words[level], children, below[:-1], text[1:], below[1:], found)
        return nodes

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the trie in a bundle."""
        return numbered("words", self.words) | numbered("children", self.children)

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> "NgramTrie":
        """Restore what `to_arrays` returned."""
        trie = cls(levels("words", arrays), levels("children", arrays, np.uint32))
        for words in trie.words:
            check_column(words, np.uint16, np.uint32, below=trie.symbols)
        for children, size in zip(trie.children, trie.sizes[1:], strict=True):
            check_offsets(children, size)
            if children[0] != 0 or children[-1] != size:
                raise ValueError("some n-grams have no context")
        return trie


def numbered(name: str, arrays: list[np.ndarray]) -> dict[str, np.ndarray]:
    """Name the array of each level for a bundle."""
    return {f"{name}{level}": array for level, array in enumerate(arrays)}


def levels(name: str, arrays: dict[str, np.ndarray], dtype: type = np.integer) -> list[np.ndarray]:
    """Return the arrays that `numbered` named, which must be of this type and hold no NaN."""
    found: list[np.ndarray] = []
    while f"{name}{len(found)}" in arrays:
        found.append(arrays[f"{name}{len(found)}"])
        check_column(found[-1], dtype)
        if np.isnan(found[-1].max(initial=0)):
            raise ValueError(f"some {name} are not numbers")
    return found
