"""Values as the cells of a table, written so that they come back as they were."""

import datetime
import json
import re
from typing import Any

from .delimited import QUOTED_CELL

_ESCAPES = str.maketrans({"\\": r"\\", "\t": r"\t", "\n": r"\n", "\r": r"\r"})
_UNESCAPES = {"\\": "\\", "t": "\t", "n": "\n", "r": "\r", '"': '"'}
# Apostrophes are matched too, so that text which already starts with one comes back whole.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
# Some spreadsheets split on semicolons and tabs too, which could bare a formula.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^ ')


def plain_cell(value: object) -> str:
    """Return a value as text: None is empty, and a float loses the noise of binary fractions."""
    if isinstance(value, float):
        value = float(f"{value:.12g}")
    if isinstance(value, dict | list):
        return to_json(value)
    return "" if value is None else str(value)


def to_json(value: object) -> str:
    """Return a value, which may hold NumPy's numbers, as JSON on one line."""
    return json.dumps(value, ensure_ascii=False, default=json_safe)


def json_safe(value: Any) -> Any:
    """Return a value of Excel, Parquet or NumPy in JSON's types. A date becomes ISO 8601 text."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, dict):
        return {str(key): json_safe(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [json_safe(each) for each in value]
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    return value.tolist() if hasattr(value, "tolist") else str(value)


def tsv_cell(value: object) -> str:
    """Return a cell of TSV, with tabs, line breaks and backslashes escaped."""
    cell = plain_cell(value).translate(_ESCAPES)
    # Text in quotes would otherwise be read as a cell that a spreadsheet had quoted.
    return f"\\{cell}" if cell[:1] == '"' and QUOTED_CELL.fullmatch(cell) else cell


def from_tsv_cell(cell: str) -> str:
    """Undo the escapes of `tsv_cell`."""
    return re.sub(r'\\([\\tnr"])', lambda match: _UNESCAPES[match[1]], cell)


def csv_cell(value: object) -> str:
    """Return a cell of CSV. Text that a spreadsheet would run as a formula gets an apostrophe."""
    return quoted_cell(f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value)


def from_csv_cell(cell: str) -> str:
    """Remove the apostrophe of `csv_cell`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def quoted_cell(value: object) -> str:
    """Return a cell of CSV that any reader takes for exactly this text."""
    cell = plain_cell(value)
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def exact_tsv_cell(value: object) -> str:
    """Return a cell of TSV as spreadsheets write it: with quotes if need be, and no escapes."""
    cell = plain_cell(value)
    return quoted_cell(cell) if re.search(r'[\t\r\n]|^"', cell) else cell
