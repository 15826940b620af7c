import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

DECODER: json.JSONDecoder

_Placed = tuple[int, str, dict[str, Any]]

class Record(NamedTuple):
    text: str
    line: int
    meta: dict[str, Any]
    place: str

class Fields(dict[str, Any]):
    whole: dict[str, Any]

def record_of(whole: dict[str, Any], key: str, line: int, place: str) -> Record: ...
def with_text(
    placed: Iterable[_Placed],
    key: str,
    longest: int,
    otherwise: Callable[[int, str, dict[str, Any]], Record | None],
) -> Iterator[Record]: ...
def line_objects(
    lines: Iterable[tuple[int, str]],
    nesting: int,
    otherwise: Callable[[int, str], dict[str, Any] | None],
) -> Iterator[_Placed]: ...
def array_objects(cursor: Any, stop: int, nesting: int) -> Iterator[_Placed]: ...
def is_plain(written: str, nesting: int) -> bool: ...
