"""What `words` and `report` share: the learner's word lists, and the reading of lessons."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from .reading import Reading

if TYPE_CHECKING:
    from ...reading.corpus import Document

Known = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="Leave out the words of earlier output or of a word list."),
]
Levels = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="Grade the words by a level list: CEFR-J, NGSL or your own."),
]
AssumeKnown = Annotated[
    list[str] | None,
    Option(metavar="KINDS", help="Count as known: nationalities, numbers, interjections, or all."),
]


def read_lessons(corpus: list[str], reading: Reading, block: int | None) -> Iterator["Document"]:
    """Yield the paragraphs of each file, in blocks. An empty file gives one that is blank."""
    from ...files import streams
    from ...reading.corpus import Document, read_source
    from ...reading.sources import expand_sources

    options = reading.options("paragraph")
    paths = expand_sources(corpus, options.encoding, as_they_stand=options.markup == "none")
    with streams.reading(paths):
        for path in dict.fromkeys(paths):
            documents = read_source(path, options, block=block)
            yield next(documents, Document("", streams.source_name(path), 1, {}))
            yield from documents
