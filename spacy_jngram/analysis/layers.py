"""What one round of learning adds to an analyzer, and its arrays in a bundle."""

import zlib
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ._lattice import WEIGHTS
from .dictionary import Dictionary, pack_json, unpack_json
from .guessing import Guess, Guesses
from .tagset import TagSet


class Layer(NamedTuple):
    """A base is one layer, and a user's examples make another on top of it.

    Attributes:
        seen: The analyses that the examples have, with their counts.
        listed: Those of a word list, with their costs.
        guesses: For words that neither has.
        tagset: Its tags, and the Universal tags that go with each.
        weights: Those of the whole model up to this layer, as 8-bit integers.
        has_readings: Whether its words have readings, so that an unknown one should too.
    """

    seen: Dictionary
    listed: Dictionary
    guesses: Guesses
    tagset: TagSet
    weights: np.ndarray
    has_readings: bool

    def to_arrays(self, name: str) -> dict[str, np.ndarray]:
        """Return the arrays that hold the layer, with names that start alike."""
        rules = list(dict.fromkeys(rule for each in self.guesses.values() for rule in each))
        numbers = {rule: number for number, rule in enumerate(rules)}
        guesses = [(key, [numbers[rule] for rule in each]) for key, each in self.guesses.items()]
        return {
            **_prefixed(f"{name}_seen_", self.seen.to_arrays()),
            **_prefixed(f"{name}_listed_", self.listed.to_arrays()),
            f"{name}_guesses": pack_json([rules, guesses, self.has_readings]),
            f"{name}_tags": pack_json(self.tagset.rows()),
            f"{name}_weights": np.frombuffer(zlib.compress(self.weights.data), np.uint8),
        }

    @classmethod
    def from_arrays(cls, name: str, arrays: Mapping[str, np.ndarray]) -> "Layer":
        """Restore what `to_arrays` returned."""
        weights = zlib.decompressobj().decompress(arrays[f"{name}_weights"].data, WEIGHTS + 1)
        if len(weights) != WEIGHTS:
            raise ValueError("the table of weights has the wrong size")
        fields, guesses, has_readings = unpack_json(arrays[f"{name}_guesses"])
        rules = [Guess(*rule) for rule in fields]
        return cls(
            Dictionary(_unprefixed(f"{name}_seen_", arrays)),
            Dictionary(_unprefixed(f"{name}_listed_", arrays)),
            {key: [rules[number] for number in numbers] for key, numbers in guesses},
            TagSet(unpack_json(arrays[f"{name}_tags"])),
            np.frombuffer(weights, np.int8),
            bool(has_readings),
        )


def _prefixed(prefix: str, arrays: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    return {prefix + name: array for name, array in arrays.items()}


def _unprefixed(prefix: str, arrays: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    return {name[len(prefix) :]: each for name, each in arrays.items() if name.startswith(prefix)}
