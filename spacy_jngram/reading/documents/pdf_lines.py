"""The lines of a PDF page, from PDFium, each with where it stands and the size of its type."""

import ctypes
import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from unicodedata import category

from ..joining import KANA_OR_HAN, is_unspaced
from .prose import GAP, STRESS, UNSTRESS

BULLETS = "•◦▪‣●○■"
MARGIN = 0.085  # The share of a page's height, at the top and at the foot, that holds no text.

# PDFium ends a line with CR LF, or with U+FFFE or U+0002 in place of a hyphen.
_LINE = re.compile(r"[^\r\n\ufffe\x02]+[\ufffe\x02]?")
# A font is looked up once for each of these stretches.
_STRETCH = re.compile(
    r"( *)([A-Za-z0-9]+|[\u3000-\u9fff\uff00-\uffef]+|[^ A-Za-z0-9\u3000-\u9fff]+)"
)
_LONG_WORD = re.compile(r"[^\W\d_]{4}")
_CONTROLS = re.compile(r"[\0-\x1f\x7f-\x9f\ud800-\uf8ff\ufffd-\uffff]")
_FORMULA_FONT = re.compile(
    r"cm(?:mi|sy|ex|bsy)|ms[ab]m|math|tx(?:mi|sy|ex)|kp--m|mt ?extra|^symbol"
)
_CODE_FONT = re.compile(
    r"courier|mono(?!type)|consol|menlo|monaco|typewriter|nimbusmon|(?:cm|sf|tx|sl)tt"
)
_BOLD_FONT = re.compile(r"bold|black|heavy|-medi|cmbx|sfbx|demi")
_TEXT, _BOLD, _CODE, _FORMULA = range(4)
_NO_SPACE = 0.1
_WORD_SPACE = 0.55  # In ems. A narrower space beside a kanji is the typesetter's, not the author's.


@dataclass(slots=True)
class PageLine:
    """A line of a page, measured in points as its reader faces it.

    Attributes:
        text: Its text, with markers for code, formulas and bold type.
        typed: Its text with the code kept, for a document that is all in a typewriter's font.
        page: The number of its page, from 1.
        start: Where it starts, along the direction of writing.
        end: Where it ends.
        depth: Where it stands across that direction; the next line has a greater depth.
        size: The size of most of its type.
        height: How high up the page it is, from 0 to 1.
    """

    text: str
    typed: str
    page: int
    start: float
    end: float
    depth: float
    size: float
    height: float


