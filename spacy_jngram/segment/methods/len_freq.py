"""Units by length × frequency, after Okada and Yamamoto."""

import numpy as np

from ...index.band import Strings
from ...index.suffix_array import SuffixArray
from ...index.suffix_index import SuffixIndex
from ..learned import Learned
from ..settings import Settings
from .candidates import Candidates

MAX_LENGTH = 20
MIN_COUNT = 2
_LOOKED_UP_AT_ONCE = 1 << 16


def learn_len_freq(index: SuffixIndex, settings: Settings) -> Learned:
    """Return the best units with their recalculated scores, best first."""
    max_units = settings.unit_limit(len(index))
    candidates = Candidates.of(index, settings, MAX_LENGTH, MIN_COUNT)
    # The recalculation lowers at most two strings for each unit, so no string below the best
    # 3 × max_units can rise into the result.
    strings = candidates.best(index.array, _scores, 3 * max_units)
    strings = strings._replace(counts=_recalculate(index.array, strings, max_units))
    return Learned.best(index, strings, _scores(strings), max_units)


def _scores(strings: Strings) -> np.ndarray:
    return strings.lengths * strings.counts


def _recalculate(array: SuffixArray, strings: Strings, max_units: int) -> np.ndarray:
    """Return the counts of `strings`, which are in code-point order, after equation 2.

    A string loses the count of the best unit that is one character longer, and of no other.
    """
    scores = _scores(strings)
    walked = np.argsort(-scores, kind="stable")[:max_units]
    walked = walked[strings.lengths[walked] > 1]
    in_order = np.argsort(walked)  # Searches in the order of the index stay in the cache.
    keys = strings.keys()
    corrector = np.full(len(keys), len(walked))

    def shorter(first: int) -> tuple[np.ndarray, np.ndarray]:
        turns = in_order[first : first + _LOOKED_UP_AT_ONCE]
        units = strings.take(walked[turns])
        parts = [array.substrings(units, start, units.lengths - 1).keys() for start in (0, 1)]
        return np.concatenate(parts), np.tile(turns, 2)

    for wanted, turns in array.map(shorter, range(0, len(walked), _LOOKED_UP_AT_ONCE)):
        places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        found = keys[places] == wanted
        np.minimum.at(corrector, places[found], turns[found])
    return strings.counts - np.append(strings.counts[walked], 0)[corrector]
