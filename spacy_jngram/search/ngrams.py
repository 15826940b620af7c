"""N-grams of words, counted as Nagao and Mori count those of characters."""

from collections.abc import Iterator

import numpy as np

from ..index.indexed_text import counted_ngrams
from ..index.suffix_array import SuffixArray
from ..index.word_text import WordText
from ..writers.columns import Column

_DECODED_AT_ONCE = 1 << 18


def sorted_symbols(units: Column, is_counted: np.ndarray) -> Column:
    """Renumber a column of types in code-point order. Those not counted get the edge's 0."""
    order = sorted(range(len(units.values)), key=units.values.__getitem__)
    ranks = np.argsort(order).astype(np.uint32)
    return Column(list(map(units.values.__getitem__, order)), ranks[units.codes] * is_counted)


def word_ngrams(
    words: WordText, symbols: Column, n: int, min_count: int, by_count: bool
) -> Iterator[tuple[str, int]]:
    """Yield each run of `n` symbols other than 0, with spaces between them, and its count."""
    array = SuffixArray.build(symbols.codes[words.tokens], len(symbols.values))
    step = _DECODED_AT_ONCE // n + 1
    for table in counted_ngrams(array, n, min_count, by_count):
        for first in range(0, len(table.first), step):
            part = table.take(slice(first, first + step))
            texts = iter(symbols._replace(codes=array.symbols_of(part)).tolist())
            yield from zip(
                map(" ".join, zip(*[texts] * n, strict=True)), part.counts.tolist(), strict=True
            )
