"""The characters of a PDF page, from PDFium, and which of them make a line."""

import ctypes
import re
from collections import Counter
from typing import Any, NamedTuple

from ..joining import KANA_OR_HAN
from .pdf_vertical import ACROSS, DOWN, Glyph, gather_lines

# PDFium ends a line with CR LF, or with U+FFFE or U+0002 in place of a hyphen.
_LINE = re.compile(r"[^\s\ufffe\x02](?:[^\r\n\ufffe\x02]*[^\s\ufffe\x02])?[\ufffe\x02]?")
_CHARACTER = re.compile(r"(?<!\s)\s*\S|\S")
_NO_WIDTH = 0.01  # Points. PDFium skips a text object that is narrower.
_DEEPEST_FORM = 15
_SAMPLES = 60
_VERTICAL = 0.1  # With this share of vertical text, a page's lines are found by their geometry.


class Box(NamedTuple):
    """The room that a character takes, in points from the page's lower left corner."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def middle(self) -> complex:
        """Its middle, as a point of the complex plane."""
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def em(self) -> float:
        """About the size of its type."""
        return max(self.right - self.left, self.top - self.bottom)


class Span(NamedTuple):
    """The range of a line in a page's text, and the direction in which it runs."""

    start: int
    end: int
    direction: complex


class Characters:
    """The text of a `pypdfium2` page. `raw` is the module of PDFium's C functions.

    The methods take an offset in `text`, which `lines` may rewrite.
    """

    def __init__(self, raw: Any, page: Any) -> None:
        self._raw = raw
        self._rectangle, self._matrix = raw.FS_RECTF(), raw.FS_MATRIX()
        self._name = ctypes.create_string_buffer(128)
        _widen_glyphless(raw, page.raw)
        self._text_page = page.get_textpage()
        self._page, count = self._text_page.raw, self._text_page.count_chars()
        # Given no count, pypdfium2 4 returns other text, which the indices would not fit.
        self.text = self._text_page.get_text_range(0, count, "surrogatepass") if count else ""
        self._indices = range(count) if count == len(self.text) else self._character_indices()

    def close(self) -> None:
        """Free PDFium's copy of the text."""
        self._text_page.close()

    def box(self, at: int) -> Box:
        """Return where a character stands."""
        box = self._rectangle
        self._raw.FPDFText_GetLooseCharBox(self._page, self._indices[at], box)
        return Box(box.left, box.bottom, box.right, box.top)

    def size(self, at: int) -> float:
        """Return the size of a character's type, in points."""
        index, matrix = self._indices[at], self._matrix
        self._raw.FPDFText_GetMatrix(self._page, index, matrix)
        scale = abs(complex(matrix.c, matrix.d))
        return abs(self._raw.FPDFText_GetFontSize(self._page, index)) * scale or 1.0

    def font(self, at: int) -> bytes:
        """Return the name of a character's font."""
        name = self._name
        found = self._raw.FPDFText_GetFontInfo(self._page, self._indices[at], name, len(name), None)
        return name.value if 0 < found <= len(name) else b""

    def is_unmapped(self, at: int) -> bool:
        """Tell whether a character's font does not say what it is."""
        return self._raw.FPDFText_HasUnicodeMapError(self._page, self._indices[at]) > 0

    def is_generated(self, at: int) -> bool:
        """Tell whether a space is PDFium's guess, and not in the file."""
        return self._raw.FPDFText_IsGenerated(self._page, self._indices[at]) > 0

    def lines(self) -> list[Span]:
        """Return the lines, in the order in which the page draws them."""
        if self._has_vertical_text():
            return self._lines_by_geometry()
        spans = [match.span() for match in _LINE.finditer(self.text)]
        ways = [self.box(end - 1).middle - self.box(start).middle for start, end in spans]
        votes: Counter[complex] = Counter({ACROSS: 1})
        for (start, end), way in zip(spans, ways, strict=True):
            votes[_nearest_direction(way)] += end - start
        usual = votes.most_common(1)[0][0]
        return [
            Span(start, end, ACROSS if way.real > 10 * abs(way.imag) else usual)
            for (start, end), way in zip(spans, ways, strict=True)
        ]

    def _character_indices(self) -> list[int]:
        """PDFium numbers UTF-16 units, and also characters that it leaves out of the text."""
        indices, units = [], 0
        for char in self.text:
            indices.append(self._raw.FPDFText_GetCharIndexFromTextIndex(self._page, units))
            units += 1 + (char > "\uffff")
        return indices

    def _has_vertical_text(self) -> bool:
        places = [match.start() for match in KANA_OR_HAN.finditer(self.text)]
        samples = range(0, len(places) - 1, len(places) // _SAMPLES + 1)
        stacked = 0
        for sample in samples:
            box = self.box(places[sample])
            step = self.box(places[sample + 1]).middle - box.middle
            stacked += abs(step.real) < 0.3 * box.em and 0 < -step.imag < 1.2 * box.em
        return stacked > _VERTICAL * len(samples)

    def _lines_by_geometry(self) -> list[Span]:
        """Find the lines of a page with vertical text, and put `text` in their order."""
        glyphs = []
        for match in _CHARACTER.finditer(self.text):
            at = match.end() - 1
            offsets = [match.start() + match[0].index(" "), at] if " " in match[0] else [at]
            glyphs.append(Glyph(self.text[at], self.box(at).middle, self.size(at), offsets))
        spans: list[Span] = []
        order: list[int] = []
        for offsets, direction in gather_lines(glyphs):
            spans.append(Span(len(order), len(order) + len(offsets), direction))
            order += offsets
        self._indices = [self._indices[at] for at in order]
        self.text = "".join(self.text[at] for at in order)
        return spans


def _nearest_direction(way: complex) -> complex:
    if abs(way.real) >= abs(way.imag):
        return ACROSS if way.real >= 0 else -ACROSS
    return DOWN if way.imag < 0 else -DOWN


def _widen_glyphless(raw: Any, page: Any) -> None:
    """Give a width to text whose font is neither in the file nor on this computer.

    It has no outline, so PDFium would skip each character that is drawn by itself, as those of
    vertical text often are. An outline that is stroked has the width of its pen.
    """
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))

    def widen(holder: Any, count: Any, child_of: Any, depth: int) -> None:
        for index in range(count(holder)):
            child = child_of(holder, index)
            kind = raw.FPDFPageObj_GetType(child)
            if kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
                widen(child, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject, depth + 1)
            elif kind == raw.FPDF_PAGEOBJ_TEXT:
                raw.FPDFPageObj_GetBounds(child, left, bottom, right, top)
                if right.value - left.value < _NO_WIDTH and _lacks_outlines(raw, child):
                    raw.FPDFTextObj_SetTextRenderMode(child, raw.FPDF_TEXTRENDERMODE_STROKE)
                    raw.FPDFPageObj_SetStrokeWidth(child, 1)
                    raw.FPDFPageObj_Transform(child, 1, 0, 0, 1, 0, 0)  # It measures again.

    widen(page, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject, 0)


def _lacks_outlines(raw: Any, text_object: Any) -> bool:
    return not raw.FPDFFont_GetIsEmbedded(raw.FPDFTextObj_GetFont(text_object))
