"""Counts, positions, neighbours and n-grams of the strings of a corpus.

The n-gram tables are those of Nagao and Mori, section 3.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, check_choice, check_range
from ..text.scripts import from_code_points
from ._view import CharacterSearch
from .collecting import NO_TEXT, Origins, symbol_table
from .searching import Searcher
from .strings import Strings
from .suffix_array import SuffixArray

_DECODED_AT_ONCE = 1 << 20


class Position(NamedTuple):
    """Where a string starts: `texts[document][offset:]`."""

    document: int
    offset: int


@dataclass(frozen=True)
class Neighbours:
    """The characters on one side of a string, commonest first; "" is the edge of a line."""

    counts: dict[str, int]

    @property
    def variety(self) -> int:
        """The number of kinds of neighbour."""
        return len(self.counts)

    @property
    def entropy(self) -> float:
        """The entropy of the neighbour, in bits."""
        total = sum(self.counts.values())
        return math.fsum(n / total * math.log2(total / n) for n in self.counts.values())


def counted_ngrams(array: SuffixArray, n: int, min_count: int, by_count: bool) -> Iterable[Strings]:
    """Return tables of the strings of `n` symbols: in order, or as one with the commonest first."""
    limits = min(n, len(array) + 1), min(min_count, len(array) + 1)
    tables = array.map_bands(lambda band: band.ngrams(*limits), "Counting strings")
    if not by_count:
        return tables
    whole = Strings.join(list(tables))
    return [whole.take(np.argsort(-whole.counts, kind="stable"))]


class IndexedText:
    """The questions that a `SuffixIndex` answers by itself. Concordances are built on them.

    Attributes:
        array: The sorted suffixes.
        alphabet: The code point of each symbol, in order, with a line feed for symbol 0.
        origins: Where each document starts, and where it came from.
    """

    def __init__(self, array: SuffixArray, alphabet: np.ndarray, origins: Origins) -> None:
        if len(alphabet) != array.symbols or len(origins.starts) != len(origins.lines):
            raise ValueError("the arrays of the index do not agree in size")
        self.array = array
        self.alphabet = alphabet
        self.origins = origins
        self._search = CharacterSearch(array.view, symbol_table(alphabet))
        self.searcher = Searcher(array, alphabet, self._search, origins.normalization)

    def __len__(self) -> int:
        """Return the number of characters, without line breaks."""
        return len(self.array)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.array, self.alphabet, self.origins)

    @property
    def documents(self) -> int:
        """The number of documents."""
        return len(self.origins.starts)

    def require_text(self, source: str | None = None) -> None:
        """Refuse a corpus that holds nothing but whitespace."""
        if not self.decode(np.arange(len(self.alphabet))).strip():
            raise InputError(NO_TEXT, source)

    def count(self, string: str, ignore_case: bool = False, whole_word: bool = False) -> int:
        """Return how often `string` occurs, overlaps included. The empty string never does.

        Args:
            string: What to look for.
            ignore_case: Count it in any mix of upper and lower case.
            whole_word: Count it only where no character of its own kind of script continues it.

        Examples:
            >>> SuffixIndex.build(["Cats scatter."]).count("cat", ignore_case=True)
            2
        """
        if self.array.budget is not None:
            self.array.after_lookup()
        if not (ignore_case or whole_word):
            found = self._search.count(string)
            if found or string.isascii():  # Any other may be stored composed or folded.
                return found
        return self.searcher.count(string, ignore_case, whole_word)

    def occurrences(self, string: str) -> np.ndarray:
        """Return the positions of `string` in `array.text`, in order."""
        return np.sort(self.searcher.starts(self.searcher.as_stored(string)))

    def positions(self, string: str) -> list[Position]:
        """Return every place where `string` starts, in the order of the corpus.

        Examples:
            >>> SuffixIndex.build(["犬", "黒い猫"]).positions("猫")
            [Position(document=1, offset=2)]
        """
        found = self.occurrences(string)
        documents = self.origins.documents_at(found)
        offsets = found - self.origins.starts[documents].astype(np.int64)
        return list(map(Position, documents.tolist(), offsets.tolist()))

    def neighbours(self, string: str, side: str = "right") -> Neighbours:
        """Return the characters on one `side` of `string`, with their counts.

        Raises:
            SettingError: `side` is neither "left" nor "right".

        Examples:
            >>> SuffixIndex.build(["猫が", "猫が", "猫"]).neighbours("猫").counts
            {'が': 2, '': 1}
        """
        check_choice("side", side, ("left", "right"))
        string = self.searcher.as_stored(string)
        beside = self.searcher.starts(string) + (-1 if side == "left" else len(string))
        symbols, counts = np.unique(self.array.text.take(beside, mode="clip"), return_counts=True)
        order = np.argsort(-counts, kind="stable")
        chars = [char.strip("\n") for char in self.decode(symbols[order])]
        return Neighbours(dict(zip(chars, counts[order].tolist(), strict=True)))

    def ngrams(
        self, n: int, min_count: int = 1, *, by_count: bool = False
    ) -> Iterator[tuple[str, int]]:
        """Yield each string of `n` characters with its count.

        Args:
            n: The length of the strings.
            min_count: Leave out strings that occur less often.
            by_count: Yield the commonest first, which holds the whole table in memory.
                Otherwise the strings stream in code-point order.

        Raises:
            SettingError: `n` or `min_count` is not a whole number of 1 or more.

        Examples:
            >>> list(SuffixIndex.build(["ももも"]).ngrams(2))
            [('もも', 2)]
        """
        check_range("n", n, 1)
        check_range("min_count", min_count, 1)
        tables = counted_ngrams(self.array, n, min_count, by_count)
        return chain.from_iterable(map(self._rows, tables))

    def _rows(self, strings: Strings) -> Iterator[tuple[str, int]]:
        return zip(self.texts_of(strings), map(int, strings.counts), strict=True)

    def decode(self, symbols: np.ndarray) -> str:
        """Return the characters of some symbols, with a line feed for 0."""
        return from_code_points(self.alphabet.take(symbols, mode="clip"))

    def texts_of(self, strings: Strings) -> Iterator[str]:
        """Yield the text of each of `strings`."""
        step = max(_DECODED_AT_ONCE // int(strings.lengths.max(initial=1)), 1)
        for first in range(0, len(strings.first), step):
            part = strings.take(slice(first, first + step))
            text = self.decode(self.array.symbols_of(part))
            for start, end in pairwise(accumulate(part.lengths.tolist(), initial=0)):
                yield text[start:end]

    spell = texts_of  # The name that the first release offered.

    def texts(self) -> Iterator[str]:
        """Yield the documents again, with a line feed for each line break."""
        for start, end in pairwise(chain(map(int, self.origins.starts), [len(self.array.text)])):
            yield self.decode(self.array.text[start : end - 1])
