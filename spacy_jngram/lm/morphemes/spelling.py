"""A distribution over forms: character bigrams, with one symbol for the unknown characters.

See Mori and Yamaji, "An Estimate of an Upper Bound for the Entropy of Japanese", section 3.3.
"""

import math
from collections.abc import Sequence

import numpy as np

from ...errors import SettingError
from ...index.suffix_array import SuffixArray
from ...text.scripts import code_points
from ..smoothing.deleted_interpolation import InterpolatedModel, deleted_interpolation

ORDER = 2


class Alphabet:
    """The known characters, numbered from 1. The rest of `size` share the next number."""

    def __init__(self, points: np.ndarray, size: int) -> None:
        if size <= len(points):
            raise SettingError(
                f"alphabet_size is {size:,}, but the text has {len(points):,} known characters. "
                "Give a larger one."
            )
        self.points = points
        self.unknown = len(points) + 1
        self.unknown_bits = math.log2(size - len(points))
        self._numbers = np.full(int(points.max(initial=0)) + 2, self.unknown, np.uint32)
        self._numbers[points] = np.arange(1, self.unknown)

    def numbers(self, string: str) -> np.ndarray:
        """Return the symbol of each character."""
        return self._numbers.take(code_points(string), mode="clip")

    def text(self, forms: Sequence[str]) -> np.ndarray:
        """Return the symbols of some forms, with 0 before, between and after them."""
        return np.insert(self.numbers("".join(forms)), np.cumsum([0, *map(len, forms)]), 0)


class Speller:
    """Gives every string a probability, and all strings together 1."""

    def __init__(self, alphabet: Alphabet, bigrams: InterpolatedModel) -> None:
        if bigrams.trie.symbols != alphabet.unknown + 2:
            raise ValueError("the alphabet and the bigrams do not agree in size")
        self.alphabet = alphabet
        self.bigrams = bigrams

    @classmethod
    def train(cls, alphabet: Alphabet, forms: Sequence[str], parts: int) -> "Speller":
        """Learn from forms in the order of the corpus. At least one must have a character."""
        text = alphabet.text([form for form in forms if form])
        bigrams = deleted_interpolation(SuffixArray.build(text, alphabet.unknown + 1), ORDER, parts)
        return cls(alphabet, bigrams)

    def bits(self, forms: Sequence[str]) -> np.ndarray:
        """Return -log2 of the probability of each form."""
        text = self.alphabet.text(forms)
        return np.add.reduceat(self._symbol_bits(text), np.flatnonzero(text == 0)[:-1])

    def steps(self, symbols: np.ndarray) -> np.ndarray:
        """Return three rows of bits: each character opens a form, follows another, or ends."""
        apart = np.zeros(2 * len(symbols) + 1, np.uint32)
        apart[1::2] = symbols
        bits = self._symbol_bits(np.concatenate([apart, symbols]))
        edges, inner = np.split(bits, [2 * len(symbols)])
        return np.array([edges[::2], inner, edges[1::2]])

    def _symbol_bits(self, text: np.ndarray) -> np.ndarray:
        bits, unknown = self.bigrams.bits(text), self.alphabet.unknown
        at = np.flatnonzero(text[1:] == unknown)
        if len(at):
            # The bigrams keep a symbol for what they never saw. It is an unknown character too.
            spare = np.stack([text[at], np.full(len(at), unknown + 1, text.dtype)], axis=1)
            either = np.logaddexp2(-bits[at], -self.bigrams.bits(spare.ravel())[::2])
            bits[at] = self.alphabet.unknown_bits - either
        return bits
