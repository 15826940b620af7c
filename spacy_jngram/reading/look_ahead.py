"""Reading a corpus once, as a pipe must be read, when its language decides how to go on."""

from collections.abc import Iterable, Iterator
from itertools import chain

from .corpus import Continuation, Document


def peek(documents: Iterable[Document], size: int) -> tuple[list[str], Iterator[Document]]:
    """Return the texts of about the first `size` characters of a corpus, and all its documents."""
    rest, start, room = iter(documents), [], size
    for document in rest:
        start.append(document)
        if (room := room - len(document.text) - 1) <= 0:
            break
    return [document.text[:size] for document in start], chain(start, rest)


def by_line(paragraphs: Iterable[Document]) -> Iterator[Document]:
    """Yield the documents that plain text would have given, had it been read by lines."""
    for paragraph in paragraphs:
        has_lines = paragraph.later_lines or isinstance(paragraph, Continuation)
        # A paragraph of a formatted file carries more than this, and is a document by any reading.
        if not has_lines or vars(paragraph).keys() - {"normalization"}:
            yield paragraph
            continue
        numbers, attributes = (paragraph.line, *paragraph.later_lines), vars(paragraph)
        for text, number in zip(paragraph.text.split("\n"), numbers, strict=True):
            line = Document(text, paragraph.source, number, {})
            yield line.having(**attributes) if attributes else line
