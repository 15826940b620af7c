"""Pricing the pieces of a text, for each rule of splitting."""

from collections.abc import Collection, Iterable

import numpy as np

from .gaps import Gap
from .kernels._decoder import SEGMENT, Decoder, FewestSegments, RareKanaWhole, RareWordsWhole
from .kernels._lattice import SCALE, Lattice
from .kernels._trie import Trie
from .learned import Unseen

_LAST_RESORT = -40.0  # The log weight of a piece that is no unit and fits no pattern.
_SURE = 10.0  # A split that is lighter by this much is left out of expected counts.
_MAX_COST = 100  # In nats; the costs of a block of pieces must add up within 32 bits.
_TIES_A_NAT = 2
_MAX_TIE = 63  # The ties of thousands of pieces still cost less than one more `SEGMENT`.


def counting_lattice(trie: Trie, weights: np.ndarray, joins: bool = True) -> Lattice:
    """Let each piece cost one segment, and a little more the lower its unit's log weight.

    A piece that is no unit loses ties, unless the decoder `joins` such pieces and prices them.
    """
    ties = np.minimum(_TIES_A_NAT * (weights.max(initial=0) - weights), _MAX_TIE)
    costs = SEGMENT + np.append(0 if joins else _MAX_TIE, ties)
    return Lattice(trie, costs.astype(np.int32), Gap.FREE)


def fewest_segments(
    lattice: Lattice, units: Iterable[str], lone_words: Collection[str] | None
) -> Decoder:
    """Return the decoder of `len-freq`. With `lone_words`, it keeps rare words whole."""
    if lone_words is None:
        return FewestSegments(lattice)
    return RareWordsWhole(lattice, _lone_flags(units, lone_words))


def likeliest(
    lattice: Lattice, units: Iterable[str], lone_words: Collection[str] | None
) -> Decoder:
    """Return the decoder of least cost. With `lone_words`, it keeps rare kana words whole."""
    if lone_words is None:
        return Decoder(lattice)
    return RareKanaWhole(lattice, _lone_flags(units, lone_words))


def _lone_flags(units: Iterable[str], lone_words: Collection[str]) -> np.ndarray:
    return np.array([False, *map(set(lone_words).__contains__, units)], np.uint8)


def weighted_lattice(trie: Trie, weights: np.ndarray, unseen: Unseen | None = None) -> Lattice:
    """Let each piece cost minus its log weight. With a model of unseen words, cut katakana too."""
    costs = _costs(np.append(_LAST_RESORT, weights))
    if unseen is None:
        return Lattice(trie, costs, Gap.FREE)
    reader = unseen.spelling.unseen_reader(unseen.weights)
    return Lattice(trie, costs, Gap.RUN, reader, _costs(unseen.weights))


def finest_lattice(trie: Trie) -> Lattice:
    """Reward each piece so well that the only split that counts cuts wherever it may."""
    return Lattice(trie, _costs(np.full(trie.size + 1, _SURE)), Gap.RUN)


def _costs(weights: np.ndarray) -> np.ndarray:
    return np.rint(np.clip(-weights, -_MAX_COST, _MAX_COST) * SCALE).astype(np.int32)
