"""Word lists and result tables: read however they were saved, and written by their names."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from ..errors import InputError
from ..files.encoding.decoding import Lines, read_lines, read_pieces
from ..files.streams import Source, note, source_name
from . import delimited
from .cells import from_csv_cell, from_tsv_cell, plain_cell
from .excel import Sheet, open_sheets
from .formats import FORMATS as FORMATS
from .headers import header_position, named
from .json_arrays import json_file_records
from .numerals import decimal_marks, readings
from .parquet import parquet_records
from .records import find_field, format_by_name, is_json_object, json_records
from .writing import output_file as output_file
from .writing import save_table as save_table
from .writing import write_table as write_table

_Default = TypeVar("_Default")
_Records = Iterable[tuple[int, dict[str, Any]]]

_TEXT_HEADERS = ("text", "word", "term", "unit", "ngram", "headword", "単語", "用語", "見出し語")
_FENCE = "```"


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

    The file may be text, TSV, CSV, JSONL, JSON, Excel or Parquet. With a header, columns are found
    by name and others are ignored. With none, they are taken in order. `Row.text` is the first
    column without padding. Raises `InputError`, with the line or row, for what cannot be read.
    """
    name = source_name(path)
    format = format_by_name(name)
    if format == "xlsx":
        with open_sheets(path, name) as sheets:
            return _workbook_rows(sheets, name, columns)
    if format in ("json", "parquet"):
        if format == "json":
            wanted = [columns[0], *_TEXT_HEADERS]
            placed = json_file_records(read_pieces(path, encoding), name, wanted)
        else:
            placed = parquet_records(path, name)
        return _rows(((line, record) for line, _, record in placed), name, columns)
    records, delimiter = _records(read_lines(path, encoding), name, columns)
    # Spreadsheets that put semicolons between cells mostly write decimal commas, but not all.
    return _rows(records, name, columns, ".," if delimiter == ";" else ".")


def read_cells(path: Source, encoding: str | None = None) -> dict[str, list[tuple[int, list[str]]]]:
    """Read the bare rows of a list, with no regard to headers, for a caller that has its own rules.

    Returns the number and the cells of each row that holds something, under the title of each
    sheet of a workbook, or under "" for a text file. Raises `InputError` as `read_table` does.
    """
    name = source_name(path)
    format = format_by_name(name)
    if format == "xlsx":
        with open_sheets(path, name) as sheets:
            return {
                each.title: [(at, list(map(plain_cell, cells))) for at, cells in each.rows if cells]
                for each in sheets
            }
    lines = list(read_lines(path, encoding))
    texts = [line for _, line in lines]
    is_indented = format != "csv" and any(line.startswith("\t") for line in texts)
    delimiter = "\t" if is_indented else _delimiter_of_list(texts, format)
    rows = delimited.read_rows(lines, delimiter, 0, name)
    return {"": [(number, cells) for number, cells in rows if any(map(str.strip, cells))]}


def _rows(records: _Records, name: str, columns: Sequence[str], marks: str = ".") -> list[Row]:
    """`marks` are the decimal marks to assume if the numbers do not show theirs."""
    filled = [each for each in records if any(map(plain_cell, each[1].values()))]
    entries = list(_entries(filled, name, columns))
    values = (cells[column] for _, cells in entries for column in columns[1:] if column in cells)
    marks = decimal_marks(values) or marks
    return [
        Row(cells[columns[0]].strip() or cells[columns[0]], cells, name, line, marks)
        for line, cells in entries
    ]


