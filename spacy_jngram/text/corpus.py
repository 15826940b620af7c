"""Documents from a corpus: plain text, JSONL, CSV, TSV or CoNLL-U, streamed a file at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from ..errors import InputError, SettingError, check_choice
from .conllu import parse_conllu
from .documents import aozora
from .documents.document import Document as Document
from .encoding.charsets import codec_for
from .encoding.decoding import Lines, read_lines, with_lf
from .records import (
    ErrorHandler,
    find_field,
    format_by_name,
    is_json_object,
    json_records,
    refuse,
)
from .sources import Sources, expand_sources
from .streams import note, source_name
from .tabular import delimited
from .wrapping import unwrap

MARKUPS = ("aozora",)
DOCUMENT_UNITS = ("line", "paragraph", "file")

_TEXT_FIELDS = ("text", "content", "body", "sentence", "本文", "テキスト")


@dataclass(frozen=True)
class ReadOptions:
    """How to read a corpus.

    encoding: of every file without a byte-order mark; by default detected for each file.
    field: the JSONL field or CSV column that holds the text.
    markup: `aozora` removes Aozora Bunko's ruby, notes, header and footer.
    unwrap: join hard-wrapped lines.
    documents: what makes a document of plain text: a `line`, a `paragraph` or a `file`.
    """

    encoding: str | None = None
    field: str | None = None
    markup: str | None = None
    unwrap: bool = False
    documents: str = "line"

    def __post_init__(self) -> None:
        if self.encoding is not None:
            codec_for(self.encoding)
        if self.field is not None and not (isinstance(self.field, str) and self.field.strip()):
            raise SettingError(f"field is {self.field!r}; give the name of a field or column.")
        if self.markup is not None:
            check_choice("markup", self.markup, MARKUPS)
        if not isinstance(self.unwrap, bool):
            raise SettingError(f"unwrap is {self.unwrap!r}; give true or false.")
        check_choice("documents", self.documents, DOCUMENT_UNITS)

    @property
    def text_fields(self) -> tuple[str, ...]:
        """The names that a record's text may go by, in order of preference."""
        return (self.field,) if self.field else _TEXT_FIELDS


_DEFAULTS = ReadOptions()


def read_documents(
    sources: Sources, options: ReadOptions = _DEFAULTS, *, on_error: ErrorHandler = refuse
) -> Iterator[Document]:
    """Yield the documents of files, folders, globs or `-`, leaving out blank ones.

    A bad record stops the reading, unless `on_error` takes its error and returns. A file that
    cannot be opened or decoded always stops it.
    """
    for path in expand_sources(sources, options.encoding):
        lines = read_lines(path, options.encoding)
        yield from parse_documents(lines, source_name(path), options, on_error)


def parse_documents(
    lines: Lines,
    name: str,
    options: ReadOptions,
    on_error: ErrorHandler = refuse,
    format: str | None = None,
) -> Iterator[Document]:
    """The documents in the numbered lines of the source called `name`.

    `format` is that of the whole source, for lines that are only a part of it.
    """
    head, lines = delimited.split_head(lines)
    if not head:
        return iter(())
    if options.markup is None and any(aozora.has_markup(line) for _, line in head):
        note(name, "this looks like Aozora Bunko markup. To remove it, give --markup aozora.")
    format = format or source_format(name, head[0][1], options)
    if format == "plain":
        if is_json_object(head[0][1]):
            note(
                name, "read as plain text. If it is JSONL, name it .jsonl, or pipe it with --field."
            )
        return _plain_documents(_clean(lines, options), name, options.documents)
    if format == "conllu":
        sentences = parse_conllu(lines, name, on_error)
        return (Document(each.text, name, each.line, each.meta) for each in sentences)
    if format == "jsonl":
        return _record_documents(json_records(lines, name, on_error), name, options, on_error)
    header = _header(head, name, options, "\t,;" if format == "tsv" else ",;\t")
    records = delimited.named_rows(lines, header, name, on_error)
    return _record_documents(records, name, options, on_error)


def source_format(name: str, first_line: str, options: ReadOptions) -> str:
    """A source with no telling name is plain text, unless the user asks for a field of it."""
    if declared := format_by_name(name):
        return declared
    if options.field is None:
        return "plain"
    return "jsonl" if first_line.lstrip().startswith("{") else "csv"


def _clean(lines: Lines, options: ReadOptions) -> Lines:
    if options.markup:
        lines = aozora.strip_aozora(lines)
    return unwrap(lines) if options.unwrap else lines


def _plain_documents(lines: Lines, name: str, unit: str) -> Iterator[Document]:
    if unit == "line":
        for number, line in lines:
            if line and not line.isspace():
                yield Document(line, name, number, {})
        return
    runs = groupby(lines, key=lambda line: unit == "file" or bool(line[1].strip()))
    for _, run in runs:
        numbered = list(run)
        filled = [index for index, (_, line) in enumerate(numbered) if line.strip()]
        if filled:
            numbers, texts = zip(*numbered[filled[0] : filled[-1] + 1], strict=True)
            yield Document("\n".join(texts), name, numbers[0], {}, numbers[1:])


def _header(
    head: list[tuple[int, str]], name: str, options: ReadOptions, delimiters: str
) -> delimited.Header:
    header = delimited.find_header(head, options.text_fields, delimiters)
    if header is None:
        number, line = head[0]
        columns = max((delimited.split_line(line, each) for each in delimiters), key=len)
        raise InputError(_no_text_field(columns, options), name, number)
    return header


def _record_documents(
    records: Iterable[tuple[int, dict[str, Any]]],
    name: str,
    options: ReadOptions,
    on_error: ErrorHandler,
) -> Iterator[Document]:
    for number, record in records:
        key = find_field(record, options.text_fields)
        if key is None:
            on_error(InputError(_no_text_field(record, options), name, number))
            continue
        text = record.pop(key)
        if not isinstance(text, str | None):
            message = f"{key!r} holds {text!r:.40}, not text. Put it in quotes, or change --field."
            on_error(InputError(message, name, number))
            continue
        if text and (options.markup or options.unwrap):
            lines = enumerate(with_lf(text).split("\n"), 1)
            text = "\n".join(line for _, line in _clean(lines, options))
        if text and not text.isspace():
            yield Document(text, name, number, record)


def _no_text_field(fields: Iterable[str], options: ReadOptions) -> str:
    found = ", ".join(f"{field!r:.40}" for field in list(fields)[:20] if field) or "nothing"
    return (
        f"no field or column is called {options.text_fields[0]!r}; found {found}. "
        "Name the one that holds the text with --field."
    )
