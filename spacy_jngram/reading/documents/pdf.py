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
from ..dropped import Reason
from .document import Document
from .opening import damaged
from .pdf_annotations import Annotation, annotations
from .pdf_contents import contents_and_index
from .pdf_formulas import keep_typewritten, without_formulas
from .pdf_lines import BULLETS, PageLine, page_lines
from .pdf_margins import LARGER, running_heads
from .pdf_paragraphs import paragraphs, readings, whole_lines
from .prose import GAP, STRESS, UNSTRESS, Prose

_ONE_THREAD = Lock()  # PDFium is not thread-safe.
_OCR = "Run OCR on it first, for example with ocrmypdf."
_NO_FONT_MAP = f"its fonts do not say which characters they draw. {_OCR}"
_BULLET = re.compile(f"^{STRESS}?[{BULLETS}]{UNSTRESS}?\\s*")
_WORD = re.compile(r"[^\W\d_]{3}|^[^\W\d_]{2}\W*$")
_ACCENTS = dict(zip("´ˆ˜¨ˇ¸˘˚", "\u0301\u0302\u0303\u0308\u030c\u0327\u0306\u030a", strict=True))
_LOOSE_ACCENT = re.compile(  # In `don´t` the sign is an apostrophe.
    "(?:´(?![st]\\b)|[ˆ˜¨ˇ¸˘˚])(?P<letter>[aeiouyıncszrgAEIOUCSZ])| [´ˆ˜¨ˇ¸˘˚]$", re.MULTILINE
)
# A figure's font with a wrong table of characters gives these, and capitals inside words.
_MOJIBAKE = re.compile("[⁄ˆ¨˘ˇ˙¸¢]|[à-ÿ][À-ÞŒŁ]")
_LETTERS_A_STRAY_SIGN = 10
_LONGEST_HEADING = 3  # Lines.
_NAMED_PAGES = 10
_LOST_PAGE = 0.8  # The share of its text.


def read(source: Source) -> Iterator[Document]:
    """Yield the paragraphs of a PDF file, numbered by page.

    Raises `InputError` for a file that is scanned, encrypted or damaged.
    """
    name = source_name(source)
    pdfium = require("pypdfium2", "documents", f"{name}: reading PDF")
    with open_seekable(source) as file, _ONE_THREAD:
        pages, pictures, notes = _pages(pdfium, file, name)
    lines = [line for page in pages for line in page]
    keep_typewritten(lines)
    sizes: Counter[float] = Counter()
    for line in lines:
        sizes[round(line.size, 1)] += len(line.text.replace(GAP, ""))
    body_size = max(sizes, key=sizes.__getitem__, default=1.0) or 1.0
    prose = Prose(name, [line.text for line in lines], "page ")
    for paragraph in paragraphs(_own_text(pages, body_size, prose), body_size):
        _add(paragraph, body_size, prose)
    has_text = bool(prose.done)
    for text, page, is_shown in notes:
        if is_shown:
            for paragraph_text in text.splitlines():
                prose.paragraph(paragraph_text, page)
        else:
            prose.drop(text, Reason.COMMENT, page)
    if pictures and not has_text:
        raise InputError(f"this PDF is scanned: its pages are images, with no text. {_OCR}", name)
    if not lines:
        raise InputError(f"this PDF has no text layer; it may be scanned or drawn. {_OCR}", name)
    if pictures:
        listed = ", ".join(map(str, pictures[:_NAMED_PAGES]))
        more = " …" if len(pictures) > _NAMED_PAGES else ""
        note(name, f"these pages are images with no text, and may be scanned: {listed}{more}.")
    return prose.finish()


def _own_text(pages: list[list[PageLine]], body_size: float, prose: Prose) -> list[list[PageLine]]:
    """The whole lines of each page, without running heads, ruby, contents and index."""
    heads = running_heads(pages, body_size)
    for page in pages:
        heads |= dict.fromkeys(readings(page), Reason.RUBY)
    bodies = [whole_lines([line for line in page if line not in heads]) for page in pages]
    entries = contents_and_index(bodies)
    for line, reason in sorted((heads | entries).items(), key=lambda item: item[0].page):
        prose.drop(line.typed, reason, line.page, is_guess=True)
    for number, body in enumerate(bodies, 1):
        lost = sum(len(line.typed) if line in entries else _omitted(line) for line in body)
        if lost > _LOST_PAGE * sum(len(line.typed) for line in body):
            prose.losses.pages.append(number)
    return [[line for line in body if line not in entries] for body in bodies]


def _omitted(line: PageLine) -> int:
    return sum(len(text) for text, _ in line.omitted)


def _pages(
    pdfium: Any, file: IO[bytes], name: str
) -> tuple[list[list[PageLine]], list[int], list[Annotation]]:
    """The lines of each page, the numbers of the pages that are pictures, and the annotations."""
    pages, pictures = [], []
    notes: list[Annotation] = []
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
            pages.append(page_lines(pdfium.raw, page, number))
            notes += annotations(pdfium.raw, page, number)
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
    omitted = (each for page in pages for line in page for each in line.omitted)
    if 2 * sum(len(text) for text, reason in omitted if reason is Reason.GARBLED) > size:
        raise InputError(f"this PDF's text cannot be read: {_NO_FONT_MAP}", name)
    return pages, pictures, notes


def _add(lines: list[PageLine], body_size: float, prose: Prose) -> None:
    page = lines[0].page
    for line in lines:
        for omitted, reason in line.omitted:
            prose.drop(omitted, reason, line.page, is_guess=True)
    text = _BULLET.sub("", "\n".join(line.text for line in lines))
    if not text.isascii():
        if len(_MOJIBAKE.findall(text)) * _LETTERS_A_STRAY_SIGN > len(text):
            prose.drop(text, Reason.GARBLED, page, is_guess=True)
            return
        text = _LOOSE_ACCENT.sub(_accented, text)
    text, formulas = without_formulas(text, lines)
    for formula in formulas:
        if any(map(str.isalnum, formula)):
            prose.drop(formula, Reason.FORMULA, page, is_guess=True)
    is_heading = lines[0].size > LARGER * body_size and len(lines) <= _LONGEST_HEADING
    text = text.replace(STRESS, "") if is_heading else text
    count = len(prose.done)
    prose.paragraph(text, page, is_heading)
    prose.done[count:] = (_by_page(document, lines) for document in prose.done[count:])


def _by_page(document: Document, lines: list[PageLine]) -> Document:
    """Number a paragraph, whose lines are counted on from its first page, by their pages."""
    first = lines[0].page
    starts = [(at, lines[line - first].page) for at, line in ((0, document.line), *document.joins)]
    turns = tuple(start for before, start in pairwise(starts) if start[1] != before[1])
    return document._replace(line=starts[0][1]).having(joins=turns)


def _accented(match: re.Match[str]) -> str:
    """Old TeX fonts draw an accent apart from its letter, as in `r´esum´e`."""
    if match["letter"] is None:
        return ""
    return normalize("NFC", match["letter"].replace("ı", "i") + _ACCENTS[match[0][0]])
