"""Editing CSV, TSV, plain lists, JSON and TBX as text, so that all else stays as it was written."""

import json
import re
from collections import deque
from collections.abc import Callable
from html import unescape
from itertools import accumulate, count
from typing import Any
from xml.etree import ElementTree as xml

from ...errors import InputError
from ...reading.lists.entry import Columns
from ...tables.cells import csv_cell, to_json, tsv_cell
from ..tbx import entry_of
from ..term import Term, split_variants
from .changes import CHANGE, Cells, Changes, TableEdits

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_LINE_END = re.compile(r"\r\n?|\n")
_TBX_PART = re.compile(
    r"<!--.*?-->|(?P<start><(?P<prefix>\w+:)?(?P<tag>termEntry|conceptEntry)\b[^>]*(?<!/)>)"
    r"(?P<content>.*?</(?:\w+:)?(?P=tag)\s*>)|(?P<end>\s*</(?:\w+:)?body\s*>|<body\s*/>)",
    re.DOTALL,
)
_OUR_NOTE = re.compile(
    rf"\s*<((?:\w+:)?note)>(?:count: \d+|{CHANGE}: (?:new|missing|translated))</\1>"
)
_TERM = re.compile(r"<(?:\w+:)?term(?:\s[^>]*)?>(.*?)</(?:\w+:)?term\s*>", re.DOTALL)
_TAG = re.compile(r"<!\[CDATA\[|\]\]>|<[^>]*>")
_TBX_2019 = {"termEntry": "conceptEntry", "langSet": "langSec", "tig": "termSec"}


def edited_table(text: str, table: Columns, edits: TableEdits) -> str:
    """Return CSV, TSV or a plain list with some edits. New rows follow the last old one."""
    starts = [0, *accumulate(map(len, _LINE.findall(text)))]
    delimiter, line_end = table.delimiter or "\t", _line_end(text)
    cell = re.compile(rf' *"[^"]*(?:""[^"]*)*"(?![^{delimiter}\r\n])|[^{delimiter}\r\n]*')
    write = _cell_writer(table)

    def row_at(line: int) -> tuple[int, int, list[str]]:
        cells: list[str] = []
        start = starts[line - 1]
        end = start - 1
        while not cells or text.startswith(delimiter, end):
            found = cell.match(text, end + 1)
            assert found is not None
            cells.append(found[0])
            end = found.end()
        return start, end, cells

    def joined(old: list[str], new: dict[int, Any]) -> str:
        cells = old + [""] * (width - len(old))
        cells += [""] * (max(new, default=0) + 1 - len(cells))
        return delimiter.join(
            write(new[at]) if at in new else each for at, each in enumerate(cells)
        )

    rows = [(table.header_line, edits.header), *edits.cells] if table.header_line else edits.cells
    width = max([len(table.header), *(at + 1 for at in edits.header)])
    pieces: list[str] = []
    done = 0
    for line, new in rows:
        start, end, old = row_at(line)
        pieces += text[done:start], joined(old, new) if new or edits.header else text[start:end]
        done = end
    added = "".join(line_end + joined([], row) for row in edits.rows)
    if not rows:
        return text + (added + line_end).lstrip(line_end if not text.strip("\r\n") else "")
    return "".join(pieces) + added + text[done:]


def _cell_writer(table: Columns) -> Callable[[Any], str]:
    has_commas = table.decimal_marks == "," or (table.delimiter == ";" and not table.decimal_marks)

    def write(value: Any) -> str:
        if isinstance(value, float) and has_commas:
            value = str(value).replace(".", ",")
            return value if table.delimiter != "," else f'"{value}"'
        if not table.delimiter:
            return str(value)
        return (tsv_cell if table.delimiter == "\t" else csv_cell)(value)

    return write


