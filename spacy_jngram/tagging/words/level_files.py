"""Read level lists in the forms in which teachers download or write them."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path

from ...errors import InputError, SettingError
from ...files.streams import note, source_name
from ...storage.bundles import PathArg
from ...tables.numerals import readings
from ...tables.records import find_field
from ...tables.tables import read_cells
from ..files.forms import fold
from ..kernels._asides import LATIN_LETTER
from .level_names import is_level, ordered, parts_of_speech
from .levels import NAME, OFF_LIST, Entry

Levels = PathArg | Iterable[PathArg] | Mapping[str, str]
_Rows = Sequence[tuple[int, list[str]]]

_HEADERS = {
    "word": (
        *("headword", "word", "lemma", "words", "base word", "english"),
        *("見出し語", "単語", "英語"),
    ),
    "pos": ("pos", "part of speech", "word class", "class", "品詞"),
    "level": (
        *("cefr", "cefr level", "cefr-j", "level", "band", "grade", "stage", "year", "difficulty"),
        *("レベル", "学年", "級", "unit", "lesson", "課"),
    ),
}
_HEADER_ROWS = 10  # Titles may stand above the header.
_FEWEST_RANKS = 10
_BAND = 1_000  # Ranks are grouped as in published lists: the first thousand, the second...
_ENDING = re.compile(r"(?:\.[a-z][a-z0-9]{1,3})+$", re.IGNORECASE)
_CEFR = re.compile(r"\b[a-c][12]\b")
_BRACKETED = re.compile(r"\(([^()]*)\)")
_PLACEHOLDER = re.compile(r"(?:[~〜…]|\.\.\.)(?:ing)?|\b(?:sb|sth)\b\.?|[!?]+$| \d+$|\*")


def read_levels(levels: Levels) -> tuple[list[Entry], list[str]]:
    """Return the entries of level lists, and the names of their levels, easiest first.

    `levels` is a file, several files, or a mapping from words to levels. A file that cannot be
    used raises `InputError`, with its line.
    """
    if isinstance(levels, Mapping):
        entries = [each for word, level in levels.items() for each in _entries(word, (), level)]
    else:
        paths = levels if isinstance(levels, Iterable) and not isinstance(levels, str) else [levels]
        entries = [each for path in paths for each in _read(path)]
    # A table of words that was saved with its levels has these too.
    entries = [entry for entry in entries if entry.level not in (NAME, OFF_LIST)]
    if not entries:
        raise SettingError("levels holds no words; give a file, or a mapping from words to levels.")
    return entries, ordered(entry.level for entry in entries)


def _read(path: object) -> list[Entry]:
    if not isinstance(path, str | PathLike):
        raise SettingError(f"levels holds {path!r:.40}; give the paths of files.")
    name = source_name(path)
    sheets = {title: _tidy(rows) for title, rows in read_cells(path).items()}
    headers = {title: header for title, rows in sheets.items() if (header := _header(rows))}
    entries: list[Entry] = []
    # Where some sheets have a header, the others are notes.
    for title in headers or sheets:
        own = title if len(headers or sheets) > 1 else _ENDING.sub("", Path(name).name)
        line, named = headers.get(title, (0, {}))
        rows = [row for row in sheets[title] if row[0] > line]
        columns = _columns(rows, named)
        if named and rows and "word" not in columns:
            raise InputError("this table has no column of words. Head one `word`.", name, line)
        if named or ("word" in columns and len(columns) > 1):
            entries += _table(rows if named else _without_header(rows, columns), columns, own, name)
        else:
            entries += _families(rows, own)
    if not entries:
        message = "this level list has no English words. Give a word and its level on each line."
        raise InputError(message, name)
    return entries


def _plain(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", fold(cell)).split())


def _tidy(read: _Rows) -> _Rows:
    """Drop comments. In a text file, commas or spaces may stand between a word and its level."""
    rows = [(line, list(map(_plain, cells))) for line, cells in read if cells[0][:1] != "#"]
    if any(len(cells) > 1 for _, cells in rows):
        return rows
    if any("," in cells[0] for _, cells in rows):
        return [(line, [cell.strip() for cell in cells[0].split(",")]) for line, cells in rows]
    split = [(line, cells[0].rsplit(" ", 1)) for line, cells in rows]
    has_levels = all(len(cells) == 2 and is_level(cells[1]) for _, cells in split)
    return split if has_levels and any(cells[1] != "0" for _, cells in split) else rows


def _header(rows: _Rows) -> tuple[int, dict[str, int]] | None:
    """Return the line of the header, and the column of each thing that it names."""
    for place, (line, cells) in enumerate(rows[:_HEADER_ROWS]):
        found = {kind: find_field(cells, names) for kind, names in _HEADERS.items()}
        found["rank"] = next((cell for cell in cells if cell.lower().endswith("rank")), None)
        columns = {kind: cells.index(cell) for kind, cell in found.items() if cell}
        # With one name only, it may be an entry: "word,A1", "year,years".
        is_entry = any(map(is_level, cells)) or ("word" not in columns and 0 in columns.values())
        if len(columns) > 1 or (columns and not place and not is_entry):
            return line, columns
    return None


def _columns(rows: _Rows, named: dict[str, int]) -> dict[str, int]:
    """Add to the columns that a header has `named` those whose cells show what they hold."""
    columns = dict(named)
    for column in range(max((len(cells) for _, cells in rows), default=0)):
        cells = [row[column] for _, row in rows if column < len(row) and row[column]]
        # Under a header of another name, numbers are rather counts, and repeated words topics.
        if column in named.values() or (named and all(map(readings, cells))):
            continue
        kind = _kind(cells, len(rows), "word" in columns and not named)
        if kind and not (kind in ("level", "rank") and {"level", "rank"} & named.keys()):
            columns.setdefault(kind, column)
    return columns


def _kind(cells: list[str], rows: int, follows_words: bool) -> str | None:
    def is_usual(test: Callable[[str], object]) -> bool:
        return 2 * sum(1 for cell in cells if test(cell)) > rows

    if is_usual(is_level):
        # Numbers that never repeat are ranks, or number the rows.
        is_rank = all(map(str.isdigit, cells)) and len(set(cells)) == len(cells) >= _FEWEST_RANKS
        return "rank" if is_rank else "level"
    if is_usual(lambda cell: parts_of_speech(cell) is not None):
        return "pos"
    # Levels by any other name repeat, as forms and glosses do not.
    if follows_words and len(cells) == rows >= 2 * len(set(cells)):
        return "level"
    return "word" if is_usual(LATIN_LETTER.search) else None


def _without_header(rows: _Rows, columns: dict[str, int]) -> _Rows:
    """A header in words of its own, such as "Vocab,Difficulty", has a level that no entry has."""
    at = columns.get("level")
    levels = [cells[at] for _, cells in rows if at is not None and at < len(cells)]
    return rows[1:] if levels and levels.count(levels[0]) == 1 and not is_level(levels[0]) else rows


def _table(rows: _Rows, columns: dict[str, int], own: str, name: str) -> Iterator[Entry]:
    """Yield the entries of a table. With no column of levels or ranks, all have the level `own`."""
    if rows and len(rows[0][1]) > 1 and not {"level", "rank"} & columns.keys():
        note(name, f"no column is headed `level`, so all these words have the level {own!r}.")
    unknown: dict[str, int] = {}
    skipped = []
    for line, cells in rows:
        row = {kind: cells[at] if at < len(cells) else "" for kind, at in columns.items()}
        level = row["level"] if "level" in row else _band(row.get("rank"), own, name, line)
        if not (level and LATIN_LETTER.search(row["word"])):
            skipped.append(line)
            continue
        classes = parts_of_speech(row.get("pos", ""))
        if classes is None and row.get("pos"):
            unknown.setdefault(row["pos"], line)
        yield from _entries(row["word"], classes or (), level)
    if skipped:
        rest = f" and {len(skipped) - 1:,} more" if len(skipped) > 1 else ""
        note(name, f"left out line {skipped[0]}{rest}, for lack of an English word or a level.")
    for pos, line in list(unknown.items())[:3]:
        note(name, f"{pos!r} on line {line} is not a part of speech, so it stands for any.")


def _band(rank: str | None, own: str, name: str, line: int) -> str:
    if not rank:
        return own if rank is None else ""
    wholes = [int(each) for each in readings(rank).values() if each >= 1 and not each % 1]
    if not wholes:
        raise InputError(f"the rank is {rank!r}. Give a whole number from 1.", name, line)
    return f"{(max(wholes) - 1) // _BAND + 1}k"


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
            yield Entry(spelling, classes, _CEFR.sub(lambda match: match[0].upper(), str(level)))
