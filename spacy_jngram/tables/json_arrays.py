"""The records of a `.json` file, streamed: an array, an object that wraps arrays, or JSON lines."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from ..errors import InputError
from ..files import limits
from ..files.encoding.decoding import split_lines
from ..files.streams import note
from ._records import DECODER, array_objects
from .records import ErrorHandler, Placed, as_record, find_field, json_records, refuse

_SPACE = re.compile(r"[\s\ufeff]*")
_LONGEST_LITERAL = len("-Infinity")  # A value cut short fails no further than this from the end.
_SNIFFED = 1 << 16
# More is read when so few characters are left. A record that is cut short costs an error, for which
# the parser counts all the lines before it.
_MARGIN = 1000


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
    return chain.from_iterable(_runs(iter(pieces), name, wanted, on_error))


_Value = tuple[int, Any, str]  # Its first line, the value, and how it is written.
_Runs = Iterator[Iterable[Placed]]  # Each run of records is read to its end before the next.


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
                    found = self.line, value, self.text[self.at : end]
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

    def items(self, members: Iterable[None]) -> _Runs:
        """Yield the records at the remaining `members` of an array."""
        for _ in members:
            self.peek()
            margin = min(_MARGIN, self._limit)
            is_last = len(self.text) - self.at < margin and not self._read_more()
            yield array_objects(self, len(self.text) - (0 if is_last else margin), self._nesting)
            yield self.records([self.value()])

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


def _runs(pieces: Iterator[str], name: str, wanted: Sequence[str], on_error: ErrorHandler) -> _Runs:
    head = ""
    while len(head) < _SNIFFED and (piece := next(pieces, None)) is not None:
        head += piece
    pieces = chain([head], pieces)
    if holds_lines(head):
        yield json_records(split_lines(pieces, name), name, on_error)
        return
    scanner = _Scanner(pieces, name, on_error)
    while start := scanner.peek():
        if start == "[":
            yield from scanner.items(scanner.members("]"))
        elif start == "{":
            yield from _unwrapped(scanner, wanted)
        else:
            yield scanner.records([scanner.value()])


def _unwrapped(scanner: _Scanner, wanted: Sequence[str]) -> _Runs:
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
        members = scanner.members("]") if is_array else [None]
        held: list[_Value] = []
        for _ in members:
            item = scanner.value()
            is_first = is_array and not held
            if is_first and _has_text(item[1], wanted) and not _has_text(fields, wanted):
                streamed.append(key)
                yield scanner.records([item])
                yield from scanner.items(members)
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
            yield scanner.records(arrays[only])
    if not streamed:
        yield scanner.records([(line, fields, "".join(written))])
    elif fields:
        read, left = (", ".join(map(repr, list(keys)[:5])) for keys in (streamed, fields))
        note(scanner.name, f"read the records in {read}, and left out {left}.")


def _has_text(value: Any, wanted: Sequence[str]) -> bool:
    key = find_field(value, wanted) if isinstance(value, dict) else None
    return key is not None and isinstance(value[key], str | None)
