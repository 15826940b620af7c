"""Dividing a corpus into shards. The division depends on the input alone, not on the workers.

Small files are packed together, and a large file of lines is cut into byte ranges; workers read
both for themselves, as they do a large PDF, Word or EPUB file. Any other large file can only be
read from its start, so it is read once, here, and its records are handed out.
"""

from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, pairwise
from pathlib import Path

from ..batching import batches
from ..errors import InputError
from ..files.encoding.decoding import ByteRange, read_lines
from ..files.streams import is_compressed, position_reached, read_blocks, reading, source_name
from ..reading.corpus import Document, ReadOptions, parse_documents, read_source
from ..reading.documents import formats
from ..reading.documents.opening import peeking
from ..reading.parsing import without_bad_bytes
from ..reading.ranges import byte_ranges, line_layout
from ..reading.record_corpora import SOURCE_FORMATS
from ..tables.records import ErrorHandler

Record = Document | InputError


@dataclass(frozen=True)
class Part:
    """A file or a range of it. `name` is as the user gave it; `path` holds in any directory."""

    name: str
    path: str
    within: ByteRange | None = None
    format: str | None = None

    def records(self, options: ReadOptions) -> Iterator[Record]:
        """Yield each document, or the error of a record that is bad."""
        errors: list[InputError] = []
        for document in self._documents(options, errors.append):
            yield from errors
            errors.clear()
            yield document
        yield from errors

    def _documents(self, options: ReadOptions, on_error: ErrorHandler) -> Iterator[Document]:
        if self.within is not None:
            lines = read_lines(self.path, options.encoding, within=self.within, mark_bad_bytes=True)
            parsed = parse_documents(lines, source_name(self.name), options, on_error, self.format)
            return without_bad_bytes(parsed, on_error)
        if str(Path(self.name).absolute()) == self.path:
            return read_source(self.name, options, on_error, mark_bad_bytes=True)
        return self._from_elsewhere(options, on_error)

    def _from_elsewhere(self, options: ReadOptions, on_error: ErrorHandler) -> Iterator[Document]:
        """Read by the full path, as a worker in another directory must, under the user's name."""

        def renamed(source: str | None) -> str:
            return source_name(self.name) + (source or "").removeprefix(source_name(self.path))

        def pass_on(error: InputError) -> None:
            on_error(InputError(error.message, renamed(error.path), error.line))

        for document in read_source(self.path, options, pass_on, mark_bad_bytes=True):
            yield document._replace(source=renamed(document.source))


@dataclass(frozen=True)
class Shard:
    """The input of one output file, and about how many bytes of the corpus's files that is."""

    parts: Sequence[Part] = ()
    records: Sequence[Record] = ()
    size: int = 0

    def read(self, options: ReadOptions) -> list[Record]:
        """Return the shard's records in the corpus's order."""
        return [*self.records, *(each for part in self.parts for each in part.records(options))]


def plan_shards(
    names: Sequence[str], options: ReadOptions, size: int
) -> Generator[Shard, None, None]:
    """Yield shards of about `size` bytes of text, in the corpus's order."""
    packed: list[Part] = []
    filled = stored = 0
    for name in names:
        part = Part(name, str(Path(name).absolute()))
        length = _text_size(name, size)
        if packed and filled + length > size:
            yield Shard(packed, size=stored)
            packed, filled, stored = [], 0, 0
        if length > size:
            yield from _divide(part, options, size)
        else:
            packed.append(part)
            filled += length
            stored += Path(name).stat().st_size
    if packed:
        yield Shard(packed, size=stored)


def _text_size(path: str, limit: int) -> int:
    """Return a file's size when unpacked, which is exact only up to `limit`."""
    size = 0
    with suppress(InputError):  # The reader will report it, or skip it.
        if not is_compressed(path):
            return Path(path).stat().st_size
        for block in read_blocks(path):
            size += len(block)
            if size > limit:
                break
    return size


def _divide(whole: Part, options: ReadOptions, size: int) -> Iterator[Shard]:
    is_whole, layout = True, None
    with suppress(InputError):  # The reader will report it, or skip it.
        is_whole = _is_one_work(whole.path)
        layout = None if is_whole else line_layout(whole.path, options)
    if is_whole:
        yield Shard([whole], size=Path(whole.path).stat().st_size)
        return
    if layout is None:
        yield from _hand_out(whole, options, size)
        return
    format, encoding = layout
    for within in byte_ranges(whole.path, size, encoding):
        yield Shard([Part(whole.name, whole.path, within, format)], size=within.end - within.start)


def _is_one_work(path: str) -> bool:
    """Tell whether a file is a PDF or the like: slow to read, but with little text for its size."""
    with peeking(path) as (head, _):
        format = formats.packed_format(path, head)
    if format == "zip":
        from ..reading.documents.zipped import zip_format

        format = zip_format(path)
    return not (format is None or format in formats.ARCHIVES or format in SOURCE_FORMATS)


def _hand_out(whole: Part, options: ReadOptions, size: int) -> Iterator[Shard]:
    """A shard counts for the bytes of the file that were read while it filled."""
    counted = 0
    with reading([whole.name]):
        # Looking ahead tells the last run, and keeps back one that an error has cut short.
        runs = chain(batches(whole.records(options), _record_bytes, size), [None])
        for run, following in pairwise(runs):
            reached = position_reached(whole.name) if following else Path(whole.path).stat().st_size
            yield Shard(records=run or (), size=reached - counted)
            counted = reached


def _record_bytes(record: Record) -> int:
    """Return about a record's size, less the one that `batches` adds."""
    if isinstance(record, Document):
        return len(record.text.encode()) + len(repr(record.meta)) - 1
    return len(record.message) - 1
