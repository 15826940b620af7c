"""How firmly the parts of a string hold together, after section 6 of Nagao and Mori."""

from typing import NamedTuple

import numpy as np

from ...index.band import Strings
from ...index.suffix_array import SuffixArray

_AT_ONCE = 1 << 13


class Cohesion(NamedTuple):
    """Measures at a string's weakest cut, and at its ends."""

    weakest: np.ndarray  # The share of the rarer part's occurrences that lie in the string.
    information: np.ndarray  # The pointwise mutual information of the parts, in bits.
    without_first: np.ndarray  # The string's count over that of all but its first character.
    without_last: np.ndarray

    @property
    def flatness(self) -> np.ndarray:
        """1 if a character less at either end leaves the count as it is."""
        return np.minimum(self.without_first, self.without_last)


def cohesion(array: SuffixArray, strings: Strings) -> Cohesion:
    """Measure each string at every cut. One character holds together perfectly."""

    def measure(start: int) -> np.ndarray:
        return _measure(array, strings.take(slice(start, start + _AT_ONCE)))

    return Cohesion(
        *np.hstack(list(array.map(measure, range(0, len(strings.first) + 1, _AT_ONCE))))
    )


def _measure(array: SuffixArray, strings: Strings) -> np.ndarray:
    cuts = strings.lengths - 1
    owners = np.repeat(np.arange(len(cuts)), cuts)
    at = np.arange(len(owners)) - np.repeat(np.cumsum(cuts) - cuts, cuts) + 1
    whole = strings.take(owners)
    left = array.substrings(whole, 0, at).counts
    right = array.substrings(whole, at, whole.lengths - at).counts
    result = np.ones((4, len(cuts)))
    result[1] = np.log2(len(array))
    np.minimum.at(result[0], owners, whole.counts / np.minimum(left, right))
    np.minimum.at(result[1], owners, np.log2(whole.counts / left * len(array) / right))
    for row, end, part in ((2, at == 1, right), (3, at == whole.lengths - 1, left)):
        result[row, owners[end]] = (whole.counts / part)[end]
    return result
