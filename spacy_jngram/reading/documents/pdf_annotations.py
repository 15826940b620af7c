"""The text that lies on a PDF page and is no part of it: typed notes, filled fields, comments."""

import ctypes
from collections.abc import Iterator
from typing import Any, NamedTuple


class Annotation(NamedTuple):
    """A text on a page, and whether the page shows it or only a sign that opens it."""

    text: str
    page: int
    is_shown: bool


def annotations(raw: Any, page: Any, number: int) -> Iterator[Annotation]:
    """Yield those of a `pypdfium2` page. `raw` is the module of PDFium's C functions."""
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        annotation = raw.FPDFPage_GetAnnot(page.raw, index)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        is_field = kind == raw.FPDF_ANNOT_WIDGET
        text = _string(raw, annotation, b"V" if is_field else b"Contents")
        raw.FPDFPage_CloseAnnot(annotation)
        if text and kind not in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP):
            yield Annotation(text, number, is_field or kind == raw.FPDF_ANNOT_FREETEXT)


def _string(raw: Any, annotation: Any, key: bytes) -> str:
    """The value of a key, if it is a string. That of a tick box is a name."""
    if raw.FPDFAnnot_GetValueType(annotation, key) != raw.FPDF_OBJECT_STRING:
        return ""
    size = raw.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = (ctypes.c_ushort * (size // 2))()
    raw.FPDFAnnot_GetStringValue(annotation, key, buffer, size)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")
