"""The bytes of a source: a file or standard input, decompressed, a block at a time."""

import bz2
import gzip
import io
import logging
import lzma
import os
import re
import sys
import zlib
from collections.abc import Generator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

from ..errors import InputError

Source = str | os.PathLike[str]

STDIN = "-"
BLOCK_SIZE = 1 << 18

_COMPRESSIONS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip,
    rb"BZh[1-9](?:1AY&SY|\x17rE8P)": bz2,
    rb"\xfd7zXZ\x00": lzma,
}
_SAVE_AS_TEXT = "Save it as plain text or CSV."
_UNPACK = "Unpack it and give the files."
_FOREIGN_FORMATS = [
    (rb"%PDF-\d", "a PDF file", "Extract its text first, for example with pdftotext."),
    (rb"PK\x03\x04.*word/", "a Word file", _SAVE_AS_TEXT),
    (rb"PK\x03\x04.*xl/", "an Excel file", _SAVE_AS_TEXT),
    (rb"PK\x03\x04.*ppt/", "a PowerPoint file", _SAVE_AS_TEXT),
    (rb"PK\x03\x04.{26}mimetype", "an OpenDocument or EPUB file", _SAVE_AS_TEXT),
    (rb"PK\x03\x04", "a zip archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0", "a Word or Excel file", _SAVE_AS_TEXT),
    (rb"\{\\rtf1", "a Rich Text (RTF) file", _SAVE_AS_TEXT),
    (rb".{257}ustar(?:\x00|  \x00)", "a tar archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a", "an image", "Extract its text first, with OCR."),
    (rb"PAR1\x15", "a Parquet file", "Export it as JSONL or CSV."),
]


class NotTextError(InputError):
    """A file holds something other than text."""


def source_name(source: Source) -> str:
    """The name of a source in messages and document ids."""
    return "<stdin>" if source == STDIN else os.fspath(source)


def note(source: Source, message: str) -> None:
    """Tell the user about something that was guessed or skipped."""
    logging.getLogger("spacy_jngram").warning("%s: %s", source_name(source), message)


def read_blocks(source: Source) -> Generator[bytes, None, None]:
    """Yield the decompressed bytes of a source in blocks that usually end with a line."""
    name = source_name(source)
    try:
        with _open(source) as raw, _decompress(raw) as stream:
            while block := stream.read(BLOCK_SIZE):
                yield block + stream.readline(BLOCK_SIZE)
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


def read_between(source: Source, start: int, end: int) -> bytes:
    """Return a range of the bytes of a file, as they are stored."""
    try:
        with Path(source).open("rb") as stream:
            stream.seek(start)
            return stream.read(end - start)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", source_name(source)) from None


def is_compressed(source: Source) -> bool:
    """Tell by its first bytes whether a file is compressed."""
    magic = read_between(source, 0, 10)
    return any(re.match(signature, magic) for signature in _COMPRESSIONS)


def refuse_foreign_format(head: bytes, source: Source) -> None:
    """Name the format of a source whose first bytes show a well-known kind of non-text."""
    for signature, kind, remedy in _FOREIGN_FORMATS:
        if re.match(signature, head, re.DOTALL):
            raise NotTextError(f"this is {kind}, not text. {remedy}", source_name(source))


def _open(source: Source) -> AbstractContextManager[Any]:
    return nullcontext(sys.stdin.buffer) if source == STDIN else Path(source).open("rb")


def _decompress(raw: io.BufferedIOBase) -> io.BufferedIOBase:
    magic = raw.read(10)
    stream = io.BufferedReader(_Replay(magic, raw))
    for signature, module in _COMPRESSIONS.items():
        if re.match(signature, magic):
            return module.open(stream)
    return stream


class _Replay(io.RawIOBase):
    """Puts bytes back in front of a stream, since a pipe cannot seek."""

    def __init__(self, head: bytes, rest: io.BufferedIOBase) -> None:
        self._head = io.BytesIO(head)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        return self._head.readinto(buffer) or self._rest.readinto(buffer)
