"""A corpus of records: JSONL, JSON, CSV, TSV, Excel or Parquet, with one field for the text.

Every record is accounted for. It is yielded, or its error goes to `on_error`, or it is counted in
a note on the records whose text is blank.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from ...errors import InputError
from .. import limits
from ..encoding.decoding import Lines, read_pieces
from ..records import ErrorHandler, find_field, json_records, refuse
from ..streams import Source, note, reading
from . import delimited
from .cells import plain_cell
from .excel import Sheet, open_sheets
from .formats import BINARY_FORMATS as BINARY_FORMATS
from .headers import header_position, named
from .json_arrays import Placed, json_file_records
from .parquet import parquet_records

TEXT_FIELDS = ("text", "content", "body", "sentence", "本文", "テキスト")
LINE_FORMATS = ("jsonl", "json", "csv", "tsv")
SOURCE_FORMATS = ("json", *BINARY_FORMATS)  # For `read_records`. JSON may be one endless line.

_LISTED = 5  # A note names so many of the records that it counts.


class Fields(dict[str, Any]):
    """A record's fields but its text, which remember the `whole` record for a filter to pass on."""

    __slots__ = ("whole",)
    whole: dict[str, Any]

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)  # A worker has no use for a second copy of the text.


class Record(NamedTuple):
    """A text, its line or row, its other fields, and a place such as `Sheet1!B7` or "row 7"."""

    text: str
    line: int
    meta: dict[str, Any]
    place: str = ""


def parse_records(
    lines: Lines, name: str, format: str, field: str | None = None, on_error: ErrorHandler = refuse
) -> Iterator[Record]:
    """Yield the records in the numbered lines of the source `name`, in one of `LINE_FORMATS`.

    The text is in `field`, or else in one of `TEXT_FIELDS`. A bad record's error goes to
    `on_error`. A table with no such column raises `InputError`.

    >>> [record.text for record in parse_records(enumerate(["id,text", "7,猫"], 1), "a", "csv")]
    ['猫']
    """
    wanted = (field,) if field else TEXT_FIELDS
    if format == "json":
        return _with_text(
            json_file_records(_pieces(lines), name, wanted, on_error), name, wanted, on_error
        )
    records: Iterable[tuple[int, dict[str, Any]]]
    if format == "jsonl":
        records = json_records(lines, name, on_error)
    else:
        records = _delimited_records(lines, name, format, wanted, on_error)
    return _with_text(((line, "", record) for line, record in records), name, wanted, on_error)


def read_records(
    source: Source,
    name: str,
    format: str,
    field: str | None = None,
    on_error: ErrorHandler = refuse,
    encoding: str | None = None,
    mark_bad_bytes: bool = False,
) -> Iterator[Record]:
    """Yield the records of a source in one of `SOURCE_FORMATS`, as `parse_records` does.

    `encoding` and `mark_bad_bytes` are as for `read_lines`, and apply to JSON.
    """
    wanted = (field,) if field else TEXT_FIELDS
    if format == "json":
        pieces = read_pieces(source, encoding, mark_bad_bytes=mark_bad_bytes)
        placed = json_file_records(pieces, name, wanted, on_error)
    elif format == "xlsx":
        placed = _workbook_records(source, name, field)
    else:
        placed = _parquet_records(source, name, wanted)
    return _with_text(placed, name, wanted, on_error)


def _with_text(
    records: Iterable[Placed], name: str, wanted: Sequence[str], on_error: ErrorHandler
) -> Iterator[Record]:
    limit, blank, places = limits.LENGTH.value, 0, []
    for line, place, record in records:
        key = wanted[0] if wanted[0] in record else find_field(record, wanted)
        text = None if key is None else record[key]
        if key is not None and isinstance(text, str | None):
            if not text or text.isspace():
                blank += 1
                if blank <= _LISTED:
                    places.append(place or f"line {line}")
            elif len(text) > limit:
                on_error(limits.LENGTH.error(place or "this text", name, line))
            else:
                meta = Fields(record)
                meta.whole = record
                del meta[key]
                yield Record(text, line, meta, place)
            continue
        message = f"{key!r} holds {text!r:.40}, not text. Put it in quotes, or change --field."
        message = _no_text_field(record, wanted) if key is None else message
        on_error(InputError(f"{place}: {message}" if place else message, name, line))
    if blank:
        listed = ", ".join(places) + (", …" if blank > _LISTED else "")
        count = "1 record" if blank == 1 else f"{blank:,} records"
        note(name, f"skipped {count} whose text is blank or null: {listed}.")


def _no_text_field(fields: Iterable[str], wanted: Sequence[str]) -> str:
    found = ", ".join(f"{field!r:.40}" for field in islice(fields, 20) if field) or "nothing"
    return (
        f"no field or column is called {wanted[0]!r}; found {found}. "
        "Name the one that holds the text with --field."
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


def _parquet_records(source: Source, name: str, wanted: Sequence[str]) -> Iterator[Placed]:
    with reading([source]):
        for number, record in parquet_records(source, name):
            if number == 1 and find_field(record, wanted) is None:
                raise InputError(_no_text_field(record, wanted), name)
            yield number, f"row {number}", record


def _workbook_records(source: Source, name: str, field: str | None) -> Iterator[Placed]:
    """The rows of each sheet with a column of text. If none has one, every cell of text."""
    wanted = (field,) if field else TEXT_FIELDS
    with open_sheets(source, name) as sheets:
        positions = [header_position(each.head_texts(), wanted, required=True) for each in sheets]
        if sheets and set(positions) == {None}:
            advice = _no_text_field(sheets[0].head_texts()[0], wanted)
            if field:
                raise InputError(advice, name)
            note(name, f"read every cell of text, as {advice}")
            yield from (record for sheet in sheets for record in _text_cells(sheet))
            return
        for sheet, position in zip(sheets, positions, strict=True):
            if position is None:
                note(name, f"left out the sheet {sheet.title!r}: it has no column {wanted[0]!r}.")
            else:
                yield from _sheet_records(sheet, position, name, wanted)


def _sheet_records(
    sheet: Sheet, position: int, name: str, wanted: Sequence[str]
) -> Iterator[Placed]:
    names = sheet.head_texts()[position]
    key = find_field(names, wanted) or ""
    column = names.index(key)
    if position:
        header = f"row {sheet.head[position][0]} of {sheet.title!r}"
        note(name, f"took {header} for the header, and left out what is above it.")
    rows = (row for row in islice(sheet.rows, position + 1, None) if row[1])
    for number, record in named(names, rows):
        yield number, sheet.place(number, column), record | {key: plain_cell(record[key])}


def _text_cells(sheet: Sheet) -> Iterator[Placed]:
    for number, cells in sheet.rows:
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and cell.strip():
                yield number, sheet.place(number, column), {TEXT_FIELDS[0]: cell}
