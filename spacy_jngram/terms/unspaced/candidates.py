"""Strings that stand by themselves often enough, with what their neighbours say of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...index.band import Band, Intervals, Strings
from ...index.collecting import Origins
from . import _contexts
from .kinds import Kind

_MAX_KANA = 5
_STRINGS_AT_ONCE = 1 << 18
# How surely each kind of follower shows that the string before it is a whole noun.
_NOUN_EVIDENCE = {
    Kind.EDGE: 1.0,
    Kind.CONNECTOR: 0.8,
    Kind.OBJECT: 1.0,
    Kind.PARTICLE: 1.0,
    Kind.VERBAL: 0.5,
    Kind.ADJECTIVAL: -0.5,
    Kind.KANA: 0.1,
}


class Evidence(NamedTuple):
    """Columns with an entry for each candidate."""

    first: np.ndarray
    counts: np.ndarray
    lengths: np.ndarray
    kana: np.ndarray
    alone: np.ndarray  # The occurrences that are not part of a longer word or term.
    noun: np.ndarray  # From 0 to 1.
    object_share: np.ndarray
    left_entropy: np.ndarray
    right_entropy: np.ndarray
    documents: np.ndarray
    passages: np.ndarray

    @property
    def strings(self) -> Strings:
        """The candidates as strings of the index."""
        return Strings(self.first, self.counts, self.lengths)

    def take(self, selection: np.ndarray) -> "Evidence":
        """Return the candidates that a mask selects."""
        return Evidence(*(column[selection] for column in self))


@dataclass(frozen=True)
class Finder:
    """Reads the candidates of one band, a batch at a time.

    Where kana separate the words, a string stands alone between characters that are not content.
    Without them, only the variety of its neighbours tells.
    """

    kinds: np.ndarray
    has_kana: bool
    min_length: int
    max_length: int
    min_count: int
    drops_fragments: bool
    documents: Origins
    passages: Origins

    def __call__(self, band: Band) -> Iterator[Evidence]:
        # A repeated passage has strings of every length, so batches keep max_length out of memory.
        intervals = band.intervals(self.min_length, self.max_length, self.min_count)
        totals = np.cumsum(intervals.longest - intervals.shortest + 1) // _STRINGS_AT_ONCE
        batches = np.split(np.array(intervals), np.flatnonzero(np.diff(totals)) + 1, axis=1)
        return (self._read(band, Intervals(*batch)) for batch in batches)

    def _read(self, band: Band, intervals: Intervals) -> Evidence:
        if not self.drops_fragments:
            strings = intervals.all_strings()
            intervals = Intervals(*strings, strings.lengths)
        *columns, kana = _contexts.shaped(
            band.array.view, self.kinds, np.array(intervals), _MAX_KANA
        )
        strings = Strings(*columns)
        counted = self._may_precede(band) if self.has_kana and self.drops_fragments else 1
        followers = count_followers(band, strings, self.kinds, counted)
        alone = followers[:, Kind.EDGE :].sum(axis=1) if self.has_kana else strings.counts
        keep = alone >= (self.min_count if self.drops_fragments else 0)
        strings, kana, followers, alone = (
            strings.take(keep),
            kana[keep],
            followers[keep],
            alone[keep],
        )

        left, right = open_entropies(band, strings, self.kinds)
        weights = np.array([_NOUN_EVIDENCE.get(kind, 0) for kind in Kind])
        noun = (followers * weights).sum(axis=1).clip(0) / np.maximum(alone, 1)
        if not self.has_kana:
            alone, noun = strings.counts * (1 - 2**-left) * (1 - 2**-right), np.ones(len(noun))
        return Evidence(
            *strings,
            kana,
            alone,
            noun,
            followers[:, Kind.OBJECT] / strings.counts,
            left,
            right,
            band.documents(strings, self.documents),
            band.documents(strings, self.passages),
        )

    def _may_precede(self, band: Band) -> np.ndarray:
        """Tell for each suffix whether a word may start there. A kana may be another's ending."""
        buckets = np.clip(band.array.buckets, band.first, band.end)
        is_kana = np.repeat(self.kinds, np.diff(buckets)) > Kind.CONNECTOR
        before = self.kinds[band.before]
        return (before != Kind.CONTENT) & ~(is_kana & (before >= Kind.VERBAL))


def count_followers(
    band: Band, strings: Strings, kinds: np.ndarray, counted: np.ndarray | int = 1
) -> np.ndarray:
    """Count each string's followers by kind, over the suffixes of the band that are `counted`."""
    running = _running(np.broadcast_to(counted, band.end - band.first))
    return _contexts.followers(band.array.view, kinds, *strings, running, band.first)


def open_entropies(
    band: Band, strings: Strings, kinds: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the left and right entropies, with each punctuation mark as a new neighbour.

    A string that always ends a sentence is no less complete than one with many followers.
    """
    running, offsets = _running(kinds[band.before] == Kind.EDGE), strings.first - band.first
    before = running[offsets + strings.counts] - running[offsets]
    after = count_followers(band, strings, kinds)[:, Kind.EDGE]
    ceiling = np.log2(strings.counts)
    left = band.left(strings)._replace(edges=before).open_entropy(strings.counts)
    right = band.right(strings)._replace(edges=after).open_entropy(strings.counts)
    return np.minimum(left, ceiling), np.minimum(right, ceiling)


def _running(flags: np.ndarray) -> np.ndarray:
    return np.concatenate([[0], np.cumsum(flags, dtype=np.int64)])
