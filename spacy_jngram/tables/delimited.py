"""CSV and TSV as spreadsheets save them: any separator, and perhaps a title above the header.

Every line that is not blank ends up in one row or in one error. A quote that is never closed
costs the line that opens it, and reading goes on at the next.
"""

import csv
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ..errors import InputError
from ..files import limits
from ..files.encoding.decoding import Lines
from ..files.streams import note
from .headers import HEAD_ROWS, header_position, named
from .records import ErrorHandler, fold, refuse

Rows = Iterator[tuple[int, list[str]]]

QUOTED_CELL = re.compile(r'"[^"]*(?:""[^"]*)*"')
_OPEN_CELL = re.compile(r'(?:^|\t)"[^"\t]*(?:""[^"\t]*)*$')
_SERIAL = re.compile(r"(\D{0,20})\d+")
# Lines that carry on the table's serial numbers are so plainly rows that five reach the limit.
_SERIAL_WEIGHT = limits.CELL_ROWS.default // 4
_DOUBTFUL_ROWS = 4  # A verse of two or three lines may well have one comma in each.
_LINE_COST = 16  # A held line takes at least the memory of so many characters.


class Header(NamedTuple):
    """The header row: its place among the first lines, its separator and its names."""

    position: int
    delimiter: str
    names: list[str]


def split_head(lines: Lines) -> tuple[list[tuple[int, str]], Iterator[tuple[int, str]]]:
    """The first lines, from the first that is not blank, and an iterator over them and the rest."""
    rest = iter(lines)
    head = list(islice((line for line in rest if line[1].strip()), 1))
    room = limits.LENGTH.value
    for line in islice(rest, HEAD_ROWS):
        head.append(line)
        room -= len(line[1])
        if room < 0:
            break
    return head, chain(head, rest)


def find_header(
    head: Sequence[tuple[int, str]],
    wanted: Collection[str],
    delimiters: str,
    required: bool = False,
) -> Header | None:
    """Find the header as `header_position` does, and the one of `delimiters` that suits it."""
    names = {fold(name) for name in wanted}
    lines = [(position, line) for position, (_, line) in enumerate(head)]
    found = []
    for delimiter in delimiters:
        rows = {position: split_line(line, delimiter) for position, line in lines}
        if any('"' in line for _, line in lines):  # A cell of the header may have several lines.
            rows.update(_CsvRows(lines, delimiter, 0, "", lambda error: None))
        position = header_position(list(rows.values()), wanted, required)
        if position is not None:
            cells = [cell.strip() for cell in rows[position]]
            known, filled = len(names.intersection(map(fold, cells))), sum(map(bool, cells))
            rank = (filled == 1, position, -known, -filled, -len(cells))
            found.append((rank, Header(position, delimiter, cells)))
    return min(found, key=lambda item: item[0])[1] if found else None


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of one line, forgiving bad quotes. For looking at a file, not for reading it."""
    start = line[:100_000].replace("\0", "")  # Within the csv module's own limit on a cell.
    return next(csv.reader([start], delimiter=delimiter, skipinitialspace=True))


def read_rows(
    lines: Lines,
    delimiter: str,
    width: int,
    name: str,
    on_error: ErrorHandler = refuse,
    padded: bool = True,
) -> Rows:
    """Yield the first line and the cells of each row, of a table of `width` columns (0 if unknown).

    In a `padded` table, the spaces after a comma or semicolon are no part of the cell.
    """
    if delimiter == "\t":
        return _tsv(lines, width, name)
    return iter(_CsvRows(lines, delimiter, width, name, on_error, padded))


def named_rows(
    lines: Lines, header: Header, name: str, on_error: ErrorHandler = refuse
) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield each row under the header as a record. `lines` starts where the head does."""
    body = iter(lines)
    head = list(islice(body, header.position + 1))
    if header.position:
        note(name, f"took line {head[-1][0]} for the header, and left out what is above it.")
    return named(header.names, rows_under(chain(head, body), header, name, on_error))


def rows_under(lines: Lines, header: Header, name: str, on_error: ErrorHandler = refuse) -> Rows:
    """Yield the cells of each row under the header. `lines` starts where the head does."""
    width, delimiter = len(header.names), header.delimiter
    body = iter(lines)
    number, line = list(islice(body, header.position + 1))[-1]
    if '"' in line:  # Move past the later lines of the header's cells.
        head = [(number, line), *islice(body, HEAD_ROWS)]
        cells = dict(_CsvRows(head, delimiter, 0, "", lambda error: None)).get(number, [])
        body = chain(head[1 + "".join(cells).count("\n") :], body)
    padded = f"{delimiter} " in line
    for first, cells in read_rows(body, delimiter, width, name, on_error, padded):
        if len(cells) > width and any(map(str.strip, cells[width:])):
            message = (
                f"this row has {len(cells)} cells and the header has {width}. "
                f"Put double quotes around a cell that holds {delimiter!r}."
            )
            on_error(InputError(message, name, first))
        else:
            yield first, cells


class _BadRow(Exception):
    """Carries one row's `InputError`, to tell it from one that ends the reading of the file."""


