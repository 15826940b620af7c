"""Writing results in the format, and with the compression, that a file's name says."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import IO, Any, TextIO, cast

from ..errors import check_choice
from ..files.compression import compressing, compression_by_name
from ..storage.bundles import PathArg, replacing_file
from .cells import csv_cell, exact_tsv_cell, quoted_cell, to_json, tsv_cell
from .excel import write_workbook
from .formats import BINARY_FORMATS, FORMATS, TABLE_FORMATS, output_format
from .parquet import write_parquet


def save_table(
    path: PathArg,
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    format: str | None = None,
    *,
    exact: bool = False,
) -> None:
    """Write a file whole or not at all, in `format`, or that which its name says, or else as TSV.

    `exact` is as for `write_table`. Raises as `output_format` does.
    """
    format = output_format(path, TABLE_FORMATS, format)
    if format in BINARY_FORMATS:
        with _binary_file(path) as data:
            (write_workbook if format == "xlsx" else write_parquet)(data, header, rows)
    else:
        with output_file(path, format) as stream:
            write_table(stream, header, rows, format, exact=exact)


def write_table(
    stream: TextIO,
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    format: str = "tsv",
    *,
    exact: bool = False,
) -> None:
    """Write rows in a form that `read_table` restores and that no spreadsheet runs from CSV.

    `exact` writes cells as a corpus is read: with quotes where needed, but with no backslashes in
    TSV and no apostrophe before a formula. It is for passing records on.
    """
    check_choice("format", format, FORMATS)
    if format in ("jsonl", "json"):
        with json_array(stream) if format == "json" else nullcontext(stream) as lines:
            for row in rows:
                lines.write(to_json(dict(zip(header, row, strict=True))) + "\n")
        return
    delimiter = "\t" if format == "tsv" else ","
    cell: Callable[[object], str] = tsv_cell if format == "tsv" else csv_cell
    if exact:
        cell = exact_tsv_cell if format == "tsv" else quoted_cell
    stream.write(delimiter.join(map(cell, header)) + "\n")
    for row in rows:
        stream.write(delimiter.join(map(cell, row)) + "\n")


@contextmanager
def output_file(path: PathArg, format: str = "") -> Iterator[TextIO]:
    """Yield a stream whose text appears at `path`, compressed as its name says, once complete."""
    # Excel reads a CSV file as UTF-8 only if it has a byte-order mark.
    mark = "\ufeff" if format == "csv" and not compression_by_name(str(path)) else ""
    with (
        _binary_file(path) as data,
        io.TextIOWrapper(data, "utf-8", "backslashreplace", newline="") as stream,
    ):
        stream.write(mark)
        yield stream


@contextmanager
def json_array(stream: TextIO) -> Iterator[TextIO]:
    """Yield a stream that takes JSON lines, and writes them to `stream` as one array."""
    lines = _JsonArray(stream)
    yield cast(TextIO, lines)
    stream.write("[]\n" if lines.is_empty else "\n]\n")


class _JsonArray(io.TextIOBase):
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._before = "[\n"  # What the next text must follow.
        self.is_empty = True

    def write(self, text: str) -> int:
        if values := text.removesuffix("\n"):
            self._stream.write(self._before + values.replace("\n", ",\n"))
            self._before, self.is_empty = "", False
        if text.endswith("\n") and not self.is_empty:
            self._before = ",\n"
        return len(text)


@contextmanager
def _binary_file(path: PathArg) -> Iterator[IO[bytes]]:
    kind = compression_by_name(str(path))
    with (
        replacing_file(path) as new,
        new.open("wb") as stream,
        compressing(stream, kind) if kind else nullcontext(stream) as data,
    ):
        yield data
