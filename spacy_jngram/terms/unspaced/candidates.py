"""Strings that stand by themselves often enough, with what their neighbours say of them.

The measures are those of sections 4 to 6 of Nagao and Mori, "A New Method of N-gram Statistics".
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...index.band import Band, Division
from ...index.strings import Intervals, Strings
from . import _contexts
from .kinds import Kind

_MAX_KANA = 5
_STRINGS_AT_ONCE = 1 << 18
# How surely each kind of follower shows that the string before it is a whole noun. Set by reading.
_NOUN_EVIDENCE = {
    Kind.EDGE: 1.0,
    Kind.SPACE: 1.0,
    Kind.CONNECTOR: 0.8,
    Kind.OBJECT: 1.0,
    Kind.PARTICLE: 1.0,
    Kind.VERBAL: 0.5,
    Kind.ADJECTIVAL: -0.5,
    Kind.KANA: 0.1,
}
_OPEN = slice(Kind.EDGE, Kind.FUNCTION + 1)  # Neighbours that always leave a string complete.


class Evidence(NamedTuple):
    """Columns with an entry for each candidate."""

    first: np.ndarray
    counts: np.ndarray
    lengths: np.ndarray
    kana: np.ndarray
    seeded: np.ndarray  # Whether it was asked for, and so needs no repetition.
    alone: np.ndarray  # The occurrences that are not part of a longer word or term.
    noun: np.ndarray  # From 0 to 1.
    object_share: np.ndarray
    verb_share: np.ndarray
    adjective_share: np.ndarray
    left_entropy: np.ndarray
    right_entropy: np.ndarray
    documents: np.ndarray
    passages: np.ndarray

    @property
    def strings(self) -> Strings:
        """The candidates as strings of the index."""
        return Strings(self.first, self.counts, self.lengths)

    def take(self, selection: np.ndarray) -> "Evidence":
        """Return the candidates that a mask or an array of indices selects."""
        return Evidence(*(column[selection] for column in self))

    @classmethod
    def empty(cls) -> "Evidence":
        """Return no candidates."""
        return cls(*(np.empty(0, bool if name == "seeded" else np.int64) for name in cls._fields))

    @classmethod
    def join(cls, parts: "list[Evidence]") -> "Evidence":
        """Return the candidates of all `parts`."""
        return cls(*map(np.concatenate, zip(cls.empty(), *parts, strict=True)))


class NeighbourCounts:
    """Counts what stands around strings of one band, by `Kind`."""

    def __init__(self, band: Band, kinds: np.ndarray) -> None:
        self._band = band
        self._kinds = kinds
        self._own = _contexts.preceding(band.array.view, kinds, band.first, band.end)

    def _before(self, part: Band) -> np.ndarray:
        if part is self._band:
            return self._own
        return _contexts.preceding(part.array.view, self._kinds, part.first, part.end)

    def followers(
        self, strings: Strings, after: np.ndarray | None = None, *, across_spaces: bool = False
    ) -> np.ndarray:
        """Count each string's followers by kind.

        With `after`, an occurrence counts only if `after[first kind, kind before it]` is set.
        With `across_spaces`, a particle counts though a space stands before it.
        """

        def measure(part: Band, clipped: Strings) -> np.ndarray:
            if after is None:
                running = np.arange(part.end - part.first + 1, dtype=np.int64)
            else:
                sizes = np.diff(np.clip(part.array.buckets, part.first, part.end))
                running = _running(after[np.repeat(self._kinds[:, 0], sizes), self._before(part)])
            return _contexts.followers(
                part.array.view, self._kinds, *clipped, running, part.first, across_spaces
            )

        return self._band.summed(strings, measure)

    def open_entropies(self, strings: Strings) -> tuple[np.ndarray, np.ndarray]:
        """Return the left and right entropies, with each mark or function character as new.

        A string that always ends a sentence is no less complete than one with many followers.
        """

        def measure(part: Band, clipped: Strings) -> np.ndarray:
            before = self._before(part)
            running = _running((before >= _OPEN.start) & (before < _OPEN.stop))
            offsets = clipped.first - part.first
            return running[offsets + clipped.counts] - running[offsets]

        band, ceiling = self._band, np.log2(strings.counts)
        left = band.left(strings)._replace(edges=band.summed(strings, measure))
        right = band.right(strings)._replace(edges=self.followers(strings)[:, _OPEN].sum(axis=1))
        return (
            np.minimum(left.open_entropy(strings.counts), ceiling),
            np.minimum(right.open_entropy(strings.counts), ceiling),
        )


@dataclass(frozen=True)
class CandidateFinder:
    """Reads the candidates of one band, a batch at a time.

    Where kana separate the words, a string stands alone between characters that are not content.
    Without them, only the variety of its neighbours tells.

    Attributes:
        min_count: What a string needs, or None to read the seeds alone.
        seeds: Strings to read whatever their counts, in the order of their keys.
        only: If given, the key of the one string to read.
    """

    kinds: np.ndarray
    has_kana: bool
    min_length: int
    max_length: int
    min_count: int | None
    drops_fragments: bool
    documents: Division
    passages: Division
    seeds: Strings
    only: int | None = None

    def __call__(self, band: Band) -> Iterator[Evidence]:
        seeds = self.seeds.take(slice(*self.seeds.first.searchsorted([band.first, band.end])))
        if self.only is not None and not band.first <= self.only >> 8 < band.end:
            return
        if self.min_count is None and not len(seeds.first):
            return
        contexts = NeighbourCounts(band, self.kinds)
        yield self._read(band, contexts, Intervals(*seeds, seeds.lengths), None)
        if self.min_count is None:
            return
        # A repeated passage has strings of every length, so batches keep max_length out of memory.
        intervals = band.intervals(self.min_length, self.max_length, self.min_count)
        totals = np.cumsum(intervals.longest - intervals.shortest + 1) // _STRINGS_AT_ONCE
        for batch in np.split(np.array(intervals), np.flatnonzero(np.diff(totals)) + 1, axis=1):
            yield self._read(band, contexts, Intervals(*batch), seeds.keys())

    def _read(
        self, band: Band, contexts: NeighbourCounts, intervals: Intervals, done: np.ndarray | None
    ) -> Evidence:
        """Measure the seeds, or else the strings whose keys are not `done`."""
        if not self.drops_fragments:
            strings = intervals.all_strings()
            intervals = Intervals(*strings, strings.lengths)
        shaped = _contexts.shaped(band.array.view, self.kinds, np.array(intervals), _MAX_KANA)
        keys = Strings(*shaped[:3]).keys()
        keep = np.ones(len(keys), bool) if self.only is None else keys == self.only
        if done is not None and len(done):
            keep &= done.take(done.searchsorted(keys), mode="clip") != keys
        *columns, kana = np.ascontiguousarray(shaped[:, keep])
        strings = Strings(*columns)

        followers = contexts.followers(strings, self._may_precede(), across_spaces=True)
        alone = followers[:, Kind.EDGE if self.has_kana else Kind.LATIN :].sum(axis=1)
        needed = 1 if done is None else self.min_count or 1
        keep = alone >= needed * self.drops_fragments
        strings, followers, alone = strings.take(keep), followers[keep], alone[keep]

        left, right = contexts.open_entropies(strings)
        weights = np.array([_NOUN_EVIDENCE.get(kind, 0) for kind in Kind][: Kind.KANA + 1])
        noun = (followers * weights).sum(axis=1).clip(0) / np.maximum(alone, 1)
        verb_share = followers[:, Kind.VERBAL] / np.maximum(alone, 1)
        adjective_share = followers[:, Kind.ADJECTIVAL] / np.maximum(alone, 1)
        if not self.has_kana:
            alone, noun = alone * (1 - 2**-left) * (1 - 2**-right), np.ones(len(noun))
        return Evidence(
            *strings,
            kana[keep],
            np.full(len(alone), done is None),
            alone,
            noun,
            followers[:, Kind.OBJECT] / strings.counts,
            verb_share,
            adjective_share,
            left,
            right,
            band.documents(strings, self.documents),
            band.documents(strings, self.passages),
        )

    def _may_precede(self) -> np.ndarray | None:
        """Tell for each first kind which kinds a word may start after."""
        if not self.drops_fragments:
            return None
        allowed = np.ones((len(Kind), len(Kind)), bool)
        allowed[:, : Kind.EDGE if self.has_kana else Kind.LATIN] = False
        allowed[Kind.LATIN, Kind.CONNECTOR] = False
        allowed[Kind.OBJECT :, Kind.VERBAL :] = False  # A kana may be another word's ending.
        return allowed


def _running(flags: np.ndarray) -> np.ndarray:
    return np.concatenate([np.zeros(1, np.int64), np.cumsum(flags, dtype=np.int64)])
