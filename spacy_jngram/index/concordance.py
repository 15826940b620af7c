"""Keyword in context: each match of a string with the text on both sides, and where it stands."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..errors import check_choice, check_range
from .clusters import to_cluster_edges
from .indexed_text import IndexedText
from .searching import Matches

SORTS = ("position", "left", "right")
_SORTED_CHARACTERS = 255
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
    """

    keyword: str
    left: str
    right: str
    file: str | None
    line: int | None
    document: int
    offset: int
    place: str | None = None

    @property
    def where(self) -> str:
        """The file and the line or place, as `a.md:3` or `a.pdf, page 12`; else the document."""
        if self.file is None:
            return f"document {self.document}"
        return f"{self.file}, {self.place}" if self.place else f"{self.file}:{self.line}"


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


def concordance(
    index: IndexedText,
    string: str,
    *,
    context: int,
    sort: str,
    limit: int | None,
    ignore_case: bool,
    whole_word: bool,
) -> Concordance:
    """Do the work of `SuffixIndex.kwic` on arrays, and decode only the rows that are left."""
    check_choice("sort", sort, SORTS)
    check_range("context", context, 0)
    if limit is not None:
        check_range("limit", limit, 0)
    starts, ends = index.searcher.matches(string, ignore_case, whole_word)
    total = len(starts)
    wanted = total if limit is None else min(limit, total)
    chosen = np.arange(wanted)
    if wanted and sort != "position":
        order = index.searcher.folded_order if ignore_case else np.arange(len(index.alphabet))
        beside, step = (starts - 1, -1) if sort == "left" else (ends, 1)
        chosen = _first_by_context(index.array.text, order, beside, step, wanted)
    context = min(context, len(index))
    batch = max(_CHARACTERS_AT_ONCE // (context + 1), 1)
    rows: list[Hit] = []
    for first in range(0, wanted, batch):
        part = chosen[first : first + batch]
        rows += _hits(index, Matches(starts[part], ends[part]), context)
    return Concordance(total, rows)


def _first_by_context(
    text: np.ndarray, order: np.ndarray, beside: np.ndarray, step: int, wanted: int
) -> np.ndarray:
    """The first rows by the text that runs from `beside` to the line's edge; ties keep their order.

    A radix sort. A row's rank is the number of rows known to come before it, and each round
    reads one more character of the rows that are still tied and can still be wanted.
    """
    ranks = np.zeros(len(beside), np.int64)
    tied = np.arange(len(beside))
    for depth in range(_SORTED_CHARACTERS):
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


def _hits(index: IndexedText, matches: Matches, context: int) -> Iterator[Hit]:
    text, origins = index.array.text, index.origins
    starts = to_cluster_edges(index, matches.starts, forward=False)
    ends = to_cluster_edges(index, matches.ends, forward=True)
    lefts = to_cluster_edges(index, starts - _room(text, starts - 1, -1, context), forward=True)
    rights = to_cluster_edges(index, ends + _room(text, ends, 1, context), forward=False)
    documents = origins.documents_at(matches.starts)
    offsets = matches.starts - origins.starts[documents].astype(np.int64)
    columns = [lefts, starts, ends, rights, origins.lines_at(matches.starts), documents, offsets]
    files = origins.sources_of(documents), origins.numberings_of(documents)
    rows = zip(*files, *(each.tolist() for each in columns), strict=True)
    for file, numbering, left, start, end, right, line, document, offset in rows:
        row, start, end = index.decode(text[left:right]), start - left, end - left
        texts, place = (row[start:end], row[:start], row[end:]), numbering and f"{numbering}{line}"
        yield Hit(*texts, file or None, line or None, document, offset, place)


def _room(text: np.ndarray, beside: np.ndarray, step: int, most: int) -> np.ndarray:
    """How many characters, up to `most`, run from each position to the edge of its line."""
    is_edge = text.take(beside[:, None] + step * np.arange(most + 1), mode="clip") == 0
    is_edge[:, most] = True
    return is_edge.argmax(axis=1)
