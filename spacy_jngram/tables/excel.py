"""Excel workbooks, read and written a row at a time with openpyxl."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import IO, Any, NamedTuple

from ..errors import InputError, JngramError, SettingError
from ..files import limits
from ..files.encoding.decoding import compose_kana, with_lf
from ..files.streams import Source, open_seekable
from .cells import json_safe, plain_cell
from .formats import library_for
from .headers import HEAD_ROWS

Row = tuple[int, list[Any]]

# From "Excel specifications and limits". A number keeps 15 digits.
_MAX_ROWS = 1_048_576
_MEASURED_ROWS = 200
_WIDEST = 60  # Characters. A longer text is cut off by the next cell, and not wrapped.
_MAX_CELL = 32_767
_MAX_NUMBER = 10**15
_OLE = b"\xd0\xcf\x11\xe0"
_STRICT, _USUAL = b"http://purl.oclc.org/ooxml/", b"http://schemas.openxmlformats.org/"
_STRICT_NAMESPACE = re.compile(rb"""(=["'])""" + re.escape(_STRICT) + rb"(\w+)/")
# Excel writes a character that XML cannot hold as _x000D_, and so must escape that form too.
_ESCAPE = re.compile(r"_x(?![dD][89a-fA-F])([0-9a-fA-F]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9a-fA-F]{4}_)")


class Sheet(NamedTuple):
    """A sheet that holds something. `rows` are numbered as in Excel, and start with `head`."""

    title: str
    head: list[Row]
    rows: Iterator[Row]

    def head_texts(self) -> list[list[str]]:
        """The cells of the first rows, as text."""
        return [[plain_cell(cell).strip() for cell in cells] for _, cells in self.head]

    def place(self, row: int, column: int) -> str:
        """The name of a cell, such as `Sheet1!B7`. Columns count from 0."""
        return f"{self.title}!{cell_name(row, column)}"


def cell_name(row: int, column: int) -> str:
    """Return a name such as `B7`. Columns count from 0."""
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row}"


@contextmanager
def open_sheets(source: Source, name: str) -> Iterator[list[Sheet]]:
    """Yield the sheets of a workbook, with the last computed value of each formula.

    Raises `InputError` if it is encrypted, damaged or larger than `limits.UNPACKED`.
    """
    library = library_for("xlsx")
    with open_seekable(source) as stream:
        if stream.read(len(_OLE)) == _OLE:
            message = "this workbook is encrypted, or of the old .xls kind. Save it as plain .xlsx."
            raise InputError(message, name)
        with _naming_damage(name), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which hold no text.
            package = zipfile.ZipFile(stream)
            if sum(member.file_size for member in package.infolist()) > limits.UNPACKED.value:
                raise limits.UNPACKED.error("this workbook", name)
            usual = _transitional(package) if _is_strict(package) else stream
            book = library.load_workbook(usual, read_only=True, data_only=True, keep_links=False)
            if not book.sheetnames:
                raise ValueError("no sheet is found in it")
        sheets = []
        for sheet in book.worksheets:
            rows = _rows(sheet, name)
            head = list(islice((row for row in rows if row[1]), 1))
            head += islice(rows, HEAD_ROWS)
            if head:
                sheets.append(Sheet(sheet.title, head, chain(head, rows)))
        yield sheets


