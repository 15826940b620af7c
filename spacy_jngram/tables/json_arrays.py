"""The records of a `.json` file, streamed: an array, an object that wraps arrays, or JSON lines."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from ..errors import InputError
from ..files import limits
from ..files.encoding.decoding import split_lines
from ..files.streams import note
from .records import DECODER, ErrorHandler, Placed, as_record, find_field, json_records, refuse

_SPACE = re.compile(r"[\s\ufeff]*")
_LONGEST_LITERAL = len("-Infinity")  # A value cut short fails no further than this from the end.
_SNIFFED = 1 << 16
_OBJECT_SIZE = 100  # A parsed value takes about so many bytes more than its text.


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
    rest = chain([head], rest)
    if holds_lines(head):
        yield from json_records(split_lines(rest, name), name, on_error)
        return
    scanner = _Scanner(rest, name, on_error)
    while start := scanner.peek():
        if start == "[":
            yield from scanner.records(scanner.items())
        elif start == "{":
            yield from _OuterObject(scanner, wanted).records()
        else:
            yield from scanner.records([scanner.value()])


class _Value(NamedTuple):
    """A parsed value, with the line on which it starts and its text in the file."""

    line: int
    value: Any
    written: str


class _Scanner:
    """Takes JSON apart a value at a time, holding little more than that value in memory.

    It stands `at` an offset of `text`, on `line` of the file, after `count` records.
    """

    def __init__(self, pieces: Iterator[str], name: str, on_error: ErrorHandler) -> None:
        self.name = name
        self.text, self.at, self.line, self.count = "", 0, 1, 0
        self._pieces, self._on_error = pieces, on_error
        self._limit, self._nesting = limits.LENGTH.value, limits.NESTING.value

    def peek(self) -> str:
        """Skip white space, and return the next character, or "" at the end."""
        while True:
            if space := _SPACE.match(self.text, self.at):
                self._move(space.end())
            if self.at < len(self.text) or not self._read_more():
                return self.text[self.at : self.at + 1]

    def take(self, marks: str) -> str:
        """Move past the next character, which must be one of `marks`."""
        found = self.peek()
        if not found or found not in marks:
            problem = f"Expecting {' or '.join(marks)}" if found else "the file ends too early"
            raise self._error(problem, self.line)
        self.at += 1
        return found

    def value(self) -> _Value:
        """Move past the next value."""
        self.peek()
        while True:
            try:
                value, end = DECODER.raw_decode(self.text, self.at)
            except RecursionError:
                raise limits.NESTING.error("this record", self.name, self.line) from None
            except json.JSONDecodeError as error:
                at_end = error.pos + _LONGEST_LITERAL >= len(self.text)
                if not ((at_end or "Unterminated" in error.msg) and self._read_more()):
                    line = self.line + self.text.count("\n", self.at, error.pos)
                    raise self._error(error.msg, line) from None
            except ValueError as error:  # A number of thousands of digits.
                raise self._error(str(error), self.line) from None
            else:
                # A number near the end may go on in the next piece.
                if end + _LONGEST_LITERAL < len(self.text) or not self._read_more():
                    found = _Value(self.line, value, self.text[self.at : end])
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
        return (self.value() for _ in self.members("]"))

    def records(self, values: Iterable[_Value]) -> Iterator[Placed]:
        """Yield each value as a record, or report why it is none."""
        for line, value, written in values:
            self.count += 1
            place = f"record {self.count}"
            try:
                record = as_record(value, written, self._nesting)
            except (limits.LimitError, RecursionError):
                self._on_error(limits.NESTING.error(place, self.name, line))
            except ValueError as error:
                message = f'{place}: {error}. Write each like {{"text": "..."}}.'
                self._on_error(InputError(message, self.name, line))
            else:
                yield line, place, record

    def _move(self, end: int) -> None:
        self.line += self.text.count("\n", self.at, end)
        self.at = end

    def _read_more(self) -> bool:
        """Double the unread text, so that a long value is parsed only a few times."""
        held = len(self.text) - self.at
        if held > self._limit + _LONGEST_LITERAL:
            raise limits.LENGTH.error("this record", self.name, self.line)
        parts, size = [], 0
        for piece in self._pieces:
            parts.append(piece)
            size += len(piece)
            if size > max(0, min(held, self._limit - held)):
                break
        if size:
            self.text, self.at = "".join([self.text[self.at :], *parts]), 0
        return size > 0

    def _error(self, problem: str, line: int) -> InputError:
        message = f"not valid JSON ({problem}), so nothing from here on can be read. Mend the file."
        return InputError(message, self.name, line)


class _OuterObject:
    """An object at the top of a file. It is a record itself, or it wraps arrays of records."""

    def __init__(self, scanner: _Scanner, wanted: Sequence[str]) -> None:
        self._scanner, self._wanted = scanner, wanted
        self._line, self._room = scanner.line, limits.LENGTH.value
        self._fields: dict[str, Any] = {}  # The members that are not read as records.
        self._arrays: dict[str, list[_Value]] = {}  # The items of those that are arrays.
        self._written: list[str] = []  # Their text, in which `as_record` looks for odd signs.

    def records(self) -> Iterator[Placed]:
        """Yield the records in the object's arrays, or else the object itself."""
        scanner, wrapped = self._scanner, []
        for _ in scanner.members("}"):
            name = scanner.value()
            key = str(name.value)
            self._written.append(name.written + "[{")
            scanner.take(":")
            if scanner.peek() != "[":
                self._fields[key] = self._hold(key, scanner.value()).value
                continue
            items = scanner.items()
            first = list(islice(items, 1))
            if first and _has_text(first[0].value, self._wanted) and not self._is_record():
                wrapped.append(key)
                yield from scanner.records(chain(first, items))
            else:
                self._hold_array(key, chain(first, items))
        if not wrapped and not self._is_record() and (only := self._likeliest_array()) is not None:
            wrapped.append(only)
            del self._fields[only]
            yield from scanner.records(self._arrays[only])
        if not wrapped:
            yield from scanner.records([_Value(self._line, self._fields, "".join(self._written))])
        elif self._fields:
            read, left = (", ".join(map(repr, list(keys)[:5])) for keys in (wrapped, self._fields))
            note(scanner.name, f"read the records in {read}, and left out {left}.")

    def _is_record(self) -> bool:
        return _has_text(self._fields, self._wanted)

    def _likeliest_array(self) -> str | None:
        """The key of the array that is named like the text, or of the only one."""
        if len(self._arrays) == 1:
            return next(iter(self._arrays))
        return find_field(self._arrays, self._wanted)

    def _hold_array(self, key: str, items: Iterable[_Value]) -> None:
        held = [self._hold(key, item) for item in items]
        self._fields[key] = [item.value for item in held]
        if held:
            self._arrays[key] = held

    def _hold(self, key: str, item: _Value) -> _Value:
        """Count a value that stays in memory against the limit."""
        self._written.append(item.written)
        self._room -= len(item.written) + _OBJECT_SIZE
        if self._room < 0:
            subject = (
                f"{key!r:.40}, which has no records with {self._wanted[0]!r} (see `field=...`),"
            )
            raise limits.LENGTH.error(subject, self._scanner.name, self._line)
        return item


def _has_text(value: Any, wanted: Sequence[str]) -> bool:
    key = find_field(value, wanted) if isinstance(value, dict) else None
    return key is not None and isinstance(value[key], str | None)
