"""Joining hard-wrapped lines back into paragraphs."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from unicodedata import east_asian_width

from .encoding.decoding import Lines

_SENTENCE_END = re.compile(r"[.!?:。．！？」』][\"'”’)）]*$")
_LIST_ITEM = re.compile(r"\s*(?:[-*•]\s|[●○■□◆◇]|\d{1,2}[.)]\s)")
_SAMPLE_LINES = 200


def unwrap(lines: Lines) -> Iterator[tuple[int, str]]:
    """Yield each paragraph as one line, numbered by its first line. Blank lines stay."""
    rest = iter(lines)
    head = list(islice(rest, _SAMPLE_LINES))
    widths = sorted(_width(line.rstrip()) for _, line in head if line.strip())
    margin = widths[len(widths) * 9 // 10] if widths else 0
    first = 0
    paragraph: list[str] = []
    for number, line in chain(head, rest):
        if paragraph and not _continues(paragraph, line, margin):
            yield first, _join(paragraph)
            paragraph = []
        if not line.strip():
            yield number, ""
            continue
        if not paragraph:
            first = number
        paragraph.append(line.rstrip())
    if paragraph:
        yield first, _join(paragraph)


def _continues(paragraph: list[str], line: str, margin: int) -> bool:
    """Whether the break before `line` was forced by the margin and not chosen by the writer."""
    previous = paragraph[-1]
    if not line.strip() or _LIST_ITEM.match(line):
        return False
    if _SENTENCE_END.search(previous[-8:]):
        opens_paragraph = line[0] in "　「" or _indent(line) > _indent(previous)
        next_word = 2 if _is_wide(line.lstrip()[0]) else len(line.split()[0]) + 1
        was_full = _width(previous) + next_word > 0.85 * margin
        return was_full and not opens_paragraph and not _is_heading(line, margin)
    return line[0] != "　" and not (len(paragraph) == 1 and _is_heading(previous, margin))


def _is_heading(line: str, margin: int) -> bool:
    return _width(line) < margin / 2 and not _SENTENCE_END.search(line.rstrip())


def _join(paragraph: list[str]) -> str:
    pieces = paragraph[:1]
    for line in map(str.lstrip, paragraph[1:]):
        end = pieces[-1][-2:]
        hyphenated = end[-1] == "-" and end[0].isalnum()
        if not (hyphenated or _is_unspaced(end[-1]) or _is_unspaced(line[0])):
            pieces.append(" ")
        pieces.append(line)
    return "".join(pieces)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _is_wide(char: str) -> bool:
    return east_asian_width(char) in "WF"


def _is_unspaced(char: str) -> bool:
    """Whether a character is Japanese or Chinese. Korean is wide too, but has spaces."""
    return (_is_wide(char) or "｡" <= char <= "ﾟ") and not "가" <= char <= "힣"


def _width(line: str) -> int:
    return len(line) if line.isascii() else len(line) + sum(map(_is_wide, line))