class _CsvRows:
    """Iterates over rows. The lines that a bad row took, but for its first, are read again."""

    def __init__(
        self,
        lines: Lines,
        delimiter: str,
        width: int,
        name: str,
        on_error: ErrorHandler,
        padded: bool = True,
    ) -> None:
        self._lines = iter(lines)
        self._again: list[tuple[int, str]] = []  # In reverse.
        self._delimiter, self._width, self._padded = delimiter, width, padded
        self._name, self._on_error = name, on_error
        self._padded_quote = re.compile(f'(?:^|{delimiter}) +"')
        self._length, self._cell_rows = limits.LENGTH.value, limits.CELL_ROWS.value
        self._rows_inside = 0

    def __iter__(self) -> Rows:
        csv.field_size_limit(2**31 - 1)  # The default, 128 KB, is less than many documents.
        while first := self._next_line():
            number, line = first
            if '"' not in line:
                if line and not line.isspace():
                    cells = line.split(self._delimiter)
                    yield number, [cell.lstrip(" ") for cell in cells] if self._padded else cells
                continue
            taken = [first]
            try:
                cells = self._quoted_row(taken)
            except _BadRow as bad:
                self._again += taken[:0:-1]
                self._on_error(bad.args[0])
            else:
                yield number, cells

    def _next_line(self) -> tuple[int, str] | None:
        return self._again.pop() if self._again else next(self._lines, None)

    def _quoted_row(self, taken: list[tuple[int, str]]) -> list[str]:
        """Parse the row that starts with `taken[0]`, adding its further lines to `taken`."""
        number, line = taken[0]
        padded = self._padded or self._padded_quote.search(line) is not None
        feed = chain([line + "\n"], self._further_lines(taken))
        try:
            rows = csv.reader(feed, delimiter=self._delimiter, strict=True, skipinitialspace=padded)
            cells = next(rows)
        except csv.Error as error:
            cause = error if len(taken) == 1 else "a quote opens here and is not closed"
            raise self._invalid(taken, str(cause)) from None
        if len(taken) > 1 and self._width:
            all_rows = self._rows_inside == len(taken) - 1
            if any(cells[self._width :]) or (all_rows and len(cells) < self._width):
                raise self._invalid(taken, "a quote opens here and swallows later rows")
            if all_rows and self._width > 1 and self._rows_inside >= _DOUBTFUL_ROWS:
                span = f"lines {number} to {taken[-1][0]}"
                note(self._name, f"took {span} for one row. If they are several, close the quote.")
        return cells

    def _further_lines(self, taken: list[tuple[int, str]]) -> Iterator[str]:
        """Feed a row whose quote is open, until its lines are clearly the table's next rows."""
        number, first = taken[0]
        serial = _SERIAL.fullmatch(first.partition(self._delimiter)[0]) if self._width > 1 else None
        size, self._rows_inside = len(first), 0
        while following := self._next_line():
            taken.append(following)
            line = following[1]
            size += max(len(line), _LINE_COST)
            is_row = bool(line) and line.count(self._delimiter) + 1 == (self._width or 1)
            self._rows_inside += is_row
            if serial:
                now = _SERIAL.fullmatch(line.partition(self._delimiter)[0])
                serial = now if is_row and now and now[1] == serial[1] else None
            weight = self._rows_inside * (_SERIAL_WEIGHT if serial else 1)
            mostly_rows = 5 * self._rows_inside >= 4 * (len(taken) - 1)
            if size > self._length:
                raise _BadRow(limits.LENGTH.error("this quoted cell", self._name, number))
            if weight > self._cell_rows and mostly_rows:
                limit = f"{limits.CELL_ROWS.variable}, now {self._cell_rows:,} lines"
                remedy = f" If they do belong in the cell, raise the limit {limit}."
                raise self._invalid(taken, "a quote opens here, and rows follow it", remedy)
            yield line + "\n"

    def _invalid(self, taken: list[tuple[int, str]], cause: str, more: str = "") -> _BadRow:
        row = f"the row from here to line {taken[-1][0]}" if len(taken) > 1 else "this row"
        message = (
            f"{row} is not valid CSV ({cause}). "
            f'Close each quoted cell, and write a quote inside it as "".{more}'
        )
        return _BadRow(InputError(message, self._name, taken[0][0]))


def _tsv(lines: Lines, width: int, name: str) -> Rows:
    """Spreadsheets quote cells and other programs do not, so a quote counts only where it fits."""
    row: list[str] = []  # The lines of a row whose last cell has an open quote.
    first = tabs = size = 0
    limit = limits.LENGTH.value
    for number, line in lines:
        # A line is more of the cell only if it cannot be a row, or the row so far is short.
        if row and min(tabs, line.count("\t")) >= width - 1:
            yield from _tsv_rows(row, first, width)
            row = []
        if not row:
            first, tabs, size = number, 0, 0
        quoted = f'"{line}' if row else line
        row.append(line)
        if '"' in quoted and _OPEN_CELL.search(quoted):
            tabs, size = tabs + line.count("\t"), size + max(len(line), _LINE_COST)
            if size > limit:
                raise limits.LENGTH.error("this quoted cell", name, first)
        else:
            yield from _tsv_rows(row, first, width)
            row = []
    yield from _tsv_rows(row, first, width)


def _tsv_rows(row: list[str], first: int, width: int) -> Rows:
    text = "\n".join(row)
    if not text.strip(" "):
        return
    cells = text.split("\t")
    if '"' in text and len(cells) > width > 1:
        cells = re.findall(rf"(?:^|\t)({QUOTED_CELL.pattern}(?=\t|$)|[^\t]*)", text)
    if len(row) > 1 and any("\n" in cell and not QUOTED_CELL.fullmatch(cell) for cell in cells):
        for number, line in enumerate(row, first):  # The quote never closed: it was just text.
            yield from _tsv_rows([line], number, width)
    else:
        yield first, [_unquote(cell) for cell in cells] if '"' in text else cells


def _unquote(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if QUOTED_CELL.fullmatch(cell) else cell
