"""How strings lie among the words around them, where no kana show the edges of words."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ...index.strings import Strings
from ...index.suffix_array import SuffixArray
from ...index.suffix_index import SuffixIndex
from ...text.frequency import WordClass
from ...text.scripts import Script, scripts_of
from ._words import UNLISTED
from .lexicon import MARK, UnigramTokenizer

_SAMPLES = 10  # Occurrences of each string.
_MARGIN = 6  # Characters on each side, which settle the cut at its edge.
_LATIN_SAMPLES, _NEAR = 30, 12  # Occurrences, and characters on each side.
_UNSPACED = (Script.HIRAGANA, Script.KATAKANA, Script.HAN, Script.UNSPACED)
_AT_ONCE = 1 << 11


class Usage(NamedTuple):
    """Shares of each string's occurrences."""

    aligned: np.ndarray  # Both ends are edges of words.
    closed: np.ndarray  # They are, and neither neighbour could be part of a noun phrase.
    after_adverb: np.ndarray  # As a verb or an adjective would be.
    doubt: np.ndarray  # No share, but the log-odds that the tags add to its being broken.


def usage(index: SuffixIndex, strings: Strings, lexicon: UnigramTokenizer) -> Usage:
    """Cut a sample of each string's occurrences into words."""
    parts = [
        strings.take(slice(at, at + _AT_ONCE)) for at in range(0, len(strings.first), _AT_ONCE)
    ]
    measure = partial(_measure, index.array, index.alphabet, lexicon)
    shares = index.array.map(measure, parts, "Finding the edges of words")
    aligned, closed, after_adverb = np.hstack([np.empty((3, 0)), *shares])
    return Usage(aligned, closed, after_adverb, doubt=np.zeros(len(aligned)))


def is_near_unspaced_text(index: SuffixIndex, strings: Strings) -> np.ndarray:
    """Tell which strings have an unspaced letter close by on their line, in some occurrence."""
    is_unspaced = np.isin(scripts_of(index.alphabet), _UNSPACED)
    owners, starts = sampled_positions(index.array, strings, _LATIN_SAMPLES)
    steps, is_near = np.arange(_NEAR), np.zeros(len(owners), bool)
    for places in (
        starts[:, None] - 1 - steps,
        (starts + strings.lengths[owners])[:, None] + steps,
    ):
        symbols = index.array.text.take(places, mode="clip")
        on_the_line = np.logical_and.accumulate(symbols != 0, axis=1)
        is_near |= (is_unspaced[symbols] & on_the_line).any(axis=1)
    index.array.give_back(index.array.text)
    return np.bincount(owners, is_near, len(strings.first)) > 0


def sampled_positions(
    array: SuffixArray, strings: Strings, most: int
) -> tuple[np.ndarray, np.ndarray]:
    """Return the string and the position of up to `most` occurrences of each string."""
    owners, nth = spread_evenly(strings.counts, most)
    whole = strings.take(owners)
    return owners, array.positions(whole._replace(first=whole.first + nth)).astype(np.int64)


def spread_evenly(sizes: np.ndarray, most: int) -> tuple[np.ndarray, np.ndarray]:
    """Choose up to `most` members of each group. Return the group of each, and its place there."""
    samples = np.minimum(sizes, most)
    owners = np.repeat(np.arange(len(samples)), samples)
    nth = np.arange(len(owners)) - (np.cumsum(samples) - samples)[owners]
    return owners, (2 * nth + 1) * sizes[owners] // (2 * samples[owners])


def _measure(
    array: SuffixArray, alphabet: np.ndarray, lexicon: UnigramTokenizer, strings: Strings
) -> np.ndarray:
    owners, positions = sampled_positions(array, strings, _SAMPLES)
    whole, samples = strings.take(owners), np.bincount(owners)

    widths = whole.lengths + 2 * _MARGIN + 1
    origins = np.cumsum(widths) - widths
    places = np.repeat(positions - _MARGIN - origins, widths) + np.arange(widths.sum())
    points = alphabet[array.text.take(places, mode="clip")]
    points[origins + widths - 1] = ord("\n")
    cut = lexicon.cut(points)

    starts, ends = origins + _MARGIN, origins + _MARGIN + whole.lengths
    before, after = cut.ends.searchsorted(starts), cut.ends.searchsorted(ends)
    aligned = (cut.ends[before] == starts) & (cut.ends[after] == ends)
    # Beside letters that make no word, a string is itself a piece of some unlisted word.
    is_piece = (cut.words == UNLISTED) & (scripts_of(points[cut.starts]) == Script.UNSPACED)
    aligned &= ~is_piece[before] & ~is_piece.take(after + 1, mode="clip")
    left, right = cut.classes[before], cut.classes.take(after + 1, mode="clip")
    closed = ((left == MARK) | (left >= WordClass.VERB)) & (
        (right == MARK) | (right > WordClass.VERB)
    )
    flags = aligned, aligned & closed, aligned & (left == WordClass.ADVERB)
    return np.array([np.bincount(owners, each, len(samples)) / samples for each in flags])
