"""From the lines or records of one text file to its documents."""

import re
from collections.abc import Iterable, Iterator

from ..errors import InputError
from . import summary
from .conllu import parse_conllu
from .documents import aozora, formats
from .documents.document import Document
from .documents.units import plain_documents, prose_documents
from .encoding.decoding import Lines, with_lf
from .normalizing import normalized
from .read_options import ReadOptions
from .records import ErrorHandler, format_by_name, is_json_object, refuse
from .streams import note
from .tabular.corpora import LINE_FORMATS, Record, parse_records
from .tabular.delimited import split_head
from .wrapping import unwrap

_BAD_BYTE = re.compile("[\udc80-\udcff]")
_BAD_BYTE_ADVICE = (
    "this record has a byte that is not valid in the file's encoding. "
    "Mend it, or name the right --encoding."
)
_PLACE = re.compile(r"(.*?)(\d+)", re.DOTALL)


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

    >>> [each.text for each in parse_documents([(1, "# A *title*")], "a.md", ReadOptions())]
    ['A title']
    """
    if format is None:
        format, lines = detect_format(lines, name, options)
        summary.file_read(name, formats.FORMATS[format].label)
    if format in formats.MARKUP_FORMATS:
        paragraphs = formats.reader(format)(lines, name, options.field)
        return formatted_documents(paragraphs, name, format, options)
    if format in LINE_FORMATS:
        records = parse_records(lines, name, format, options.field, on_error)
        return record_documents(records, name, options, on_error)
    if format == "conllu":
        sentences = parse_conllu(lines, name, on_error)
        documents: Iterator[Document] = (
            Document(each.text, name, each.line, each.meta) for each in sentences
        )
    else:
        lines = _clean(lines, format, options)
        documents = plain_documents(lines, name, options.documents, block)
    return normalized(documents, options.normalization)


def detect_format(lines: Lines, name: str, options: ReadOptions) -> tuple[str, Lines]:
    """Return the format of a text file, and its lines again."""
    head, lines = split_head(lines)
    start = "\n".join(line[:2000] for _, line in head)
    format = source_format(name, start, options)
    if format == "plain" and options.detects_markup:
        is_aozora, lines = aozora.recognise(head, lines)
        if is_aozora:
            note(name, "read as Aozora Bunko text. To keep its markup, give --markup none.")
            return "aozora", lines
    elif format in LINE_FORMATS and options.detects_markup and aozora.has_markup(start):
        note(name, "this looks like Aozora Bunko markup. To remove it, give --markup aozora.")
    if format == "plain" and head and is_json_object(head[0][1]):
        note(name, "read as plain text. If it is JSONL, name it .jsonl, or pipe it with --field.")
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


def formatted_documents(
    paragraphs: Iterable[Document], name: str, format: str, options: ReadOptions
) -> Iterator[Document]:
    """Yield the documents of a formatted file's paragraphs, with a note if there are none."""
    documents = normalized(prose_documents(paragraphs, options.documents), options.normalization)
    first = next(documents, None)
    if first is not None:
        yield first
        yield from documents
    elif format == "po":
        note(name, "this holds no translations. For the source side, give --field msgid.")
    elif format == "xml" and options.field:
        note(name, f"no element called {options.field!r} holds prose. Check --field.")
    else:
        remedy = " To read it as it stands, give --markup none." * (
            format in formats.MARKUP_FORMATS
        )
        note(name, f"this {formats.FORMATS[format].label} file holds no prose.{remedy}")


def record_documents(
    records: Iterable[Record], name: str, options: ReadOptions, on_error: ErrorHandler
) -> Iterator[Document]:
    """Yield a document for each record, without any markup that the options name."""
    return normalized(_record_documents(records, name, options, on_error), options.normalization)


def _record_documents(
    records: Iterable[Record], name: str, options: ReadOptions, on_error: ErrorHandler
) -> Iterator[Document]:
    markup = None if options.markup in ("auto", "none") else options.markup
    for text, line, meta, place in records:
        document = Document(text, name, line, meta)
        if markup or options.unwrap:
            try:
                document = _cleaned_record(document, markup, options)
            except InputError as error:
                on_error(InputError(f"in this record's text, {error.message}", name, line))
                continue
        if place and (parts := _PLACE.fullmatch(place)):
            document = document._replace(line=int(parts[2])).having(numbering=parts[1])
        if document.text and not document.text.isspace():
            yield document


def _cleaned_record(record: Document, markup: str | None, options: ReadOptions) -> Document:
    lines = enumerate(with_lf(record.text).split("\n"), 1)
    if markup not in formats.MARKUP_FORMATS:
        return record._replace(text="\n".join(line for _, line in _clean(lines, markup, options)))
    paragraphs = formats.reader(markup)(lines, record.source, None)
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


def _clean(lines: Lines, format: str | None, options: ReadOptions) -> Lines:
    if format == "aozora":
        lines = aozora.strip_aozora(lines)
    return unwrap(lines) if options.unwrap else lines
