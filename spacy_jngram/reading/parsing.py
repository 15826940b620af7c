"""From the lines or records of one text file to its documents."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from ..errors import InputError
from ..files import summary
from ..files.encoding.decoding import Lines, numbered_lines, with_lf
from ..files.streams import note
from ..tables.delimited import split_head
from ..tables.records import ErrorHandler, format_by_name, is_json_object, refuse
from . import dropped
from .conllu import parse_conllu
from .documents import aozora, formats, gutenberg
from .documents.document import Document
from .documents.units import plain_documents, prose_documents
from .normalizing import normalized
from .read_options import ReadOptions
from .record_corpora import LINE_FORMATS, Blanks, Record, parse_records
from .wrapping import unwrap

_BAD_BYTE = re.compile("[\udc80-\udcff]")
_BAD_BYTE_ADVICE = (
    "this record has a byte that is not valid in the file's encoding. "
    "Mend it, or name the right `encoding=...`."
)
_BATCH_LINES = 1000


def text_documents(
    runs: Iterator[str], name: str, options: ReadOptions, on_error: ErrorHandler, block: int | None
) -> Iterator[Document]:
    """Yield the documents of a whole text file, given in runs of lines, as `parse_documents` does.

    Markup is parsed in runs, so it is spared being cut into lines.
    """
    first = next(runs, "")
    if len(first) < formats.SNIFFED_CHARACTERS:  # A last line with no line feed comes by itself.
        first += next(runs, "")
    format, runs = source_format(name, first, options), chain([first], runs)
    if format not in formats.MARKUP_FORMATS:
        return parse_documents(numbered_lines(runs), name, options, on_error, block=block)
    summary.file_read(name, formats.FORMATS[format].label)
    return _markup_documents(runs, name, format, options)


def parse_documents(
    lines: Lines,
    name: str,
    options: ReadOptions,
    on_error: ErrorHandler = refuse,
    format: str | None = None,
    block: int | None = None,
) -> Iterator[Document]:
    """Yield the documents in the numbered lines of the source called `name`.

    `format` is that of the whole source, for lines that are only a part of it. The other
    arguments and the errors are those of `read_documents`.

    Examples:
        >>> [each.text for each in parse_documents([(1, "# A *title*")], "a.md", ReadOptions())]
        ['A title']
    """
    if format is None:
        format, lines = detect_format(lines, name, options)
        summary.file_read(name, formats.FORMATS[format].label)
    if format in formats.MARKUP_FORMATS:
        return _markup_documents(_runs(lines), name, format, options)
    if format in LINE_FORMATS:
        records = parse_records(lines, name, format, options.field, on_error, options.whole_rows)
        return record_documents(records, name, options, on_error)
    if format == "conllu":
        sentences = parse_conllu(lines, name, on_error)
        documents: Iterator[Document] = (
            Document(each.text, name, each.line, each.meta) for each in sentences
        )
    else:
        lines = _clean(lines, name, format, options)
        if options.whole_rows and options.documents == "line":
            documents = (Document(line, name, number, {}) for number, line in lines)
        else:
            documents = plain_documents(lines, name, options.documents, block)
    return normalized(documents, options.normalization, options.whole_rows)


def detect_format(lines: Lines, name: str, options: ReadOptions) -> tuple[str, Lines]:
    """Return the format of a text file, and its lines again."""
    head, lines = split_head(lines)
    start = "\n".join(line[:2000] for _, line in head)
    format = source_format(name, start, options)
    if format == "plain" and options.detects_markup:
        is_aozora, lines = aozora.recognise(head, lines)
        if is_aozora:
            note(name, 'read as Aozora Bunko text. To keep its markup, give `markup="none"`.')
            return "aozora", lines
        is_gutenberg, lines = gutenberg.recognise(head, lines)
        if is_gutenberg:
            wrapped = (
                " Its lines are wrapped, which cuts phrases; to join them, give `unwrap=True`."
            )
            note(name, f"left out Project Gutenberg's licence.{'' if options.unwrap else wrapped}")
            return "gutenberg", lines
    elif format in LINE_FORMATS and options.detects_markup and aozora.has_markup(start):
        note(name, 'this looks like Aozora Bunko markup. To remove it, give `markup="aozora"`.')
    if format == "plain" and head and is_json_object(head[0][1]):
        note(
            name, "read as plain text. If it is JSONL, name it .jsonl, or pipe it with `field=...`."
        )
    return format, lines


def source_format(name: str, first_line: str, options: ReadOptions) -> str:
    """Return the format of a source by its name, its first line or lines, and the options.

    One that nothing tells is plain text, unless the user asks for a field of it.
    """
    declared = format_by_name(name)
    if declared == "conllu" or declared in LINE_FORMATS:
        return declared
    markup = formats.markup_format(name, first_line) if options.detects_markup else options.markup
    is_file_markup = options.detects_markup or markup in formats.WITH_FIELDS
    if options.field is None or declared or (markup and is_file_markup):
        return markup if markup and markup != "none" else "plain"
    return {"{": "jsonl", "[": "json"}.get(first_line.lstrip()[:1], "csv")


def _runs(lines: Lines) -> Iterator[str]:
    """The text of numbered lines in large pieces, with line feeds for those left out before."""
    rest = iter(lines)
    batch = list(islice(rest, _BATCH_LINES))
    missing = "\n" * (batch[0][0] - 1) if batch else ""
    while batch:
        yield missing + "\n".join(line for _, line in batch) + "\n"
        batch, missing = list(islice(rest, _BATCH_LINES)), ""


def _markup_documents(
    runs: Iterable[str], name: str, format: str, options: ReadOptions
) -> Iterator[Document]:
    paragraphs = formats.reader(format)(runs, name, options.field)
    return formatted_documents(paragraphs, name, format, options)


def formatted_documents(
    paragraphs: Iterable[Document], name: str, format: str, options: ReadOptions
) -> Iterator[Document]:
    """Yield the documents of a formatted file's paragraphs, with a note if there are none."""
    documents = normalized(prose_documents(paragraphs, options.documents), options.normalization)
    first = next(documents, None)
    if first is not None:
        return chain([first], documents)
    if format == "po":
        note(name, 'this holds no translations. For the source side, give `field="msgid"`.')
    elif format == "xml" and options.field:
        note(name, f"no element called {options.field!r} holds prose. Check `field=...`.")
    else:
        is_text = format in formats.MARKUP_FORMATS
        remedy = ' To read it as it stands, give `markup="none"`.' if is_text else ""
        note(name, f"this {formats.FORMATS[format].label} file holds no prose.{remedy}")
    return documents


