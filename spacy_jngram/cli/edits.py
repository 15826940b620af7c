"""Keeping a copy of an earlier result that the user has edited, when `-o` replaces it."""

import filecmp
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count, takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import JngramError
from ..files.compression import ending_of, plain_name
from ..storage.atomic_replace import aside_name
from .output import note

if TYPE_CHECKING:
    from ..reading.lists.table import Table

Rows = dict[str, dict[str, str]]  # The cells of each term, by header.

_ROWS_COMPARED = 20_000
_PARSED_WHOLE = ("json", "tbx")
_MOST_BYTES_PARSED = 100_000_000  # No one edits a larger file.
_LISTS = ("term", "word", "unit")  # The first header of the tables that people edit.
_FIGURES = ("count", "total", "score")
_OF_GLOSSARY = ("variants", "gloss", "example", "source")
_BY_USERS = ("translation", "status", "definition", "note")


@contextmanager
def keeping_edits(path: Path, *, is_draft: bool, can_update: bool) -> Iterator[None]:
    """If the block replaces a table that shows edits, keep that beside it as `NAME.kept.EXT`.

    A draft is written to be corrected, so it is kept whenever it differs.
    """
    real = path.resolve()
    size = real.stat().st_size if real.is_file() else 0
    if not size or (size > _MOST_BYTES_PARSED and ending_of(path.name) in _PARSED_WHOLE):
        yield
        return
    old = aside_name(real, "old")
    try:
        os.link(real, old)
    except OSError:
        shutil.copy2(real, old)
    try:
        yield
    finally:
        edits = None
        if real.exists() and not filecmp.cmp(old, real, shallow=False):
            edits = "may hold your corrections" if is_draft else _edits(old, path)
        if edits:
            kept = _free_name(real)
            old.rename(kept)
            shown = kept if path.is_symlink() else path.with_name(kept.name)
            advice = f" To add new terms to it in place, give --update {shown}." * can_update
            note(f"Note: the earlier {path} {edits}, so it is kept as {shown}.{advice}")
        old.unlink(missing_ok=True)


def _free_name(path: Path) -> Path:
    stem = Path(plain_name(path.name)).stem
    labels = (f".kept{number if number > 1 else ''}" for number in count(1))
    names = (path.with_name(stem + label + path.name[len(stem) :]) for label in labels)
    return next(name for name in names if not os.path.lexists(name))


def _edits(old_file: Path, path: Path) -> str | None:
    """Say what the old table has that the new one lacks and that we did not write, if anything."""
    with suppress(JngramError):
        new, *more = _tables(path, path.name, ())
        header = list(new.header or (new.rows.pop(0)[1] if new.rows else ()))
        try:
            old, *others = _tables(old_file, path.name, tuple(header))
        except JngramError:
            return "could not be read"
        header = header or list(old.header)  # An empty result in JSON has none.
        if not set(header) & set(old.header):  # It is some other file.
            return None
        if len(others) > len(more) or old.notes != new.notes:
            return "has sheets or titles of yours"
        if added := _added_columns(old, header):
            return f"has the column{'s' * (len(added) > 1)} {', '.join(map(repr, added))}"
        if header[0] in _LISTS and header[0] in old.header:
            return _edited_rows(
                _rows(old, list(old.header), header[0]), _rows(new, header, header[0])
            )
    return None


def _tables(file: Path, name: str, header: tuple[str, ...]) -> "list[Table]":
    from ..files.streams import Opened
    from ..reading.lists.files import read_tables
    from ..reading.lists.kinds import Kind
    from ..reading.lists.reader import open_request

    source = Opened(name, lambda: file.open("rb"))
    limit = None if ending_of(name) in _PARSED_WHOLE else _ROWS_COMPARED
    return read_tables(open_request(source, Kind("row", other_headers=header)), limit)


def _added_columns(old: "Table", header: list[str]) -> list[str]:
    from ..tables.numerals import readings

    names = [*old.header, *[""] * (old.width - len(old.header))]
    added = {at: name for at, name in enumerate(names) if name not in header}
    if not set(header) <= set(names):  # Other options wrote it, with other columns of ours.
        for at, name in list(added.items()):
            cells = old.column(at)
            if name in _OF_GLOSSARY or (len(cells) == len(old.rows) and all(map(readings, cells))):
                del added[at]
    return [name or f"column {at + 1}" for at, name in added.items() if name or old.column(at)]


def _rows(table: "Table", header: list[str], key: str) -> Rows:
    rows = (dict(zip(header, map(str.strip, cells), strict=False)) for _, cells in table.rows)
    return {row.get(key, ""): row for row in rows}


def _edited_rows(old: Rows, new: Rows) -> str | None:
    first = next(iter(new.values()), {})
    figure = next((name for name in _FIGURES if name in first), "")
    shared = [term for term in new if term in old]
    # With the same figures the corpus is the same, so other differences are the user's.
    is_rerun = figure and all(old[term].get(figure) == new[term].get(figure) for term in shared)
    compared = [*_BY_USERS, *(name for name in _OF_GLOSSARY if is_rerun and name in first)]
    for term, row in old.items():
        if term not in new and figure and not row.get(figure):
            return f"has rows of yours, such as {term!r}"
        for name in compared if term in new else _BY_USERS:
            if row.get(name) and row[name] != new.get(term, {}).get(name):
                return f"has another {name} for {term!r}"
    if is_rerun and shared:
        above = takewhile(lambda term: term != shared[-1], new)
        if deleted := next((term for term in above if term not in old), None):
            return f"lacks rows that you may have deleted, such as {deleted!r}"
    return None
