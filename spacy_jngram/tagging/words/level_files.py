"""The entries of level lists, spelt as the words of a text are."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from os import PathLike
from typing import Any

from ...errors import InputError, SettingError
from ...files.streams import note, source_name
from ...reading.lists import entry as listed
from ...reading.lists.columns import letters_of
from ...reading.lists.level_names import ordered, plain_level
from ...reading.lists.levels import read_level_lists
from ...reading.lists.reader import some_lines
from ...reading.lists.tags import parts_of_speech
from ...storage.bundles import PathArg
from ..files.forms import fold
from .levels import NAME, OFF_LIST, Entry

Levels = PathArg | Iterable[PathArg] | Mapping[str, str]

_LETTER = re.compile(r"[^\W\d_]")
_BRACKETED = re.compile(r"\(([^()]*)\)")
_PLACEHOLDER = re.compile(r"(?:[~〜…]|\.\.\.)(?:ing)?|\b(?:sb|sth)\b\.?|[!?]+$| \d+$|\*")


def read_levels(levels: Levels, lang: str = "en") -> tuple[list[Entry], list[str]]:
    """Return the entries of level lists, and the names of their levels, easiest first.

    `levels` is a file, several files, or a mapping from words to levels, for text in `lang`. A file
    that cannot be used raises `InputError`, with its line.
    """
    letter = letters_of(lang) or _LETTER
    entries: list[Entry] = []
    if isinstance(levels, Mapping):
        for word, level in levels.items():
            entries += _spellings(str(word), (), plain_level(str(level)), letter)
    else:
        paths = _paths(levels)
        for path, graded in zip(paths, read_level_lists(paths, lang), strict=True):
            entries += _entries(graded, source_name(path), letter, lang)
    # A table of words that was saved with its levels has these too.
    entries = [entry for entry in entries if entry.level not in (NAME, OFF_LIST)]
    if not entries:
        raise SettingError("levels holds no words; give a file, or a mapping from words to levels.")
    return entries, ordered(entry.level for entry in entries)


def _paths(levels: Any) -> list[PathArg]:
    is_several = isinstance(levels, Iterable) and not isinstance(levels, str)
    paths = list(levels) if is_several else [levels]
    for path in paths:
        if not isinstance(path, str | PathLike):
            raise SettingError(f"levels holds {path!r:.40}; give the paths of files.")
    return paths


def _entries(
    graded: list[tuple[listed.Entry, str]], name: str, letter: re.Pattern[str], lang: str
) -> list[Entry]:
    # The lists of the program Range are in capitals.
    is_capitals = not any(each.word != each.word.upper() for each, _ in graded)
    entries: list[Entry] = []
    skipped = []
    unknown: dict[str, int] = {}
    for each, level in graded:
        classes = parts_of_speech(each.tag) or ((each.pos,) if each.pos not in ("", "X") else ())
        if each.tag and parts_of_speech(each.tag) is None and not each.pos:
            unknown.setdefault(each.tag, each.line)
        word = each.word.lower() if is_capitals else each.word
        spellings = list(_spellings(word, classes, level, letter))
        if not spellings:
            skipped.append(each.line)
        entries += spellings
    language = "English" if lang == "en" else f"{lang!r}"
    if not entries:
        message = (
            f"this level list has no {language} words. Give a word and its level on each line."
        )
        raise InputError(message, name)
    if skipped:
        note(name, f"left out what is no {language} word on {some_lines(skipped)}.")
    for tag, line in list(unknown.items())[:3]:
        note(name, f"{tag!r} on line {line} is not a part of speech, so it stands for any.")
    return entries


def _spellings(
    word: str, classes: tuple[str, ...], level: str, letter: re.Pattern[str]
) -> Iterator[Entry]:
    """Yield an entry for each spelling of "color/colour", without notes as in "book (n.)"."""
    word = unicodedata.normalize("NFKC", fold(word))
    for remark in _BRACKETED.findall(word):
        classes = classes or parts_of_speech(remark) or ()
    for variant in _BRACKETED.sub("", word).split("/"):
        spelling = " ".join(_PLACEHOLDER.sub("", " ".join(variant.split())).split())
        if letter.search(spelling):
            yield Entry(spelling, classes, level)
