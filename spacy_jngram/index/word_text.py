"""The tokens of an indexed text, in five bytes each: a number for the type, and a position."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..storage.bundles import check_column, check_offsets, pack_strings, unpack_strings
from ..writers.columns import Column
from .memory import release
from .sorting import count_symbols

PAGE_BITS = 8
# The names under which the two arrays with an item for each token are saved.
TOKEN_COLUMNS = ("tokens", "token_offsets")
_STRETCH = 1 << 21  # Tokens.


class WordType(NamedTuple):
    """What a model says of a token. What it does not say is empty."""

    word: str = ""
    lemma: str = ""
    pos: str = ""
    tag: str = ""
    headword: str = ""
    morph: str = ""


class ModelLabel(NamedTuple):
    """The model that found the words: its name or path, its language, and a digest of its files."""

    name: str
    lang: str
    digest: str


@dataclass
class WordText:
    """The tokens of a text, without whitespace.

    Attributes:
        model: What found them.
        attributes: For each field of `WordType`, a column with a row for each type.
        tokens: The type of each token. Type 0 is the edge of a sentence, and stands first and last.
        offsets: Where each token starts in its page, which is 256 positions of the characters.
        pages: The first token that starts in each page or after it. An edge has the position of the
            token before it.
    """

    model: ModelLabel
    attributes: dict[str, Column]
    tokens: np.ndarray
    offsets: np.ndarray
    pages: np.ndarray

    @cached_property
    def counts(self) -> np.ndarray:
        """How often each type occurs."""
        counts = np.zeros(len(self.attributes["word"].codes), np.int64)
        for first in range(0, len(self.tokens), _STRETCH):
            counts += count_symbols(self.tokens[first : first + _STRETCH], len(counts))
            release(self.tokens)
        return counts

    @cached_property
    def types(self) -> list[WordType]:
        """Each type, by its number."""
        return list(map(WordType, *(self.attributes[name].tolist() for name in WordType._fields)))

    @cached_property
    def _lengths(self) -> np.ndarray:
        return self.attributes["word"].each(len, np.int64)

    def starts(self, tokens: np.ndarray) -> np.ndarray:
        """Return the position among the characters at which each of these tokens starts."""
        pages = np.searchsorted(self.pages, tokens.astype(self.pages.dtype), "right") - 1
        return pages << PAGE_BITS | self.offsets[tokens]

    def ends(self, tokens: np.ndarray) -> np.ndarray:
        """Return the position after each of these tokens."""
        return self.starts(tokens) + self._lengths[self.tokens[tokens]]

    def tokens_from(self, positions: ArrayLike) -> np.ndarray:
        """Return the first token that starts at each position or later, or else their number."""
        pages, offsets = np.divmod(np.asarray(positions, np.int64), 1 << PAGE_BITS)
        bounds = np.append(self.pages.astype(np.int64), len(self.tokens))
        low, high = bounds.take([pages, pages + 1], mode="clip")
        while (is_open := low < high).any():  # A binary search within each page.
            middle = (low + high) // 2
            is_before = is_open & (self.offsets.take(middle, mode="clip") < offsets)
            low, high = np.where(is_before, middle + 1, low), np.where(is_before, high, middle)
        return low

    def stretches(self, first: int, end: int) -> Iterator[tuple[int, int]]:
        """Cut a range of whole sentences, each with the edge after it, into shorter such ranges."""
        while first < end:
            stop = min(first + _STRETCH, end)
            while self.tokens[stop - 1]:
                stop += 1
            yield first, stop
            first = stop

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the words in a bundle; `model` is not among them."""
        by_token = dict(zip(TOKEN_COLUMNS, (self.tokens, self.offsets), strict=True))
        return by_token | small_arrays(self.attributes, self.pages)

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray], model: ModelLabel) -> "WordText":
        """Restore what `to_arrays` returned. Raise `ValueError` if the arrays do not agree."""
        attributes = {}
        for name in WordType._fields:
            values, codes = unpack_strings(name, arrays), arrays[f"{name}_codes"]
            size = len(arrays["word_codes"])
            check_column(codes, np.unsignedinteger, size=size, below=len(values))
            attributes[name] = Column(values, codes.astype(np.int64))
        tokens, offsets = (arrays[name] for name in TOKEN_COLUMNS)
        check_column(tokens, np.uint32)
        check_column(offsets, np.uint8, size=len(tokens))
        check_offsets(arrays["token_pages"], len(tokens))
        if tokens[0] or tokens[-1] or arrays["token_pages"][0] or attributes["word"].codes[0]:
            raise ValueError("the words of the index are not whole")
        return cls(model, attributes, tokens, offsets, arrays["token_pages"])

    def check_ranges(self, characters: int) -> None:
        """Refuse loaded types that are out of range, or tokens past the end of the characters."""
        if self.counts.sum() != len(self.tokens):
            raise ValueError("a token has a type that is out of range")
        if self.tokens_from([characters])[0] < len(self.tokens):
            raise ValueError("the words run past the end of the text")


def small_arrays(attributes: dict[str, Column], pages: np.ndarray) -> dict[str, np.ndarray]:
    """Return the saved arrays of a `WordText` other than `TOKEN_COLUMNS`."""
    arrays = {"token_pages": pages}
    for name, (values, codes) in attributes.items():
        arrays |= pack_strings(name, values)
        arrays[f"{name}_codes"] = codes.astype(np.min_scalar_type(len(values)))
    return arrays
