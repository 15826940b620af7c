"""What corpora and tables share: formats by name, the names of fields, and JSON lines."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any

from ..errors import InputError
from .encoding.decoding import Lines, compose_kana

ErrorHandler = Callable[[InputError], None]

_FORMATS = {
    "txt": "plain",
    "jsonl": "jsonl",
    "ndjson": "jsonl",
    "json": "jsonl",
    "csv": "csv",
    "tsv": "tsv",
    "conllu": "conllu",
}
_SUFFIX = re.compile(r"\.(\w+?)(?:\.gz|\.bz2|\.xz)?$")
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")


def refuse(error: InputError) -> None:
    """The default handler of a bad record: stop."""
    raise error from None


def format_by_name(name: str) -> str | None:
    """The format that a file's extension declares, looking past .gz, .bz2 and .xz."""
    suffix = _SUFFIX.search(name.lower())
    return _FORMATS.get(suffix[1]) if suffix else None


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


def json_records(
    lines: Lines, name: str, on_error: ErrorHandler = refuse
) -> Iterator[tuple[int, dict[str, Any]]]:
    """Yield the object on each line that is not blank. A bare string is `{"text": string}`."""
    for number, line in lines:
        if not line or line.isspace():
            continue
        try:
            record = _json_object(line)
        except (ValueError, RecursionError) as error:
            on_error(InputError(_json_advice(error, line), name, number))
        else:
            yield number, record


def _json_advice(error: Exception, line: str) -> str:
    if line.lstrip().startswith("["):
        return "this is a JSON array. Write one object a line, for example with jq -c '.[]'."
    problem = str(error)
    if isinstance(error, json.JSONDecodeError):
        problem = f"not valid JSON at column {error.colno} ({error.msg})"
    return f'{problem}. Write one object a line, like {{"text": "..."}}.'


def _json_object(line: str) -> dict[str, Any]:
    record = json.loads(line, strict=False)
    if isinstance(record, str):
        record = {"text": record}
    if not isinstance(record, dict):
        raise ValueError("this is JSON, but not an object")
    if _SURROGATE_ESCAPE.search(line):
        lone = re.search("[\ud800-\udfff]", json.dumps(record, ensure_ascii=False))
        if lone:
            raise ValueError(f"\\u{ord(lone[0]):04x} is half of a character; remove it")
    # Escaped voicing marks were out of sight when the line was decoded.
    return {
        key: compose_kana(value) if isinstance(value, str) else value
        for key, value in record.items()
    }
