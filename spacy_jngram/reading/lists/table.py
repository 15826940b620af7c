"""Every form of list is first made into this one: rows of cells, perhaps under a header."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...files.streams import Source, source_name
from ...tables.headers import header_position
from .entry import Wording
from .headers import is_header, is_known
from .kinds import Kind

Row = tuple[int, list[str]]  # The line, and the cells.


class Request(NamedTuple):
    """What the caller asked for. `columns` has the header or number of each role it named."""

    source: Source
    encoding: str | None
    kind: Kind
    columns: dict[str, str | int]
    lang: str | None

    @property
    def name(self) -> str:
        """The file's name in messages."""
        return source_name(self.source)

    @property
    def headers(self) -> list[str]:
        """The headers that the caller named, and any that only this kind of list has."""
        named = [column for column in self.columns.values() if isinstance(column, str)]
        return [*named, *self.kind.other_headers]

    def header_names(self, rows: Sequence[Sequence[str]]) -> list[str]:
        """Return the cells of `rows` that may be headers, and the headers that were named."""
        return [*self.headers, *{cell for cells in rows for cell in cells if is_known(cell)}]

    def header_among(self, rows: Sequence[Sequence[str]]) -> int | None:
        """Return which of the first `rows` of a table is its header, if it has usual names."""
        position = header_position(rows, self.header_names(rows))
        if position is None or not is_header(rows[position], rows[:position], self.headers):
            return None
        return position


@dataclass
class Table:
    """A file's rows, or a sheet's.

    Attributes:
        place: The file, and the sheet if there are several.
        form: What the file was taken for, as in "a jieba dictionary".
        rows: The rows below the header that hold something.
        header: The names of the columns, or nothing.
        header_line: Where the header stands, if it is a row of the file.
        title: The name of the sheet, or "".
        delimiter: What parted the cells of a text file, or "".
        is_fixed: The format, and no guess, says what the columns are.
        wordings: For each row of a TBX file, its terms in every language.
        notes: What to tell the user, if the file is indeed read as a list.
    """

    place: str
    form: str
    rows: list[Row]
    header: Sequence[str] = ()
    header_line: int | None = None
    title: str = ""
    delimiter: str = ""
    is_fixed: bool = False
    wordings: Sequence[tuple[Wording, ...]] = ()
    notes: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        """The number of columns."""
        return max(len(self.header), max((len(cells) for _, cells in self.rows), default=0))

    def column(self, at: int, rows: slice = slice(None)) -> list[str]:
        """Return the cells of a column that are filled, without padding."""
        cells = (cells[at].strip() for _, cells in self.rows[rows] if at < len(cells))
        return list(filter(None, cells))
