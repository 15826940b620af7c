"""The tag table: what Fukui and Mitsuhira's tags mean in Universal and Penn terms."""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from ...errors import InputError
from ...reading.conllu_cells import UNIVERSAL_TAGS
from .forms import fold
from .sources import Line, Source

UNIVERSAL = frozenset(UNIVERSAL_TAGS)
# Their files use columns that a code has no meaning for: `no3`, and `were` in a sixth.
_PAPER_COLUMNS = 6
_TAG = re.compile(r"([a-z]+)([1-9])")
_FEATURES = re.compile(r"_|[^|=\s]+=[^|=\s]+(\|[^|=\s]+=[^|=\s]+)*")


class TagRow(NamedTuple):
    """One meaning of a tag. With `words`, it holds for those lower-cased forms only."""

    code: str
    column: int
    pos: str
    penn: str
    features: str
    words: frozenset[str]

    @property
    def tag(self) -> str:
        """The code and the column, as in `vt5`."""
        return f"{self.code}{self.column}"

    @property
    def pair(self) -> str:
        """The Universal and the Penn tag, as in `AUX/VBD`."""
        return f"{self.pos}/{self.penn}"


class TagSet:
    """The rows of the tag table, which are known elsewhere by their numbers."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self.rows = [_parse(line) for source in sources for line in source.lines()]
        if not self.rows:
            raise InputError("The tag table is empty. Give a row for each tag.")
        self.columns: dict[str, int] = {}
        for row in self.rows:
            self.columns[row.code] = max(row.column, self.columns.get(row.code, _PAPER_COLUMNS))
        self.rows += self._borrowed_rows()
        named = defaultdict(list)
        for number, row in enumerate(self.rows):
            for name in dict.fromkeys((row.code, row.tag, row.pos, row.penn, row.pair)):
                named[name].append(number)
        self._named = dict(named)
        self._special = frozenset(word for row in self.rows for word in row.words)
        self._selected: dict[str, frozenset[int]] = {}
        self._applicable: dict[tuple[str, str], list[int]] = {}
        self._assigned: dict[tuple[str, str], list[int]] = {}

    def select(self, names: str, line: Line) -> frozenset[int]:
        """Return the rows meant by codes, tags, Penn or Universal tags, joined by `|`."""
        if names in self._selected:
            return self._selected[names]
        for name in names.split("|"):
            if name not in self._named:
                raise line.error(
                    f"{name!r} is not a tag{_suggest(name, self._named)}. Write a code (vt), "
                    "a code and a column (vt5), or a Penn or Universal tag (VBN, VERB)."
                )
        rows = frozenset(row for name in names.split("|") for row in self._named[name])
        return self._selected.setdefault(names, rows)

    def unknown_code(self, code: str) -> str:
        """Say what is wrong with a dictionary line that starts with `code`."""
        return (
            f"{code!r} is not a code{_suggest(code, self.columns)}. Write code,base form,other "
            f"forms, as in no,share,shares. The codes are {' '.join(sorted(self.columns))}."
        )

    def rows_for(self, tag: str, word: str) -> list[int]:
        """Return the rows of `tag` that list the lower-cased `word`, or else its general rows."""
        key = tag, word if word in self._special else ""
        if key not in self._applicable:
            numbers = self._named[tag]
            listing = [number for number in numbers if word in self.rows[number].words]
            general = [number for number in numbers if not self.rows[number].words]
            self._applicable[key] = listing or general or numbers[:1]
        return self._applicable[key]

    def assign(self, names: str, word: str) -> list[int]:
        """Return the rows that a rule gives `word`: for each name, those of its first tag."""
        key = names, word if word in self._special else ""
        if key not in self._assigned:
            rows = [row for name in names.split("|") for row in self._assign_one(name, word)]
            self._assigned[key] = rows
        return self._assigned[key]

    def _assign_one(self, name: str, word: str) -> list[int]:
        named = self._named[name]
        for number in named:
            rows = [row for row in self.rows_for(self.rows[number].tag, word) if row in named]
            if rows:
                return rows
        return named[:1]

    def _borrowed_rows(self) -> list[TagRow]:
        """Give each column that the table leaves out the rows of the nearest one before it."""
        borrowed = []
        for code, width in self.columns.items():
            rows = [row for row in self.rows if row.code == code]
            listed = {row.column for row in rows}
            for column in sorted(set(range(1, width + 1)) - listed):
                lender = max((other for other in listed if other < column), default=min(listed))
                borrowed += [row._replace(column=column) for row in rows if row.column == lender]
        return borrowed


def edited(features: str, edit: str) -> str:
    """Return `features` with those of `edit` set, and without those that it gives no value."""
    if edit == "_":
        return features
    values = dict(pair.split("=") for pair in f"{features}|{edit}".split("|") if pair != "_")
    names = sorted(values, key=str.lower)
    return "|".join(f"{name}={values[name]}" for name in names if values[name]) or "_"


def _parse(line: Line) -> TagRow:
    fields = [field.strip() for field in line.text.split("\t")]
    tag = _TAG.fullmatch(fields[0])
    if tag is None or len(fields) not in (4, 5) or not all(fields):
        raise line.error(
            f"{line.text!r} is not a row. Write a tag (no2), a Universal tag, a Penn tag, "
            "features or _, and optionally words, with tabs between them."
        )
    pos, penn, features = fields[1:4]
    if pos not in UNIVERSAL:
        raise line.error(f"{pos!r} is not a Universal tag: {' '.join(sorted(UNIVERSAL))}.")
    if not _FEATURES.fullmatch(features):
        raise line.error(f"{features!r} is not features. Write _ or Number=Sing|Person=3.")
    words = frozenset(fold(fields[4]).lower().split("|") if len(fields) == 5 else ())
    return TagRow(tag[1], int(tag[2]), pos, penn, features, words - {""})


def _suggest(name: str, names: Iterable[str]) -> str:
    close = get_close_matches(name.lower(), sorted(names), 1)
    return f" (did you mean {close[0]!r}?)" if close else ""
