"""A document of a corpus: its text, and where it stands in its source."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ...tables.records import find_field

LINES = "line "
LOOKALIKES = "lookalikes"

_ID_FIELDS = ("id", "doc_id", "sent_id", "_id")


class _Fields(NamedTuple):
    text: str
    source: str
    line: int
    meta: dict[str, Any]
    later_lines: tuple[int, ...] = ()


class Document(_Fields):
    """A text and where it came from. It unpacks as its first five attributes.

    Attributes:
        text: The text.
        source: The name of its file. A member of an archive is `archive.zip/member.md`.
        line: The line on which it starts, from 1; or its page, paragraph or row.
        meta: The other fields of its record.
        later_lines: The file's line after each line feed in the text.
        numbering: What `line` counts, as the words before it in `place`: "page ".
        normalization: How its characters were folded, and so how a query of it is.
        ordinal: Its rank from 1 among the paragraphs that start at the same place.
        joins: The offset in the text and the number of each wrapped line that was joined on.
        headings: The headings in the text.
        emphasis: The strings in the text that the author set in bold or italic type.
        other_side: In a translation, the text of the other language.
        unit: In a translation, the unit that it is a side of.

    Examples:
        >>> Document("A text.", "a.pdf", 3, {}).having(numbering="page ").place
        'page 3'
    """

    # Only a document that has one of these stores it.
    numbering: str = LINES
    normalization: str = LOOKALIKES
    ordinal: int = 1
    joins: tuple[tuple[int, int], ...] = ()
    headings: tuple[str, ...] = ()
    emphasis: tuple[str, ...] = ()
    other_side: str = ""
    unit: Any = None

    @property
    def id(self) -> str:
        """The record's own id, or one like `a.txt:3`, `a.pdf:page-3#2` or `a.xlsx:Sheet1!B7`."""
        key = find_field(self.meta, _ID_FIELDS)
        own = None if key is None else self.meta[key]
        if own not in (None, ""):
            return str(own)
        place = self.line if self.numbering == LINES else self.place.replace(" ", "-")
        return f"{self.source}:{place}" + (f"#{self.ordinal}" if self.ordinal > 1 else "")

    @property
    def place(self) -> str:
        """Where it starts, in words: "line 3", "page 12", "paragraph 5" or "Sheet1!B7"."""
        return f"{self.numbering}{self.line}"

    def having(self, **attributes: Any) -> "Document":
        """Set attributes that lie outside the tuple, and return this document."""
        vars(self).update(attributes)
        return self

    def _replace(self, /, **fields: Any) -> "Document":
        """As for any named tuple. The other attributes stay, but for `joins` in a new text."""
        copy = super()._replace(**fields).having(**vars(self))
        if "text" in fields:
            vars(copy).pop("joins", None)
        return copy

    def inner_lines(self) -> Iterator[tuple[int, int]]:
        """Yield the offset and number of each line of the file that starts inside the text."""
        start, breaks = 0, []
        for line in self.later_lines:
            start = self.text.find("\n", start) + 1
            breaks.append((start, line))
        return iter(sorted([*breaks, *self.joins]))


class Continuation(Document):
    """A further block of lines of the document before it. A line feed stands between the two."""