def record_documents(
    records: Iterable[Record], name: str, options: ReadOptions, on_error: ErrorHandler
) -> Iterator[Document]:
    """Yield a document for each record, without any markup that the options name."""
    documents: Iterator[Document] = (_record_document(each, name) for each in records)
    markup = None if options.markup in ("auto", "none") else options.markup
    if markup or options.unwrap:
        documents = _cleaned_records(documents, name, markup, options, on_error)
    return normalized(documents, options.normalization, options.whole_rows)


def _record_document(record: Record, name: str) -> Document:
    text, line, meta, place = record
    if not place:
        return Document(text, name, line, meta)
    numbering = place.rstrip("0123456789")  # A place ends with its number, as "row 7" does.
    return Document(text, name, int(place[len(numbering) :]), meta).having(numbering=numbering)


def _cleaned_records(
    records: Iterable[Document],
    name: str,
    markup: str | None,
    options: ReadOptions,
    on_error: ErrorHandler,
) -> Iterator[Document]:
    blanks, losses = Blanks(name), dropped.Losses()
    for record in records:
        try:
            with dropped.in_record(record.place, losses):
                document = _cleaned_record(record, markup, options)
        except InputError as error:
            on_error(InputError(f"in this record's text, {error.message}", name, record.line))
            continue
        if options.whole_rows or document.text.strip():
            yield document
        else:
            blanks.add(record.place)
    blanks.report("is only markup")
    losses.report(name)


def _cleaned_record(record: Document, markup: str | None, options: ReadOptions) -> Document:
    text = with_lf(record.text)
    if markup not in formats.MARKUP_FORMATS:
        lines = _clean(enumerate(text.split("\n"), 1), record.source, markup, options)
        return record._replace(text="\n".join(line for _, line in lines))
    paragraphs = formats.reader(markup)([text + "\n"], record.source, None)
    whole = next(prose_documents(paragraphs, "file"), Document("", "", 0, {}))
    return record._replace(text=whole.text).having(headings=whole.headings, emphasis=whole.emphasis)


def without_bad_bytes(documents: Iterable[Document], on_error: ErrorHandler) -> Iterator[Document]:
    """Yield the documents in which `read_lines` marked no bad byte, and report the others."""
    for document in documents:
        if _BAD_BYTE.search(document.text) or (document.meta and _has_bad_byte(document.meta)):
            on_error(InputError(_BAD_BYTE_ADVICE, document.source, document.line))
        else:
            yield document


def _has_bad_byte(value: object) -> bool:
    if isinstance(value, dict):
        return any(map(_has_bad_byte, value.items()))
    if isinstance(value, list | tuple):
        return any(map(_has_bad_byte, value))
    return isinstance(value, str) and _BAD_BYTE.search(value) is not None


def _clean(lines: Lines, name: str, format: str | None, options: ReadOptions) -> Lines:
    if format == "aozora":
        lines = aozora.strip_aozora(lines, name)
    elif format == "gutenberg":
        lines = gutenberg.strip_licence(lines, name)
    return unwrap(lines) if options.unwrap else lines
