"""Units from frequent patterns and from context distance, after section 2.1 of Ito and Kohda."""

import math
from dataclasses import replace

import numpy as np

from ....index.strings import Strings
from ....index.suffix_index import SuffixIndex
from ...learned import Learned
from ...settings import Settings
from ..candidates import Candidates
from .contexts import PENALTY, Contexts

MAX_LENGTH = 6


def learn_frequent(index: SuffixIndex, settings: Settings) -> Learned:
    """Return the commonest strings with their counts, overlaps included."""
    candidates = Candidates.of(index, settings, MAX_LENGTH, min_count=1)
    limit = settings.unit_limit(len(index))
    strings = candidates.commonest(index.array, limit)
    return Learned.best(index, strings, strings.counts, limit)


def learn_distance(index: SuffixIndex, settings: Settings) -> Learned:
    """Return the patterns of the nearest pairs, each with its nearness to its nearest partner.

    Taking pairs in order until they hold enough patterns is the same as ranking each pattern by
    its nearest partner, so no list of pairs is needed.
    """
    candidates = Candidates.of(index, settings, MAX_LENGTH, min_count=1)
    limit = settings.unit_limit(len(index))
    # A trial on the commonest strings gives a nearness that the result is sure to reach. A string
    # with too few contexts to reach it can neither be a unit nor make another one.
    trial = _nearness(index, candidates.commonest(index.array, 2 * limit), 1)
    reached = np.sort(trial)[-limit] if len(trial) >= limit else 0
    variety = math.ceil(max(reached / PENALTY, 1))
    candidates = replace(candidates, min_count=max(candidates.min_count, variety))
    strings = candidates.commonest(index.array)
    return Learned.best(index, strings, _nearness(index, strings, variety), limit)


def _nearness(index: SuffixIndex, strings: Strings, min_variety: int) -> np.ndarray:
    return Contexts.of(index.array, strings, min_variety).nearness()
