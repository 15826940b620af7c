"""From the pieces of text that a reader finds to paragraphs of prose.

A reader hands over text as the source has it, line feeds included, and puts a marker wherever it
removed something. The rules for spaces, gaps and wrapped lines are the same for every format.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from operator import itemgetter

from .. import limits
from ..encoding.decoding import Lines
from ..joining import Joiner, is_unspaced
from ._paragraphs import ASIDE as ASIDE
from ._paragraphs import GAP as GAP
from ._paragraphs import NEXT_LINE, Paragraphs, character_table, first_of
from ._paragraphs import STRESS as STRESS
from ._paragraphs import UNSTRESS as UNSTRESS
from .document import LINES, Document

ELLIPSIS = "…"  # What a gap is written as. A space would make neighbours of two words.

_SPACES = re.compile(r"[\t\r\f\v\xa0 ]{2,}|[\t\r\f\v\xa0]")
_ODD_SPACES = character_table("\t\r\f\v\xa0")
_STRESSED = re.compile(f"{STRESS}([^{STRESS}{UNSTRESS}]*){UNSTRESS}")
_URL_OR_PATH = re.compile(
    r"(?:https?|ftp)://[!#-&*-;=?-Z_a-z~]*[\w/]|(?<![\w./~-])[\w.~-]*(?:/[\w.-]+)+\.[a-z]{1,4}\b",
    re.ASCII,
)
_STRESS_GOES_ON = re.compile(f"{UNSTRESS}(\\s*){STRESS}")
_GAPS = re.compile(f"{GAP}(?:[ ,、]*{GAP})+")
_ASIDES = re.compile(f"{ASIDE}+")
_LETTER = re.compile(r"[^\W\d_]")
_BATCH_LINES = 1000


class Prose(Paragraphs):
    """Builds the paragraphs of one file.

    Args:
        name: The file's name.
        context: Its text, which shows how it spells words that a line's end has hyphenated.
        numbering: What the numbers of its lines count.

    >>> prose = Prose("a.md")
    >>> prose.paragraph(f"Call {GAP} for {STRESS}wrapped\\nlines{UNSTRESS}.", 3)
    >>> [(each.text, each.emphasis, each.joins) for each in prose.take()]
    [('Call … for wrapped lines.', ('wrapped lines',), ((19, 4),))]
    """

    def __init__(self, name: str, context: Iterable[str] = (), numbering: str = LINES) -> None:
        super().__init__(name, numbering)
        self._joiner = Joiner(context)

    def tidied(self, raw: str, line: int) -> Document:
        """Return the paragraph that starts on `line`, with its markers resolved and lines joined."""
        text, starts = self._joined(raw)
        document = Document(text, self.name, line + (starts[0][1] if starts else 0), {})
        if len(starts) > 1:
            document.joins = tuple((offset, line + later) for offset, later in starts[1:])
        if STRESS in raw:  # Word and PDF part a bold phrase at any point.
            stressed = _STRESSED.findall(_STRESS_GOES_ON.sub(r"\1", raw))
            strings = (self._joined(each)[0] for each in stressed)
            document.emphasis = tuple(filter(_LETTER.search, strings))
        return document

    def _joined(self, raw: str) -> tuple[str, list[tuple[int, int]]]:
        """The final text, and each source line's offset in it, with its number from 0."""
        text = _resolved(raw)
        if "\n" not in text and NEXT_LINE not in text:
            return text.strip(), [(0, 0)]
        rows, numbers, number = [], [], 0
        for row in text.split("\n"):
            parts = _parts(row, number) if NEXT_LINE in row else [(row.strip(), number)]
            number += 1 + row.count(NEXT_LINE)
            if parts and parts[0][0]:
                rows.append("".join(map(itemgetter(0), parts)))
                numbers.append(parts)
        if not rows:
            return "", []
        text, offsets = self._joiner.join(rows)
        starts = []
        for offset, parts in zip(offsets, numbers, strict=True):
            for part, number in parts:
                starts.append((min(offset, len(text)), number))
                offset += len(part)
        return text, starts


def _parts(row: str, number: int) -> list[tuple[str, int]]:
    """The stretches of one row that stand on different lines, with no spare spaces."""
    parts: list[tuple[str, int]] = []
    for line, part in enumerate(row.split(NEXT_LINE), number):
        if part := part.lstrip() if not parts or parts[-1][0][-1] == " " else part:
            parts.append((part, line))
    while parts and parts[-1][0].isspace():
        parts.pop()
    return [*parts[:-1], (parts[-1][0].rstrip(), parts[-1][1])] if parts else []


def _resolved(text: str) -> str:
    """Put in what the markers stand for, and even out the spaces."""
    text = text.replace(STRESS, "").replace(UNSTRESS, "")
    if "/" in text:
        text = _URL_OR_PATH.sub(GAP, text)
    if ASIDE in text:
        text = _ASIDES.sub(_aside, text)
    if "  " in text or first_of(text, _ODD_SPACES):
        text = _SPACES.sub(" ", text)
    return _GAPS.sub(GAP, text).replace(GAP, ELLIPSIS) if GAP in text else text


def _aside(match: re.Match[str]) -> str:
    """Nothing, unless the characters on its sides would then read as one word."""
    text, (start, end) = match.string, match.span()
    before, after = text[start - 1 : start], text[end : end + 1]
    if not (before.isalnum() and after.isalnum()):
        return ""
    if is_unspaced(before) or is_unspaced(after):
        return "" if "ぁ" <= before <= "ゖ" or "ぁ" <= after <= "ゖ" else GAP
    return " "


def chunks(lines: Lines) -> Iterator[str]:
    """Yield the text of numbered lines in large pieces, with line feeds for those left out."""
    rest = iter(lines)
    batch = list(islice(rest, _BATCH_LINES))
    missing = "\n" * (batch[0][0] - 1) if batch else ""
    while batch:
        yield missing + "\n".join(map(itemgetter(1), batch)) + "\n"
        batch, missing = list(islice(rest, _BATCH_LINES)), ""


def whole_text(lines: Lines, name: str) -> str:
    """Return the text of numbered lines. Raises `LimitError` if it is too long to hold."""
    pieces, size, most = [], 0, limits.LENGTH.value
    for chunk in chunks(lines):
        pieces.append(chunk)
        size += len(chunk)
        if size > most:
            raise limits.LENGTH.error("this file", name)
    return "".join(pieces)