def edited_records(records: list[Any], changes: Changes) -> list[Any]:
    """Return the records of JSON or Parquet, or an array of bare terms, with the changes."""
    (table,) = changes.glossary.tables
    edits = changes.for_table(table)
    if all(isinstance(record, str) for record in records):
        return [*records, *(row["term"] for row in changes.rows)]
    if len(records) != len(changes.refreshed) or not all(
        isinstance(each, dict) for each in records
    ):
        raise InputError("only an array of records can be updated. Save it as one.", table.place)
    names = dict(enumerate(table.header)) | edits.header
    for record, (_, cells) in zip(records, edits.cells, strict=True):
        record.update({names[at]: value for at, value in cells.items()})
    return records + [{names[at]: row[at] for at in sorted(row)} for row in edits.rows]


def edited_json(text: str, changes: Changes, *, has_lines: bool) -> str:
    """Return JSON, or JSONL if it `has_lines`, with the changes."""
    if has_lines:
        records = [json.loads(line) for line in _LINE.findall(text) if line.strip()]
        return "".join(to_json(each) + _line_end(text) for each in edited_records(records, changes))
    whole = json.loads(text)
    arrays = [
        each
        for each in (whole.values() if isinstance(whole, dict) else [whole])
        if isinstance(each, list)
    ]
    if len(arrays) != 1:
        message = "only an array of records can be updated. Save it as one."
        raise InputError(message, changes.glossary.path)
    arrays[0][:] = edited_records(arrays[0], changes)
    indent = re.search(r"\n([ \t]+)", text)
    return json.dumps(whole, ensure_ascii=False, indent=indent[1] if indent else 1) + "\n"


def edited_tbx(text: str, changes: Changes) -> str:
    """Return TBX with counts and marks as notes of its entries, and with the new entries."""
    line_end, is_2019 = _line_end(text), re.search(r"<(?:\w+:)?tbx[\s>]", text) is not None
    taken = set(re.findall(r"""\bid=["'](t\d+)["']""", text))
    ids = (id for number in count(1) if (id := f"t{number}") not in taken)
    waiting = deque(changes.refreshed)

    def written(element: xml.Element, level: int) -> str:
        for each in element.iter():
            each.tag = _TBX_2019.get(each.tag, each.tag) if is_2019 else each.tag
        xml.indent(element, level=level)
        markup = "\n" + "  " * level + xml.tostring(element, encoding="unicode").rstrip()
        return markup.replace("\n", line_end)

    def replacement(part: re.Match[str]) -> str:
        if part["end"]:
            entries = (
                entry_of(_as_term(row), next(ids), changes.languages) for row in changes.rows
            )
            added = "".join(written(entry, 3) for entry in entries)
            return added + part["end"] if "/>" not in part["end"] else f"<body>{added}</body>"
        if not (part["start"] and waiting and _holds_term(part["content"], waiting[0][0].word)):
            return part[0]
        _, cells = waiting.popleft()
        new = entry_of(_as_term(cells | {"term": ""}), "", changes.languages)
        notes = "".join(written(each, 4) for each in new.findall("note"))
        content = _OUR_NOTE.sub("", part["content"])
        end = len(content[: content.rindex("</")].rstrip())
        translation = "".join(written(each, 4) for each in new.findall("langSet")[1:])
        return part["start"] + notes + content[:end] + translation + content[end:]

    return _TBX_PART.sub(replacement, text)


def _holds_term(entry: str, word: str) -> bool:
    """An entry that lacks the glossary's language is not among its rows."""
    terms = (unescape(_TAG.sub("", each)) for each in _TERM.findall(entry))
    return word.split() in map(str.split, terms)


def _as_term(cells: Cells) -> Term:
    notes = {name: cells.get(name, "") for name in ("gloss", "example", "source", "translation")}
    columns = {name: str(cells.get(name, "")) for name in ("count", CHANGE, "example_translation")}
    variants = split_variants(cells.get("variants", ""))
    return Term(cells["term"], 0, 0, variants=variants, columns=columns, **notes)


def _line_end(text: str) -> str:
    found = _LINE_END.search(text)
    return found[0] if found else "\n"
