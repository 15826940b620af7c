"""The evidence for a term. Each piece is in orders of magnitude, and the score is their sum."""

import numpy as np

from ...index.suffix_array import SuffixArray
from .candidates import Candidates, compounds
from .words import Role, Words

EVIDENCE = ("keyness", "rarity", "productivity", "independence", "name", "form")
# Zipf frequencies: an everyday word, and one so rare that being rarer tells nothing more.
_EVERYDAY, _RARE = 5.0, 2.5
# Added to an expected count, so that one use of an unknown word proves little.
_SMOOTHING = 0.5


class Scorer:
    """Weighs candidates by the words that they hold, and by how the corpus uses them."""

    def __init__(self, array: SuffixArray, words: Words, general: np.ndarray) -> None:
        def ever(marks: np.ndarray) -> np.ndarray:
            return np.bincount(words.symbols[marks], minlength=len(general)) > 0

        expected = 10 ** (general - 9) * len(words.text)
        self._keyness = np.log10(words.counts.clip(1) / (expected + _SMOOTHING))
        self._rarity = (_EVERYDAY - general.clip(_RARE)) / 2
        self._productivity = _productivity(array, words)
        self._proper = ~ever(words.mark(str.islower))
        self._links = ever(words.roles == Role.LINK)

    def evidence(self, found: Candidates, owners: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """Return a row for each of `EVIDENCE` and a column for each spelling of the candidates.

        A spelling is given by the place of its candidate, and its own count.
        """
        symbols, totals = found.symbols[owners], found.strings.counts[owners]
        content, length = ~self._links[symbols], symbols.shape[1]

        def mean(values: np.ndarray) -> np.ndarray:
            return (values[symbols] * content).sum(axis=1) / content.sum(axis=1).clip(1)

        # Key words make a phrase likely, but it must show for itself that it is a unit.
        keyness = mean(self._keyness) / min(length, 2)
        independence = _independence(found.whole[owners], length)
        # Capitals matter most where there are few occurrences to judge by.
        name = found.capitalised[owners] / totals * (1 + mean(self._proper))
        name /= 1 + np.log10(totals)
        form = (np.log10(counts / totals) - (length - 1)) / 2 - (~content).sum(axis=1)
        return np.array(
            [keyness, mean(self._rarity), mean(self._productivity), independence, name, form]
        )


def _independence(whole: np.ndarray, length: int) -> np.ndarray:
    """Reward use as a whole noun phrase. A phrase recurs by chance far less than a word does."""
    recurrence = 2 * np.log10(1 + whole) if length > 1 else (whole > 0) / 2
    return recurrence + np.log10(1 + whole / 10)


def _productivity(array: SuffixArray, words: Words) -> np.ndarray:
    """Return log10 of Nakagawa's LR: how many different compounds each word begins and ends."""
    begins, ends = (
        np.bincount(side, minlength=array.symbols) + 1 for side in compounds(array, words).T
    )
    return np.log10(begins * ends) / 2
