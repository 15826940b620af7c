"""How much a string behaves like a word: its normalised variation of branching entropy.

At the end of a word the next character is suddenly harder to guess than the last one was, and
the same holds leftward at its start.
"""

from collections.abc import Sequence

import numpy as np

from ....index.band import Band, Strings
from ....index.suffix_array import SuffixArray


def branching_entropies(array: SuffixArray, strings: Strings) -> np.ndarray:
    """Return rows of left and right entropy for strings in code-point order."""

    def measure(band: Band) -> np.ndarray:
        part = strings.take(slice(*np.searchsorted(strings.first, [band.first, band.end])))
        return np.array([side(part).open_entropy(part.counts) for side in (band.left, band.right)])

    return np.hstack(list(array.map_bands(measure)))


def autonomy(
    array: SuffixArray, strings: Strings, words: Sequence[str], groups: np.ndarray
) -> np.ndarray:
    """Return the rise in entropy at both ends of each word, less the mean of its group."""
    left, right = branching_entropies(array, strings)
    shares = np.diff(array.buckets)[1:] / len(array)
    of_nothing = -(shares * np.log2(shares)).sum()
    places = {word: place for place, word in enumerate(words)}
    places[""] = len(words)
    rise = left + right
    for entropy, part in ((left, slice(1, None)), (right, slice(-1))):
        shorter = [places.get(word[part], place) for place, word in enumerate(words)]
        rise -= np.append(entropy, of_nothing)[shorter]
    return rise - (np.bincount(groups, rise) / np.maximum(np.bincount(groups), 1))[groups]
