"""Tokens as a table with a row for each word."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import IO, Any

import numpy as np

from ..tables.cells import csv_cell, tsv_cell
from ..tables.excel import write_workbook
from .base import ANALYSIS, SENTENCES, Batch, Writer
from .columns import Column, bounds_of, joined_rows, remembered

_COLUMNS = ("text", "lemma", "pos", "tag", "morph", "tags", "document", "sentence", "start")
_OF_ANALYZERS = ("headword", "reading")
# A NUL stands before each value. The name of a file may hold a lone surrogate.
_TSV_SPECIAL = '[\\\\"\t\r\n\ud800-\udfff]'
_CSV_SPECIAL = "[\",;\t\r\n\ud800-\udfff]|\0[ '=+@-]"


class TokenTable(Writer):
    """TSV or CSV under a header."""

    needs = frozenset({SENTENCES, ANALYSIS})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the header, and then the rows of each batch."""
        delimiter = "\t" if self.format == "tsv" else ","
        header, batches = _header(batches)
        yield f"{delimiter.join(header)}\n".encode()
        for batch in batches:
            parts: list[Any] = []
            for column in _columns(batch, header):
                parts += [
                    self._escaped(column) if isinstance(column, Column) else column,
                    delimiter,
                ]
            parts[-1] = "\n"
            yield from joined_rows(parts, len(batch.tokens.words))

    def _escaped(self, column: Column) -> Column:
        """Few values need escapes, so one search through all of them finds those."""
        escape, special = (
            (tsv_cell, _TSV_SPECIAL) if self.format == "tsv" else (csv_cell, _CSV_SPECIAL)
        )
        values, codes = column.filled("")
        found = [match.start() for match in re.finditer(special, "\0".join(["", *values]))]
        if found:
            starts = bounds_of(np.fromiter(map(len, values), np.int64, len(values)) + 1)
            for at in set((np.searchsorted(starts, found, "right") - 1).tolist()):
                values[at] = escape(values[at]).encode(errors="backslashreplace")
        return Column(values, codes)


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
