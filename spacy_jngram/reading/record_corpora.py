"""A corpus of records: JSONL, JSON, CSV, TSV, Excel or Parquet, with one field for the text.

Every record is accounted for. It is yielded, or its error goes to `on_error`, or it is counted in
a note on the records whose text is blank.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from ..errors import InputError
from ..files import limits
from ..files.encoding.decoding import Lines, read_pieces
from ..files.streams import Source, note
from ..tables import delimited
from ..tables.cells import plain_cell
from ..tables.excel import Row, Sheet, open_sheets
from ..tables.formats import BINARY_FORMATS as BINARY_FORMATS
from ..tables.headers import header_position, named
from ..tables.json_arrays import json_file_records
from ..tables.parquet import parquet_records
from ..tables.records import ErrorHandler, Placed, find_field, json_records, refuse
from .dropped import Reason, drop, is_listed

TEXT_FIELDS = ("text", "content", "body", "sentence", "本文", "テキスト")
LINE_FORMATS = ("jsonl", "json", "csv", "tsv")
SOURCE_FORMATS = ("json", *BINARY_FORMATS)  # For `read_records`. JSON may be one endless line.

_LISTED = 5  # A note names so many of the records that it counts.


class Record(NamedTuple):
    """A text, its line or row, its other fields, and any place such as `Sheet1!B7` or "row 7"."""

    text: str
    line: int
    meta: dict[str, Any]
    place: str


class Fields(dict[str, Any]):
    """A record's fields but its text, which remember the `whole` record for a filter to pass on."""

    __slots__ = ("whole",)
    whole: dict[str, Any]


class Blanks:
    """Counts the records of the file `name` that give no document, for one note at its end."""

    def __init__(self, name: str) -> None:
        self._name, self._count = name, 0
        self._places: list[str] = []

    def add(self, place: str) -> None:
        """Count the record at a place such as "line 7"."""
        self._count += 1
        if self._count <= _LISTED:
            self._places.append(place)

    def report(self, finding: str) -> None:
        """Note the records, if there are any, with a `finding` about their text: "is blank"."""
        if self._count:
            listed = ", ".join(self._places) + (", …" if self._count > _LISTED else "")
            count = "1 record" if self._count == 1 else f"{self._count:,} records"
            note(self._name, f"skipped {count} whose text {finding}: {listed}.")


def text_fields(field: str | None) -> tuple[str, ...]:
    """Return the names that a record's text may go by, in order of preference."""
    return (field,) if field else TEXT_FIELDS


def parse_records(
    lines: Lines,
    name: str,
    format: str,
    field: str | None = None,
    on_error: ErrorHandler = refuse,
    whole_rows: bool = False,
) -> Iterator[Record]:
    """Yield the records in the numbered lines of the source `name`, in one of `LINE_FORMATS`.

    The text is in `field`, or else in one of `TEXT_FIELDS`. A bad record's error goes to
    `on_error`. A table with no such column raises `InputError`. With `whole_rows`, blank records
    come too.

    Examples:
        >>> [record.text for record in parse_records(enumerate(["id,text", "7,猫"], 1), "a", "csv")]
        ['猫']
    """
    wanted = text_fields(field)
    if format == "json":
        placed = json_file_records(_pieces(lines), name, wanted, on_error)
    elif format == "jsonl":
        placed = json_records(lines, name, on_error)
    else:
        rows = _delimited_records(lines, name, format, wanted, on_error)
        placed = ((line, "", record) for line, record in rows)
    return _with_text(placed, name, wanted, on_error, whole_rows)


def read_records(
    source: Source,
    name: str,
    format: str,
    field: str | None = None,
    on_error: ErrorHandler = refuse,
    encoding: str | None = None,
    mark_bad_bytes: bool = False,
    whole_rows: bool = False,
) -> Iterator[Record]:
    """Yield the records of a source in one of `SOURCE_FORMATS`, as `parse_records` does.

    `encoding` and `mark_bad_bytes` are as for `read_lines`, and apply to JSON.
    """
    wanted = text_fields(field)
    if format == "json":
        pieces = read_pieces(source, encoding, mark_bad_bytes=mark_bad_bytes)
        placed = json_file_records(pieces, name, wanted, on_error)
    elif format == "xlsx":
        placed = _workbook_records(source, name, field, whole_rows)
    else:
        placed = _parquet_records(source, name, wanted, whole_rows)
    return _with_text(placed, name, wanted, on_error, whole_rows)


def _with_text(
    records: Iterable[Placed],
    name: str,
    wanted: Sequence[str],
    on_error: ErrorHandler,
    keep_blank: bool,
) -> Iterator[Record]:
    limit, blanks = limits.LENGTH.value, Blanks(name)
    for line, place, record in records:
        key = wanted[0] if wanted[0] in record else find_field(record, wanted)
        text = None if key is None else record[key]
        if key is None or not isinstance(text, str | None):
            message = (
                f"{key!r} holds {text!r:.40}, not text. Put it in quotes, or change `field=...`."
            )
            message = _no_text_field(record, wanted) if key is None else message
            on_error(InputError(f"{place}: {message}" if place else message, name, line))
        elif (not text or text.isspace()) and not keep_blank:
            blanks.add(place or f"line {line}")
        elif text and len(text) > limit:
            on_error(limits.LENGTH.error(place or "this text", name, line))
        else:
            meta = Fields(record)
            meta.whole = record
            del meta[key]
            yield Record(text or "", line, meta, place)
    blanks.report("is blank or null")


