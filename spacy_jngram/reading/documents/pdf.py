"""The prose of a PDF file, as PDFium finds its text. There is no OCR."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from threading import Lock
from typing import IO, Any
from unicodedata import normalize

from ... import progress
from ...errors import InputError, require
from ...files import limits
from ...files.streams import Source, note, open_seekable, source_name
from ..joining import is_unspaced
from .document import Document
from .opening import damaged
from .pdf_lines import BULLETS, PageLine, PageReader
from .pdf_margins import LARGER, without_furniture
from .pdf_paragraphs import paragraphs, whole_lines
from .prose import GAP, STRESS, UNSTRESS, Prose

_ONE_THREAD = Lock()  # PDFium is not thread-safe.
_OCR = "Run OCR on it first, for example with ocrmypdf."
_NO_FONT_MAP = f"its fonts do not say which characters they draw. {_OCR}"
_BULLET = re.compile(f"^{STRESS}?[{BULLETS}]{UNSTRESS}?\\s*")
_WORD = re.compile(r"[^\W\d_]{3}|^[^\W\d_]{2}\W*$")
_OPERATOR = re.compile(
    rf"[=←≤≥∑{{}}]|\w\((?!e?s\))|\w\[|{GAP}|^{STRESS}(?:return|else|end|do|try)\b"
)
_PHRASE = re.compile(r"(?:\b[^\W\d_]{2,},? ){3}|[.!?]$")
_PLAIN_WORD = re.compile(r"(?<!\S)[^\W\d_]{2,}[,:]?(?!\S)")
_LATIN_STRETCH = re.compile(f"[ -~{GAP}]+")
_TWO_WORDS = re.compile("[A-Za-z]{3} [A-Za-z]{3}")
_ACCENTS = dict(zip("´ˆ˜¨ˇ¸˘˚", "\u0301\u0302\u0303\u0308\u030c\u0327\u0306\u030a", strict=True))
_LOOSE_ACCENT = re.compile(  # In `don´t` the sign is an apostrophe.
    "(?:´(?![st]\\b)|[ˆ˜¨ˇ¸˘˚])(?P<letter>[aeiouyıncszrgAEIOUCSZ])| [´ˆ˜¨ˇ¸˘˚]$", re.MULTILINE
)
# A figure's font with a wrong table of characters gives these, and capitals inside words.
_MOJIBAKE = re.compile("[⁄ˆ¨˘ˇ˙¸¢]|[à-ÿ][À-ÞŒŁ]")
_LETTERS_A_STRAY_SIGN = 10
_LONGEST_HEADING = 3  # Lines.
_WORDS_OF_PSEUDOCODE = 3  # As in "for each x in a(i)".
_NAMED_PAGES = 10
_TYPEWRITTEN = 0.3  # With less than this share in other fonts, a fixed width does not mark code.


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of a PDF file, numbered by page.

    Raises `InputError` for a file that is scanned, encrypted or damaged.
    """
    name = source_name(source)
    pdfium = require("pypdfium2", "documents", f"{name}: reading PDF")
    with open_seekable(source) as file, _ONE_THREAD:
        pages, pictures = _pages(pdfium, file, name)
    lines = [line for page in pages for line in page]
    outside_code = sum(len(line.text.replace(GAP, "").strip()) for line in lines)
    if outside_code < _TYPEWRITTEN * sum(len(line.typed) for line in lines):
        for line in lines:
            line.text = line.typed
    sizes: Counter[float] = Counter()
    for line in lines:
        sizes[round(line.size, 1)] += len(line.text.replace(GAP, ""))
    body_size = max(sizes, key=sizes.__getitem__, default=1.0) or 1.0
    pages = [whole_lines(page, body_size) for page in without_furniture(pages, body_size)]
    prose = Prose(name, [line.text for line in lines], "page ")
    for paragraph in paragraphs(pages, body_size):
        _add(paragraph, body_size, prose)
    if pictures and not prose.done:
        raise InputError(f"this PDF is scanned: its pages are images, with no text. {_OCR}", name)
    if not lines:
        raise InputError(f"this PDF has no text layer; it may be scanned or drawn. {_OCR}", name)
    if pictures:
        listed = ", ".join(map(str, pictures[:_NAMED_PAGES])) + " …" * (
            len(pictures) > _NAMED_PAGES
        )
        note(name, f"these pages are images with no text, and may be scanned: {listed}.")
    return iter(prose.take())


