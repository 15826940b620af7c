"""Keyword in context: each match of a string with the text on both sides, and where it stands."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..errors import check_choice, check_range
from .clusters import to_cluster_edges
from .indexed_text import IndexedText
from .places import Place, places_at
from .searching import Matches

SORTS = ("position", "left", "right")
_SORTED_SYMBOLS = 255
_CHARACTERS_AT_ONCE = 1 << 20


@dataclass(frozen=True)
class Hit:
    """One row of a concordance.

    Attributes:
        keyword: The match as the corpus spells it, widened to whole grapheme clusters.
        left: The text before it on its line.
        right: The text after it on its line.
        file: The file that it came from, or None.
        line: Its line in that file, from 1, or None. Where there is a `place`, its number.
        document: The number of its document, from 0.
        offset: Where the match starts in that document, from 0.
        place: In a file without lines, such as "page 12", "paragraph 5" or "Sheet1!B7"; else None.
        translation: In a translation file, the document in the other language; else None.
    """

    keyword: str
    left: str
    right: str
    file: str | None
    line: int | None
    document: int
    offset: int
    place: str | None = None
    translation: str | None = None

    @property
    def where(self) -> str:
        """The file and the line or place, as `a.md:3` or `a.pdf, page 12`; else the document."""
        return str(Place(self.file, self.line, self.document, self.offset, self.place))


@dataclass(frozen=True)
class Concordance:
    """The rows that were asked for, and the `total` of matches. It iterates over its rows."""

    total: int
    rows: list[Hit]

    def __iter__(self) -> Iterator[Hit]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, row: int) -> Hit:
        return self.rows[row]


def first_matches(
    text: np.ndarray, order: np.ndarray, matches: Matches, sort: str, limit: int | None
) -> np.ndarray:
    """Return the rows of the matches that a concordance lists, in its order.

    `text` holds characters or words, and `order` each symbol's place when contexts are sorted.
    """
    check_choice("sort", sort, SORTS)
    if limit is not None:
        check_range("limit", limit, 0)
    wanted = len(matches.starts) if limit is None else min(limit, len(matches.starts))
    if not wanted or sort == "position":
        return np.arange(wanted)
    beside, step = (matches.starts - 1, -1) if sort == "left" else (matches.ends, 1)
    return _first_by_context(text, order, beside, step, wanted)


def hits(index: IndexedText, matches: Matches, context: int, unwrap: bool = False) -> list[Hit]:
    """Return a row for each match. With `unwrap`, context runs on over line breaks as spaces."""
    check_range("context", context, 0)
    context = min(context, len(index.array.text))
    batch = max(_CHARACTERS_AT_ONCE // (context + 1), 1)
    parts = (matches.take(slice(at, at + batch)) for at in range(0, len(matches.starts), batch))
    return [row for part in parts for row in _hits(index, part, context, unwrap)]


def _first_by_context(
    text: np.ndarray, order: np.ndarray, beside: np.ndarray, step: int, wanted: int
) -> np.ndarray:
    """The first rows by the text that runs from `beside` to the line's edge; ties keep their order.

    A radix sort. A row's rank is the number of rows known to come before it, and each round
    reads one more symbol of the rows that are still tied and can still be wanted.
    """
    ranks = np.zeros(len(beside), np.int64)
    tied = np.arange(len(beside))
    for depth in range(_SORTED_SYMBOLS):
        keys = ranks[tied] * len(order) + order[text[beside[tied] + step * depth]]
        if len(tied) > wanted:
            is_early = keys <= np.partition(keys, wanted - 1)[wanted - 1]
            ranks[tied[~is_early]] = wanted
            tied, keys = tied[is_early], keys[is_early]
        by_key = np.argsort(keys)
        tied, keys = tied[by_key], keys[by_key]
        places, first = keys % len(order), np.searchsorted(keys, keys)
        ranks[tied] += first - np.searchsorted(keys, keys - places)
        has_twin = np.searchsorted(keys, keys, "right") - first > 1
        tied = tied[has_twin & (places > 0) & (ranks[tied] < wanted)]
        if not len(tied):
            break
    early = np.flatnonzero(ranks < wanted)
    return early[np.argsort(ranks[early], kind="stable")][:wanted]


def _hits(index: IndexedText, matches: Matches, context: int, unwrap: bool) -> Iterator[Hit]:
    text, origins = index.array.text, index.origins
    starts = to_cluster_edges(index, matches.starts, forward=False)
    ends = to_cluster_edges(index, matches.ends, forward=True)
    if unwrap:
        firsts, lasts = origins.document_spans(matches.starts, len(text))
        lefts, rights = np.maximum(starts - context, firsts), np.minimum(ends + context, lasts)
    else:
        lefts = starts - _room(text, starts - 1, -1, context)
        rights = ends + _room(text, ends, 1, context)
    lefts = to_cluster_edges(index, lefts, forward=True)
    rights = to_cluster_edges(index, rights, forward=False)
    columns = (each.tolist() for each in (lefts, starts, ends, rights))
    for place, left, start, end, right in zip(
        places_at(origins, matches.starts), *columns, strict=True
    ):
        row = index.decode(text[left:right]).replace("\n", " ")
        start, end = start - left, end - left
        translation = origins.other_sides.get(place.document)
        yield Hit(
            row[start:end], row[:start], row[end:], **place._asdict(), translation=translation
        )


def _room(text: np.ndarray, beside: np.ndarray, step: int, most: int) -> np.ndarray:
    """How many characters, up to `most`, run from each position to the edge of its line."""
    is_edge = text.take(beside[:, None] + step * np.arange(most + 1), mode="clip") == 0
    is_edge[:, most] = True
    return is_edge.argmax(axis=1)
