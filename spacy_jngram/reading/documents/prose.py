"""From the pieces of text that a reader finds to paragraphs of prose.

A reader hands over text as the source has it, line feeds included. Wherever it removes something,
it puts a marker and tells `Prose.drop`. The rules for spaces, gaps and wrapped lines are the same
for every format.
"""

import re
from collections.abc import Iterable, Iterator

from ..dropped import Losses, Reason, drop, is_listed
from ..joining import Joiner, is_unspaced
from .document import LINES, Document

GAP = "\x01"  # Code or a formula stood here, as a part of the sentence.
ASIDE = "\x02"  # A comment or a footnote's mark stood here, and the sentence is whole without it.
NEXT_LINE = "\x03"  # The source moved on a line inside markup.
STRESS, UNSTRESS = "\x04", "\x05"  # Around bold or italic type.
ELLIPSIS = "…"  # What a gap is written as. A space would make neighbours of two words.

_SPACES = re.compile(r"[\t\r\f\v\xa0 ]{2,}|[\t\r\f\v\xa0]")
_ODD_SPACE = re.compile(r"[\t\r\f\v\xa0]")
_STRESSED = re.compile(f"{STRESS}([^{STRESS}{UNSTRESS}]*){UNSTRESS}")
_URL_OR_PATH = re.compile(
    r"(?:https?|ftp)://[!#-&*-;=?-Z_a-z~]*[\w/]|(?<![\w./~-])[\w.~-]*(?:/[\w.-]+)+\.[a-z]{1,4}\b",
    re.ASCII,
)
_STRESS_GOES_ON = re.compile(f"{UNSTRESS}(\\s*){STRESS}")
_SPACE_AFTER_SPACE = re.compile(f"(?<= )({NEXT_LINE}+) ")
_GAPS = re.compile(f"{GAP}(?:[ ,、]*{GAP})*")
_ASIDES = re.compile(f"{ASIDE}+")
_MARKERS = re.compile("[\x01-\x05]")
_LETTER = re.compile(r"[^\W\d_]")
_ASCII_WORD = re.compile("[!-~]+")
# As 322AC0049, max_size and org.example are, but not IPv6, COVID-19 and Node.js.
_IDENTIFIER = re.compile(r"[_@$={]|\d{3}[A-Za-z]+\d|[A-Za-z]-?\d{5}|^[a-z\d-]{2,}\.[a-z]{2}")


class Prose:
    """Builds the paragraphs of one file.

    Args:
        name: The file's name.
        context: Its text, which shows how it spells words that a line's end has hyphenated.
        numbering: What the numbers of its lines count.

    Attributes:
        pieces: The text and markers of the open paragraph, which starts on `first_line`.
        done: The paragraphs that are closed and not yet taken.
        losses: What guesses have cost the file.

    Examples:
        >>> prose = Prose("a.md")
        >>> prose.paragraph(f"Call {GAP} for {STRESS}wrapped\\nlines{UNSTRESS}.", 3)
        >>> [(each.text, each.emphasis, each.joins) for each in prose.take()]
        [('Call … for wrapped lines.', ('wrapped lines',), ((19, 4),))]
    """

    def __init__(self, name: str, context: Iterable[str] = (), numbering: str = LINES) -> None:
        self.name, self.numbering = name, numbering
        self.pieces: list[str] = []
        self.done: list[Document] = []
        self.losses = Losses()
        self.first_line = self._line = 0
        self._joiner = Joiner(context)

    def add(self, text: str, line: int) -> None:
        """Add text or a marker, which starts on `line` of the source, to the open paragraph."""
        if not self.pieces:
            self.first_line = self._line = line
        elif line > self._line:
            self.pieces.append(NEXT_LINE * (line - self._line))
            self._line = line
        self.pieces.append(text)
        self._line += text.count("\n")

    def end(self, heading: bool = False) -> None:
        """Close the open paragraph."""
        if self.pieces:
            raw = "".join(self.pieces)
            self.pieces.clear()
            self.paragraph(raw, self.first_line, heading)

    def paragraph(self, raw: str, line: int, heading: bool = False) -> None:
        """Add a whole paragraph that starts on `line`. One that holds no words is dropped."""
        text = raw.strip()
        if not text:
            return
        if raw[0] != text[0]:
            line += raw.count("\n", 0, raw.index(text[0]))
        if "/" in text:
            text = _URL_OR_PATH.sub(lambda url: self.gap(url[0], Reason.ADDRESS, line), text)
        if text.isprintable() and "  " not in text:
            document = Document(text, self.name, line, {})
        else:
            document = self._tidied(text, line)
            text = document.text
        if not _LETTER.search(text) or (text.isascii() and not heading and _is_identifier(text)):
            if any(map(str.isalnum, text)):
                self.drop(text, Reason.NO_WORDS, document.line)
            return
        if heading:
            document.headings = (text,)
        if self.numbering != LINES:
            document.numbering = self.numbering
        self.done.append(document)

    def drop(self, text: str, reason: Reason, line: int, *, is_guess: bool = False) -> None:
        """Account for text on `line` that is left out. It is a guess unless the file says so."""
        if is_guess and reason is not Reason.MENU:  # Links are no prose, however many they are.
            self.losses.guessed[reason] += len(text.strip())
        if is_listed():
            text = _MARKERS.sub("", text.replace(GAP, ELLIPSIS))
            drop(text, reason, self.name, f"{self.numbering}{line}", is_guess)

    def gap(self, text: str, reason: Reason, line: int, *, is_guess: bool = False) -> str:
        """Drop a part of a sentence, and return the marker that takes its place."""
        self.drop(text, reason, line, is_guess=is_guess)
        return GAP

    def take(self) -> list[Document]:
        """Return the paragraphs that were closed since the last call."""
        done, self.done = self.done, []
        self.losses.kept += sum(len(each.text) for each in done)
        return done

    def finish(self) -> Iterator[Document]:
        """Return the last paragraphs of a file, and report it if guesses have cost it much."""
        self.end()
        done = self.take()
        self.losses.report(self.name)
        return iter(done)

    def _tidied(self, raw: str, line: int) -> Document:
        """The paragraph that starts on `line`, with markers resolved and lines joined."""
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


def _is_identifier(text: str) -> bool:
    return bool(_ASCII_WORD.fullmatch(text) and _IDENTIFIER.search(text))


def _resolved(text: str) -> str:
    """Put in what the markers stand for, and even out the spaces."""
    text = text.replace(STRESS, "").replace(UNSTRESS, "")
    if ASIDE in text:
        text = _ASIDES.sub(_aside, text)
    if "  " in text or _ODD_SPACE.search(text):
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
