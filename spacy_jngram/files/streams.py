"""The bytes of a source: a file or standard input, decompressed, a block at a time."""

import io
import logging
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from .. import progress
from ..errors import InputError
from . import limits
from .compression import MAGIC_SIZE, compression_by_content, decompressing
from .compression import plain_name as plain_name

Source = str | os.PathLike[str]

STDIN = "-"
BLOCK_SIZE = 1 << 18

_QUIET_BYTES = 1 << 20  # Looking at the start of a file reads less than this, and is no task.
_SAVE_AS_OFFICE = "Save it as .docx, .xlsx, .pptx or plain text."
_ONLY_A_CORPUS = "It can be a corpus; here, give plain text or CSV."
_FOREIGN_FORMATS = [
    (rb"%PDF-\d", "a PDF file", _ONLY_A_CORPUS),
    (rb"PK\x03\x04.*word/", "a Word file", _ONLY_A_CORPUS),
    (rb"PK\x03\x04.*xl/", "an Excel file", "Name it .xlsx, or save it as CSV."),
    (rb"PK\x03\x04.*ppt/", "a PowerPoint file", _ONLY_A_CORPUS),
    (rb"PK\x03\x04.{26}mimetypeapplication/epub", "an EPUB file", _ONLY_A_CORPUS),
    (rb"PK\x03\x04.{26}mimetype", "an OpenDocument file", _SAVE_AS_OFFICE),
    (rb"PK\x03\x04", "a zip archive", _ONLY_A_CORPUS),
    (rb"\xd0\xcf\x11\xe0", "an old or encrypted Office file", _SAVE_AS_OFFICE),
    (rb"\{\\rtf1", "a Rich Text (RTF) file", _SAVE_AS_OFFICE),
    (rb".{257}ustar(?:\x00|  \x00)", "a tar archive", _ONLY_A_CORPUS),
    (rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a", "an image", "Extract its text first, with OCR."),
    (rb"PAR1\x15", "a Parquet file", "Name it .parquet."),
]


class NotTextError(InputError):
    """A file holds something other than text."""


@dataclass(frozen=True)
class Opened:
    """A source that is no file, such as a member of an archive. `open` gives its bytes."""

    name: str
    open: Callable[[], AbstractContextManager[IO[bytes]]]

    def __fspath__(self) -> str:
        return self.name


def source_name(source: Source) -> str:
    """The name of a source in messages and ids. A byte that is not UTF-8 is spelled `\\x94`."""
    if source == STDIN:
        return "<stdin>"
    return re.sub("[\udc80-\udcff]", lambda bad: f"\\x{ord(bad[0]) & 0xFF:x}", os.fspath(source))


def note(source: Source, message: str) -> None:
    """Tell the user about something that was guessed or skipped."""
    logging.getLogger("spacy_jngram").warning("%s: %s", source_name(source), message)


@contextmanager
def reading(sources: Iterable[Source]) -> Iterator[None]:
    """Report all reading of `sources` during the block as one task, not one for each file."""
    sizes = {source: _stored_size(source) for source in sources if source not in _meters}
    if not sizes:
        yield
        return
    total = None if None in sizes.values() else sum(filter(None, sizes.values()))
    subject = f"{len(sizes):,} files" if len(sizes) > 1 else Path(source_name(*sizes)).name
    with progress.task(f"Reading {subject}", total, "bytes") as advance:
        _meters.update({source: _Meter(advance) for source in sizes})
        try:
            yield
        finally:
            for source in sizes:
                del _meters[source]


def position_reached(source: Source) -> int:
    """Return how many stored bytes of a source have been read within `reading`."""
    return _meters[source].reached


def report_position(source: Source, offset: int) -> None:
    """Advance the task of `reading`. Reading a part of a file again adds nothing."""
    meter = _meters.get(source)
    if meter and offset > meter.reached:
        meter.advance(offset - meter.reached)
        meter.reached = offset


@contextmanager
def open_bytes(source: Source) -> Iterator[IO[bytes]]:
    """Yield the decompressed bytes of a source, as a stream that cannot seek.

    Raises `InputError` if the source cannot be read, or if its compression is damaged.
    """
    with _naming_errors(source), _open(source) as raw, closing(_Counted(source, raw)) as counted:
        kind = compression_by_content(counted.head)
        stream = io.BufferedReader(counted)
        with decompressing(stream, kind) if kind else stream as plain:
            yield plain


@contextmanager
def open_seekable(source: Source) -> Iterator[IO[bytes]]:
    """Yield a stream that can seek: the file itself, or else what `read_bytes` gives."""
    if _stored_size(source) is None or is_compressed(source):
        yield io.BytesIO(read_bytes(source))
    else:
        with Path(source).open("rb") as stream:
            yield stream


def read_blocks(source: Source) -> Generator[bytes, None, None]:
    """Yield the decompressed bytes of a source in blocks that usually end with a line."""
    with open_bytes(source) as stream:
        while block := stream.read(BLOCK_SIZE):
            yield block + stream.readline(BLOCK_SIZE)


def read_bytes(source: Source) -> bytes:
    """Return all the decompressed bytes of a source. Raises `LimitError` past `limits.UNPACKED`."""
    data, limit = io.BytesIO(), limits.UNPACKED.value
    with open_bytes(source) as stream:
        while data.write(stream.read(BLOCK_SIZE)):
            if data.tell() > limit:
                raise limits.UNPACKED.error("this file", source_name(source))
    return data.getvalue()


def read_between(source: Source, start: int, end: int) -> bytes:
    """Return a range of the bytes of a file, as they are stored."""
    with _naming_errors(source), Path(source).open("rb") as stream:
        stream.seek(start)
        return stream.read(end - start)


def is_compressed(source: Source) -> bool:
    """Tell by its first bytes whether a file is compressed."""
    return compression_by_content(read_between(source, 0, MAGIC_SIZE)) is not None


def refuse_foreign_format(head: bytes, source: Source) -> None:
    """Name the format of a source whose first bytes show a well-known kind of non-text."""
    for signature, kind, remedy in _FOREIGN_FORMATS:
        if re.match(signature, head, re.DOTALL):
            raise NotTextError(f"this is {kind}, not text. {remedy}", source_name(source))


def _open(source: Source) -> AbstractContextManager[IO[bytes]]:
    if isinstance(source, Opened):
        return source.open()
    return nullcontext(sys.stdin.buffer) if source == STDIN else Path(source).open("rb")


def _stored_size(source: Source) -> int | None:
    """The size of a regular file, and None for any other source."""
    if source == STDIN or isinstance(source, Opened) or not os.path.isfile(source):  # noqa: PTH113
        return None
    return Path(source).stat().st_size


@contextmanager
def _naming_errors(source: Source) -> Iterator[None]:
    name = source_name(source)
    try:
        yield
    except FileNotFoundError:
        raise InputError("no such file. Check the path.", name) from None
    except IsADirectoryError:
        raise InputError("this is a folder. Give a file.", name) from None
    except EOFError:
        raise InputError("the compressed data is truncated. Get a whole copy.", name) from None
    except (OSError, lzma.LZMAError, zlib.error) as error:
        if isinstance(error, OSError) and error.errno:
            raise InputError(f"cannot be read: {error.strerror}.", name) from None
        message = f"the compressed data is damaged ({error}). Get a fresh copy."
        raise InputError(message, name) from None


@dataclass
class _Meter:
    """How far a file has been read, and the task that it counts for."""

    advance: progress.Advance
    reached: int = 0


_meters: dict[Source, _Meter] = {}


class _Counted(io.RawIOBase):
    """A source's stored bytes, reported as progress. `head` is read ahead, as pipes cannot seek."""

    def __init__(self, source: Source, raw: IO[bytes]) -> None:
        self._task = ExitStack()
        self._source, self._raw, self._offset = source, raw, 0
        self.head = raw.read(MAGIC_SIZE)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self.head[self._offset :][: len(buffer)] or self._raw.read(len(buffer))
        buffer[: len(data)] = data
        self._offset += len(data)
        if not isinstance(self._source, Opened):  # The archive around it is what counts.
            if self._offset > _QUIET_BYTES and self._source not in _meters:
                self._task.enter_context(reading([self._source]))
            report_position(self._source, self._offset)
        return len(data)

    def close(self) -> None:
        self._task.close()
        super().close()
