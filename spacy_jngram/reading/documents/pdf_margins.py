"""What a PDF's pages hold besides their text: running heads, page numbers, contents and index."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from .pdf_lines import MARGIN, PageLine

_NUMBER = re.compile(r"\d+|\b(?:[ivxl]+|[IVXL]+)\b|[〇一二三四五六七八九十百]+$")
_PAGE_NUMBER = re.compile(
    r"(?:page|p\.|seite)?\W*#(?:\W*(?:of|/|von|de|sur)\W*#)?\W*(?:ページ|頁)?"
)
_SPACE_OR_MARKER = re.compile(r"[\s\x01-\x05]")
_LEADER = re.compile(r"(?:[.·・…\x01][ \x04\x05]*){5}[\s\x01-\x05]*(?:\d+|[ivxl]+)\W*$")
_LAST_NUMBER = re.compile(r"(?:\d|\b[ivxl]+)\x05?$")
_INDEX_ENTRY = re.compile(r"[,，] ?(?!(?:1[5-9]|20)\d\d)\d+(?:[–-]\d+)?[^\w.。]*$")  # No year.
_APART = 1.7  # In ems: the least distance from a running head to the text.
_APART_BY_STEPS = 1.3  # The same, in the usual steps from line to line.
LARGER = 1.15  # Type that is this much larger than the body's is a heading's.
_SAME_HEIGHT = 0.004
_FEWEST_CONTENTS, _FEWEST_INDEX_ENTRIES = 3, 10


def without_furniture(pages: list[list[PageLine]], body_size: float) -> list[list[PageLine]]:
    """Return the pages with only their own text.

    A line at the top or the foot goes if it is a page number, if it recurs there but for its
    numbers, or if it stands where most pages have such a line: a short section's head occurs once.
    """
    edges = [line for page in pages for line in _at_edges(page, body_size)]
    shapes = Counter(shape for shape, _ in {(_shape(line), line.page) for line in edges})
    running = [
        line for line in edges if shapes[_shape(line)] > 1 or _PAGE_NUMBER.fullmatch(_shape(line))
    ]
    dropped = set(map(id, running))
    rows, usual = _rows(edges), _rows(running)
    dropped |= {id(line) for line in edges if usual[_row(line)] > max(rows[_row(line)] / 2, 2)}
    return [
        _without_contents([line for line in page if id(line) not in dropped])
        for page in pages
        if not _is_index(page)
    ]


def _at_edges(page: list[PageLine], body_size: float) -> Iterator[PageLine]:
    """The lines in the margins, and the outermost ones if they stand apart from the rest."""
    for sign in (1, -1):
        ordered = sorted(page, key=lambda line: -sign * line.height)
        outermost = [
            each for each in ordered if abs(each.height - ordered[0].height) < _SAME_HEIGHT
        ]
        rest = ordered[len(outermost) :]
        steps = [abs(one.depth - other.depth) for one, other in pairwise(rest)] or [2 * body_size]
        least = max(_APART * body_size, _APART_BY_STEPS * median(steps))
        is_apart = bool(rest) and abs(rest[0].depth - ordered[0].depth) > least
        for rank, line in enumerate(ordered):
            is_in_margin = sign * (line.height - 0.5) > 0.5 - MARGIN
            is_outermost = rank < len(outermost) and sign * (line.height - 0.5) > 0.25
            if not (is_in_margin or is_outermost):
                break
            is_heading = line.size > LARGER * body_size and not is_in_margin
            is_sentence = line.typed.endswith((".", "。")) and not is_in_margin
            is_running = (is_in_margin or is_apart) and rest and not (is_heading or is_sentence)
            if is_running or _PAGE_NUMBER.fullmatch(_shape(line)):
                yield line


def _shape(line: PageLine) -> str:
    return _SPACE_OR_MARKER.sub("", _NUMBER.sub("#", line.typed)).lower()


def _row(line: PageLine) -> int:
    return round(line.height / _SAME_HEIGHT)


def _rows(lines: list[PageLine]) -> Counter[int]:
    """How many lines stand in each row or next to it."""
    return Counter(_row(line) + step for line in lines for step in (-1, 0, 1))


def _without_contents(page: list[PageLine]) -> list[PageLine]:
    """Dots lead to a page number. Beside several such lines, any that ends in one goes too."""
    kept = [line for line in page if not _LEADER.search(line.typed[-60:])]
    is_contents = len(page) - len(kept) >= _FEWEST_CONTENTS
    return [line for line in kept if not (is_contents and _LAST_NUMBER.search(line.typed[-20:]))]


def _is_index(page: list[PageLine]) -> bool:
    entries = sum(_INDEX_ENTRY.search(line.typed[-20:]) is not None for line in page)
    return entries >= max(_FEWEST_INDEX_ENTRIES, len(page) / 2)
