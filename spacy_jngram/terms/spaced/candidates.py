"""The word sequences that may be terms, and what the suffix array tells of them."""

from typing import NamedTuple

import numpy as np

from ...index.band import Strings
from ...index.suffix_array import SuffixArray
from .words import Role, Words


class Candidates(NamedTuple):
    """Strings of one length, with how often each fits a pattern and is a whole noun phrase."""

    strings: Strings
    fitting: np.ndarray
    whole: np.ndarray

    def take(self, selection: np.ndarray) -> "Candidates":
        """Return the candidates that a mask or an array of indices selects."""
        return Candidates(self.strings.take(selection), *(part[selection] for part in self[1:]))


def word_array(words: Words, groups: np.ndarray) -> SuffixArray:
    """Sort the corpus with one symbol for all variants of a word, and 0 where no term can be."""
    text = np.where(words.roles == Role.NONE, 0, groups[words.text])
    return SuffixArray.build(text, int(groups.max()) + 1)


def find(array: SuffixArray, words: Words, length: int, min_count: int) -> Candidates:
    """Return the strings of `length` words."""
    strings = Strings.join([band.ngrams(length, min_count) for band in array.bands()])

    def count(marks: np.ndarray) -> np.ndarray:
        totals = np.append(0, np.cumsum(marks[array.suffixes]))
        return totals[strings.first + strings.counts] - totals[strings.first]

    fits = _fits(words.roles, length)
    extended = np.roll(words.roles >= Role.ADJECTIVE, 1) | np.roll(
        words.roles == Role.NOUN, -length
    )
    return Candidates(strings, count(fits), count(fits & ~extended))


def _fits(roles: np.ndarray, length: int) -> np.ndarray:
    """Mark where Justeson and Katz's pattern starts: modifiers and a noun, with one link at most."""
    fits = (roles >= Role.PARTICIPLE) & np.roll(roles == Role.NOUN, 1 - length)
    link = (roles == Role.LINK) & np.roll(roles == Role.NOUN, 1)
    inner = link | (roles >= Role.PARTICIPLE)
    links = np.zeros(len(roles), np.uint8)
    for offset in range(1, length - 1):
        fits &= np.roll(inner, -offset)
        links += np.roll(link, -offset)
    return fits & (links <= 1)
