"""The prose of a PDF file, as PDFium finds its text. There is no OCR."""

import re
from collections import Counter
from collections.abc import Iterator
from threading import Lock
from typing import IO, Any

from ... import progress
from ...errors import InputError, require
from .. import limits
from ..joining import is_unspaced
from ..streams import Source, note, open_seekable, source_name
from .document import Document
from .opening import damaged
from .pdf_lines import Line, PageReader
from .pdf_margins import LARGER, without_furniture
from .pdf_paragraphs import paragraphs, whole_lines
from .prose import GAP, STRESS, UNSTRESS, Prose

_ONE_THREAD = Lock()  # PDFium is not thread-safe.
_OCR = "Run OCR on it first, for example with ocrmypdf."
_NO_FONT_MAP = f"its fonts do not say which characters they draw. {_OCR}"
_BOLD_GOES_ON = re.compile(f"{UNSTRESS}(\\s*){STRESS}")
_BULLET = re.compile(f"^{STRESS}?[•◦▪‣●○■]{UNSTRESS}?\\s*")
_WORD = re.compile(r"[^\W\d_]{3}|^[^\W\d_]{2}\W*$")
_OPERATOR = re.compile(rf"[=←≤≥∑{{}}]|\w\(|\w\[|{GAP}")
_PHRASE = re.compile(r"(?:\b[^\W\d_]{2,},? ){3}|[.!?]$")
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


def _pages(pdfium: Any, file: IO[bytes], name: str) -> tuple[list[list[Line]], list[int]]:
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


def _add(lines: list[Line], body_size: float, prose: Prose) -> None:
    text = _BULLET.sub("", _BOLD_GOES_ON.sub(r"\1", "\n".join(line.text for line in lines)))
    if not _is_formula(text):
        is_heading = lines[0].size > LARGER * body_size and len(lines) <= 3
        prose.paragraph(text, 0, is_heading, [line.page for line in lines])


def _is_formula(text: str) -> bool:
    """Whether a paragraph is a formula, a line of pseudocode or the labels of a figure."""
    if not text.isascii() and any(char.isalpha() and is_unspaced(char) for char in text):
        return False
    return not _WORD.search(text) or bool(_OPERATOR.search(text) and not _PHRASE.search(text))