def _workbook_rows(sheets: list[Sheet], name: str, columns: Sequence[str]) -> list[Row]:
    """The rows of the sheets that have a header, or else of the first sheet."""
    positions = [header_position(each.head_texts(), [*columns, *_TEXT_HEADERS]) for each in sheets]
    rows: list[Row] = []
    for sheet, position in zip(sheets, positions, strict=True):
        place = f"{name}, sheet {sheet.title!r}" if len(sheets) > 1 else name
        if position is not None:
            head, number = sheet.head_texts(), sheet.head[position][0]
            names = _with_text_column(head[position], head[position + 1 :], columns, place, number)
            if position:
                note(place, f"took row {number} for the header, and left out what is above it.")
            rows += _rows(named(names, islice(sheet.rows, position + 1, None)), place, columns)
        elif sheet is sheets[0] and set(positions) == {None}:
            indent = min(
                next(index for index, cell in enumerate(cells) if cell != "")
                for _, cells in sheet.head
                if cells
            )
            cut = (
                (at, cells[indent:] if not any(cells[:indent]) else cells)
                for at, cells in sheet.rows
            )
            rows += _rows(named(columns, cut), place, columns)
        else:
            note(place, f"left out: it has no header with {columns[0]!r}.")
    return rows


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
        cells = {column: plain_cell(record[key]) for column, key in keys.items() if key is not None}
        if cells.get(columns[0]) == _FENCE and not any(cells.get(key) for key in columns[1:]):
            note(name, f"left out line {line}: it is a Markdown fence.")
        elif cells.get(columns[0]):
            yield line, cells
        elif any(plain_cell(value).strip() for value in record.values()):
            raise InputError(f"this row has no {columns[0]}. Fill it in or remove it.", name, line)


def _records(lines: Lines, name: str, columns: Sequence[str]) -> tuple[_Records, str]:
    """The records of a table in any of its forms, and the separator of its cells."""
    head, lines = delimited.split_head(lines)
    format = format_by_name(name)
    if format == "jsonl" or (head and is_json_object(head[0][1])):
        return ((line, record) for line, _, record in json_records(lines, name)), ""
    header = _header(head, name, columns, format)
    if header is None:
        delimiter = _delimiter_of_list([line for _, line in head], format)
        filled = [line.strip() for _, line in head if line.strip()]
        if len(filled) > 1 and all(re.fullmatch(r"\S+[ \u3000]+[\d.]+", line) for line in filled):
            note(name, "took each number for part of its entry. Put a tab before a count or score.")
        return _list_records(lines, delimiter, name, columns), delimiter
    restore = from_tsv_cell if header.delimiter == "\t" else from_csv_cell
    records = (
        (line, {key: restore(cell) for key, cell in record.items()})
        for line, record in delimited.named_rows(lines, header, name)
        if any(map(str.strip, record.values()))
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
    below = [
        delimited.split_line(line, header.delimiter) for _, line in head[header.position + 1 :]
    ]
    names = _with_text_column(header.names, below, columns, name, head[header.position][0])
    if len(header.names) == 1:  # It may well be an entry of a plain list.
        is_table = format in ("tsv", "csv")
        if find_field(header.names, text_names) is None or (header.position and not is_table):
            return None
        if not is_table:
            note(name, f"took {header.names[0]!r} on the first line for a header, not an entry.")
    return header._replace(names=names)


def _with_text_column(
    names: list[str], below: list[list[str]], columns: Sequence[str], name: str, line: int
) -> list[str]:
    """The `names` of a header, one of which is that of the text. `below` are the next rows."""
    if find_field(names, [columns[0], *_TEXT_HEADERS]) is not None:
        return names
    firsts = [cells[0] for cells in below if any(map(str.strip, cells))]
    if firsts and all(map(readings, firsts)):
        message = f"this table has no column of text. Add one with the header {columns[0]!r}."
        raise InputError(message, name, line)
    # The text comes first in every table that we write, whatever its column is called.
    return [columns[0], *names[1:]] if find_field(names[:1], columns) is None else names


def _delimiter_of_list(head: list[str], format: str | None) -> str:
    """Commas and semicolons are part of an entry, unless the name or the numbers say otherwise."""
    lines = [line for line in head if line.strip()]
    with_tabs = sum("\t" in line.strip() for line in lines)
    if with_tabs > (len(lines) / 2 if format == "csv" else 0):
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
    for number, cells in delimited.read_rows(trimmed, delimiter, 0, name):
        if any(map(str.strip, cells)):
            yield number, dict(zip(columns, cells, strict=False))
