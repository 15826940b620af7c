"""Term lists as files that people read and edit."""

import numpy as np

from ..errors import InputError
from ..files.streams import Source, note, source_name
from ..tables.tables import Row, read_table
from .term import COLUMNS, NOTES, TermTable

_MAX_COUNT = 2**63 - 1


def read_texts(path: Source, encoding: str | None = None) -> list[str]:
    """Read a term a line, or the terms of a table, in the order of the file."""
    return [row.text for row in read_table(path, COLUMNS[:1], encoding)]


def read_terms(path: Source, old: TermTable | None = None) -> TermTable:
    """Read an exported table, a glossary or a plain list.

    A number that the file does not give is 0. Terms are ranked by score, and then as listed.
    The `old` table that it replaces names the columns of evidence to read, and gives its terms
    any column of `NOTES` that the file lacks.

    Raises:
        InputError: The list is empty, or a cell is not the number that it should be.
    """
    evidence = list(old.evidence) if old is not None else []
    unique: dict[str, Row] = {}
    for row in read_table(path, [*COLUMNS, *evidence, *NOTES]):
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
        _notes(rows, old),
    ).ranked()


def _notes(rows: list[Row], old: TermTable | None) -> dict[str, list[str]]:
    notes = {}
    if old is not None:
        deleted = set(old.texts).difference(row.text for row in rows)
        for name, column in old.without_variants(deleted.__contains__).notes.items():
            known = dict(zip(old.texts, column, strict=True))
            notes[name] = [known.get(row.text, "") for row in rows]
    given = [name for name in NOTES if any(name in row.cells for row in rows)]
    return notes | {name: [row.get(name) for row in rows] for name in given}


def _counts(rows: list[Row], column: str) -> np.ndarray:
    counts = [row.number(column, 0) for row in rows]
    for row, count in zip(rows, counts, strict=True):
        if not 0 <= count <= _MAX_COUNT or count % 1:
            message = f"{column} is {row.get(column)!r}. Give a whole number, or leave it empty."
            raise InputError(message, row.path, row.line)
    return np.array(counts, np.int64)
