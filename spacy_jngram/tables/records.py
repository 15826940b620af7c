"""What corpora and tables share: formats by name, the names of fields, and JSON lines."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any

from ..errors import InputError
from ..files import limits
from ..files.compression import ending_of
from ..files.encoding.decoding import Lines, compose_kana

ErrorHandler = Callable[[InputError], None]
# A record's first line, its place if the line may not tell it from others, and its fields.
Placed = tuple[int, str, dict[str, Any]]

DECODER = json.JSONDecoder(strict=False)  # People leave tabs in strings.

_FORMATS = {
    "txt": "plain",
    "jsonl": "jsonl",
    "ndjson": "jsonl",
    "json": "json",
    "csv": "csv",
    "tsv": "tsv",
    "xlsx": "xlsx",
    "xlsm": "xlsx",
    "parquet": "parquet",
    "conllu": "conllu",
}
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def refuse(error: InputError) -> None:
    """The default handler of a bad record: stop."""
    raise error from None


def format_by_name(name: str) -> str | None:
    """The format that a file's ending declares, if it is plain text, CoNLL-U or one of records."""
    return _FORMATS.get(ending_of(name))


@lru_cache(maxsize=1024)
def fold(name: str) -> str:
    """A field's name without regard to case, width or padding."""
    return unicodedata.normalize("NFKC", name).strip().casefold()


def find_field(fields: Iterable[str], wanted: Iterable[str]) -> str | None:
    """The one of `fields` that goes by the earliest of the `wanted` names."""
    fields = list(fields)
    for name in wanted:
        if name in fields:
            return name
        for field in fields:
            if fold(field) == fold(name):
                return field
    return None


def is_json_object(line: str) -> bool:
    """Whether a line looks like a record of JSONL."""
    return re.match(r'\s*\{\s*"[^"]*"\s*:', line) is not None and line.rstrip().endswith("}")


def json_records(lines: Lines, name: str, on_error: ErrorHandler = refuse) -> Iterator[Placed]:
    """Yield the object on each line that is not blank, or give `on_error` that line's error."""
    nesting = limits.NESTING.value
    for number, line in lines:
        if not line or line.isspace():
            continue
        try:
            record = as_record(DECODER.decode(line), line, nesting)
        except (limits.LimitError, RecursionError):
            on_error(limits.NESTING.error("this record", name, number))
        except ValueError as error:
            on_error(InputError(_json_advice(error, line), name, number))
        else:
            yield number, "", record


def as_record(value: Any, written: str, nesting: int) -> dict[str, Any]:
    """Make a record of a JSON `value` that was `written` so. A string is `{"text": string}`.

    Raises `LimitError` if it is nested deeper than `nesting`, and `ValueError` if it is no object
    or holds half of a surrogate pair.
    """
    record = {"text": value} if isinstance(value, str) else value
    if not isinstance(record, dict):
        raise ValueError("this is JSON, but not an object")
    if written.count("[") + written.count("{") > nesting and _is_deeper(record, nesting):
        raise limits.NESTING.error("this record")
    has_escapes = "\\u" in written
    if not (has_escapes or "\u3099" in written or "\u309a" in written):  # The voicing marks.
        return record
    if has_escapes and _SURROGATE_ESCAPE.search(written):
        for lone in _SURROGATE.findall(json.dumps(record, ensure_ascii=False)):
            if lone not in written:  # Otherwise it marks a bad byte, which the caller reports.
                raise ValueError(f"\\u{ord(lone):04x} is half of a character; remove it")
    return {
        key: compose_kana(value) if isinstance(value, str) else value
        for key, value in record.items()
    }


def _is_deeper(record: dict[str, Any], nesting: int) -> bool:
    level: list[Any] = [record]
    for _ in range(nesting):
        groups = (each.values() if isinstance(each, dict) else each for each in level)
        level = [each for group in groups for each in group if isinstance(each, dict | list)]
        if not level:
            return False
    return True


def _json_advice(error: Exception, line: str) -> str:
    if line.lstrip().startswith("["):
        return "this is a JSON array. Name the file .json, or write one object a line."
    problem = str(error)
    if isinstance(error, json.JSONDecodeError):
        problem = f"not valid JSON at column {error.colno} ({error.msg})"
    return f'{problem}. Write one object a line, like {{"text": "..."}}.'
