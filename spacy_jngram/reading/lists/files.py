"""From a file of any form to its tables. A file that is plainly no list is refused here."""

import re
from collections.abc import Iterable
from itertools import islice

from ...errors import InputError
from ...files.encoding.decoding import read_lines
from ...tables.cells import plain_cell
from ...tables.excel import Sheet, open_sheets
from ...tables.parquet import parquet_records
from ...tables.records import format_by_name
from .dictionaries import csv_dictionary, is_csv_dictionary
from .json_lists import json_table, records_table
from .table import Request, Table
from .tbx import is_tbx, tbx_table
from .text_files import text_table

_JSON = re.compile(r'\s*(?:\{\s*"[^"]*"\s*:|\[\s*(?:"[^"]*"\s*[,\]]|[{\[]\s*"|\]\s*$))')
_XML = re.compile(r"\s*<(?:\?xml|!doctype|!--|html|martif|tbx|tmx|xliff)|\s*<\w.*>\s*<.*[/=]", re.I)
_FENCE = re.compile(r"```\w*[\t,;]*")
# What else people give by mistake, by a line that only such a file has.
_OTHER_FILES = [
    (re.compile(pattern, re.MULTILINE), kind)
    for pattern, kind in (
        (r"^[0-9]+(?:\t[^\t\n]*){4}(?:\t[^\t\n]*){4}\t(?:_|\S+=\S.*)$|^# sent_id ?=", "CoNLL-U"),
        (r'^msgid ".*"\n(?:".*"\n)*msg(?:str|id_plural)', "a gettext catalogue"),
        (r"^(?:\d\d:)?\d\d:\d\d[,.]\d+ --> ", "subtitles"),
        (r"^\\data\\\nngram ", "a language model"),
        (r"^\[(?:nlp|paths|components|project|tool\.\w+)\]\n\w+ ?=", "a file of settings"),
        (r"^\\(?:documentclass|begin\{|section\{)", "LaTeX"),
        (r"^#!/|^(?:def \w+\(.*\).*:|from [\w.]+ import \w.*)$", "a program"),
    )
]


def read_tables(request: Request, limit: int | None = None) -> list[Table]:
    """Return the tables of a file: one, or one for each sheet of a workbook that holds the list.

    `limit` stops the reading after so many lines or rows.

    Raises:
        InputError: The file cannot be read, or is no list.
    """
    path, name, format = request.source, request.name, format_by_name(request.name)
    if format == "xlsx":
        with open_sheets(path, name) as sheets:
            return _workbook_tables(sheets, request, limit)
    if format == "parquet":
        placed = islice(parquet_records(path, name), limit)
        return [records_table(((row, record) for row, _, record in placed), name, "a table")]
    lines = list(islice(read_lines(path, request.encoding), limit))
    # An answer that was pasted from a chat stands between fences.
    lines = [
        (at, "" if line[:3] == "```" and _FENCE.fullmatch(line) else line) for at, line in lines
    ]
    head = _text(lines[:200])[:100_000]
    if is_json(name, head):
        return [json_table(_text(lines), request)]
    if _XML.match(head) and is_tbx(head):
        return [tbx_table(_text(lines), request)]
    refuse_other_file(head, request)
    return [text_table(lines, request)]


def is_json(name: str, head: str) -> bool:
    """Tell whether the file of this name, which starts with `head`, is JSON or JSONL."""
    return format_by_name(name) in ("json", "jsonl") or _JSON.match(head) is not None


def refuse_other_file(head: str, request: Request) -> None:
    """Refuse a file whose first lines show a format that holds no list."""
    found = [what for pattern, what in _OTHER_FILES if pattern.search(head)]
    if _XML.match(head):
        found = ["TBX" if is_tbx(head) else "XML or HTML other than TBX"]
    if found:
        noun = request.kind.noun
        message = f"this is {found[0]}, not a list of {noun}s. Give one {noun} a line."
        raise InputError(message, request.name)


def _text(lines: Iterable[tuple[int, str]]) -> str:
    return "\n".join(line for _, line in lines)


def _workbook_tables(sheets: list[Sheet], request: Request, limit: int | None) -> list[Table]:
    """Where some sheets have a header, the others are notes. Levels may have a sheet each."""
    positions = [request.header_among(sheet.head_texts()) for sheet in sheets]
    has_headers = any(position is not None for position in positions)
    tables: list[Table] = []
    left_out = []
    for sheet, position in zip(sheets, positions, strict=True):
        if position is None and (has_headers or (tables and not request.kind.is_for_learners)):
            left_out.append(repr(sheet.title))
            continue
        place = f"{request.name}, sheet {sheet.title!r}" if len(sheets) > 1 else request.name
        rows = [(at, list(map(plain_cell, cells))) for at, cells in islice(sheet.rows, limit)]
        body = [row for row in rows[0 if position is None else position + 1 :] if any(row[1])]
        table = Table(place, "a workbook", body, title=sheet.title)
        if position is not None:
            row = table.header_line = rows[position][0]
            table.header = [cell.strip() for cell in rows[position][1]]
            if position:
                table.notes.append(f"took row {row} for the header, and left out what is above it.")
        elif is_csv_dictionary([cells for _, cells in body[:50]]):
            table = csv_dictionary(body, place)
        tables.append(table)
    if left_out:
        tables[0].notes.append(f"left out the sheets with no header: {', '.join(left_out)}.")
    return tables