class PageReader:
    """Reads pages through `raw`, the module of PDFium's C functions.

    Attributes:
        unmapped: The number of characters so far whose font does not say what they are.
    """

    def __init__(self, raw: Any) -> None:
        self.unmapped = 0
        self._raw = raw
        self._font = ctypes.create_string_buffer(128)
        self._rectangle, self._matrix = raw.FS_RECTF(), raw.FS_MATRIX()
        self._page: Any = None
        self._indices: list[int] | range = range(0)

    def lines(self, page: Any, number: int) -> list[PageLine]:
        """Return the lines of a `pypdfium2` page in the order in which it draws them."""
        text_page = page.get_textpage()
        count = text_page.count_chars()
        # Given no count, pypdfium2 4 returns other text, which the indices would not fit.
        text = text_page.get_text_range(0, count, errors="surrogatepass") if count else ""
        self._page = text_page.raw
        self._indices = self._character_indices(text, count)
        spans = [_trimmed(match) for match in _LINE.finditer(text) if match[0].strip()]
        boxes = [(self._box(start), self._box(end - 1)) for start, end in spans]
        turn = _direction(spans, boxes)
        _, bottom, _, top = page.get_bbox()
        lines = []
        for (start, end), (first, last) in zip(spans, boxes, strict=True):
            height = ((first[1] + first[3]) / 2 - bottom) / ((top - bottom) or 1)
            if turn != 1 and abs(last[1] - first[1]) < 1 and abs(height - 0.5) > 0.5 - MARGIN:
                continue  # A running head across vertical text, which PDFium cuts up.
            marked, typed, size = self._marked(text, start, end)
            corners = [complex(x, y) / turn for box in (first, last) for x, y in (box[:2], box[2:])]
            along = [corner.real for corner in corners]
            depth = -(corners[0] + corners[1]).imag / 2
            lines.append(
                PageLine(marked, typed, number, min(along), max(along), depth, size, height)
            )
        text_page.close()
        return lines

    def _character_indices(self, text: str, count: int) -> list[int] | range:
        """PDFium numbers UTF-16 units, and also characters that it leaves out of the text."""
        if count == len(text):
            return range(count)
        indices, units = [], 0
        for char in text:
            indices.append(self._raw.FPDFText_GetCharIndexFromTextIndex(self._page, units))
            units += 1 + (char > "\uffff")
        return indices

    def _box(self, at: int) -> tuple[float, float, float, float]:
        box = self._rectangle
        self._raw.FPDFText_GetLooseCharBox(self._page, self._indices[at], box)
        return box.left, box.bottom, box.right, box.top

    def _size(self, at: int) -> float:
        index, matrix = self._indices[at], self._matrix
        self._raw.FPDFText_GetMatrix(self._page, index, matrix)
        scale = abs(complex(matrix.c, matrix.d))
        return abs(self._raw.FPDFText_GetFontSize(self._page, index)) * scale or 1.0

    def _marked(self, text: str, start: int, end: int) -> tuple[str, str, float]:
        """A line's `text`, its `typed` text and its size."""
        # Japanese type is set smaller than the Latin type beside it, so it decides where it occurs.
        sample = KANA_OR_HAN.search(text, start, end) or _LONG_WORD.search(text, start, end)
        size = self._size(sample.start() if sample else start)
        marked: list[str] = []
        typed: list[str] = []
        while stretch := _STRETCH.match(text, start, end):
            space, at, start = stretch[1], stretch.start(2), stretch.end()
            if space and self._is_typesetters(text, stretch.start() - 1, at, size):
                space = ""
            kind = self._kind_at(at)
            if kind == _BOLD and not stretch[2].isascii():  # No space shows where it ends.
                start = next((i for i in range(at + 1, start) if self._kind_at(i) != kind), start)
            word = text[at:start]
            if not word.isascii() and self._is_unmapped(at):
                self.unmapped += len(word)
                word = GAP
            elif not word.isalnum():
                word = _CONTROLS.sub(GAP, word.replace("\ufffe", "-").replace("\x02", "-"))
            shown = word if kind == _TEXT else _shown(word, kind)
            marked += space, shown
            typed += space, word if kind == _CODE else shown
        return "".join(marked), "".join(typed), size

    def _kind_at(self, at: int) -> int:
        font = self._font
        found = self._raw.FPDFText_GetFontInfo(self._page, self._indices[at], font, len(font), None)
        return _kind(font.value) if 0 < found <= len(font) else _TEXT

    def _is_unmapped(self, at: int) -> bool:
        return self._raw.FPDFText_HasUnicodeMapError(self._page, self._indices[at]) > 0

    def _is_typesetters(self, text: str, before: int, after: int, size: float) -> bool:
        if not (is_unspaced(text[before]) or is_unspaced(text[after])):
            return False
        is_guessed = self._raw.FPDFText_IsGenerated(self._page, self._indices[after - 1]) > 0
        if is_guessed and category(text[before]) == "Mn":  # A Thai vowel or tone has no width.
            return True
        left, right = self._box(before), self._box(after)
        return max(right[0] - left[2], left[1] - right[3]) < size * (
            _WORD_SPACE if is_guessed else _NO_SPACE
        )


def _shown(word: str, kind: int) -> str:
    if kind == _BOLD:
        return STRESS + word + UNSTRESS
    return word if word in BULLETS or is_unspaced(word[0]) else GAP


def _trimmed(match: re.Match[str]) -> tuple[int, int]:
    start = match.end() - len(match[0].lstrip())
    return start, start + len(match[0].strip())


def _direction(spans: list[tuple[int, int]], boxes: list[Any]) -> complex:
    """The way in which most of a page's text runs: 1 is to the right, and -1j is down."""
    votes: Counter[complex] = Counter({1: 1})
    for index, ((start, end), (first, last)) in enumerate(zip(spans, boxes, strict=True)):
        if end - start == 1 and index + 1 < len(boxes):  # Vertical text may come a sign a line.
            last = boxes[index + 1][0]
        across, up = last[0] - first[0], last[1] - first[1]
        is_level = abs(across) >= abs(up)
        votes[(1 if across >= 0 else -1) if is_level else (1j if up > 0 else -1j)] += end - start
    return votes.most_common(1)[0][0]


@lru_cache(maxsize=256)
def _kind(font: bytes) -> int:
    name = font.decode("latin-1").rpartition("+")[2].lower()
    kinds = (_FORMULA_FONT, _FORMULA), (_CODE_FONT, _CODE), (_BOLD_FONT, _BOLD)
    return next((kind for pattern, kind in kinds if pattern.search(name)), _TEXT)
