"""The ways in which candidates are written, each with its own counts."""

from typing import NamedTuple

import numpy as np

from ...index.band import Strings
from ...index.suffix_array import SuffixArray
from .inflection import numbered
from .words import Words

# A case variant is listed when running text has it this often for each use of the usual one.
_MIN_SHARE = 0.25


class Variants(NamedTuple):
    """Spellings, as parallel arrays: whose each is, one position of it, and its figures."""

    candidates: np.ndarray
    positions: np.ndarray
    characters: np.ndarray
    counts: np.ndarray
    documents: np.ndarray


class VariantCounter:
    """Tells the spellings of candidates apart.

    Capitals that a heading or the start of a sentence explains make no spelling of their own:
    those occurrences count for the usual one.
    """

    def __init__(self, array: SuffixArray, words: Words) -> None:
        self._array, self._words = array, words
        self._lowered = numbered([form.lower() for form in words.forms])
        self._sizes = np.array([len(form) for form in words.forms])
        self._breaks = np.flatnonzero(words.text == 0)
        self._plain = words.mark(lambda form: form == form.lower())
        self._in_prose = words.mark(str.islower)

    def variants(self, strings: Strings, length: int) -> Variants:
        """Return the spellings of some strings of `length` words."""
        owners = np.repeat(np.arange(len(strings.counts)), strings.counts)
        shifts = strings.first - (np.cumsum(strings.counts) - strings.counts)
        positions = self._array.suffixes[shifts[owners] + np.arange(len(owners))].astype(np.int64)
        spans = positions[:, None] + np.arange(length)
        forms, spaces = self._words.text[spans], self._words.spaces[spans[:, :-1]]
        _, caseless = _distinct(np.hstack([self._lowered[forms], spaces]))
        examples, spellings = _distinct(np.hstack([forms, spaces]))
        spellings = _fold(spellings, caseless[examples], self._is_meant(spans))
        listed, counts = np.unique(spellings, return_counts=True)
        in_documents = np.unique(spellings << 32 | np.searchsorted(self._breaks, positions))
        documents = np.bincount(in_documents >> 32)[listed]
        chosen = examples[listed]
        characters = self._sizes[forms[chosen]].sum(axis=1) + spaces[chosen].sum(axis=1)
        return Variants(owners[chosen], positions[chosen], characters, counts, documents)

    def _is_meant(self, spans: np.ndarray) -> np.ndarray:
        """Mark the occurrences that have no capitals, or stand between words that have none."""
        running = self._in_prose[spans[:, 0] - 1] & self._plain[spans[:, -1] + 1]
        return running | self._plain[spans].all(axis=1)


def _distinct(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return one place of each distinct row, and which of them each row is."""
    keys = np.zeros(len(rows), np.int64)
    for column in rows.T:
        _, places, keys = np.unique(keys << 32 | column, return_index=True, return_inverse=True)
    return places, keys


def _fold(spellings: np.ndarray, caseless: np.ndarray, meant: np.ndarray) -> np.ndarray:
    """Move the occurrences of spellings that are seldom meant to the usual one of their letters."""
    votes = np.bincount(spellings[meant], minlength=len(caseless))
    order = np.lexsort((np.bincount(spellings), votes))
    best = np.zeros(len(caseless), np.int64)
    np.maximum.at(best, caseless[order], np.arange(len(order)))
    usual = order[best[caseless]]
    stands = votes >= _MIN_SHARE * votes[usual].clip(1)
    return np.where(stands[spellings], spellings, usual[spellings])
