"""A language model over tokens."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, compress

import numpy as np

from ..errors import InputError
from ..index.suffix_array import SuffixArray
from ..index.suffix_index import SuffixIndex
from ..storage.bundles import pack_strings, unpack_strings
from ..text.scripts import code_points
from .backoff import SymbolModel
from .characters import CharacterModel, classes_of
from .model import LanguageModel, Surprisal, prefixed, unprefixed
from .settings import Settings
from .smoothing.estimators import estimate, restore
from .vocabulary import encode, number_units

_SPELLING_ORDER = 4  # A list of words has too few longer n-grams to learn from.


def _spelling_settings(settings: Settings) -> Settings:
    return replace(
        settings, unit="char", order=_SPELLING_ORDER, smoothing="kneser-ney", tokenized=False
    )


class TokenModel(LanguageModel):
    """A sentence is a sequence of `str`.

    An unseen token is the unknown symbol, then its spelling under a character model of the known
    tokens, each taken once. So every text has a true probability, whatever the tokenizer.
    """

    def __init__(
        self, settings: Settings, tokens: list[str], symbols: SymbolModel, speller: CharacterModel
    ) -> None:
        if symbols.trie.symbols != len(tokens) + 2:
            raise ValueError("the tokens and the n-grams do not agree in size")
        self.settings = settings
        self.symbols = symbols
        self._numbers = {token: number for number, token in enumerate(tokens, 1)}
        self._speller = speller

    @classmethod
    def train(cls, sentences: Iterable[Iterable[str]], settings: Settings) -> "TokenModel":
        """Learn from sentences of tokens, which are read once."""
        tokens, text = number_units(sentences)
        if not any(map(str.strip, tokens)):
            raise InputError("There is no text to train a language model on.")
        array = SuffixArray.build(text, len(tokens) + 1)
        classes = classes_of(code_points("".join(token[:1] or " " for token in ["", *tokens])))
        symbols = estimate(array, settings.order, settings.smoothing, classes)
        return cls.of_symbols(settings, tokens, symbols)

    @classmethod
    def of_symbols(
        cls, settings: Settings, tokens: list[str], symbols: SymbolModel
    ) -> "TokenModel":
        """Complete a model of the symbols that stand for `tokens`, by learning their spelling."""
        speller = CharacterModel.train(SuffixIndex.build(tokens), _spelling_settings(settings))
        return cls(settings, tokens, symbols, speller)

    def surprisal(self, sentences: Sequence[Sequence[str]]) -> Surprisal:
        """Score every token and end symbol."""
        text = encode(sentences, self._numbers)
        unknown = text[1:] > len(self._numbers)
        spelling = np.zeros(len(unknown))
        if unknown.any():
            unseen = compress(chain.from_iterable(sentences), unknown[text[1:] != 0])
            spelling[unknown] = self._speller.sentence_bits(list(unseen)) + self._left_to_unseen
        return Surprisal(self.symbols.bits(text) + spelling, spelling, unknown)

    @cached_property
    def _left_to_unseen(self) -> float:
        """log2 of the probability that the speller does not spend on known tokens."""
        return float(np.log2(1 - np.exp2(-self._speller.sentence_bits(self.names())).sum()))

    def names(self) -> list[str]:
        """Return the known tokens."""
        return list(self._numbers)

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        speller = prefixed("speller", self._speller.to_arrays())
        return {**pack_strings("tokens", self.names()), **self.symbols.to_arrays(), **speller}

    @classmethod
    def from_arrays(cls, settings: Settings, arrays: dict[str, np.ndarray]) -> "TokenModel":
        """Restore what `to_arrays` returned."""
        speller = CharacterModel.from_arrays(
            _spelling_settings(settings), unprefixed("speller", arrays)
        )
        symbols = restore(settings.smoothing, arrays)
        return cls(settings, unpack_strings("tokens", arrays), symbols, speller)
