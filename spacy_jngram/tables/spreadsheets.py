"""The tagger's files after a trip through a spreadsheet. Line numbers stay as they are."""

import re

from ..files.encoding.decoding import read_text
from ..files.streams import Source, note, source_name
from .cells import plain_cell
from .delimited import QUOTED_CELL, split_line
from .excel import open_sheets
from .records import format_by_name

# A code, perhaps in quotes, and the separator after it. A tab before a comma is only padding.
_ENTRY = re.compile(r'\s*(?P<quote>"?)\w+(?P=quote)\s*?(?P<delimiter>[,;]|\t(?!\s*,))')
_QUOTED_LINE = re.compile(rf"({QUOTED_CELL.pattern})[,;\t]*")


def read_sheet_text(path: Source) -> str:
    """Return the text of a file. An Excel workbook gives its first sheet, with tabs between cells.

    Raises `InputError` if the file cannot be read.
    """
    name = source_name(path)
    if format_by_name(name) != "xlsx":
        return read_text(path)
    with open_sheets(path, name) as sheets:
        for sheet in sheets[1:]:
            note(name, f"left out the sheet {sheet.title!r}: only the first is read.")
        rows = dict(sheets[0].rows) if sheets else {}
    lines = ("\t".join(map(plain_cell, rows.get(at + 1, []))) for at in range(max(rows, default=0)))
    return "".join(line.replace("\n", " ") + "\n" for line in lines)


def plain_rules(text: str) -> str:
    """Take off the quotes that a spreadsheet puts around a line with a comma or a quote."""
    return "\n".join(map(_unquoted, text.split("\n"))) if '"' in text else text


def plain_entries(text: str) -> str:
    """Write the lines of a dictionary with commas and no quotes, whatever separates their cells."""
    return "\n".join(map(_plain_entry, text.split("\n"))) if re.search(r'[";\t]', text) else text


def _unquoted(line: str) -> str:
    match = _QUOTED_LINE.fullmatch(line)
    return match[1][1:-1].replace('""', '"') if match else line


def _plain_entry(line: str) -> str:
    if not line.strip('",;'):
        return ""
    start = _ENTRY.match(line)
    if start is None:
        return _unquoted(line)
    delimiter = start["delimiter"]
    cells = line.split(delimiter)
    # Where a quote does not enclose a cell, it is part of a word that was typed.
    if start["quote"] or delimiter != "," or all(map(_is_plain_or_quoted, cells)):
        cells = split_line(line, delimiter) if '"' in line else cells
    return ",".join(cell.replace(",", "\\c") for cell in cells)


def _is_plain_or_quoted(cell: str) -> bool:
    return '"' not in cell or (cell != '""' and QUOTED_CELL.fullmatch(cell) is not None)
