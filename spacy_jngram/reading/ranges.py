"""Cutting a large file into ranges of bytes that can be read apart, with true line numbers."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path

from ..files.encoding.charsets import codec_for
from ..files.encoding.decoding import ByteRange, settled_encoding
from ..files.streams import BLOCK_SIZE, is_compressed, read_between
from .corpus import ReadOptions, line_format

# Encodings without shift states, in which the bytes of CR and LF mean nothing else.
_SEEKABLE = re.compile(r"utf-8|ascii|cp9[345]\d|cp125\d|shift_jis|euc_|gb|big5|iso8859|koi8|mac-")


def line_layout(path: str, options: ReadOptions) -> tuple[str, str] | None:
    """Return the format and encoding of a file whose lines can be read apart, or else None."""
    head = read_between(path, 0, BLOCK_SIZE)
    if is_compressed(path) or (b"\r" in head and b"\n" not in head):
        return None
    format = line_format(path, options)
    encoding = format and settled_encoding(path, options.encoding)
    if not format or not encoding or not _SEEKABLE.match(codecs.lookup(codec_for(encoding)).name):
        return None
    return format, encoding


def byte_ranges(path: str, size: int, encoding: str) -> Iterator[ByteRange]:
    """Yield ranges of `size` bytes, each drawn out to the end of a line."""
    start, line = 0, 1
    with Path(path).open("rb") as stream:
        while data := stream.read(size) + stream.readline(BLOCK_SIZE):
            breaks = _line_breaks(data)
            while not data.endswith(b"\n") and (more := stream.readline(BLOCK_SIZE)):
                breaks += _line_breaks(more) - (data.endswith(b"\r") and more == b"\n")
                data = more
            yield ByteRange(start, stream.tell(), line, encoding)
            start, line = stream.tell(), line + breaks


def _line_breaks(data: bytes) -> int:
    lone_returns = data.count(b"\r") - data.count(b"\r\n") if b"\r" in data else 0
    return data.count(b"\n") + lone_returns
