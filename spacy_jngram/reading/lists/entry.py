"""A list as the reader returns it: entries, each with all that its file says of it."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from ...errors import InputError
from ...files.streams import Source
from ...tables.numerals import readings
from ...tables.records import fold
from .headers import ROLES
from .tags import universal_tag

_Default = TypeVar("_Default")

# These hold whole numbers, so `12.000` in them is twelve thousand unless the file shows otherwise.
_WHOLE = ("count", "documents", "rank")


@dataclass(frozen=True)
class ListFile:
    """The path of a list, with how to read it. It can stand wherever the path of a list can.

    Attributes:
        path: The file.
        columns: Where each role is, by header or by number from 1: `{"word": "品名", "count": 3}`,
            or `"word=品名,count=3"`. Roles that are not named are found as usual.
        encoding: The file's encoding; detected if left out.

    Examples:
        >>> os.fspath(ListFile("parts.csv", "word=品名"))
        'parts.csv'
    """

    path: Source
    columns: Mapping[str, str | int] | str | None = None
    encoding: str | None = None

    def __fspath__(self) -> str:
        return os.fspath(self.path)

    def __str__(self) -> str:
        return os.fspath(self.path)


def read_like(given: Source, path: Source) -> Source:
    """Return a file of the folder or glob that was `given`, to be read as that says."""
    return replace(given, path=path) if isinstance(given, ListFile) else path


class Wording(NamedTuple):
    """One term of a glossary's entry, in one language.

    `status` is as the file has it, such as "deprecatedTerm-admn-sts", and `type` is TBX's type of
    term, such as "abbreviation". Either may be "".
    """

    text: str
    lang: str
    status: str = ""
    type: str = ""


@dataclass
class Columns:
    """How one table of a list was understood.

    Attributes:
        place: The file, and the sheet if there are several.
        title: The name of the sheet, or "".
        header: The header as written, or nothing.
        roles: The column of each role, from 0.
        languages: The language of each column whose header names one.
        decimal_marks: Those that the table's numbers show; "" if they show none.
        delimiter: What parts the cells of a text file, or "".
        header_line: Where the header stands, if it is a row of the file.
    """

    place: str
    title: str
    header: Sequence[str]
    roles: dict[str, int]
    languages: dict[int, str] = field(default_factory=dict)
    decimal_marks: str = ""
    delimiter: str = ""
    header_line: int | None = None

    def position(self, column: str) -> int | None:
        """Return where a role is, or else a header in any case."""
        return self.roles[column] if column in self.roles else self._by_header.get(fold(column))

    @cached_property
    def _by_header(self) -> dict[str, int]:
        """A header such as `count` is left out if its column was given another role."""
        names = reversed(list(enumerate(map(fold, self.header))))
        taken = self.roles.values()
        return {name: at for at, name in names if not (name in ROLES and at in taken)}

    def name(self, column: int) -> str:
        """Return a column's header, or `column 3` if it has none of its own."""
        name = self.header[column] if column < len(self.header) else ""
        return name if name and self.header.index(name) == column else f"column {column + 1}"


@dataclass(slots=True)
class Entry:
    """One entry of a list. What its file does not give is "", or None for the count.

    Attributes:
        word: The word, term or unit, without padding.
        line: Where it stands.
        row: All its cells, as written.
        columns: What those cells are.
        wordings: Its terms in every language, if the file names languages.
    """

    word: str
    line: int
    row: Sequence[str]
    columns: Columns
    wordings: tuple[Wording, ...] = ()

    @property
    def path(self) -> str:
        """The file, and the sheet if there are several."""
        return self.columns.place

    @property
    def count(self) -> float | None:
        """How often the word occurs. Raises `InputError` unless it is a number of 0 or more."""
        count = self.number("count", None)
        if count is not None and count < 0:
            raise self.error(f"count is {count}; give a number of 0 or more.")
        return count

    @property
    def tag(self) -> str:
        """The part of speech in the file's own terms, such as `名詞-固有名詞-一般` or `nz`."""
        return self.get("tag") or self.get("pos")

    @property
    def pos(self) -> str:
        """The Universal tag, as given or as the tag implies."""
        return universal_tag(self.get("pos")) or universal_tag(self.get("tag"))

    @property
    def lemma(self) -> str:
        """The dictionary form."""
        return self.get("lemma")

    @property
    def headword(self) -> str:
        """The form that unites spellings: UniDic's lemma, or Sudachi's normalized form."""
        return self.get("headword")

    @property
    def reading(self) -> str:
        """The reading, in the script that the file uses."""
        return self.get("reading")

    @property
    def inflection(self) -> str:
        """The type and form of inflection, as in `五段-ラ行;終止形-一般`."""
        return self.get("inflection")

    @property
    def cells(self) -> dict[str, str]:
        """Every cell under its header, in order and as written."""
        width = max(len(self.columns.header), len(self.row))
        padded = [*self.row, *[""] * (width - len(self.row))]
        return {self.columns.name(at): cell for at, cell in enumerate(padded)}

    def has(self, column: str) -> bool:
        """Tell whether the table has a column of this role, or with this header in any case."""
        return self.columns.position(column) is not None

    def get(self, column: str) -> str:
        """Return the cell of a role such as "translation", or of a header, without padding."""
        at = self.columns.position(column)
        return self.row[at].strip() if at is not None and at < len(self.row) else ""

    def number(self, column: str, default: _Default) -> float | _Default:
        """Return a cell as a number (an `int` if written as one), or `default` if it is empty."""
        cell = self.get(column)
        if not cell:
            return default
        if cell.isascii() and cell.isdigit() and len(cell) < 19:
            return int(cell)
        values = readings(cell, self.columns.decimal_marks or ".,") or readings(cell)
        if not values:
            raise self.error(
                f"{column} is {cell!r}, which is no number. Write it like 1200 or 3.5."
            )
        # Only a number like 1,200 or 1.200 has two values, one a thousand times the other.
        if column in _WHOLE:
            return max(values.values())
        if self.columns.delimiter == ";":
            return min(values.values())
        return values["."] if "." in values else values[","]

    def error(self, message: str) -> InputError:
        """Return an error that names this entry's file and line."""
        return InputError(message, self.path, self.line)


@dataclass(frozen=True)
class WordList:
    """The entries of a file, in order.

    Attributes:
        path: The file's name.
        entries: Its entries. A word may have several.
        form: What the file was taken for, such as "a jieba dictionary".
        tables: How each of its tables was understood. Only a workbook has several.
    """

    path: str
    entries: list[Entry]
    form: str
    tables: list[Columns]

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    @property
    def words(self) -> list[str]:
        """The word of each entry."""
        return [entry.word for entry in self.entries]
