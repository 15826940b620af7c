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
from .collecting import symbol_table
from .indexed_text import IndexedText
from .places import Place, places_at
from .sorted_text import symbol_type
from .strings import Strings
from .suffix_array import SuffixArray

SORTS = ("size", "count", "length")
_MAX_LCP = 255
_PLACES_AT_ONCE = 1 << 14


@dataclass(frozen=True)
class Repeat:
    """A passage that occurs more than once.

    Attributes:
        text: The passage.
        count: How often it occurs.
        places: Where, in the order of the corpus.
        is_variant: Whether it only adds a few characters to larger repeats, or joins parts of them.
    """

    text: str
    count: int
    places: list[Place]
    is_variant: bool


def repeats(
    index: IndexedText,
    min_length: int,
    min_count: int,
    sort: str,
    places: int | None,
    across_lines: bool,
) -> Iterator[Repeat]:
    """Do the work of `SuffixIndex.repeats` on arrays, and decode rows as they are asked for."""
    check_range("min_length", min_length, 1)
    check_range("min_count", min_count, 2)
    check_choice("sort", sort, SORTS)
    if places is not None:
        check_range("places", places, 0)
    if across_lines:
        index = _with_lines_joined(index)
    min_length = min(min_length, len(index) + 1)
    scan = partial(_band_repeats, min_length)
    found = Strings.join(list(index.array.map_bands(scan, "Finding repeats", whole_symbols=True)))
    found = found.take(found.counts >= min_count)
    found = found.take(np.lexsort((found.first, -found.lengths, -found.lengths * found.counts)))
    variants = _repeats.find_variants(index.array.view, *found, min_length)
    keys = {"size": [], "count": [-found.counts], "length": [-found.lengths]}[sort]
    order = np.lexsort((*keys, variants))
    return _rows(index, found.take(order), variants[order], places)


def _with_lines_joined(index: IndexedText) -> IndexedText:
    """Sort the text again in memory, with a space for each line break inside a file."""
    alphabet = np.union1d(index.alphabet[1:], [ord(" ")]).astype(np.uint32)
    alphabet = np.concatenate([index.alphabet[:1], alphabet])
    table = symbol_table(alphabet).astype(symbol_type(len(alphabet)))
    text = table[np.append(ord(" "), index.alphabet[1:])][index.array.text]
    text[[0, *(end - 1 for _, _, end in index.origins.file_spans(len(text)))]] = 0
    return IndexedText(SuffixArray.build(text, len(alphabet)), alphabet, index.origins)


def _band_repeats(min_length: int, band: Band) -> Strings:
    array = band.array
    ranks = _repeats.candidate_ranks(array.view, band.first, band.end, min_length)
    positions, lcp = array.suffixes[ranks].astype(np.int64), array.lcp[ranks].astype(np.int64)
    capped = np.flatnonzero(lcp == _MAX_LCP)
    capped = capped[np.argsort(positions[capped])]
    lcp[capped] = _repeats.shared_lengths(array.view, positions[capped], positions[capped - 1])
    first, counts, lengths = _repeats.maximal_repeats(array.view, positions, lcp, min_length)
    return Strings(ranks[first], counts.copy(), lengths.copy())


def _rows(
    index: IndexedText, found: Strings, variants: np.ndarray, most_places: int | None
) -> Iterator[Repeat]:
    suffixes, flags = index.array.suffixes, map(bool, variants)
    rows = zip(index.texts_of(found), map(int, found.first), map(int, found.counts), strict=True)
    for batch in batches(rows, lambda row: row[2], _PLACES_AT_ONCE):
        starts = [np.sort(suffixes[first : first + n])[:most_places] for _, first, n in batch]
        places = places_at(index.origins, np.concatenate(starts))
        for (text, _, count), own in zip(batch, starts, strict=True):
            yield Repeat(text, count, list(islice(places, len(own))), next(flags))
