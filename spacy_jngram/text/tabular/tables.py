"""Word lists and result tables: written as TSV, CSV or JSONL, and read back however saved."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TextIO, TypeVar

from ...errors import InputError, check_choice
from ...storage import PathArg, replacing_file
from ..encoding.decoding import Lines, read_lines
from ..records import find_field, format_by_name, is_json_object, json_records
from ..streams import Source, note, source_name
from . import delimited
from .numerals import decimal_marks, readings
from .totals import without_total

FORMATS = ("tsv", "csv", "jsonl")

_Default = TypeVar("_Default")
_Records = Iterable[tuple[int, dict[str, Any]]]

_TEXT_HEADERS = ("text", "word", "term", "unit", "ngram", "単語", "用語")
_FENCE = "```"
_ESCAPES = str.maketrans({"\\": r"\\", "\t": r"\t", "\n": r"\n", "\r": r"\r"})
_UNESCAPES = {"\\": "\\", "t": "\t", "n": "\n", "r": "\r", '"': '"'}
# Apostrophes are matched too, so that text which already starts with one comes back whole.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


@dataclass(frozen=True)
class Row:
    """A row of a table. `cells` has the expected columns that the file has, exactly as written."""

    text: str
    cells: dict[str, str]
    path: str
    line: int
    decimal_marks: str = "."

    def get(self, column: str, default: str = "") -> str:
        """The cell without padding, or `default` if it is empty or missing."""
        return self.cells.get(column, "").strip() or default

    def number(self, column: str, default: _Default) -> float | _Default:
        """The cell as a number (an `int` if written as one), or `default` if it is empty."""
        word = self.get(column)
        if not word:
            return default
        values = set(readings(word, self.decimal_marks).values() or readings(word).values())
        if len(values) != 1:
            problem = "which can be read in two ways" if values else "which is not a number"
            message = f"{column} is {word!r}, {problem}. Write it like 1200 or 3.5."
            raise InputError(message, self.path, self.line)
        return values.pop()


def read_table(path: Source, columns: Sequence[str], encoding: str | None = None) -> list[Row]:
    """Read a word list or a table whose expected `columns` start with that of the text.

    With a header, columns are found by name and others are ignored. With none, they are taken in
    order. `Row.text` is the first column without padding.
    """
    name = source_name(path)
    records, delimiter = _records(read_lines(path, encoding), name, columns)
    entries = list(_entries(without_total(list(records), name), name, columns))
    values = (cells[column] for _, cells in entries for column in columns[1:] if column in cells)
    # Spreadsheets that put semicolons between cells mostly write decimal commas, but not all.
    marks = decimal_marks(values) or (".," if delimiter == ";" else ".")
    return [
        Row(cells[columns[0]].strip() or cells[columns[0]], cells, name, line, marks)
        for line, cells in entries
    ]


def write_table(
    stream: TextIO, header: Sequence[str], rows: Iterable[Sequence[object]], format: str = "tsv"
) -> None:
    """Write rows in a form that `read_table` restores and that no spreadsheet runs from CSV."""
    check_choice("format", format, FORMATS)
    if format == "jsonl":
        for row in rows:
            record = dict(zip(header, row, strict=True))
            stream.write(json.dumps(record, ensure_ascii=False, default=_from_numpy) + "\n")
        return
    delimiter, cell = ("\t", _tsv_cell) if format == "tsv" else (",", _csv_cell)
    stream.write(delimiter.join(map(cell, header)) + "\n")
    for row in rows:
        stream.write(delimiter.join(map(cell, row)) + "\n")


def _entries(records: _Records, name: str, columns: Sequence[str]) -> _Records:
    """Each record's cells under the names in `columns`."""
    keys: dict[str, str | None] = {}
    fields: list[str] = []
    for line, record in records:
        if list(record) != fields:
            fields = list(record)
            keys = {column: find_field(fields, [column]) for column in columns[1:]}
            others = [field for field in fields if field not in keys.values()]
            keys[columns[0]] = find_field(others, [columns[0], *_TEXT_HEADERS])
        cells = {column: _plain(record[key]) for column, key in keys.items() if key is not None}
        if cells.get(columns[0]) == _FENCE and not any(cells.get(key) for key in columns[1:]):
            note(name, f"left out line {line}: it is a Markdown fence.")
        elif cells.get(columns[0]):
            yield line, cells
        elif any(_plain(value).strip() for value in record.values()):
            raise InputError(f"this row has no {columns[0]}. Fill it in or remove it.", name, line)