def write_workbook(stream: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Write a table that is ready to read and to filter, and whose text stays text.

    Rows that a sheet cannot hold go on in the next.
    Raises `SettingError` for a text that is too long for a cell.
    """
    library = library_for("xlsx")
    book, rest = library.Workbook(write_only=True), iter(rows)

    def cell(value: Any) -> Any:
        value = json_safe(value)
        is_number = isinstance(value, int | float) and abs(value) < _MAX_NUMBER
        if value is None or (is_number and math.isfinite(value)):
            return value
        text = escaped(plain_cell(value))
        if len(text) > _MAX_CELL // 2 and len(text.encode("utf-16-le")) > 2 * _MAX_CELL:
            raise SettingError(
                f"{text[:20]!r}… is longer than the {_MAX_CELL:,} characters that a cell of Excel "
                "holds. Write .csv or .jsonl instead."
            )
        made = library.cell.WriteOnlyCell(sheet, text)
        made.data_type, made.number_format = "s", "@"  # Text, also when it is edited.
        return made

    following = list(islice(rest, 1))
    while following or not book.worksheets:
        sheet = book.create_sheet(f"Sheet{len(book.worksheets) + 1}")
        sheet.freeze_panes = "A2"
        following += islice(rest, min(_MEASURED_ROWS, _MAX_ROWS - 2))
        letters = [library.utils.get_column_letter(at + 1) for at in range(len(header))]
        for letter, column in zip(letters, zip(header, *following, strict=False), strict=False):
            sheet.column_dimensions[letter].width = _width(column)
        try:
            names = [cell(name) for name in header]
            for name in names:
                name.font = library.styles.Font(name="Calibri", size=11, bold=True)
            sheet.append(names)
            last = 1
            for row in chain(following, islice(rest, _MAX_ROWS - 1 - len(following))):
                sheet.append([cell(value) for value in row])
                last += 1
            if letters:
                sheet.auto_filter.ref = f"A1:{letters[-1]}{last}"
        finally:
            sheet.close()
        following = list(islice(rest, 1))
    book.save(packed := io.BytesIO())  # zipfile seeks, which a compressing stream cannot.
    stream.write(packed.getbuffer())


def escaped(text: str) -> str:
    """Return a text as a workbook stores it."""
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def _width(column: Sequence[Any]) -> int:
    """A width that fits the header with its filter's button, and nine in ten of the cells."""
    from rich.cells import cell_len

    name, *cells = (cell_len(plain_cell(value)[:_WIDEST]) for value in column)
    filled = sorted(filter(None, cells)) or [0]
    return min(max(name + 2, filled[len(filled) * 9 // 10]) + 2, _WIDEST)


def _is_strict(package: zipfile.ZipFile) -> bool:
    """Whether a workbook was saved as "Strict Open XML", in which openpyxl finds no sheet."""
    return "_rels/.rels" in package.namelist() and _STRICT in package.read("_rels/.rels")


def _transitional(package: zipfile.ZipFile) -> IO[bytes]:
    """A copy of a strict workbook with the usual namespaces."""
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for member in dict.fromkeys(package.namelist()):
            content = _STRICT_NAMESPACE.sub(rb"\1" + _USUAL + rb"\2/2006/", package.read(member))
            archive.writestr(member, content)
    return copy


def _rows(sheet: Any, name: str) -> Iterator[Row]:
    """Each row's values up to its last that is filled. An empty cell is ""."""
    with _naming_damage(name):
        sheet.reset_dimensions()  # Some programs state a size that leaves out most of the sheet.
        for number, values in enumerate(_quietly(sheet.iter_rows(values_only=True)), 1):
            if number > _MAX_ROWS:
                raise ValueError("it has more rows than a sheet can")
            cells = [_value(value) for value in values]
            while cells and cells[-1] == "":
                cells.pop()
            yield number, cells


def _quietly(rows: Iterator[Any]) -> Iterator[Any]:
    """openpyxl warns of features that it does not keep, such as a sheet's validation of data."""
    while True:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            batch = list(islice(rows, HEAD_ROWS))
        if not batch:
            return
        yield from batch


def _value(value: Any) -> Any:
    if isinstance(value, str):
        return compose_kana(with_lf(_ESCAPE.sub(lambda match: chr(int(match[1], 16)), value)))
    return "" if value is None else json_safe(value)


@contextmanager
def _naming_damage(name: str) -> Iterator[None]:
    try:
        yield
    except JngramError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise.
        message = f"this is no Excel workbook, or a damaged one ({error!s:.100}). Save it again."
        raise InputError(message, name) from None
