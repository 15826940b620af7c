"""The tagger's files after a trip through a spreadsheet. Line numbers stay as they are."""

import re

from .delimited import QUOTED_CELL, split_line

# A code, perhaps in quotes, and the separator after it. A tab before a comma is only padding.
_ENTRY = re.compile(r'\s*(?P<quote>"?)\w+(?P=quote)\s*?(?P<delimiter>[,;]|\t(?!\s*,))')
_QUOTED_LINE = re.compile(rf"({QUOTED_CELL.pattern})[,;\t]*")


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
