"""A guided model, with all that it needs to learn again when it is given more."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ....storage.bundles import check_column, pack_strings, unpack_strings
from ...widths import widen
from ._features import COLUMNS, LONGEST, SHORT
from ._usage import QUESTIONS
from .examples import accumulated
from .marked_text import fold_all
from .weights import Weights, pack_lines, unpack_lines

# Strings of one kind share the weights of their features. A kind is a length and a spelling.
LENGTHS = SHORT + 2  # Each short length, then up to 6 characters, then longer.
SPELLINGS = 5  # Han, Han with an ending, hiragana, katakana, and the rest.
# How many features each function of `string_features.py` gives, as saved models hold them.
BRANCHING_FEATURES, LIST_FEATURES, USAGE_FEATURES = 10, 2, QUESTIONS + 3
# What is known of a string from raw text: its branching, its score as an unsupervised unit, and
# how the model itself cut it there.
RAW_FEATURES = BRANCHING_FEATURES + LIST_FEATURES + USAGE_FEATURES
# Those, the word list, and the examples.
FEATURE_WEIGHTS = (LENGTHS, SPELLINGS, RAW_FEATURES + LIST_FEATURES + USAGE_FEATURES, COLUMNS)


class FeatureRows(NamedTuple):
    """Folded strings, and a row of features for each."""

    strings: Sequence[str]
    features: np.ndarray

    def of(self, numbers: Mapping[str, int]) -> np.ndarray:
        """Return a row for each of some numbered strings. Of equal strings, the first counts."""
        rows = np.zeros((len(numbers) + 1, self.features.shape[1]), np.float32)
        places = np.fromiter((numbers.get(each, -1) for each in self.strings), np.int64)
        rows[places[::-1]] = self.features[::-1]
        return rows[:-1]


@dataclass(frozen=True)
class Base:
    """A finished model to start from, and the weights that it gives to further evidence."""

    weights: Weights
    feature_weights: np.ndarray


@dataclass(frozen=True)
class CrfModel:
    """The `weights` to split by, and what they were learned from.

    Attributes:
        raw: The strings of the last raw text, with `RAW_FEATURES`.
        raw_words: The words that the model found there, with their counts.
        lexicon: The user's word lists, with counts. A count of 0 says that a string is no word.
        examples: All examples so far, oldest first.
    """

    weights: Weights | None = None
    base: Base | None = None
    raw: FeatureRows = field(default=FeatureRows([], np.zeros((0, RAW_FEATURES), np.float32)))
    raw_words: Mapping[str, float] = field(default_factory=dict)
    lexicon: Mapping[str, float] = field(default_factory=dict)
    examples: tuple[str, ...] = ()

    def with_more(self, examples: Iterable[str], lexicon: Mapping[str, float]) -> "CrfModel":
        """Return a copy with further examples and listed words, whose weights are yet to be fitted.

        A word that holds whitespace, or is too long to have a row, is no evidence and is left out.
        """
        usable = [word for word in lexicon if len(word.split()) == 1 and len(word) <= LONGEST]
        words = fold_all([widen(word.strip()) for word in usable])
        listed = {**self.lexicon, **dict(zip(words, map(lexicon.__getitem__, usable), strict=True))}
        return replace(self, examples=accumulated(self.examples, examples), lexicon=listed)

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        arrays = {
            "raw_strings": pack_lines("\n".join([*self.raw.strings, ""])),
            "raw_traits": self.raw.features.astype(np.float16).ravel(),
            "examples": pack_lines("\n".join([*self.examples, ""])),
        }
        for name, words in (("raw_words", self.raw_words), ("lexicon", self.lexicon)):
            arrays |= pack_strings(name, list(words))
            arrays[f"{name}_counts"] = np.fromiter(words.values(), np.float64, len(words))
        if self.base:
            arrays |= self.base.weights.to_arrays("base")
            arrays["base_trait_weights"] = self.base.feature_weights.ravel()
        if self.weights and not (self.base and self.base.weights is self.weights):
            arrays |= self.weights.to_arrays("guided")
        return arrays

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> "CrfModel | None":
        """Restore what `to_arrays` returned, if the arrays hold it."""
        if "examples" not in arrays:
            return None
        base = weights = None
        if "base_rows" in arrays:
            check_column(arrays["base_trait_weights"], np.float32, below=np.inf)
            weights = Weights.from_arrays("base", arrays)
            base = Base(weights, arrays["base_trait_weights"].reshape(FEATURE_WEIGHTS))
        if "guided_rows" in arrays:
            weights = Weights.from_arrays("guided", arrays)
        strings, examples = (
            unpack_lines(arrays[name]).split("\n")[:-1] for name in ("raw_strings", "examples")
        )
        check_column(arrays["raw_traits"], np.float16)
        raw = FeatureRows(strings, arrays["raw_traits"].reshape(len(strings), RAW_FEATURES))
        raw_words, lexicon = (
            dict(zip(unpack_strings(name, arrays), arrays[f"{name}_counts"].tolist(), strict=True))
            for name in ("raw_words", "lexicon")
        )
        return cls(weights, base, raw, raw_words, lexicon, tuple(examples))
