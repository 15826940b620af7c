"""CSV and TSV as spreadsheets save them: any separator, and perhaps a title above the header."""

import csv
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ...errors import InputError
from ..encoding.decoding import Lines
from ..records import ErrorHandler, fold, refuse
from ..streams import note

Rows = Iterator[tuple[int, list[str]]]

QUOTED_CELL = re.compile(r'"[^"]*(?:""[^"]*)*"')
_OPEN_CELL = re.compile(r'(?:^|\t)"[^"\t]*(?:""[^"\t]*)*$')
_NUMERIC = re.compile(r"[-+]?\d[\d.,]*")
_HEAD_LINES = 30
_MAX_CELL_LINES = 1000


class Header(NamedTuple):
    """The header row: its place among the first lines, its separator and its names."""

    position: int
    delimiter: str
    names: list[str]


def split_head(lines: Lines) -> tuple[list[tuple[int, str]], Iterator[tuple[int, str]]]:
    """The first lines, from the first that is not blank, and an iterator over them and the rest."""
    rest = iter(lines)
    head = list(islice((line for line in rest if line[1].strip()), 1))
    head += islice(rest, _HEAD_LINES)
    return head, chain(head, rest)


def find_header(
    head: Sequence[tuple[int, str]], wanted: Collection[str], delimiters: str
) -> Header | None:
    """Find the row that has one of the `wanted` names, below nothing but titles.

    A title fills fewer cells than the header. With one column, it must read as a phrase or have
    an empty row under it, so that the entry "word" in a list of words is not taken for a header.
    """
    names = {fold(name) for name in wanted}
    found = []
    for delimiter in delimiters:
        above: list[list[str]] = []
        for position, (_, line) in enumerate(head):
            cells = [cell.strip() for cell in split_line(line, delimiter)]
            filled = [cell for cell in cells if cell]
            known = len(names.intersection(map(fold, filled)))
            if known > 1 or (known and _may_be_header(filled, above)):
                rank = (-known, -len(filled), position, -len(cells))
                found.append((rank, Header(position, delimiter, cells)))
            above.append(filled)
    return min(found, key=lambda item: item[0])[1] if found else None


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of one line, forgiving bad quotes. For looking at a file, not for reading it."""
    return next(
        csv.reader([line[:10_000].replace("\0", "")], delimiter=delimiter, skipinitialspace=True)
    )


def read_rows(
    lines: Lines, delimiter: str, width: int, name: str, on_error: ErrorHandler = refuse
) -> Rows:
    """Yield the first line and the cells of each row that is not empty."""
    rows = _tsv(lines, width) if delimiter == "\t" else _csv(lines, delimiter, name, on_error)
    return ((number, cells) for number, cells in rows if any(map(str.strip, cells)))


def named_rows(
    lines: Lines, header: Header, name: str, on_error: ErrorHandler = refuse
) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield each row under the header as a record. `lines` starts where the head does."""
    width = len(header.names)
    body = iter(lines)
    above = list(islice(body, header.position + 1))
    if header.position:
        note(name, f"took line {above[-1][0]} for the header, and left out what is above it.")
    for number, cells in read_rows(body, header.delimiter, width, name, on_error):
        if any(map(str.strip, cells[width:])):
            message = (
                f"this row has {len(cells)} cells and the header has {width}. "
                f"Put double quotes around a cell that holds {header.delimiter!r}."
            )
            on_error(InputError(message, name, number))
            continue
        record: dict[str, str] = {}
        for key, cell in zip(header.names, cells + [""] * (width - len(cells)), strict=False):
            if key:
                record.setdefault(key, cell)
        yield number, record


def _may_be_header(filled: list[str], above: list[list[str]]) -> bool:
    if any(_NUMERIC.fullmatch(cell) for cell in filled):
        return False
    if len(filled) > 1:
        return all(len(row) < len(filled) for row in above)
    titles = [row for row in above if row]
    if any(len(row) > 1 for row in titles) or len(titles) > 2:
        return False
    return all(len(row[0].split()) > 1 for row in titles) or not above[-1]


def _csv(lines: Lines, delimiter: str, name: str, on_error: ErrorHandler) -> Rows:
    csv.field_size_limit(2**31 - 1)  # The default, 128 KB, is less than many documents.
    numbers: list[int] = []

    def feed() -> Iterator[str]:
        for number, line in lines:
            numbers.append(number)
            yield line + "\n"

    reader = csv.reader(feed(), delimiter=delimiter, strict=True, skipinitialspace=True)
    while True:
        numbers.clear()
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            message = (
                f"the row from here to line {numbers[-1]} is not valid CSV ({error}). "
                'Close each quoted cell, and write a quote inside it as "".'
            )
            on_error(InputError(message, name, numbers[0]))
        else:
            yield numbers[0], cells


def _tsv(lines: Lines, width: int) -> Rows:
    """Spreadsheets quote cells and other programs do not, so a quote counts only where it fits."""
    row: list[str] = []
    first = 0
    for number, line in lines:
        if row and _cell_goes_on(row, line, width):
            row.append(line)
            continue
        if row:
            yield from _tsv_rows(row, first, width)
        first, row = number, [line]
    if row:
        yield from _tsv_rows(row, first, width)


def _cell_goes_on(row: list[str], line: str, width: int) -> bool:
    """Whether `line` is more of a quoted cell, because it cannot be a row or the row is short."""
    if '"' not in row[0] or len(row) >= _MAX_CELL_LINES:
        return False
    text = "\n".join(row)
    is_short = min(text.count("\t"), line.count("\t")) < width - 1
    return is_short and _OPEN_CELL.search(text) is not None


def _tsv_rows(row: list[str], first: int, width: int) -> Rows:
    text = "\n".join(row)
    cells = text.split("\t")
    if len(cells) > width > 1 and '"' in text:
        cells = re.findall(rf"(?:^|\t)({QUOTED_CELL.pattern}(?=\t|$)|[^\t]*)", text)
    if any("\n" in cell and not QUOTED_CELL.fullmatch(cell) for cell in cells):
        for number, line in enumerate(row, first):  # The quote never closed: it was just text.
            yield from _tsv_rows([line], number, width)
    else:
        yield first, [_unquote(cell) for cell in cells]


def _unquote(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if QUOTED_CELL.fullmatch(cell) else cell
