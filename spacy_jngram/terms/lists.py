"""Term lists as files that people read and edit."""

from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..text.streams import Source, note, source_name
from ..text.tabular.tables import Row, read_table
from .term import COLUMNS, TermTable

_MAX_COUNT = 2**63 - 1


def read_texts(path: Source, encoding: str | None = None) -> list[str]:
    """Read a term a line, or the terms of a table, in the order of the file."""
    return [row.text for row in read_table(path, COLUMNS[:1], encoding)]


def read_terms(path: Source, evidence: Sequence[str] = ()) -> TermTable:
    """Read an exported table or a plain list, with those `evidence` columns that it has.

    A number that the file does not give is 0. Terms are ranked by score, and then as listed.
    """
    unique: dict[str, Row] = {}
    for row in read_table(path, [*COLUMNS, *evidence]):
        first = unique.setdefault(row.text, row)
        if first is not row:
            note(f"{row.path}, line {row.line}", f"left out: it repeats line {first.line}.")
    if not unique:
        raise InputError("this list holds no terms. Give one a line.", source_name(path))
    rows = list(unique.values())
    given = [name for name in evidence if any(row.get(name) for row in rows)]
    return TermTable(
        list(unique),
        _counts(rows, "count"),
        np.array([row.number("score", 0) for row in rows], np.float64),
        _counts(rows, "documents"),
        {name: np.array([row.number(name, 0) for row in rows]) for name in given},
    ).ranked()


def _counts(rows: list[Row], column: str) -> np.ndarray:
    counts = [row.number(column, 0) for row in rows]
    for row, count in zip(rows, counts, strict=True):
        if not 0 <= count <= _MAX_COUNT or count % 1:
            message = f"{column} is {row.get(column)!r}. Give a whole number, or leave it empty."
            raise InputError(message, row.path, row.line)
    return np.array(counts, np.int64)
