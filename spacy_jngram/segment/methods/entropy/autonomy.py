"""Branching entropy: how hard it is to guess the character on each side of a string.

At the end of a word the next character is suddenly harder to guess than the last one was, and
the same holds leftward at its start.
"""

import numpy as np

from ....index.band import Band
from ....index.strings import Strings
from ....index.suffix_array import SuffixArray


def branching_entropies(array: SuffixArray, strings: Strings) -> np.ndarray:
    """Return a row of left and a row of right entropy, in bits, for strings in code-point order.

    Each edge of a line counts as a new kind of neighbour.
    """

    def measure(band: Band) -> np.ndarray:
        part = strings.take(slice(*np.searchsorted(strings.first, [band.first, band.end])))
        return np.array([side(part).open_entropy(part.counts) for side in (band.left, band.right)])

    return np.hstack(list(array.map_bands(measure, "Measuring candidates")))
