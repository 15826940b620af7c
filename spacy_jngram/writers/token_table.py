"""Tokens as a table with a row for each word."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import IO, Any

import numpy as np

from ..tables.cells import csv_cell, tsv_cell
from ..tables.excel import write_workbook
from .base import ANALYSIS, SENTENCES, Batch, Writer
from .columns import Column, joined_rows, remembered

_COLUMNS = ("text", "lemma", "pos", "tag", "morph", "tags", "document", "sentence", "start")
_OF_ANALYZERS = ("headword", "reading")
_MAY_NEED_ESCAPES = re.compile(r"""[\\",;\t\r\n]|^[ '=+\-@]""")


class TokenTable(Writer):
    """TSV or CSV under a header."""

    needs = frozenset({SENTENCES, ANALYSIS})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the header, and then the rows of each batch."""
        delimiter, escape = ("\t", tsv_cell) if self.format == "tsv" else (",", csv_cell)

        def cell(value: str) -> bytes:
            text = escape(value) if _MAY_NEED_ESCAPES.search(value) else value
            return (text + delimiter).encode(
                errors="backslashreplace"
            )  # A file's name may need it.

        header, batches = _header(batches)
        yield f"{delimiter.join(header)}\n".encode()
        word_cell = remembered(cell)
        last_cell = remembered(lambda value: cell(value)[:-1] + b"\n")
        writers: dict[str, Callable[[str], bytes]] = {"document": cell, header[-1]: last_cell}
        for batch in batches:
            parts: list[Any] = []
            for name, column in zip(header, _columns(batch, header), strict=True):
                end = "\n" if name == header[-1] else delimiter
                if isinstance(column, Column):
                    parts.append(column.cells(writers.get(name, word_cell), end))
                else:
                    parts += [column, end]
            yield from joined_rows(parts, len(batch.tokens.words))


class TokenSheet(Writer):
    """The same table as an Excel workbook."""

    needs = TokenTable.needs

    def write(self, batches: Iterable[Batch], stream: IO[bytes]) -> None:
        """Write the workbook."""
        header, batches = _header(batches)
        tables = ([column.tolist() for column in _columns(batch, header)] for batch in batches)
        rows = chain.from_iterable(zip(*table, strict=True) for table in tables)
        write_workbook(stream, header, rows)


def _header(batches: Iterable[Batch]) -> tuple[tuple[str, ...], Iterable[Batch]]:
    """Return the names of the columns, and the batches again."""
    rest = iter(batches)
    first = list(islice(rest, 1))
    has_headwords = any("headword" in batch.tokens.fields for batch in first)
    return _COLUMNS + (_OF_ANALYZERS if has_headwords else ()), chain(first, rest)


def _columns(batch: Batch, header: Iterable[str]) -> list[Column | np.ndarray]:
    documents, tokens = batch
    words, features = tokens.words, tokens.column("morph")
    special: dict[str, Column | np.ndarray] = {
        "text": tokens.forms,
        "tags": tokens.column("tags", "tag"),
        "document": Column([each.id for each in documents], tokens.documents),
        "sentence": tokens.sentences(),
        "start": tokens.starts(),
    }
    if "reading" in header:
        special["reading"] = features.cells(_reading)
    return [
        (special[name] if name in special else tokens.column(name)).take(words) for name in header
    ]


@remembered
def _reading(features: str) -> str:
    return features.partition("Reading=")[2].partition("|")[0]
