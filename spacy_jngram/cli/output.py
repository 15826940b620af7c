"""Results go to standard output or a file; notes and progress go to standard error."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO, cast

from ..errors import check_choice

LIST_FORMATS = ("tsv", "csv", "jsonl", "table")

# Control characters and lone surrogates, but for the tab and the line feed.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def note(message: str) -> None:
    """Tell the user something that is not a result."""
    print(printable(message), file=sys.stderr)


@contextmanager
def working(message: str) -> Iterator[None]:
    """Show a spinner during the block, if a person is watching."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console

    with Console(stderr=True).status(message):
        yield


@contextmanager
def open_output(path: Path | None, format: str = "") -> Iterator[TextIO]:
    """Yield standard output, or a file that appears only once it is complete."""
    if path is None or str(path) == "-":
        yield _standard_output(format)
        return
    from ..text.tabular.tables import output_file

    with output_file(path, format) as stream:
        yield stream


def document_format(format: str | None, path: Path | None, formats: Sequence[str]) -> str:
    """Return the format that the user gave, or that the file's name says, or else the first."""
    if format is not None:
        check_choice("--format", format, formats)
        return format
    suffix = path.suffix.lower().lstrip(".") if path else ""
    return suffix if suffix in formats else formats[0]


def list_format(format: str | None, path: Path | None) -> str:
    """Return the format to write a list in. Call it before any long work."""
    if format is None and path is None and sys.stdout.isatty():
        return "table"
    return document_format(format, path, LIST_FORMATS)


def write_list(
    header: Sequence[str], rows: Iterable[Sequence[Any]], format: str | None, path: Path | None
) -> None:
    """Write rows as an aligned table, or as TSV, CSV or JSONL."""
    from ..text.tabular.tables import write_table

    format = list_format(format, path)
    with open_output(path, format) as stream:
        if format == "table":
            _write_aligned(stream, header, list(rows))
        else:
            write_table(stream, header, rows, format)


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
