"""The book in a file from Project Gutenberg, without the header and the licence around it."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, islice

from ...files.encoding.decoding import Lines
from ..dropped import Reason, drop

_NAME = re.compile("project gutenberg", re.IGNORECASE)
_START = re.compile(
    r"\s*(?:\*{3} ?START OF TH(?:E|IS) PROJECT GUTENBERG|\*END\*? ?THE SMALL PRINT)", re.IGNORECASE
)
_END = re.compile(
    r"\s*(?:\*{3} ?END OF TH(?:E|IS) |End of (?:th(?:e|is) )?)PROJECT GUTENBERG", re.IGNORECASE
)
_CREDIT = re.compile(r"\s*(?:Produced|(?:This )?E-?(?:text|book) (?:was )?pr[a-z]+ed) by ", re.I)
_LONGEST_LICENCE = 1000  # Lines.

_Line = tuple[int, str]


def recognise(head: list[_Line], lines: Lines) -> tuple[bool, Lines]:
    """Tell whether a file is such a book, and give back its `lines`, whose first are `head`."""
    if not any(_NAME.search(line) for _, line in head):
        return False, lines
    rest = iter(lines)
    ahead = list(islice(rest, _LONGEST_LICENCE))
    return any(_START.match(line) for _, line in ahead), chain(ahead, rest)


def strip_licence(lines: Lines, name: str) -> Iterator[_Line]:
    """Yield the lines of each book in a file that `recognise` knows."""
    rest = iter(lines)
    outside: list[_Line] = []  # The lines since the last book ended.
    for line in rest:
        outside.append(line)
        if _START.match(line[1]):
            first = _first_paragraph(outside, rest)
            _drop(outside, name)
            outside = []
            for line in chain(first, rest):
                if _END.match(line[1]):
                    outside.append(line)
                    break
                yield line
        elif len(outside) > 2 * _LONGEST_LICENCE:  # Some other text follows the book.
            yield from _after_licence(outside, name)
            yield from rest
            return
    yield from _after_licence(outside, name)


def book_among(paragraphs: Sequence[str]) -> range:
    """Return which paragraphs of a page are the book: all, unless they have its marks."""
    start = next((at + 1 for at, text in enumerate(paragraphs) if _START.match(text)), 0)
    ends = (at for at, text in enumerate(paragraphs) if _END.match(text) and at >= start)
    stop = next(ends, len(paragraphs))
    is_licence = start or any("***" in text for text in paragraphs[stop : stop + 2])
    return range(start, stop) if is_licence else range(len(paragraphs))


def _first_paragraph(header: list[_Line], rest: Iterator[_Line]) -> list[_Line]:
    """Read on to the book's first line. The rest of the mark and the credits join `header`."""
    is_in_header = not header[-1][1].rstrip().endswith("*")  # A long title wraps.
    for line in rest:
        text = line[1].strip()
        if text and not (is_in_header or _CREDIT.match(text)):
            return [line]
        header.append(line)
        is_in_header = bool(text) and not text.endswith("***")
    return []


def _after_licence(lines: list[_Line], name: str) -> list[_Line]:
    """Drop all to the end of the last paragraph that names the project, and return the rest."""
    end = max((at for at, (_, text) in enumerate(lines) if "gutenberg" in text.lower()), default=0)
    while end < len(lines) and lines[end][1].strip():
        end += 1
    _drop(lines[:end], name)
    return lines[end:]


def _drop(lines: list[_Line], name: str) -> None:
    for _, group in groupby(lines, lambda line: bool(line[1].strip())):
        numbers, texts = zip(*group, strict=True)
        drop("\n".join(texts), Reason.LICENCE, name, f"line {numbers[0]}")
