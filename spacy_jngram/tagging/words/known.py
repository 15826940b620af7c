"""The words that a learner has met already: earlier tables, and plain word lists."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from os import PathLike

from ...errors import InputError, SettingError
from ...files.streams import note
from ...storage.bundles import PathArg
from ...tables.tables import Row, read_table
from ..files.forms import fold
from .counts import WordCount
from .occurrences import Occurrence, Sentence

LEMMA_SEPARATOR = ", "

Known = PathArg | Iterable[str | WordCount | PathLike[str]]

_COLUMNS = ("word", "first", "total", "in_dictionary", "pos", "lemmas")
_RULER = re.compile(r"-+(  -+)+")
_GAP = re.compile(r" {2,}")


class KnownWords:
    """Tells whether an occurrence is known, in a count by `by`.

    `known` is a file, or any mix of words, earlier rows and `Path`s. `read` splits and tags a word
    of a plain list as it would a text, so that `went` stands for `go`, and `don't` for two words.
    """

    def __init__(self, known: Known, by: str, read: Callable[[str], Iterable[Sentence]]) -> None:
        self._by = by
        self._read = read
        self._forms: set[str] = set()
        self._lemmas: set[tuple[str, str | None]] = set()
        if isinstance(known, str | PathLike):
            self._add_file(known)
            return
        for item in known:
            if isinstance(item, PathLike):
                self._add_file(item)
            elif isinstance(item, WordCount):
                self._add_counted(item.word, item.pos, item.lemmas)
            elif isinstance(item, str):
                self._add_listed(item)
            else:
                raise SettingError(f"known holds {item!r:.40}; give words, WordCounts or Paths.")

    def __bool__(self) -> bool:
        return bool(self._forms or self._lemmas)

    def __call__(self, occurrence: Occurrence) -> bool:
        """Tell whether the learner has met this word, or else every word of this compound."""
        lemma = occurrence.lemma.lower()
        return (
            (lemma, None) in self._lemmas
            or (lemma, occurrence.pos) in self._lemmas
            or occurrence.surface.lower() in self._forms
            or (bool(occurrence.parts) and all(map(self, occurrence.parts)))
        )

    def _add_file(self, path: PathArg) -> None:
        rows = list(_unaligned(read_table(path, _COLUMNS)))
        if not rows:
            note(path, "this list of known words is empty.")
        for row in rows:
            if row.text == "lesson" and row.get("first") == "tokens":
                message = "this table of lessons lists no words. Save one without --lessons."
                raise InputError(message, row.path, row.line)
            if all(row.get(column)[:1].isdigit() for column in ("first", "total")):
                cell = " ".join(row.get("lemmas").split())
                lemmas = cell.split(LEMMA_SEPARATOR) if cell else []
                self._add_counted(row.text, row.get("pos").upper() or None, lemmas)
            elif not row.text.startswith("#"):
                self._add_listed(row.text)

    def _add_counted(self, word: str, pos: str | None, lemmas: Iterable[str]) -> None:
        """Only a row that was counted by surface has `lemmas`."""
        if lemmas:
            self._add_form(word, lemmas)
        else:
            self._lemmas.add((fold(word).lower(), pos if self._by == "lemma-pos" else None))

    def _add_listed(self, entry: str) -> None:
        for sentence in self._read(entry):
            for word in (each for whole in sentence for each in (whole, *whole.parts)):
                # Out of context, `left` is a form of `leave` as much as a lemma of its own.
                self._add_form(word.surface, [word.surface, word.lemma])

    def _add_form(self, form: str, lemmas: Iterable[str]) -> None:
        if self._by == "surface":
            self._forms.add(fold(form).lower())
        else:
            self._lemmas.update((fold(lemma).lower(), None) for lemma in lemmas)


def _unaligned(rows: list[Row]) -> Iterator[Row]:
    """Split the lines of a table that was laid out for a terminal; leave other rows as they are."""
    if len(rows) < 2 or not _RULER.fullmatch(rows[1].text):
        yield from rows
        return
    header = _GAP.split(rows[0].text)
    if header[0] != "word":
        raise InputError("this table has no column of words.", rows[0].path, rows[0].line)
    for row in rows[2:]:
        cells = _GAP.split(row.text)
        yield replace(row, text=cells[0], cells=dict(zip(header, cells, strict=False)))
