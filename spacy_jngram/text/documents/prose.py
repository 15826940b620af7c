"""From the pieces of text that a reader finds to paragraphs of prose.

A reader hands over text as the source has it, line feeds included, and puts a marker wherever it
removed something. The rules for spaces, gaps and wrapped lines are the same for every format.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from operator import itemgetter

from .. import limits
from ..encoding.decoding import Lines
from ..joining import Joiner, is_unspaced
from .document import LINES, Document

GAP = "\x01"  # Code or a formula stood here, as a part of the sentence.
ASIDE = "\x02"  # A comment or a footnote's mark stood here, and the sentence is whole without it.
STRESS, UNSTRESS = "\x04", "\x05"  # Around bold or italic type.
ELLIPSIS = "…"  # What a gap is written as. A space would make neighbours of two words.
_NEXT_LINE = "\x03"  # The source moved on a line inside markup.

_SPACES = re.compile(r"[\t\r\f\v\xa0 ]{2,}|[\t\r\f\v\xa0]")
_IRREGULAR = re.compile(r"[\x01-\x05\t-\r\xa0]")
_STRESSED = re.compile(f"{STRESS}([^{STRESS}{UNSTRESS}]*){UNSTRESS}")
_ADDRESS = re.compile(r"(?:https?|ftp)://[!#-&*-;=?-Z_a-z~]*[\w/]", re.ASCII)
_GAPS = re.compile(f"{GAP}(?:[ ,、]*{GAP})+")
_ASIDES = re.compile(f"{ASIDE}+")
_LETTER = re.compile(r"[^\W\d_]")
_IDENTIFIER_SIGN = re.compile(r"[\d_@]")
_BATCH_LINES = 1000


class Prose:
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
        self.name = name
        self.pieces: list[str] = []
        self.done: list[Document] = []
        self._joiner = Joiner(context)
        self._numbering = numbering
        self.first_line = self._line = 0

    def add(self, text: str, line: int) -> None:
        """Add text or a marker, which starts on `line` of the source, to the open paragraph."""
        if not self.pieces:
            self.first_line = self._line = line
        elif line > self._line:
            self.pieces.append(_NEXT_LINE * (line - self._line))
            self._line = line
        self.pieces.append(text)
        self._line += text.count("\n")

    def end(self, heading: bool = False) -> None:
        """Close the open paragraph."""
        if self.pieces:
            raw = "".join(self.pieces)
            self.pieces.clear()
            self.paragraph(raw, self.first_line, heading)

    def paragraph(
        self, raw: str, line: int, heading: bool = False, pages: Sequence[int] = ()
    ) -> None:
        """Add a whole paragraph that starts on `line`. One that holds no prose is dropped.

        With `pages`, `line` is 0, and each line of the paragraph is numbered by its page.
        """
        text = raw.strip()
        if not text:
            return
        if len(text) < len(raw):
            line += raw.count("\n", 0, raw.index(text[0]))
        if _IRREGULAR.search(text) or "  " in text or "://" in text:
            document = self._irregular(text, line)
        else:
            document = Document(text, self.name, line, {})
        if document is None or not _is_prose(document.text):
            return
        if pages:
            document = _by_page(document, pages)
        if heading:
            document.headings = (document.text,)
        if self._numbering is not LINES:
            document.numbering = self._numbering
        self.done.append(document)

    def take(self) -> list[Document]:
        """Return the paragraphs that were closed since the last call."""
        done, self.done = self.done, []
        return done

    def _irregular(self, raw: str, line: int) -> Document | None:
        stressed = _STRESSED.findall(raw) if STRESS in raw else ()
        text, starts = self._joined(raw)
        if not text:
            return None
        document = Document(text, self.name, line + starts[0][1], {})
        if len(starts) > 1:
            document.joins = tuple((offset, line + later) for offset, later in starts[1:])
        if stressed:
            strings = (self._joined(each)[0] for each in stressed)
            document.emphasis = tuple(filter(_LETTER.search, strings))
        return document

    def _joined(self, raw: str) -> tuple[str, list[tuple[int, int]]]:
        """The final text, and each source line's offset in it, with its number from 0."""
        text = _resolved(raw)
        if "\n" not in text and _NEXT_LINE not in text:
            return text.strip(), [(0, 0)]
        rows, numbers, number = [], [], 0
        for row in text.split("\n"):
            parts = _parts(row, number) if _NEXT_LINE in row else [(row.strip(), number)]
            number += 1 + row.count(_NEXT_LINE)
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


def _by_page(document: Document, pages: Sequence[int]) -> Document:
    starts = [(0, pages[document.line]), *((at, pages[line]) for at, line in document.joins)]
    turns = tuple(start for before, start in pairwise(starts) if start[1] != before[1])
    return document._replace(line=starts[0][1]).having(joins=turns, emphasis=document.emphasis)


def _parts(row: str, number: int) -> list[tuple[str, int]]:
    """The stretches of one row that stand on different lines, with no spare spaces."""
    parts: list[tuple[str, int]] = []
    for line, part in enumerate(row.split(_NEXT_LINE), number):
        if part := part.lstrip() if not parts or parts[-1][0][-1] == " " else part:
            parts.append((part, line))
    while parts and parts[-1][0].isspace():
        parts.pop()
    return [*parts[:-1], (parts[-1][0].rstrip(), parts[-1][1])] if parts else []


def _resolved(text: str) -> str:
    """Put in what the markers stand for, and even out the spaces."""
    text = text.replace(STRESS, "").replace(UNSTRESS, "")
    if "://" in text:
        text = _ADDRESS.sub(GAP, text)
    if ASIDE in text:
        text = _ASIDES.sub(_aside, text)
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


def _is_prose(text: str) -> bool:
    """Numbers, signs and lone identifiers such as 322AC0049 are not."""
    if text.isascii() and " " not in text and _IDENTIFIER_SIGN.search(text):
        return False
    return text[0].isalpha() or _LETTER.search(text) is not None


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
