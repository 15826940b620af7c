"""The level of each entry of some level lists: as given, by its rank, or by its sheet or file."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ...files.streams import Source, note
from .entry import Columns, Entry, WordList
from .level_names import ordered, plain_level
from .reader import announce, load_list, some_lines

_BAND = 1_000  # Ranks are grouped as in published lists: the first thousand, the second...
_FEWEST_RANKS, _MOST_LEVELS = 10, 100
_LEVELS_SHOWN = 12
_ENDING = re.compile(r"(?:\.[a-z][a-z0-9]{1,3})+$", re.IGNORECASE)


class _Place(NamedTuple):
    """Where an entry stands: at a level, or at a rank in the list of that name."""

    name: str
    rank: int | None = None


def read_level_lists(paths: Iterable[Source], lang: str) -> list[list[tuple[Entry, str]]]:
    """Return the entries of each file with their levels, and log how many each level has.

    Ranks make the bands 1k, 2k and so on. The ranks of two lists say nothing about each other, so
    the bands of any but the longest carry its name: `TSL 1k`.

    Raises:
        InputError: A file is no level list, or a rank is no whole number.
    """
    lists = [load_list(path, "levels", lang=lang) for path in paths]
    placed = [_placed(listed) for listed in lists]
    prefixes = _prefixes(place for entries in placed for _, place in entries)
    graded = []
    for listed, entries in zip(lists, placed, strict=True):
        graded.append([(entry, _level(place, prefixes)) for entry, place in entries])
        _announce(listed, graded[-1])
    return graded


def _placed(listed: WordList) -> list[tuple[Entry, _Place]]:
    placed = []
    for columns in listed.tables:
        entries = [entry for entry in listed if entry.columns is columns]
        own = columns.title if len(listed.tables) > 1 else _ENDING.sub("", Path(listed.path).name)
        _tell_ranks_from_levels(entries, columns)
        if len(columns.header) > 1 and not {"level", "rank", "list"} & columns.roles.keys():
            note(
                columns.place,
                f"no column is headed `level`, so all these words have the level {own!r}. "
                'To name that column, give `columns="level=HEADER"`.',
            )
        places = [_place(entry, own) for entry in entries]
        placed += [(entry, place) for entry, place in zip(entries, places, strict=True) if place]
        if skipped := [entry.line for entry, at in zip(entries, places, strict=True) if not at]:
            note(columns.place, f"left out {some_lines(skipped)}, for lack of a level.")
    return placed


def _tell_ranks_from_levels(entries: list[Entry], columns: Columns) -> None:
    """Levels that are numbers and hardly repeat are ranks. The program Range writes only 0."""
    if "level" not in columns.roles:
        return
    cells = [cell for entry in entries if (cell := entry.get("level"))]
    distinct = set(cells)
    if distinct == {"0"}:
        del columns.roles["level"]
    elif all(re.fullmatch(r"\d[\d.,]*", cell) for cell in distinct):
        fewest = _MOST_LEVELS // 3 if columns.header else _FEWEST_RANKS
        if len(distinct) > _MOST_LEVELS or fewest <= len(distinct) > 0.9 * len(cells):
            columns.roles["rank"] = columns.roles.pop("level")


def _place(entry: Entry, own: str) -> _Place | None:
    roles = entry.columns.roles
    if "level" in roles:
        level = plain_level(entry.get("level"))
        return _Place(level) if level else None
    rank = entry.number("rank", None) if "rank" in roles else None
    if rank is not None and (rank < 1 or rank % 1):
        raise entry.error(f"the rank is {entry.get('rank')!r}. Give a whole number from 1.")
    if "list" in roles:  # The NGSL's workbook has "1 - NGSL", "2 - Sup" and "3 - NAWL".
        name = re.sub(r"^\d+ - ", "", entry.get("list"))
        return _Place(name, int(rank) if rank else None) if name else None
    if "rank" not in roles:
        return _Place(own)
    # "TSL Rank" names its list, and "SFI Rank" a measure.
    named = entry.columns.name(roles["rank"]).rpartition(" ")[0]
    return _Place(named if named and named in own else own, int(rank)) if rank else None


def _prefixes(places: Iterable[_Place]) -> dict[str, str | None]:
    """Return what the bands of each ranked list start with; None if its name alone will do."""
    ranks: dict[str, list[int]] = {}
    for name, rank in places:
        if rank:
            ranks.setdefault(name, []).append(rank)
    prefixes: dict[str, str | None] = {}
    taken: set[int] = set()
    for name, own in sorted(ranks.items(), key=lambda item: -len(item[1])):
        if taken.isdisjoint(own):  # The longest list, or another part of it.
            taken.update(own)
            prefixes[name] = ""
        else:
            prefixes[name] = f"{name} " if max(own) > _BAND else None
    return prefixes


def _level(place: _Place, prefixes: dict[str, str | None]) -> str:
    if not place.rank or prefixes[place.name] is None:
        return place.name
    return f"{prefixes[place.name]}{(place.rank - 1) // _BAND + 1}k"


def _announce(listed: WordList, graded: list[tuple[Entry, str]]) -> None:
    counts = Counter(level for _, level in graded)
    shown = [f"{counts[level]:,} at {level}" for level in ordered(counts)]
    if len(shown) > _LEVELS_SHOWN:
        shown[_LEVELS_SHOWN - 1 :] = [f"and {len(shown) - _LEVELS_SHOWN + 1} more levels"]
    if graded:
        kept = WordList(listed.path, [entry for entry, _ in graded], listed.form, listed.tables)
        announce(kept, "word", ", ".join(shown))
