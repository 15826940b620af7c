"""Results go to standard output or a file; notes and progress go to standard error."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TextIO, cast

from .. import progress
from ..errors import as_options, check_choice
from ..tables.formats import BINARY_FORMATS, TABLE_FORMATS, output_format

LIST_FORMATS = (*TABLE_FORMATS, "table")

# Control characters and lone surrogates, but for the tab and the line feed.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def note(message: str) -> None:
    """Tell the user something that is not a result, naming options in place of arguments."""
    print(printable(as_options(message)), file=sys.stderr)


@contextmanager
def working(message: str) -> Iterator[None]:
    """Name the block as a task of unknown size."""
    with progress.task(message):
        yield


@contextmanager
def open_output(path: Path | None, format: str = "") -> Iterator[TextIO]:
    """Yield standard output, or a file that is compressed as its name says and appears whole.

    With the `format` "json", the stream takes JSON lines and makes one array of them.
    """
    from ..tables.writing import json_array, output_file

    with ExitStack() as stack:
        if path is None or str(path) == "-":
            stream = _standard_output(format)
        else:
            stream = stack.enter_context(output_file(path, format))
        yield stack.enter_context(json_array(stream)) if format == "json" else stream


def document_format(format: str | None, path: Path | None, formats: Sequence[str]) -> str:
    """Return the format that the user gave, or that the file's name says, or else the first.

    A name that promises another format than these is refused. Call it before any long work.
    """
    if format is not None:
        check_choice("--format", format, formats)
    return output_format(path, formats, format)


def list_format(format: str | None, path: Path | None) -> str:
    """Return the format to write a list in. Call it before any long work."""
    if format is None and path is None and sys.stdout.isatty():
        return "table"
    return document_format(format, path, LIST_FORMATS)


def write_list(
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    format: str | None,
    path: Path | None,
    *,
    exact: bool = False,
) -> None:
    """Write rows as an aligned table or in one of `TABLE_FORMATS`; see `write_table` on `exact`."""
    from ..tables.writing import save_table, write_table

    format = list_format(format, path)
    if path is not None and format in BINARY_FORMATS:
        save_table(path, header, rows, format)
        return
    with open_output(path, format) as stream:
        if format == "table":
            _write_aligned(stream, header, list(rows))
        else:
            write_table(stream, header, rows, "jsonl" if format == "json" else format, exact=exact)


def printable(text: str) -> str:
    """Spell out control characters, so that users' text cannot drive the terminal."""
    return _spelled_out(text).replace("\t", r"\t")


def _spelled_out(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


class _Terminal(io.TextIOBase):
    """Standard output with escape codes spelled out."""

    def write(self, text: str) -> int:
        sys.stdout.write(_spelled_out(text))
        return len(text)


def _standard_output(format: str) -> TextIO:
    """A pipe gets the exact text, a terminal no escape codes, and a new CSV file Excel's mark."""
    if sys.stdout.isatty():
        return cast(TextIO, _Terminal())
    if format == "csv" and _is_empty_file(sys.stdout):
        sys.stdout.write("\ufeff")
    return sys.stdout


def _is_empty_file(stream: TextIO) -> bool:
    try:
        status = os.fstat(stream.fileno())
    except io.UnsupportedOperation:  # A stream in memory.
        return False
    return stat.S_ISREG(status.st_mode) and status.st_size == 0


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:,.3f}"
    if isinstance(value, int) and not isinstance(value, bool):
        return f"{value:,}"
    return "" if value is None else printable(str(value)).replace("\n", "\\n")


def _write_aligned(stream: TextIO, header: Sequence[str], rows: list[Sequence[Any]]) -> None:
    from rich.cells import cell_len

    lines = [list(header), *([_cell(value) for value in row] for row in rows)]
    columns = range(len(header))
    widths = [max(cell_len(line[column]) for line in lines) for column in columns]
    numeric = [any(isinstance(row[column], int | float) for row in rows) for column in columns]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        pads = [" " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True)]
        cells = [pads[i] + line[i] if numeric[i] else line[i] + pads[i] for i in columns]
        stream.write("  ".join(cells).rstrip() + "\n")