def save_table(path: PathArg, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a file whole or not at all, in the format that its name says, or else as TSV."""
    named = format_by_name(str(path))
    format = named if named in FORMATS else "tsv"
    with output_file(path, format) as stream:
        write_table(stream, header, rows, format)


@contextmanager
def output_file(path: PathArg, format: str = "") -> Iterator[TextIO]:
    """Yield a stream whose text appears at `path` once it is complete."""
    # Excel reads a CSV file as UTF-8 only if it has a byte-order mark.
    encoding = "utf-8-sig" if format == "csv" else "utf-8"
    with replacing_file(path) as new, new.open("w", encoding=encoding, newline="") as stream:
        yield stream


def _records(lines: Lines, name: str, columns: Sequence[str]) -> tuple[_Records, str]:
    """The records of a table in any of its forms, and the separator of its cells."""
    head, lines = delimited.split_head(lines)
    format = format_by_name(name)
    if format == "jsonl" or (head and is_json_object(head[0][1])):
        return json_records(lines, name), ""
    header = _header(head, name, columns, format)
    if header is None:
        delimiter = _delimiter_of_list([line for _, line in head], format)
        filled = [line.strip() for _, line in head if line.strip()]
        if len(filled) > 1 and all(re.fullmatch(r"\S+[ \u3000]+[\d.]+", line) for line in filled):
            note(name, "took each number for part of its entry. Put a tab before a count or score.")
        return _list_records(lines, delimiter, name, columns), delimiter
    restore = _unescape if header.delimiter == "\t" else _unguard
    records = (
        (line, {key: restore(cell) for key, cell in record.items()})
        for line, record in delimited.named_rows(lines, header, name)
    )
    return records, header.delimiter


def _header(
    head: list[tuple[int, str]], name: str, columns: Sequence[str], format: str | None
) -> delimited.Header | None:
    text_names = [columns[0], *_TEXT_HEADERS]
    delimiters = ",;\t" if format == "csv" else "\t,;"
    header = delimited.find_header(head, [*columns, *_TEXT_HEADERS], delimiters)
    if header is None:
        return None
    names_text = find_field(header.names, text_names) is not None
    if not names_text and _starts_with_numbers(head[header.position + 1 :], header.delimiter):
        message = f"this table has no column of text. Add one with the header {columns[0]!r}."
        raise InputError(message, name, head[header.position][0])
    if len(header.names) == 1:  # It may well be an entry of a plain list.
        if not names_text or (header.position and format not in FORMATS):
            return None
        if format not in FORMATS:
            note(name, f"took {header.names[0]!r} on the first line for a header, not an entry.")
    if not names_text and find_field(header.names[:1], columns) is None:
        # The text comes first in every table that we write, whatever its column is called.
        return header._replace(names=[columns[0], *header.names[1:]])
    return header


def _starts_with_numbers(lines: list[tuple[int, str]], delimiter: str) -> bool:
    firsts = [delimited.split_line(line, delimiter)[0] for _, line in lines if line.strip()]
    return bool(firsts) and all(map(readings, firsts))


def _delimiter_of_list(head: list[str], format: str | None) -> str:
    """Commas and semicolons are part of an entry, unless the name or the numbers say otherwise."""
    lines = [line for line in head if line.strip()]
    if any("\t" in line.strip() for line in lines):
        return "\t"
    if format == "csv":
        commas, semicolons = (sum(each in line for line in lines) for each in ",;")
        return ";" if semicolons >= max(commas, 1) else ","
    for delimiter in ";,":
        if lines and all(re.search(rf"\D{delimiter} ?[\d.,]*$", line) for line in lines):
            return delimiter
    return "\t"


def _list_records(lines: Lines, delimiter: str, name: str, columns: Sequence[str]) -> _Records:
    trimmed = ((number, line.strip()) for number, line in lines)
    for number, cells in delimited.read_rows(trimmed, delimiter, 1, name):
        yield number, dict(zip(columns, cells, strict=False))


def _plain(value: object) -> str:
    if isinstance(value, float):  # Without the noise of binary fractions.
        value = float(f"{value:.12g}")
    return "" if value is None else str(value)


def _from_numpy(value: Any) -> object:
    return value.tolist()


def _tsv_cell(value: object) -> str:
    cell = _plain(value).translate(_ESCAPES)
    # Text in quotes would otherwise be read as a cell that a spreadsheet had quoted.
    return f"\\{cell}" if cell[:1] == '"' and delimited.QUOTED_CELL.fullmatch(cell) else cell


def _unescape(cell: str) -> str:
    return re.sub(r'\\([\\tnr"])', lambda match: _UNESCAPES[match[1]], cell)


def _csv_cell(value: object) -> str:
    cell = _plain(value)
    if isinstance(value, str) and _FORMULA.match(cell):
        cell = f"'{cell}"
    # Some spreadsheets split on semicolons and tabs too, which could bare a formula.
    return '"' + cell.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]|^ ', cell) else cell


def _unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
