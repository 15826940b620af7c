"""gzip, bzip2, xz and Zstandard: known by content when read, and by name when written."""

import bz2
import gzip
import io
import lzma
import re
from typing import IO, Any

from ..errors import require

MAGIC_SIZE = 10

_SIGNATURES = {
    "gz": rb"\x1f\x8b",
    "bz2": rb"BZh[1-9](?:1AY&SY|\x17rE8P)",
    "xz": rb"\xfd7zXZ\x00",
    "zst": rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18",  # The second starts pzstd's files.
}
_ENDING = re.compile(rf"\.({'|'.join(_SIGNATURES)})\Z", re.IGNORECASE)
_GZIP_LEVEL = 6  # That of the gzip command. Python's 9 is much slower for a tiny gain.
_ZSTD_WINDOW = 1 << 31  # The largest that `zstd --long` writes, as in some public dumps.
_ZSTD_STEP = 1 << 11  # A byte can unpack to 32 KB, so one step gives 64 MB at most.


def compression_by_content(head: bytes) -> str | None:
    """Return the usual ending, such as "gz", of compressed data that starts with `head`."""
    return next((kind for kind, magic in _SIGNATURES.items() if re.match(magic, head)), None)


def compression_by_name(name: str) -> str | None:
    """Return the ending of a file's name, such as "gz", if it is that of a compressed file."""
    ending = _ENDING.search(name)
    return ending[1].lower() if ending else None


def plain_name(name: str) -> str:
    """Return a file's name without the ending that says how it is compressed."""
    return _ENDING.sub("", name)


def ending_of(name: str) -> str:
    """Return a file's ending in lower case, looking past compression: "csv" for `a.CSV.gz`."""
    ending = re.search(r"\.(\w+)\Z", plain_name(name))
    return ending[1].lower() if ending else ""


def zstandard() -> Any:
    """Return the `zstandard` module, or raise `MissingExtraError`."""
    return require("zstandard", "parquet", "A Zstandard (.zst) file")


def decompressing(stream: IO[bytes], kind: str) -> Any:
    """Return the unpacked stream. It raises `EOFError` if `stream` is cut short."""
    if kind == "zst":
        return io.BufferedReader(_ZstdReader(stream))
    return {"gz": gzip.open, "bz2": bz2.open, "xz": lzma.open}[kind](stream)  # type: ignore[operator]


def compressing(stream: IO[bytes], kind: str) -> Any:
    """Return a stream that packs into `stream`. The same bytes always give the same file."""
    if kind == "gz":
        return gzip.GzipFile("", "wb", _GZIP_LEVEL, stream, mtime=0)
    if kind == "zst":
        return zstandard().ZstdCompressor(write_checksum=True).stream_writer(stream, closefd=False)
    return bz2.BZ2File(stream, "wb") if kind == "bz2" else lzma.LZMAFile(stream, "wb")


class _ZstdReader(io.RawIOBase):
    """Reads one frame after another. The library's own reader takes a truncated file for whole."""

    def __init__(self, packed: IO[bytes]) -> None:
        self._packed = packed
        self._decompressor = zstandard().ZstdDecompressor(max_window_size=_ZSTD_WINDOW)
        self._frame = self._decompressor.decompressobj()
        self._ready = io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not (size := self._ready.readinto(buffer)):
            data = (self._frame.eof and self._frame.unused_data) or self._packed.read(_ZSTD_STEP)
            if self._frame.eof:
                if not data:
                    break
                self._frame = self._decompressor.decompressobj()
            elif not data:
                raise EOFError
            try:
                self._ready = io.BytesIO(self._frame.decompress(data))
            except zstandard().ZstdError as error:
                raise OSError(str(error)) from None
        return size