def _pages(pdfium: Any, file: IO[bytes], name: str) -> tuple[list[list[PageLine]], list[int]]:
    """The lines of each page, and the numbers of the pages that are pictures."""
    reader, pages, pictures = PageReader(pdfium.raw), [], []
    size, longest = 0, limits.LENGTH.value
    try:
        document = pdfium.PdfDocument(file)
    except pdfium.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise InputError("this PDF is encrypted. Save a copy with no password.", name) from None
        raise damaged(name, "PDF", "its structure cannot be read") from None
    try:
        for number in progress.track(range(1, len(document) + 1), f"Reading {name}", unit="pages"):
            page = document[number - 1]
            pages.append(reader.lines(page, number))
            images = page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE])
            if not any(_WORD.search(line.typed) for line in pages[-1]) and next(images, None):
                pictures.append(number)
            page.close()
            size += sum(len(line.typed) for line in pages[-1])
            if size > longest:
                raise limits.LENGTH.error("this file", name)
    except pdfium.PdfiumError:
        raise damaged(name, "PDF", f"page {len(pages) + 1} cannot be read") from None
    finally:
        document.close()
    if 2 * reader.unmapped > size:
        raise InputError(f"this PDF's text cannot be read: {_NO_FONT_MAP}", name)
    return pages, pictures


def _add(lines: list[PageLine], body_size: float, prose: Prose) -> None:
    text = _BULLET.sub("", "\n".join(line.text for line in lines))
    is_unspaced_text = False
    if not text.isascii():
        if len(_MOJIBAKE.findall(text)) * _LETTERS_A_STRAY_SIGN > len(text):
            return
        text = _LOOSE_ACCENT.sub(_accented, text)
        is_unspaced_text = any(char.isalpha() and is_unspaced(char) for char in text)
    if is_unspaced_text:
        text = _LATIN_STRETCH.sub(_unless_formula, text)
    elif _is_formula(text):
        return
    is_heading = lines[0].size > LARGER * body_size and len(lines) <= _LONGEST_HEADING
    text = text.replace(STRESS, "") if is_heading else text
    count = len(prose.done)
    prose.paragraph(text, 0, is_heading)
    prose.done[count:] = (_by_page(document, lines) for document in prose.done[count:])


def _by_page(document: Document, lines: list[PageLine]) -> Document:
    """Number a paragraph, whose lines are counted from 0, by their pages."""
    starts = [(at, lines[line].page) for at, line in ((0, document.line), *document.joins)]
    turns = tuple(start for before, start in pairwise(starts) if start[1] != before[1])
    return document._replace(line=starts[0][1]).having(joins=turns)


def _accented(match: re.Match[str]) -> str:
    """Old TeX fonts draw an accent apart from its letter, as in `r´esum´e`."""
    if match["letter"] is None:
        return ""
    return normalize("NFC", match["letter"].replace("ı", "i") + _ACCENTS[match[0][0]])


def _unless_formula(stretch: re.Match[str]) -> str:
    """Between kana or Han, a formula's upright letters and digits go with its signs."""
    return GAP if GAP in stretch[0] and not _TWO_WORDS.search(stretch[0]) else stretch[0]


def _is_formula(text: str) -> bool:
    """Whether a paragraph is a formula, a line of pseudocode or the labels of a figure."""
    if not _WORD.search(text):
        return True
    if not _OPERATOR.search(text) or _PHRASE.search(text):
        return False
    return GAP in text or len(_PLAIN_WORD.findall(text)) <= _WORDS_OF_PSEUDOCODE
