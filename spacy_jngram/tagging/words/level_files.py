"""Read level lists in the forms in which teachers download or write them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path

from ...errors import InputError, SettingError
from ...storage import PathArg
from ...text.records import find_field
from ...text.streams import note, source_name
from ...text.tabular.tables import read_cells
from ..files.forms import fold
from ..kernels._asides import LATIN_LETTER
from .level_names import is_level, ordered, parts_of_speech
from .levels import NAME, OFF_LIST, Entry

Levels = PathArg | Iterable[PathArg] | Mapping[str, str]
_Rows = Sequence[tuple[int, list[str]]]

_HEADERS = {
    "word": (
        "headword",
        "word",
        "lemma",
        "words",
        "base word",
        "english",
        "見出し語",
        "単語",
        "英語",
    ),
    "pos": ("pos", "part of speech", "word class", "class", "品詞"),
    "level": (
        *("cefr", "cefr level", "cefr-j", "level", "band", "grade", "stage", "year"),
        *("レベル", "学年", "級", "unit", "lesson", "課"),
    ),
}
_HEADER_ROWS = 10  # Titles may stand above the header.
_BAND = 1_000  # Ranks are grouped as in published lists: the first thousand, the second...
_ENDING = re.compile(r"(?:\.[a-z][a-z0-9]{1,3})+$", re.IGNORECASE)
_BRACKETED = re.compile(r"\(([^()]*)\)")
_PLACEHOLDER = re.compile(r"(?:[~〜…]|\.\.\.)(?:ing)?|\b(?:sb|sth)\b\.?|[!?]+$| \d+$")


def read_levels(levels: Levels) -> tuple[list[Entry], list[str]]:
    """Return the entries of level lists, and the names of their levels, easiest first.

    `levels` is a file, several files, or a mapping from words to levels. A file that cannot be
    used raises `InputError`, with its line.
    """
    if isinstance(levels, Mapping):
        entries = [each for word, level in levels.items() for each in _entries(word, (), level)]
    else:
        is_one = isinstance(levels, str | PathLike) or not isinstance(levels, Iterable)
        entries = [each for path in ([levels] if is_one else levels) for each in _read(path)]
    # A table of words that was saved with its levels has these too.
    entries = [entry for entry in entries if entry.level not in (NAME, OFF_LIST)]
    if not entries:
        raise SettingError("levels holds no words; give a file, or a mapping from words to levels.")
    return entries, ordered(entry.level for entry in entries)


def _read(path: object) -> list[Entry]:
    if not isinstance(path, str | PathLike):
        raise SettingError(f"levels holds {path!r:.40}; give the paths of files.")
    name = source_name(path)
    sheets = {
        title: [(line, [_plain(cell) for cell in cells]) for line, cells in rows]
        for title, rows in read_cells(path).items()
    }
    headed = {title: header for title, rows in sheets.items() if (header := _header(rows))}
    entries: list[Entry] = []
    # Where some sheets have a header, the others are notes.
    for title in headed or sheets:
        rows = [row for row in sheets[title] if not row[1][0].startswith("#")]
        own = title if len(headed or sheets) > 1 else _ENDING.sub("", Path(name).name)
        if title in headed:
            line, columns = headed[title]
            entries += _table([row for row in rows if row[0] > line], columns, own, name)
        else:
            rows = _split_further(rows)
            columns = _guessed_columns(rows)
            entries += _table(rows, columns, own, name) if columns else _families(rows, own)
    if not entries:
        message = "this level list has no English words. Give a word and its level on each line."
        raise InputError(message, name)
    return entries


def _plain(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", fold(cell)).split())


def _header(rows: _Rows) -> tuple[int, dict[str, int]] | None:
    """Return the line of the header, and the column of each thing that it names."""
    for place, (line, cells) in enumerate(_split_further(rows[:_HEADER_ROWS])):
        found = {kind: find_field(cells, names) for kind, names in _HEADERS.items()}
        found["rank"] = next((cell for cell in cells if cell.lower().endswith("rank")), None)
        columns = {kind: cells.index(cell) for kind, cell in found.items() if cell}
        if "word" in columns and (len(columns) > 1 or not place):
            return line, columns
    return None


def _split_further(rows: _Rows) -> _Rows:
    """In a text file, commas or spaces may stand between a word and its level or its forms."""
    if not rows or any(len(cells) > 1 for _, cells in rows):
        return rows
    if any("," in cells[0] for _, cells in rows):
        return [(line, [cell.strip() for cell in cells[0].split(",")]) for line, cells in rows]
    split = [(line, cells[0].rsplit(" ", 1)) for line, cells in rows]
    has_levels = all(len(cells) == 2 and is_level(cells[1]) for _, cells in split)
    return split if has_levels and any(cells[1] != "0" for _, cells in split) else rows


def _guessed_columns(rows: _Rows) -> dict[str, int] | None:
    """Find the columns of a table with no header by what most of their cells hold."""
    columns: dict[str, int] = {}
    if len(rows) > 2 and all(len(cells) == 2 for _, cells in rows):
        labels = {cells[1] for _, cells in rows}  # Levels by any name repeat, and forms do not.
        if 2 * len(labels) <= len(rows) and not any(map(parts_of_speech, labels)):
            return {"word": 0, "level": 1}
    for column in range(max((len(cells) for _, cells in rows), default=0)):
        cells = [row[column] for _, row in rows if column < len(row) and row[column]]
        tests = {
            "level": is_level,
            "pos": lambda cell: parts_of_speech(cell) is not None,
            "word": LATIN_LETTER.search,
        }
        for kind, test in tests.items():
            if 2 * sum(1 for cell in cells if test(cell)) > len(rows):
                # Numbers that never repeat are ranks, or number the rows.
                is_rank = all(map(str.isdigit, cells)) and len(set(cells)) == len(cells) > 9
                columns.setdefault("rank" if is_rank else kind, column)
                break
    return columns if "word" in columns and len(columns) > 1 else None


def _table(rows: _Rows, columns: dict[str, int], own: str, name: str) -> Iterator[Entry]:
    """Yield the entries of a table. With no column of levels or ranks, all have the level `own`."""
    unknown: dict[str, int] = {}
    skipped = []
    for line, cells in _split_further(rows):
        row = {kind: cells[at] if at < len(cells) else "" for kind, at in columns.items()}
        level = row["level"] if "level" in row else _band(row.get("rank"), own, name, line)
        if not (level and row["word"]):
            skipped.append(line)
            continue
        classes = parts_of_speech(row.get("pos", ""))
        if classes is None and row.get("pos"):
            unknown.setdefault(row["pos"], line)
        yield from _entries(row["word"], classes or (), level)
    if skipped:
        rest = f" and {len(skipped) - 1:,} more" if len(skipped) > 1 else ""
        note(name, f"left out line {skipped[0]}{rest}, for lack of a word or a level.")
    for pos, line in list(unknown.items())[:3]:
        note(name, f"{pos!r} on line {line} is not a part of speech, so it stands for any.")


def _band(rank: str | None, own: str, name: str, line: int) -> str:
    if not rank:
        return own if rank is None else ""
    if not re.fullmatch(r"[1-9][\d,]{0,9}", rank):
        raise InputError(f"the rank is {rank!r}. Give a whole number from 1.", name, line)
    return f"{(int(rank.replace(',', '')) - 1) // _BAND + 1}k"


def _families(rows: _Rows, level: str) -> Iterator[Entry]:
    """Yield each word of a list of one level: a headword and its forms, on one line or several."""
    for _, cells in rows:
        for cell in cells:
            # The lists of the program Range are in capitals.
            yield from _entries(cell.lower() if cell.isupper() else cell, (), level)


def _entries(word: str, classes: tuple[str, ...], level: str) -> Iterator[Entry]:
    """Yield an entry for each spelling of "color/colour", without notes as in "book (n.)"."""
    word = _plain(str(word))
    for remark in _BRACKETED.findall(word):
        classes = classes or parts_of_speech(remark) or ()
    for variant in _BRACKETED.sub("", word).split("/"):
        spelling = " ".join(_PLACEHOLDER.sub("", variant).split())
        if LATIN_LETTER.search(spelling):
            yield Entry(spelling, classes, str(level))
