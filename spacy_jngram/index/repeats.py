"""Repeated passages of any length: the long strings of Nagao and Mori."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

import numpy as np

from ..batching import batches
from ..errors import check_choice, check_range
from . import _repeats
from .band import Band
from .indexed_text import IndexedText
from .places import Place, places_at
from .strings import Strings

SORTS = ("size", "count", "length")
_MAX_LCP = 255
_PLACES_AT_ONCE = 1 << 14


@dataclass(frozen=True)
class Repeat:
    """A passage, how often it occurs, and its places in the order of the corpus."""

    text: str
    count: int
    places: list[Place]


def repeats(
    index: IndexedText, min_length: int, min_count: int, sort: str, places: int | None
) -> Iterator[Repeat]:
    """Do the work of `SuffixIndex.repeats` on arrays, and decode rows as they are asked for."""
    check_range("min_length", min_length, 1)
    check_range("min_count", min_count, 2)
    check_choice("sort", sort, SORTS)
    if places is not None:
        check_range("places", places, 0)
    scan = partial(_band_repeats, min(min_length, len(index) + 1))
    found = Strings.join(list(index.array.map_bands(scan, "Finding repeats", whole_symbols=True)))
    found = found.take(found.counts >= min_count)
    keys = {"size": found.lengths * found.counts, "count": found.counts, "length": found.lengths}
    order = np.lexsort((found.first, -found.counts, -found.lengths, -keys[sort]))
    return _rows(index, found.take(order), places)


def _band_repeats(min_length: int, band: Band) -> Strings:
    array = band.array
    ranks = _repeats.candidate_ranks(array.view, band.first, band.end, min_length)
    positions, lcp = array.suffixes[ranks].astype(np.int64), array.lcp[ranks].astype(np.int64)
    capped = np.flatnonzero(lcp == _MAX_LCP)
    capped = capped[np.argsort(positions[capped])]
    lcp[capped] = _repeats.shared_lengths(array.view, positions[capped], positions[capped - 1])
    first, counts, lengths = _repeats.maximal_repeats(array.view, positions, lcp, min_length)
    return Strings(ranks[first], counts.copy(), lengths.copy())


def _rows(index: IndexedText, found: Strings, most_places: int | None) -> Iterator[Repeat]:
    suffixes = index.array.suffixes
    rows = zip(index.texts_of(found), map(int, found.first), map(int, found.counts), strict=True)
    for batch in batches(rows, lambda row: row[2], _PLACES_AT_ONCE):
        starts = [np.sort(suffixes[first : first + n])[:most_places] for _, first, n in batch]
        places = places_at(index.origins, np.concatenate(starts))
        for (text, _, count), own in zip(batch, starts, strict=True):
            yield Repeat(text, count, list(islice(places, len(own))))
