"""The lines of a PDF page, each with where it stands, the size of its type, and its code."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from typing import Any
from unicodedata import category

from ..dropped import Reason
from ..joining import KANA_OR_HAN, is_unspaced
from .pdf_characters import Characters, Span
from .prose import GAP, STRESS, UNSTRESS

BULLETS = "•◦▪‣●○■"

# A font is looked up once for each of these stretches.
_STRETCH = re.compile(
    r"( *)([A-Za-z0-9]+|[\u3000-\u9fff\uff00-\uffef]+|[^ A-Za-z0-9\u3000-\u9fff]+)"
)
_LONG_WORD = re.compile(r"[^\W\d_]{4}")
_CONTROLS = re.compile(r"[\0-\x1f\x7f-\x9f\ud800-\uf8ff\ufffd-\uffff]")
_NO_SPACE = 0.1
_WORD_SPACE = 0.55  # In ems. A narrower space beside a kanji is the typesetter's, not the author's.


class _Font(Enum):
    TEXT = auto()
    BOLD = auto()
    CODE = auto()
    FORMULA = auto()


_FONT_NAMES = {
    _Font.FORMULA: re.compile(
        r"cm(?:mi|sy|ex|bsy)|ms[ab]m|math|tx(?:mi|sy|ex)|kp--m|mt ?extra|^symbol"
    ),
    _Font.CODE: re.compile(
        r"courier|(?<!osaka-)mono(?!type|cjk)|consol|menlo|monaco|typewriter|nimbusmon|(?:cm|sf|tx|sl)tt"
    ),
    _Font.BOLD: re.compile(r"bold|black|heavy|-medi|cmbx|sfbx|demi"),
}
_REASONS = {_Font.CODE: Reason.CODE, _Font.FORMULA: Reason.FORMULA}


@dataclass(slots=True, eq=False)
class PageLine:
    """A line of a page, measured in points as its reader faces it.

    Attributes:
        page: The number of its page, from 1.
        direction: The way in which it runs; see `pdf_vertical`.
        start: Where it starts, along that direction.
        end: Where it ends.
        depth: Where it stands across that direction; the next line has a greater depth.
        height: The same as a share of the page, from 1 where the lines start to 0 where they end.
        size: The size of most of its type.
        text: Its text, with markers for code, formulas and bold type.
        typed: Its text with the code and formulas kept.
        omitted: What the gaps in `text` stand for, and why.
    """

    page: int
    direction: complex
    start: float
    end: float
    depth: float
    height: float
    size: float
    text: str = ""
    typed: str = ""
    omitted: list[tuple[str, Reason]] = field(default_factory=list)

    def keep_code(self) -> None:
        """Take the line as it is typed, as its font turned out not to mark code."""
        self.text = self.typed
        self.omitted = [each for each in self.omitted if each[1] is Reason.GARBLED]


def page_lines(raw: Any, page: Any, number: int) -> list[PageLine]:
    """Return the lines of a `pypdfium2` page in the order in which it draws them."""
    characters = Characters(raw, page)
    left, bottom, right, top = page.get_bbox()
    corners = complex(left, bottom), complex(right, top)
    lines = []
    for span in characters.lines():
        lines.append(_measured(characters, span, corners, number))
        _fill(lines[-1], characters, span)
    characters.close()
    return lines


def _measured(
    characters: Characters, span: Span, page_corners: tuple[complex, complex], number: int
) -> PageLine:
    start, end, direction = span
    first, last, text = characters.box(start), characters.box(end - 1), characters.text
    corners = (first[:2], first[2:], last[:2], last[2:])
    along = [(complex(*corner) / direction).real for corner in corners]
    across = (first.middle / direction).imag
    low, high = sorted((corner / direction).imag for corner in page_corners)
    height = (across - low) / ((high - low) or 1)
    # Japanese type is set smaller than the Latin type beside it, so it decides where it occurs.
    sample = KANA_OR_HAN.search(text, start, end) or _LONG_WORD.search(text, start, end)
    size = characters.size(sample.start() if sample else start)
    return PageLine(number, direction, min(along), max(along), -across, height, size)


def _fill(line: PageLine, characters: Characters, span: Span) -> None:
    """Set the line's `text`, `typed` and `omitted`."""
    marked: list[str] = []
    typed: list[str] = []
    start, last_reason = span.start, None
    while stretch := _STRETCH.match(characters.text, start, span.end):
        space, at = stretch[1], stretch.start(2)
        if space and _is_typesetters(characters, stretch.start() - 1, at, line.size):
            space = ""
        font = _font(characters.font(at))
        start = stretch.end() if font is _Font.TEXT else _font_end(characters, at, stretch.end())
        word = _readable(line, characters, at, start)
        reason = _REASONS.get(font)
        if reason and (word in BULLETS or word == GAP or is_unspaced(word[0])):
            reason = None
        if reason and reason is last_reason and line.omitted[-1][1] is reason:
            line.omitted[-1] = line.omitted[-1][0] + space + word, reason
        elif reason:
            line.omitted.append((word, reason))
        marked += space, GAP if reason else STRESS + word + UNSTRESS if font is _Font.BOLD else word
        typed += space, word
        last_reason = reason
    line.text, line.typed = "".join(marked), "".join(typed)


def _font_end(characters: Characters, start: int, end: int) -> int:
    """Where the font changes in a stretch, as no space need show where a bold word ends."""
    font = _font(characters.font(start))
    if end - start == 1 or (
        characters.text[start].isascii() and _font(characters.font(end - 1)) is font
    ):
        return end
    return next((at for at in range(start + 1, end) if _font(characters.font(at)) != font), end)


def _readable(line: PageLine, characters: Characters, start: int, end: int) -> str:
    """A stretch of text, with a gap for each character that its font does not name."""
    word = characters.text[start:end]
    if not word.isascii() and (characters.is_unmapped(start) or characters.is_unmapped(end - 1)):
        unmapped = {at - start for at in range(start, end) if characters.is_unmapped(at)}
        line.omitted.append(("".join(word[at] for at in sorted(unmapped)), Reason.GARBLED))
        word = "".join(GAP if at in unmapped else char for at, char in enumerate(word))
    if word.isalnum():
        return word
    return _CONTROLS.sub(GAP, word.replace("\ufffe", "-").replace("\x02", "-").replace("\t", " "))


def _is_typesetters(characters: Characters, before: int, after: int, size: float) -> bool:
    text = characters.text
    if not (is_unspaced(text[before]) or is_unspaced(text[after])):
        return False
    is_guessed = characters.is_generated(after - 1)
    if is_guessed and category(text[before]) == "Mn":  # A Thai vowel or tone has no width.
        return True
    one, other = characters.box(before), characters.box(after)
    distance = max(other.left - one.right, one.bottom - other.top)
    return distance < size * (_WORD_SPACE if is_guessed else _NO_SPACE)


@lru_cache(maxsize=256)
def _font(name: bytes) -> _Font:
    family = name.decode("latin-1").rpartition("+")[2].lower()
    return next((font for font, names in _FONT_NAMES.items() if names.search(family)), _Font.TEXT)
