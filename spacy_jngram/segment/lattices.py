"""Pricing the pieces of a text, for each rule of splitting."""

import numpy as np

from .gaps import Gap
from .kernels._decoder import SEGMENT
from .kernels._lattice import SCALE, Lattice
from .kernels._trie import Trie
from .learned import Unseen
from .methods.entropy.word_shapes import MAX_UNSEEN_LENGTHS

_LAST_RESORT = -40.0  # The log weight of a piece that is no unit and fits no pattern.
_MAX_COST = 100
_MAX_TIE = 63


def counting_lattice(trie: Trie, weights: np.ndarray, joins: bool = True) -> Lattice:
    """Let each piece cost one segment, and a little more the lower its unit's log weight.

    A piece that is no unit loses ties, unless the decoder `joins` such pieces and prices them.
    """
    ties = np.minimum(2 * (weights.max(initial=0) - weights), _MAX_TIE)
    costs = SEGMENT + np.append(0 if joins else _MAX_TIE, ties)
    return Lattice(trie, costs.astype(np.int32), Gap.FREE)


def weighted_lattice(trie: Trie, weights: np.ndarray, unseen: Unseen | None = None) -> Lattice:
    """Let each piece cost minus its log weight. With a model of unseen words, cut katakana too."""
    costs = _costs(np.append(_LAST_RESORT, weights))
    if unseen is None:
        return Lattice(trie, costs, Gap.FREE)
    event_reader = unseen.spelling.event_reader(MAX_UNSEEN_LENGTHS)
    return Lattice(trie, costs, Gap.RUN, event_reader, _costs(unseen.weights))


def _costs(weights: np.ndarray) -> np.ndarray:
    return np.rint(np.clip(-weights, -_MAX_COST, _MAX_COST) * SCALE).astype(np.int32)
