"""From the pieces of text that a reader finds to paragraphs of prose.

A reader hands over text as the source has it, line feeds included, and puts a marker wherever it
removed something. The rules for spaces, gaps and wrapped lines are the same for every format.
"""

import re
from collections.abc import Iterable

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
_SPACE_AFTER_SPACE = re.compile(f"(?<= )({NEXT_LINE}+) ")
_GAPS = re.compile(f"{GAP}(?:[ ,、]*{GAP})*")
_ASIDES = re.compile(f"{ASIDE}+")
_LETTER = re.compile(r"[^\W\d_]")


class Prose(Paragraphs):
    """Builds the paragraphs of one file.

    Args:
        name: The file's name.
        context: Its text, which shows how it spells words that a line's end has hyphenated.
        numbering: What the numbers of its lines count.

    Examples:
        >>> prose = Prose("a.md")
        >>> prose.paragraph(f"Call {GAP} for {STRESS}wrapped\\nlines{UNSTRESS}.", 3)
        >>> [(each.text, each.emphasis, each.joins) for each in prose.take()]
        [('Call … for wrapped lines.', ('wrapped lines',), ((19, 4),))]
    """

    def __init__(self, name: str, context: Iterable[str] = (), numbering: str = LINES) -> None:
        super().__init__(name, numbering)
        self._joiner = Joiner(context)

    def tidied(self, raw: str, line: int) -> Document:
        """Return the paragraph that starts on `line`, with markers resolved and lines joined."""
        text, starts = self._joined(raw, line)
        document = Document(text, self.name, starts[0][1] if starts else line, {})
        if len(starts) > 1:
            document.joins = tuple(starts[1:])
        if STRESS in raw:  # Word and PDF part a bold phrase at any point.
            stressed = _STRESSED.findall(_STRESS_GOES_ON.sub(r"\1", raw))
            strings = (self._joined(each, 0)[0] for each in stressed)
            document.emphasis = tuple(filter(_LETTER.search, strings))
        return document

    def _joined(self, raw: str, line: int) -> tuple[str, list[tuple[int, int]]]:
        """The final text, and the offset in it and the number of each line of the source."""
        text = _resolved(raw)
        if NEXT_LINE in text:
            text = _SPACE_AFTER_SPACE.sub(r"\1", text)
        elif "\n" not in text:
            return text.strip(), [(0, line)]
        rows: list[str] = []
        marks: list[tuple[int, int, int]] = []  # A row, an offset in it, and the line there.
        for row in text.split("\n"):
            kept = ""
            for part in row.split(NEXT_LINE):
                if part and not part.isspace():
                    marks.append((len(rows), len(kept), line))
                kept = kept + part if kept else part.lstrip()
                line += 1
            if kept:
                rows.append(kept.rstrip())
        if not rows:
            return "", []
        text, offsets = self._joiner.join(rows)
        return text, [(offsets[row] + offset, number) for row, offset, number in marks]


def _resolved(text: str) -> str:
    """Put in what the markers stand for, and even out the spaces."""
    text = text.replace(STRESS, "").replace(UNSTRESS, "")
    if "/" in text:
        text = _URL_OR_PATH.sub(GAP, text)
    if ASIDE in text:
        text = _ASIDES.sub(_aside, text)
    if "  " in text or first_of(text, _ODD_SPACES):
        text = _SPACES.sub(" ", text)
    return _GAPS.sub(ELLIPSIS, text) if GAP in text else text


def _aside(match: re.Match[str]) -> str:
    """Nothing, unless the characters on its sides would then read as one word."""
    text, (start, end) = match.string, match.span()
    before, after = text[start - 1 : start], text[end : end + 1]
    if not (before.isalnum() and after.isalnum()):
        return ""
    if is_unspaced(before) or is_unspaced(after):
        return "" if "ぁ" <= before <= "ゖ" or "ぁ" <= after <= "ゖ" else GAP
    return " "