def _no_text_field(fields: Iterable[str], wanted: Sequence[str]) -> str:
    found = ", ".join(f"{field!r:.40}" for field in islice(fields, 20) if field) or "nothing"
    return (
        f"no field or column is called {wanted[0]!r}; found {found}. "
        "Name the one that holds the text with `field=...`."
    )


def _pieces(lines: Lines) -> Iterator[str]:
    """The text of `lines`, with line breaks in place of any that were left out before them."""
    at = 1
    for number, line in lines:
        yield "\n" * (number - at) + line
        at = number


def _delimited_records(
    lines: Lines, name: str, format: str, wanted: Sequence[str], on_error: ErrorHandler
) -> Iterator[tuple[int, dict[str, str]]]:
    head, lines = delimited.split_head(lines)
    if not head:
        return iter(())
    delimiters = "\t,;" if format == "tsv" else ",;\t"
    header = delimited.find_header(head, wanted, delimiters, required=True)
    if header is None:
        number, line = head[0]
        columns = max((delimited.split_line(line, each) for each in delimiters), key=len)
        raise InputError(_no_text_field(columns, wanted), name, number)
    return delimited.named_rows(lines, header, name, on_error)


def _parquet_records(
    source: Source, name: str, wanted: Sequence[str], typed: bool
) -> Iterator[Placed]:
    records = parquet_records(source, name, typed=typed)
    first = list(islice(records, 1))
    if first and find_field(first[0][-1], wanted) is None:
        raise InputError(_no_text_field(first[0][-1], wanted), name)
    return chain(first, records)


def _workbook_records(
    source: Source, name: str, field: str | None, whole_rows: bool
) -> Iterator[Placed]:
    """The records of a workbook's cells, and then the paragraphs of its text boxes."""
    from .documents import workbook_shapes

    is_empty = True
    for record in _cell_records(source, name, field, whole_rows):
        is_empty = False
        yield record
    unread = 0
    for shape in workbook_shapes.read(source):
        if field:
            unread += 1
            drop(shape.text, Reason.OUTSIDE_TABLE, name, shape.place)
        else:
            is_empty = False
            yield shape.line, shape.place, {TEXT_FIELDS[0]: shape.text}
    if unread:
        note(name, f"left out its text boxes, as they are not in the column {field!r}.")
    elif is_empty:
        note(name, "this workbook is empty.")


def _cell_records(
    source: Source, name: str, field: str | None, whole_rows: bool
) -> Iterator[Placed]:
    """The rows of each sheet with a column of text. If none has one, every cell of text."""
    wanted = text_fields(field)
    with open_sheets(source, name) as sheets:
        positions = [header_position(each.head_texts(), wanted, required=True) for each in sheets]
        if set(positions) == {None}:
            advice = _no_text_field(sheets[0].head_texts()[0], wanted)
            if field:
                raise InputError(advice, name)
            note(name, f"read every cell of text, as {advice}")
            for sheet in sheets:
                for number, place, text in _text_cells(sheet, sheet.rows):
                    yield number, place, {TEXT_FIELDS[0]: text}
            return
        for sheet, position in zip(sheets, positions, strict=True):
            unread = sheet.rows if position is None else sheet.head[:position]
            for _, place, text in _text_cells(sheet, unread) if is_listed() else ():
                drop(text, Reason.OUTSIDE_TABLE, name, place)
            if position is None:
                note(name, f"left out the sheet {sheet.title!r}: it has no column {wanted[0]!r}.")
            else:
                yield from _sheet_records(sheet, position, name, wanted, whole_rows)


def _sheet_records(
    sheet: Sheet, position: int, name: str, wanted: Sequence[str], whole_rows: bool
) -> Iterator[Placed]:
    names = sheet.head_texts()[position]
    key = find_field(names, wanted) or ""
    column = names.index(key)
    if position:
        header = f"row {sheet.head[position][0]} of {sheet.title!r}"
        note(name, f"took {header} for the header, and left out what is above it.")
    rows: Iterator[Row] = (row for row in islice(sheet.rows, position + 1, None) if row[1])
    if whole_rows:
        rows = _with_empty_rows(rows, sheet.head[position][0])
    for number, record in named(names, rows):
        yield number, sheet.place(number, column), record | {key: plain_cell(record[key])}


def _with_empty_rows(rows: Iterable[Row], last: int) -> Iterator[Row]:
    """Filled rows that follow the row `last`, with the empty ones between them put back."""
    for number, cells in rows:
        yield from ((empty, []) for empty in range(last + 1, number))
        yield number, cells
        last = number


def _text_cells(sheet: Sheet, rows: Iterable[Row]) -> Iterator[tuple[int, str, str]]:
    for number, cells in rows:
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and cell.strip():
                yield number, sheet.place(number, column), cell
