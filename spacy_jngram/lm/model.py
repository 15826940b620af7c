"""What every language model offers, whatever its unit."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .backoff import SymbolModel
from .settings import Settings


class Surprisal(NamedTuple):
    """An entry for each unit of some sentences, and for the end symbol after each."""

    bits: np.ndarray  # -log2 of the probability, with the spelling of an unknown unit.
    spelling: np.ndarray  # The part of `bits` that spells an unknown unit.
    unknown: np.ndarray


@dataclass(frozen=True)
class Score:
    """Bits pooled over text, with what was counted. Scores add up.

    Attributes:
        bits: -log2 of the probability of the text, end symbols included.
        spelling_bits: The part of `bits` that says which unknown unit each was.
        units: The characters, tokens or morphemes that were predicted.
        characters: The characters of those units.
        sentences: The lines, each of which has one end symbol.
        unknown: The units that the model does not know.

    Examples:
        >>> (Score(bits=6.0, units=2, sentences=1) + Score(bits=2.0, sentences=1)).perplexity
        4.0
    """

    bits: float = 0.0
    spelling_bits: float = 0.0
    units: int = 0
    characters: int = 0
    sentences: int = 0
    unknown: int = 0

    def __add__(self, other: "Score") -> "Score":
        return Score(
            *(a + b for a, b in zip(vars(self).values(), vars(other).values(), strict=True))
        )

    @property
    def symbols(self) -> int:
        """The units, and one end symbol a sentence."""
        return self.units + self.sentences

    @property
    def bits_per_character(self) -> float:
        """Over the characters and one end symbol a sentence, so that all units compare."""
        return self.bits / max(self.characters + self.sentences, 1)

    @property
    def perplexity(self) -> float:
        """Per symbol."""
        return 2 ** min(self.bits / max(self.symbols, 1), 1000)


class LanguageModel(ABC):
    """A distribution over sentences. Each is a sequence of the model's units.

    So a sentence is a string, a list of tokens or a list of (form, part of speech) pairs, as
    `settings.unit` is `char`, `token` or `morpheme`. Every sentence has a finite score.

    Examples:
        >>> model.score(["吾輩は猫である。"]).characters
        8
    """

    settings: Settings
    symbols: SymbolModel

    @abstractmethod
    def surprisal(self, sentences: Sequence[Sequence[Any]]) -> Surprisal:
        """Score every unit and end symbol. Many sentences at once are much faster than one."""

    @abstractmethod
    def names(self) -> list[str]:
        """Return the text of each known symbol from 1 up."""

    @abstractmethod
    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle; `from_arrays` restores it."""

    def characters(self, sentence: Sequence[Any]) -> int:
        """Return how many characters a sentence has."""
        return sum(map(len, sentence))

    def score(self, sentences: Sequence[Sequence[Any]]) -> Score:
        """Return the pooled score of some sentences."""
        bits, spelling, unknown = self.surprisal(sentences)
        return Score(
            float(bits.sum()),
            float(spelling.sum()),
            len(bits) - len(sentences),
            sum(map(self.characters, sentences)),
            len(sentences),
            int(unknown.sum()),
        )

    def sentence_bits(self, sentences: Sequence[Sequence[Any]]) -> np.ndarray:
        """Return -log2 of the probability of each sentence, its end symbol included."""
        sizes = np.fromiter(map(len, sentences), np.int64, len(sentences)) + 1
        return np.add.reduceat(self.surprisal(sentences).bits, np.cumsum(sizes) - sizes)


def prefixed(prefix: str, arrays: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Name the arrays of a part, so that they can share a bundle with others."""
    return {f"{prefix}.{name}": array for name, array in arrays.items()}


def unprefixed(prefix: str, arrays: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Return the arrays that `prefixed` named."""
    start = f"{prefix}."
    return {
        name.removeprefix(start): array for name, array in arrays.items() if name.startswith(start)
    }
