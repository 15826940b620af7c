"""The one reader of corpora: files of any format, streamed a file at a time."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from ..errors import InputError
from ..files import limits, summary
from ..files.encoding.decoding import read_lines, read_runs
from ..files.streams import NotTextError, Opened, Source, note, read_bytes, reading, source_name
from ..tables.json_arrays import holds_lines
from ..tables.records import ErrorHandler, format_by_name, refuse
from .documents import formats
from .documents.document import Continuation as Continuation
from .documents.document import Document as Document
from .documents.opening import is_file, peeking
from .documents.units import DOCUMENT_UNITS as DOCUMENT_UNITS
from .dropped import Dropped as Dropped
from .dropped import listening
from .parsing import (
    detect_format,
    formatted_documents,
    record_documents,
    text_documents,
    without_bad_bytes,
)
from .parsing import parse_documents as parse_documents
from .parsing import source_format as source_format
from .read_options import MARKUPS as MARKUPS
from .read_options import ReadOptions as ReadOptions
from .record_corpora import SOURCE_FORMATS, read_records
from .sources import Sources, expand_sources, reason_to_leave_out, unless_growing

_DEFAULTS = ReadOptions()


def read_documents(
    sources: Sources,
    options: ReadOptions = _DEFAULTS,
    *,
    on_error: ErrorHandler = refuse,
    block: int | None = None,
) -> Iterator[Document]:
    """Yield the documents of a corpus, leaving out blank ones.

    Args:
        sources: Files, archives, folders, globs, or `-` for standard input.
        options: How to read them. By default each file's ending and content decide.
        on_error: Takes the error of a bad record, and the reading goes on if it returns. With
            `options.skip_bad` it takes that of a bad file too, and by default notes both.
        block: If given, a paragraph or file of plain text comes in blocks of whole lines of about
            so many characters: a `Document`, and then `Continuation`s.

    Raises:
        InputError: For a bad record, or a file that is missing, damaged, scanned or encrypted.
        MissingExtraError: For a file that is named and needs a library that is not installed.

    Examples:
        >>> next(read_documents("README.md")).place
        'line 1'
    """
    paths = expand_sources(sources, options.encoding, as_they_stand=options.markup == "none")
    with reading(paths):
        for path in unless_growing(paths):
            yield from read_source(path, options, on_error, block=block)


def read_dropped(
    sources: Sources, options: ReadOptions = _DEFAULTS, *, on_error: ErrorHandler = refuse
) -> Iterator[Dropped]:
    """Yield what `read_documents` leaves out of the files that it reads, with place and reason.

    The arguments and errors are those of `read_documents`.

    Examples:
        >>> from pathlib import Path
        >>> _ = Path("page.md").write_text("Call `open` first.")
        >>> [(each.text, each.reason, each.place) for each in read_dropped("page.md")]
        [('open', 'code', 'line 1')]
    """
    documents = read_documents(sources, options, on_error=on_error)
    has_more = True
    while has_more:
        found: list[Dropped] = []
        with listening(found.append):  # Never across a yield, where the caller may read too.
            has_more = next(documents, None) is not None
        yield from found


def read_source(
    source: Source,
    options: ReadOptions = _DEFAULTS,
    on_error: ErrorHandler = refuse,
    mark_bad_bytes: bool = False,
    *,
    block: int | None = None,
) -> Iterator[Document]:
    """Yield the documents of one whole file or archive, as `read_documents` does.

    With `mark_bad_bytes` or `options.skip_bad`, a bad byte spoils only the record that holds it.
    """
    if options.field and "," in options.field:
        from .translation_tables import names_two_columns, table_documents

        if is_file(source) and names_two_columns(source_name(source), options):
            return table_documents(source_name(source), options)
    if options.skip_bad and on_error is refuse:
        on_error = summary.skip
    mark_bad_bytes = mark_bad_bytes or options.skip_bad
    documents = _Reader(options, on_error, mark_bad_bytes, block).documents(source)
    return without_bad_bytes(documents, on_error) if mark_bad_bytes else documents


def line_format(path: str, options: ReadOptions) -> str | None:
    """Return "plain" or "jsonl" if each line of a file is a document by itself, or else None."""
    with peeking(path) as (head, _):
        if formats.packed_format(path, head):
            return None
    if format_by_name(path) == "json":
        return "jsonl" if holds_lines(head.decode(errors="replace").lstrip("\ufeff")) else None
    format, _ = detect_format(
        read_lines(path, options.encoding, mark_bad_bytes=True), path, options
    )
    by_line = format == "plain" and options.documents == "line" and not options.unwrap
    return format if by_line or format == "jsonl" else None


@dataclass(frozen=True)
class _Reader:
    """Reads sources that lie inside `depth` archives."""

    options: ReadOptions
    on_error: ErrorHandler
    mark_bad_bytes: bool
    block: int | None
    depth: int = 0

    def documents(self, source: Source) -> Iterator[Document]:
        name, has_begun = source_name(source), False
        try:
            with peeking(source) as (head, source):
                documents = self._dispatch(source, name, head)
                if (first := next(documents, None)) is not None:
                    has_begun = True
                    yield first
                    yield from documents
        except InputError as error:
            if not has_begun:
                summary.file_failed(name)
            if self.depth and isinstance(error, NotTextError):
                summary.leave_out(name, error.message)
            elif not self.options.skip_bad:
                summary.stopped_by(error)
                raise
            elif has_begun:
                message = f"{error.message} The text before this was read."
                self.on_error(InputError(message, error.path, error.line))
            else:
                self.on_error(error)

    def _dispatch(self, source: Source, name: str, head: bytes) -> Iterator[Document]:
        options, format = self.options, formats.packed_format(name, head)
        if format in ("zip", "xlsx") and not is_file(source):  # It is opened twice.
            source = Opened(name, partial(io.BytesIO, read_bytes(source)))
        if format == "zip":
            from .documents.zipped import zip_format

            format = zip_format(source)
        elif format is None and format_by_name(name) == "json":
            format = "json"
        if format is None:
            declared = formats.declared_encoding(name, head)
            runs = read_runs(
                source, options.encoding, mark_bad_bytes=self.mark_bad_bytes, declared=declared
            )
            return text_documents(runs, name, options, self.on_error, self.block)
        if format in formats.ARCHIVES:
            return self._members(source, name, format)
        formats.refuse_encrypted_office(name, head, format)
        summary.file_read(name, formats.FORMATS[format].label)
        if format not in SOURCE_FORMATS:
            return formatted_documents(formats.reader(format)(source), name, format, options)
        field, encoding = options.field, options.encoding
        records = read_records(
            source,
            name,
            format,
            field,
            self.on_error,
            encoding,
            self.mark_bad_bytes,
            options.whole_rows,
        )
        return record_documents(records, name, options, self.on_error)

    def _members(self, source: Source, name: str, format: str) -> Iterator[Document]:
        if self.depth >= limits.ARCHIVE_DEPTH.value:
            raise limits.ARCHIVE_DEPTH.error("this archive", name)
        inner, is_empty = replace(self, depth=self.depth + 1), True
        for member in formats.reader(format)(source):
            is_empty = False
            path = member.name[len(name) + 1 :]
            if reason := reason_to_leave_out(path, self.options.markup == "none"):
                summary.leave_out(member.name, reason)
            else:
                yield from inner.documents(member)
        if is_empty:
            note(name, "this archive is empty.")
