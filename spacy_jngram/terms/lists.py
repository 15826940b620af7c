"""Term lists as files that people read and edit."""

import numpy as np

from ..files.streams import Source, note
from ..reading.lists.entry import Entry
from ..reading.lists.reader import read_list
from .term import COLUMNS, NOTES, TermTable

_OF_ONE_DIRECTION = ("confidence", "translation_count", "rivals", "example_translation")
_MAX_COUNT = 2**63 - 1


def read_texts(
    path: Source, encoding: str | None = None, kind: str = "stop terms", lang: str | None = None
) -> list[str]:
    """Return the terms of a list of any form, in the order of the file.

    A glossary that is given as stop terms stops its terms in every language.
    """
    listed = read_list(path, kind, lang=lang, encoding=encoding)
    others = [each.text for entry in listed for each in entry.wordings if each.text != entry.word]
    return listed.words + others if kind == "stop terms" else listed.words


def read_terms(path: Source, old: TermTable | None = None, lang: str | None = None) -> TermTable:
    """Read an exported table, a glossary or a plain list.

    A number that the file does not give is 0. Terms are ranked by score, and then as listed.
    Columns that are not ours are kept as the user's. The `old` table that this one replaces names
    the columns of evidence, and gives its terms any notes and columns that the file lacks.

    Raises:
        InputError: The file is no list of terms, or a cell is not the number that it should be.
    """
    unique: dict[str, Entry] = {}
    for entry in read_list(path, "terms", lang=lang):
        first = unique.setdefault(entry.word, entry)
        if first is not entry:
            note(f"{entry.path}, line {entry.line}", f"left out: it repeats line {first.line}.")
    entries = list(unique.values())
    evidence = list(old.evidence) if old is not None else []
    given = [name for name in evidence if any(entry.get(name) for entry in entries)]
    notes = {
        name: [entry.get(name) for entry in entries]
        for name in NOTES
        if any(entry.has(name) for entry in entries)
    }
    columns = _own_columns(entries, ["word", *COLUMNS, *NOTES, *evidence])
    if _is_turned(entries[0]):
        notes, columns = _turned(notes, columns)
    if old is not None:
        old = old.without_variants(set(old.texts).difference(unique).__contains__)
        notes = _carried_over(old.notes, old.texts, entries) | notes
        columns = _carried_over(old.columns, old.texts, entries) | columns
    return TermTable(
        list(unique),
        _counts(entries, "count"),
        np.array([entry.number("score", 0) for entry in entries], np.float64),
        _counts(entries, "documents"),
        {name: np.array([entry.number(name, 0) for entry in entries]) for name in given},
        notes,
        columns,
    ).ranked()


def _is_turned(entry: Entry) -> bool:
    """Tell whether the terms are taken from the translations of a glossary in two languages."""
    at = entry.columns.position("translation")
    return at is not None and entry.columns.name(at) == "term"


def _turned(
    notes: dict[str, list[str]], columns: dict[str, list[str]]
) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """Exchange the examples, and leave out what describes only the old direction."""
    kept = {name: cells for name, cells in columns.items() if name not in _OF_ONE_DIRECTION}
    turned = {name: cells for name, cells in notes.items() if name in ("translation", "source")}
    if "example_translation" in columns:
        turned["example"] = columns["example_translation"]
    if "example" in notes:
        kept["example_translation"] = notes["example"]
    return turned, kept


def _own_columns(entries: list[Entry], ours: list[str]) -> dict[str, list[str]]:
    """Return the columns that hold something and are not among `ours`, by their headers."""
    columns: dict[str, list[str]] = {}
    table, taken = None, set()
    for row, entry in enumerate(entries):
        if entry.columns is not table:
            table, taken = entry.columns, set(map(entry.columns.position, ours))
        for at, cell in enumerate(entry.row):
            if at not in taken and cell.strip():
                name = entry.columns.name(at)
                if name not in columns:
                    columns[name] = [""] * len(entries)
                columns[name][row] = cell
    order = dict.fromkeys((*entries[0].columns.header, *columns))
    return {name: columns[name] for name in order if name in columns}


def _carried_over(
    columns: dict[str, list[str]], texts: list[str], entries: list[Entry]
) -> dict[str, list[str]]:
    rows = {text: row for row, text in enumerate(texts)}
    return {
        name: [column[rows[entry.word]] if entry.word in rows else "" for entry in entries]
        for name, column in columns.items()
    }


def _counts(entries: list[Entry], column: str) -> np.ndarray:
    counts = [entry.number(column, 0) for entry in entries]
    for entry, count in zip(entries, counts, strict=True):
        if not 0 <= count <= _MAX_COUNT or count % 1:
            message = f"{column} is {entry.get(column)!r}. Give a whole number, or leave it empty."
            raise entry.error(message)
    return np.array(counts, np.int64)
