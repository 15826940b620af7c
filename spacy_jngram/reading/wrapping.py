"""Joining hard-wrapped lines back into paragraphs."""

import re
from collections.abc import Iterator
from itertools import islice

from ..files.encoding.decoding import Lines
from .joining import Joiner, is_wide

SENTENCE_END = re.compile(r"[.!?:。．！？」』][\"'”’)）]*$")
LIST_ITEM = re.compile(r"\s*(?:[-*•]\s|[●○■□◆◇]|\d{1,2}[.)]\s)")
_SAMPLE_LINES = 200  # The margin is the width that nine in ten of these stay within.
_BATCH_LINES = 2000  # How a word is hyphenated is looked up among so many lines.
_FULL = 0.85  # The share of the margin that a line and the next word fill, if wrapping ended it.
_BROKEN_WORD = re.compile(r"[^\W\d_][-\xad]$")


def unwrap(lines: Lines) -> Iterator[tuple[int, str]]:
    """Yield each paragraph as one line, numbered by its first line. Blank lines stay.

    Examples:
        >>> list(unwrap([(1, "An inter-"), (2, "national law.")]))
        [(1, 'An international law.')]
    """
    rest = iter(lines)
    batch = list(islice(rest, _BATCH_LINES))
    widths = sorted(_width(line.rstrip()) for _, line in batch[:_SAMPLE_LINES] if line.strip())
    margin = widths[len(widths) * 9 // 10] if widths else 0
    first = 0
    paragraph: list[str] = []
    joiner = Joiner()
    while batch:
        joiner = Joiner([line for _, line in batch])
        for number, line in batch:
            if paragraph and not _continues(paragraph, line, margin):
                yield first, _join(paragraph, joiner)
                paragraph = []
            if not line.strip():
                yield number, ""
                continue
            if not paragraph:
                first = number
            paragraph.append(line.rstrip())
        batch = list(islice(rest, _BATCH_LINES))
    if paragraph:
        yield first, _join(paragraph, joiner)


def _continues(paragraph: list[str], line: str, margin: int) -> bool:
    """Whether the break before `line` was forced by the margin and not chosen by the writer."""
    previous = paragraph[-1]
    if not line.strip() or LIST_ITEM.match(line):
        return False
    if _BROKEN_WORD.search(previous[-2:]):
        return True
    if SENTENCE_END.search(previous[-8:]):
        opens_paragraph = line[0] in "　「" or _indent(line) > _indent(previous)
        next_word = 2 if is_wide(line.lstrip()[0]) else len(line.split()[0]) + 1
        was_full = _width(previous) + next_word > _FULL * margin
        return was_full and not opens_paragraph and not _is_heading(line, margin)
    return line[0] != "　" and not (len(paragraph) == 1 and _is_heading(previous, margin))


def _is_heading(line: str, margin: int) -> bool:
    return _width(line) < margin / 2 and not SENTENCE_END.search(line.rstrip())


def _join(paragraph: list[str], joiner: Joiner) -> str:
    return joiner.join([paragraph[0], *map(str.lstrip, paragraph[1:])])[0]


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _width(line: str) -> int:
    return len(line) if line.isascii() else len(line) + sum(map(is_wide, line))
