"""The records of a `.json` file, streamed: an array, an object that wraps arrays, or JSON lines."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

from ...errors import InputError
from .. import limits
from ..encoding.decoding import split_lines
from ..records import ErrorHandler, as_record, decode_json, find_field, json_records, refuse
from ..streams import note

# A record's first line, its place if the line may not tell it from others, and its fields.
Placed = tuple[int, str, dict[str, Any]]

_SPACE = re.compile(r"[\s\ufeff]*")
_COMMA = re.compile(r"\s*,\s*(?=[^\s\]])")
_LONGEST_LITERAL = len("-Infinity")  # A value cut short fails no further than this from the end.
_SNIFFED = 1 << 16


def holds_lines(head: str) -> bool:
    """Whether a `.json` file that starts with `head` is really JSONL."""
    first, _, rest = head.strip().partition("\n")
    opens_more = first.startswith("[") or first.rstrip().endswith(("[", "{", ",", ":"))
    return not opens_more and rest.lstrip().startswith(("{", '"'))


def json_file_records(
    pieces: Iterable[str], name: str, wanted: Sequence[str], on_error: ErrorHandler = refuse
) -> Iterator[Placed]:
    """Yield the records in the `pieces` of a JSON file, whose text goes by a `wanted` name.

    A value that is no record goes to `on_error`. Broken syntax in an array raises `InputError`,
    since nothing shows where the next record starts.
    """
    rest, head = iter(pieces), ""
    while len(head) < _SNIFFED and (piece := next(rest, None)) is not None:
        head += piece
    if holds_lines(head):
        lines = split_lines(chain([head], rest), name)
        yield from ((line, "", record) for line, record in json_records(lines, name, on_error))
        return
    nesting = limits.NESTING.value
    values = _top_values(_Scanner(chain([head], rest), name), wanted)
    for number, (line, value, written) in enumerate(values, 1):
        try:
            record = as_record(value, written, nesting)
        except (limits.LimitError, RecursionError):
            on_error(limits.NESTING.error(f"record {number}", name, line))
        except ValueError as error:
            message = f'record {number}: {error}. Write each like {{"text": "..."}}.'
            on_error(InputError(message, name, line))
        else:
            yield line, f"record {number}", record


_Value = tuple[int, Any, str]  # Its first line, the value, and how it is written.


class _Scanner:
    """Takes JSON apart a value at a time, holding little more than that value in memory."""

    def __init__(self, pieces: Iterator[str], name: str) -> None:
        self.name = name
        self.line = 1
        self._pieces = pieces
        self._text = ""
        self._at = 0
        self._limit = limits.LENGTH.value

    def peek(self) -> str:
        """Skip white space, and return the next character, or "" at the end."""
        while True:
            if space := _SPACE.match(self._text, self._at):
                self._move(space.end())
            if self._at < len(self._text) or not self._read_more():
                return self._text[self._at : self._at + 1]

    def take(self, marks: str) -> str:
        """Move past the next character, which must be one of `marks`."""
        found = self.peek()
        if not found or found not in marks:
            problem = f"Expecting {' or '.join(marks)}" if found else "the file ends too early"
            raise self._error(problem, self.line)
        self._at += 1
        return found

    def value(self) -> _Value:
        """Move past the next value."""
        self.peek()
        while True:
            try:
                value, end = decode_json(self._text, self._at)
            except RecursionError:
                raise limits.NESTING.error("this record", self.name, self.line) from None
            except json.JSONDecodeError as error:
                at_end = error.pos + _LONGEST_LITERAL >= len(self._text)
                if not ((at_end or "Unterminated" in error.msg) and self._read_more()):
                    line = self.line + self._text.count("\n", self._at, error.pos)
                    raise self._error(error.msg, line) from None
            except ValueError as error:  # A number of thousands of digits.
                raise self._error(str(error), self.line) from None
            else:
                # A number near the end may go on in the next piece.
                if end + _LONGEST_LITERAL < len(self._text) or not self._read_more():
                    found = self.line, value, self._text[self._at : end]
                    self._move(end)
                    return found

    def members(self, close: str) -> Iterator[None]:
        """Stop at each member of the array or object that starts here, for the caller to read."""
        self.take("[{")
        while self.peek() != close:
            yield
            if self.take("," + close) == close:
                return
        self.take(close)

    def items(self) -> Iterator[_Value]:
        """Yield the values of the array that starts here."""
        for _ in self.members("]"):
            self.peek()
            text, start, line = self._text, self._at, self.line
            # A value with a comma and more after it is whole. Any other needs the care of `value`.
            with suppress(ValueError, RecursionError):
                while comma := _COMMA.match(text, (found := decode_json(text, start))[1]):
                    yield line, found[0], text[start : found[1]]
                    line += text.count("\n", start, comma.end())
                    start = comma.end()
            self._at, self.line = start, line
            yield self.value()

    def _move(self, end: int) -> None:
        self.line += self._text.count("\n", self._at, end)
        self._at = end

    def _read_more(self) -> bool:
        """Double the unread text, so that a long value is parsed only a few times."""
        held = len(self._text) - self._at
        if held > self._limit + _LONGEST_LITERAL:
            raise limits.LENGTH.error("this record", self.name, self.line)
        parts, size = [], 0
        for piece in self._pieces:
            parts.append(piece)
            size += len(piece)
            if size > max(0, min(held, self._limit - held)):
                break
        if size:
            self._text, self._at = "".join([self._text[self._at :], *parts]), 0
        return size > 0

    def _error(self, problem: str, line: int) -> InputError:
        message = f"not valid JSON ({problem}), so nothing from here on can be read. Mend the file."
        return InputError(message, self.name, line)


def _top_values(scanner: _Scanner, wanted: Sequence[str]) -> Iterator[_Value]:
    while start := scanner.peek():
        if start == "[":
            yield from scanner.items()
        elif start == "{":
            yield from _unwrapped(scanner, wanted)
        else:
            yield scanner.value()


def _unwrapped(scanner: _Scanner, wanted: Sequence[str]) -> Iterator[_Value]:
    """Yield the records in an object's arrays, or the object itself if it is a record."""
    line, room = scanner.line, limits.LENGTH.value
    fields: dict[str, Any] = {}
    arrays: dict[str, list[_Value]] = {}
    streamed: list[str] = []
    written: list[str] = []  # All that `as_record` looks for in how the object was written.
    for _ in scanner.members("}"):
        _, key, written_key = scanner.value()
        key = str(key)
        written.append(written_key + "[{")
        scanner.take(":")
        is_array = scanner.peek() == "["
        items = scanner.items() if is_array else [scanner.value()]
        held: list[_Value] = []
        for item in items:
            is_first = is_array and not held
            if is_first and _has_text(item[1], wanted) and not _has_text(fields, wanted):
                streamed.append(key)
                yield from chain([item], items)
                break
            held.append(item)
            written.append(item[2])
            room -= len(item[2]) + 100  # Each takes about as much memory again as an object.
            if room < 0:
                subject = f"{key!r:.40}, which has no records with {wanted[0]!r} (see --field),"
                raise limits.LENGTH.error(subject, scanner.name, line)
        else:
            fields[key] = [value for _, value, _ in held] if is_array else held[0][1]
            if is_array and held:
                arrays[key] = held
    if not streamed and not _has_text(fields, wanted):
        only = find_field(arrays, wanted) or (next(iter(arrays)) if len(arrays) == 1 else None)
        if only is not None:
            streamed.append(only)
            del fields[only]
            yield from arrays[only]
    if not streamed:
        yield line, fields, "".join(written)
    elif fields:
        read, left = (", ".join(map(repr, list(keys)[:5])) for keys in (streamed, fields))
        note(scanner.name, f"read the records in {read}, and left out {left}.")


def _has_text(value: Any, wanted: Sequence[str]) -> bool:
    key = find_field(value, wanted) if isinstance(value, dict) else None
    return key is not None and isinstance(value[key], str | None)
