"""Choosing the decoder that splits by an unsupervised model's units."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from .kernels._decoder import Decoder, LongestMatch
from .kernels._trie import Trie
from .lattices import counting_lattice, fewest_segments, likeliest, weighted_lattice
from .learned import PER_MILLION, Learned
from .settings import GUIDED, Settings
from .widths import widened_units

_SCORED_PER_MILLION = ("entropy", "multigram", GUIDED)


class Decoding(NamedTuple):
    """A decoder, and the units in the order and the spelling that it knows them by."""

    decoder: Decoder
    units: Mapping[str, float]

    @classmethod
    def of(cls, settings: Settings, learned: Learned | None) -> "Decoding":
        """Return the decoding of what was `learned`, by the rule that `settings` name."""
        units = learned.units if learned else {}
        units = widened_units(units) if settings.widens else units
        scores = np.fromiter(units.values(), np.float64, len(units))
        if not (np.isfinite(scores) & (scores > 0)).all():
            raise ValueError("a unit's score is not a positive number")
        return cls(_decoder(settings, learned, list(units), scores), units)


def _decoder(
    settings: Settings, learned: Learned | None, words: list[str], scores: np.ndarray
) -> Decoder:
    method, rule, trie = settings.method, settings.split_rule, Trie(words)
    if learned is None or (method, rule) == ("len-freq", "fewest"):
        lone_words = learned.lone_words if learned else None
        return fewest_segments(counting_lattice(trie, np.log(scores)), words, lone_words)
    if rule == "likeliest":
        total = PER_MILLION if method in _SCORED_PER_MILLION else scores.sum()
        lattice = weighted_lattice(trie, np.log(scores / total), learned.unseen)
        return likeliest(lattice, words, learned.lone_words)
    lattice = counting_lattice(trie, np.log(scores), joins=False)
    return LongestMatch(lattice) if rule == "longest" else Decoder(lattice)
