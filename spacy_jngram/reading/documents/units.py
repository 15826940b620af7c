"""Making documents of the size that was asked for: a line, a paragraph or a file."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from ...files import limits
from ...files.encoding.decoding import Lines
from .document import Continuation, Document

DOCUMENT_UNITS = ("line", "paragraph", "file")


def plain_documents(lines: Lines, name: str, unit: str, block: int | None) -> Iterator[Document]:
    """Yield the documents of plain text, without blank lines at their ends.

    With `block`, a document comes in pieces of whole lines of about so many characters.
    """
    if unit != "line":
        return _runs(lines, name, unit, block)
    return (Document(line, name, at, {}) for at, line in lines if line and not line.isspace())


def _runs(lines: Lines, name: str, unit: str, block: int | None) -> Iterator[Document]:
    longest = limits.LENGTH.value
    run: list[tuple[int, str]] = []
    kind, size, filled = Document, 0, 0  # `filled` counts the lines to the last that is not blank.
    for number, line in lines:
        if line and not line.isspace():
            if block and size >= block:
                yield _joined_lines(kind, run, name)
                kind, run, size = Continuation, [], 0
            filled = len(run) + 1
        elif not run:
            continue
        elif unit == "paragraph":
            yield _joined_lines(kind, run, name)
            kind, run, size = Document, [], 0
            continue
        run.append((number, line))
        size += len(line) + 1
        if size > longest + 1:
            raise limits.LENGTH.error(f"the {unit} that starts here", name, run[0][0])
    if run:
        yield _joined_lines(kind, run[:filled], name)


def _joined_lines(kind: type[Document], run: list[tuple[int, str]], name: str) -> Document:
    numbers, texts = zip(*run, strict=True)
    return kind("\n".join(texts), name, numbers[0], {}, numbers[1:])


def prose_documents(paragraphs: Iterable[Document], unit: str) -> Iterator[Document]:
    """Yield the paragraphs of a formatted file, each with an id of its own, or else the whole."""
    if unit != "file":
        return _with_ordinals(paragraphs)
    runs = groupby(paragraphs, attrgetter("source", "numbering"))
    return (_joined_paragraphs(run) for _, run in runs)


def _with_ordinals(paragraphs: Iterable[Document]) -> Iterator[Document]:
    """Give each paragraph its rank among those in a row that start at the same place."""
    last = None
    for paragraph in paragraphs:
        if last and paragraph.line == last.line and paragraph.place == last.place:
            paragraph.ordinal = last.ordinal + 1 if paragraph.source == last.source else 1
        last = paragraph
        yield paragraph


def _joined_paragraphs(paragraphs: Iterable[Document]) -> Document:
    run: list[Document] = []
    joins: list[tuple[int, int]] = []
    size, longest = 0, limits.LENGTH.value
    for paragraph in paragraphs:
        run.append(paragraph)
        joins += ((size + offset, line) for offset, line in paragraph.joins)
        size += len(paragraph.text) + 1
        if size > longest + 1:
            raise limits.LENGTH.error("this file", paragraph.source)
    first, text = run[0], "\n".join(each.text for each in run)
    return Document(
        text, first.source, first.line, {}, tuple(each.line for each in run[1:])
    ).having(
        numbering=first.numbering,
        joins=tuple(joins),
        headings=tuple(heading for each in run for heading in each.headings),
        emphasis=tuple(string for each in run for string in each.emphasis),
    )
