"""N-gram counts, read off a suffix array."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError, SettingError, check_range
from ..index.band import Band
from ..index.suffix_array import SuffixArray, symbol_type
from ._counting import MAX_ORDER, count_ngrams
from .trie import NgramTrie

MAX_SYMBOLS = 2**31 - 1
_BYTES_A_SYMBOL_AND_ORDER = 12  # Measured: the growth of the peak with each further order.


def check_fits(symbols: int, order: int, budget: int | None) -> None:
    """Refuse to train a model that a memory budget cannot hold."""
    needed = symbols * order * _BYTES_A_SYMBOL_AND_ORDER
    if budget is not None and needed > budget:
        raise SettingError(
            f"A language model is trained in memory, and this one needs about {needed / 1e6:,.0f} "
            f"MB, more than the budget of {budget / 1e6:,.1f} MB. Raise the budget, lower the "
            "order, or train it on a part of the corpus."
        )


@dataclass(frozen=True)
class NgramCounts:
    """A trie, and the count of each of its n-grams. That of symbol 0 is the number of sentences."""

    trie: NgramTrie
    counts: list[np.ndarray]

    @classmethod
    def of_text(cls, text: np.ndarray, symbols: int, order: int) -> "NgramCounts":
        """Count a text whose symbols are below `symbols`, which becomes the unknown symbol."""
        return cls.of_array(SuffixArray.build(text, symbols), order)

    @classmethod
    def of_array(cls, array: SuffixArray, order: int) -> "NgramCounts":
        """Count the lines of a sorted text, each with a start and an end symbol."""
        check_range("order", order, 1, MAX_ORDER)
        if not len(array):
            raise InputError("There is no text to train a language model on.")
        if len(array.text) > MAX_SYMBOLS:
            raise InputError(
                f"A language model takes up to {MAX_SYMBOLS:,} symbols, and this corpus has "
                f"{len(array.text):,}. Train on a part of it."
            )
        narrow = symbol_type(array.symbols + 1)

        def count(positions: np.ndarray) -> list[list[np.ndarray]]:
            tables = count_ngrams(array.view, positions, order)
            return [
                [words.astype(narrow), times.copy(), sizes.copy()] for words, times, sizes in tables
            ]

        def in_band(band: Band) -> tuple[np.ndarray, list[list[np.ndarray]]]:
            positions = array.suffixes[band.first : band.end].astype(np.int64)
            return positions[band.before == 0] - 1, count(positions)

        starts, parts = zip(
            *array.map_bands(in_band, "Counting n-grams", whole_symbols=True), strict=True
        )
        return cls._join([count(np.concatenate(starts)), *parts], array.symbols + 1)

    @classmethod
    def _join(cls, parts: list[list[list[np.ndarray]]], symbols: int) -> "NgramCounts":
        """Join the tables of the bands a level at a time, letting go of each as it is done."""
        words: list[np.ndarray] = []
        counts, children = [], []
        while parts[0]:
            level = zip(*(part.pop(0) for part in parts), strict=True)
            last, times, sizes = map(np.concatenate, level)
            if not words:
                dense = np.zeros((2, symbols), np.uint32)
                dense[:, last] = times, sizes
                last, (times, sizes) = np.arange(symbols, dtype=last.dtype), dense
            words.append(last)
            counts.append(times)
            if parts[0]:
                children.append(np.zeros(len(sizes) + 1, np.uint32))
                np.cumsum(sizes, out=children[-1][1:])
        return cls(NgramTrie(words, children), counts)

    def sum_by_context(self, level: int, values: np.ndarray) -> np.ndarray:
        """Add up values of a level's n-grams under each context. Level 0 has one context."""
        if level == 0:
            return values.sum(keepdims=True, dtype=np.float64)
        return np.bincount(self.trie.parents(level), values, self.trie.sizes[level - 1])
