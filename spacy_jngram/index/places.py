"""Where a position of the indexed text lies in the user's files."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .collecting import Origins


class Place(NamedTuple):
    """A place in the corpus. As a string it is `a.md:3`, `a.pdf, page 12` or `document 7`.

    Attributes:
        file: The file, or None.
        line: The line in that file, from 1, or None. Where there is a `place`, its number.
        document: The number of the document, from 0.
        offset: The number of characters before it in that document.
        place: In a file without lines, such as "page 12", "paragraph 5" or "Sheet1!B7"; else None.
    """

    file: str | None
    line: int | None
    document: int
    offset: int
    place: str | None = None

    def __str__(self) -> str:
        if self.file is None:
            return f"document {self.document}"
        return f"{self.file}, {self.place}" if self.place else f"{self.file}:{self.line}"


def places_at(origins: Origins, positions: np.ndarray) -> Iterator[Place]:
    """Yield the place of each position."""
    documents = origins.documents_at(positions)
    offsets = positions.astype(np.int64) - origins.starts[documents].astype(np.int64)
    numbers = (each.tolist() for each in (origins.lines_at(positions), documents, offsets))
    rows = zip(
        origins.sources_of(documents), origins.numberings_of(documents), *numbers, strict=True
    )
    for file, numbering, line, document, offset in rows:
        yield Place(
            file or None, line or None, document, offset, numbering and f"{numbering}{line}"
        )
