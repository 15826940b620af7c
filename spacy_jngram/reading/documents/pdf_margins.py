"""Which lines of a PDF are running heads and page numbers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median_low

from ..dropped import Reason
from .pdf_lines import PageLine
from .pdf_vertical import ACROSS, DOWN

LARGER = 1.15  # Type that is this much larger than the body's is a heading's.

_NUMBER = re.compile(r"\d+|\b(?:l?x{0,3}(?:i[xv]|v?i{0,3}))\b(?<=\w)|[〇一二三四五六七八九十百]+$")
_PAGE_NUMBER = re.compile(
    r"(?:page|p\.|seite)?\W*#(?:\W*(?:of|/|von|de|sur)\W*#)?\W*(?:ページ|頁)?"
)
_SPACE_OR_MARKER = re.compile(r"[\s\x01-\x05]")
_MARGIN = 0.085  # The share of a page's height, at the top and at the foot, that holds no text.
_OUTER = 0.25  # The share in which the running head of a small book on large paper may stand.
_APART = 1.7  # In ems: the least distance from a running head to the text.
_APART_BY_STEPS = 1.3  # The same, in the usual steps from line to line.
_SAME_HEIGHT = 0.004
_MOST_ROWS = 3  # Of a running head.
_NEARBY = 2  # Pages. Left and right ones may have different heads.
_FEWEST_IN_ROW = 3


def running_heads(pages: list[list[PageLine]], body_size: float) -> dict[PageLine, Reason]:
    """Return the lines that are no part of their page's own text.

    Only a line that stands apart, at the top or the foot, can be one. It is if it is a page number,
    if it recurs there on a nearby page but for its numbers, or if most lines at its height do, as
    a short section's head occurs once. A line in large type is a title.
    """
    edges = [line for page in pages for line in _at_edges(page, body_size)]
    pages_of: defaultdict[tuple[str, int], set[int]] = defaultdict(set)
    for line in edges:
        for row in _rows_near(line):
            pages_of[_shape(line), row].add(line.page)

    def recurs(line: PageLine) -> bool:
        nearby = set(range(line.page - _NEARBY, line.page + _NEARBY + 1)) - {line.page}
        return bool(nearby & pages_of[_shape(line), _row(line)])

    worded = [line for line in edges if not _is_page_number(line)]
    in_row = Counter(row for line in worded for row in _rows_near(line))
    recurring = Counter(row for line in filter(recurs, worded) for row in _rows_near(line))
    found = dict.fromkeys(filter(_is_page_number, edges), Reason.PAGE_NUMBER)
    for line in worded:
        row = _row(line)
        if recurs(line) or recurring[row] >= max(in_row[row] / 3, _FEWEST_IN_ROW):
            found[line] = Reason.RUNNING_HEAD
    for line in (line for page in pages for line in _across_columns(page, body_size)):
        found.setdefault(line, Reason.RUNNING_HEAD)
    return found


def _at_edges(page: list[PageLine], body_size: float) -> Iterator[PageLine]:
    for direction in {line.direction for line in page}:
        lines = sorted((each for each in page if each.direction == direction), key=_row)
        rows: list[list[PageLine]] = []
        for line in lines:
            if rows and line.height - rows[-1][0].height < _SAME_HEIGHT:
                rows[-1].append(line)
            else:
                rows.append([line])
        for from_edge in (rows, rows[::-1]):
            for line in _outermost(from_edge, body_size):
                is_title = line.size > LARGER * body_size
                is_sentence = line.typed.endswith((".", "。")) and _from_edge(line) > _MARGIN
                if _is_page_number(line) or not (is_title or is_sentence or len(page) == 1):
                    yield line


def _outermost(rows: list[list[PageLine]], body_size: float) -> list[PageLine]:
    """The lines of the first few rows, if a wide step parts them from the other rows."""
    steps = [abs(one[0].depth - other[0].depth) for one, other in pairwise(rows)]
    usual = median_low(steps[1:] or [2 * body_size])
    least = max(_APART * body_size, _APART_BY_STEPS * min(usual, 2 * body_size))
    count = 0
    for rank, row in enumerate(rows[:_MOST_ROWS]):
        if _from_edge(row[0]) > (_MARGIN if rank else _OUTER):
            break
        is_lone_number = not rank and len(row) == 1 and _is_page_number(row[0])
        if not steps or is_lone_number or (rank < len(steps) and steps[rank] > least):
            count = rank + 1
    return [line for row in rows[:count] for line in row]


def _across_columns(page: list[PageLine], body_size: float) -> list[PageLine]:
    """The level lines in the margins of a page of vertical text."""
    sizes = Counter[complex]()
    for line in page:
        sizes[line.direction] += len(line.typed)
    if sizes[DOWN] <= sizes[ACROSS]:
        return []
    level = (line for line in page if line.direction == ACROSS and _from_edge(line) < _MARGIN)
    return [line for line in level if line.size <= LARGER * body_size]


def _from_edge(line: PageLine) -> float:
    return min(line.height, 1 - line.height)


def _is_page_number(line: PageLine) -> bool:
    """In a column of vertical text, 二 is a word or the number of a chapter."""
    may_be = line.direction == ACROSS or line.typed.isascii()
    return may_be and _PAGE_NUMBER.fullmatch(_shape(line)) is not None


def _shape(line: PageLine) -> str:
    return _SPACE_OR_MARKER.sub("", _NUMBER.sub("#", line.typed.lower()))


def _row(line: PageLine) -> int:
    return round(line.height / _SAME_HEIGHT)


def _rows_near(line: PageLine) -> range:
    return range(_row(line) - 1, _row(line) + 2)
