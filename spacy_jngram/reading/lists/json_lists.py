"""Lists in JSON: arrays of words, rows or records, and objects keyed by word or by level."""

import json
import re
from collections.abc import Iterable
from typing import Any

from ...errors import InputError
from ...files import limits
from ...files.encoding.decoding import compose_kana, split_lines
from ...tables.cells import plain_cell
from ...tables.json_arrays import holds_lines
from ...tables.records import format_by_name, json_records
from .headers import NAMES, is_known
from .level_names import is_level
from .table import Request, Table

_STRING = re.compile(r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"')
_SURROGATE = re.compile("[\ud800-\udfff]")
_WRAPPERS = ("data", "words", "terms", "entries", "items", "list", "counts", "levels", "glossary")
_NO_LIST = 'this JSON is no list. Write it like ["word", …] or [{"word": …, "count": …}, …].'


def records_table(records: Iterable[tuple[int, dict[str, Any]]], name: str, form: str) -> Table:
    """Return the table of some records, with a column for each key that any of them has."""
    listed = list(records)
    header = list(dict.fromkeys(key for _, record in listed for key in record))
    # Records that were joined from several files may each have their own key for the word.
    words = [key for key in header if key in NAMES["word"]]
    for _, record in listed if len(words) > 1 else ():
        own = next((key for key in words if key in record), words[0])
        record[words[0]] = record.pop(own, None)
    rows = [(line, [_cell(record.get(key)) for key in header]) for line, record in listed]
    return Table(
        name, form, [row for row in rows if any(row[1])], header, listed[0][0] if listed else None
    )


def json_table(text: str, request: Request) -> Table:
    """Return the table that a JSON or JSONL text holds.

    Raises:
        InputError: It is malformed, or holds something else, such as settings.
    """
    name = request.name
    is_jsonl = format_by_name(name) == "jsonl"
    if holds_lines(text) or not text.strip() or (is_jsonl and text.lstrip()[0] != "["):
        placed = json_records(split_lines([text], name), name)
        return records_table(((line, record) for line, _, record in placed), name, "JSON")
    try:
        items = _items(json.loads(text))
    except RecursionError:
        raise limits.NESTING.error("this JSON", name) from None
    except json.JSONDecodeError as error:
        message = f"not valid JSON at column {error.colno} ({error.msg}). Mend it."
        raise InputError(message, name, error.lineno) from None
    except ValueError:  # No list, or a number of thousands of digits.
        raise InputError(_NO_LIST, name) from None
    lines = _first_lines(text, name)

    def line_of(values: Iterable[Any]) -> int:
        return max((lines.get(each, 1) for each in values if isinstance(each, str)), default=1)

    if any(isinstance(item, dict) for item in items):
        records = [item if isinstance(item, dict) else {"word": item} for item in items]
        return records_table(((line_of(each.values()), each) for each in records), name, "JSON")
    arrays = (item if isinstance(item, list) else [item] for item in items)
    rows = [(line_of(array), list(map(_cell, array))) for array in arrays]
    rows = [row for row in rows if any(row[1])]
    if rows and len(rows[0][1]) > 1 and request.header_among([rows[0][1]]) is not None:
        return Table(name, "JSON", rows[1:], rows[0][1])
    return Table(name, "JSON", rows)


def _items(value: Any) -> list[Any]:
    """Return a word, an array of cells or a record for each entry. Raises `ValueError` if none."""
    if isinstance(value, list):
        return value
    if not isinstance(value, dict):
        raise ValueError
    arrays = {key: each for key, each in value.items() if isinstance(each, list)}
    if arrays and len(arrays) == len(value):
        return _from_arrays(arrays)
    nested = {key: each for key, each in value.items() if isinstance(each, list | dict)}
    if len(nested) == 1:  # A wrapper, which may also have a title, a version or the like.
        ((key, inner),) = nested.items()
        if key.lower() in _WRAPPERS:
            return _items(inner)
    if nested:
        if arrays or len(nested) < len(value):
            raise ValueError
        return [{"word": word} | record for word, record in value.items()]
    if isinstance(value.get("word", value.get("term")), str) and all(map(is_known, value)):
        return [value]  # JSONL of one line.
    if len({isinstance(each, str) for each in value.values() if each is not None}) > 1:
        raise ValueError
    return [list(pair) for pair in value.items()]


def _from_arrays(arrays: dict[str, list[Any]]) -> list[Any]:
    """The keys are one wrapper, the headers of columns, the names of groups, or words."""
    first, *others = arrays.values()
    if not others and not is_level(next(iter(arrays))):
        return first
    if all(map(is_known, arrays)) and all(len(each) == len(first) for each in others):
        return [dict(zip(arrays, cells, strict=True)) for cells in zip(first, *others, strict=True)]
    # Groups are few and long. Words with their forms or translations are many and short.
    if not all(map(is_level, arrays)) and sum(map(len, arrays.values())) < len(arrays) ** 2:
        return [[word, *cells] for word, cells in arrays.items()]
    return [
        (item if isinstance(item, dict) else {"word": item}) | {"group": group}
        for group, items in arrays.items()
        for item in items
    ]


def _cell(value: Any) -> str:
    return compose_kana(plain_cell(value))


def _first_lines(text: str, name: str) -> dict[str, int]:
    """Return the line on which each string of a valid JSON text first stands."""
    lines: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for written in _STRING.findall(line):
            string = json.loads(written) if "\\" in written else written[1:-1]
            if half := _SURROGATE.search(string):
                message = f"\\u{ord(half[0]):04x} is half of a character; remove it."
                raise InputError(message, name, number)
            lines.setdefault(string, number)
    return lines
