"""The members of zip and tar archives, as sources. Nothing is unpacked to disk."""

import math
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, cast

from ...errors import InputError
from ...files import limits, summary
from ...files.streams import Opened, Source, open_bytes, source_name
from ..sources import natural_key
from .opening import damaged
from .zipped import open_zip

_GREATEST_RATIO = 100  # Text packs to between a third and a tenth.
_END_MARK = bytes(tarfile.BLOCKSIZE)


def zip_members(source: Source) -> Iterator[Opened]:
    """Yield the files of a zip archive in natural order, each to be read before the next."""
    with open_zip(source, "zip archive") as archive:
        unpacked = sum(info.file_size for info in archive.names.values())
        # Members may share their packed bytes, so those are measured by where they start.
        packed = sum(
            {each.header_offset: each.compress_size for each in archive.names.values()}.values()
        )
        if unpacked > max(limits.UNPACKED.value, _GREATEST_RATIO * packed):
            raise limits.UNPACKED.error("this archive", archive.name)
        for member in archive.replaced:
            summary.leave_out(archive.member_name(member), "a later member has the same name.")
        for member in sorted(archive.names, key=natural_key):
            yield Opened(archive.member_name(member), partial(archive.open, member))


def tar_members(source: Source) -> Iterator[Opened]:
    """Yield the files of a tar archive in its own order, each to be read before the next."""
    name = source_name(source)
    try:
        with open_bytes(source) as stream, _open_tar(tail := _Tail(stream)) as archive:
            last = None
            while member := archive.next():
                last = member
                archive.members.clear()  # type: ignore[attr-defined]
                member_name = source_name(f"{name}/{member.name.removeprefix('./')}")
                if member.isfile():
                    yield Opened(member_name, partial(_open_member, archive, member, member_name))
                elif not member.isdir():
                    summary.leave_out(member_name, "it is not a regular file.")
            if last and not last.issparse() and not tail.has_end_mark_after(last):
                raise damaged(name, "tar archive", "a header is broken or missing")
    except (tarfile.TarError, ValueError, OverflowError, MemoryError) as error:
        if isinstance(error, InputError):
            raise
        raise damaged(name, "tar archive", error) from None


@contextmanager
def _open_member(
    archive: tarfile.TarFile, member: tarfile.TarInfo, name: str
) -> Iterator[IO[bytes]]:
    if member.size > limits.UNPACKED.value:
        raise limits.UNPACKED.error("this member", name)
    try:
        yield cast(IO[bytes], archive.extractfile(member))
    except tarfile.TarError as error:
        raise damaged(name, "member", error) from None


class _Tail:
    """A stream that remembers its last bytes, as `tarfile` takes a bad header for the end."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream, self._last, self._size = stream, b"", 0

    def read(self, size: int) -> bytes:
        data = self._stream.read(size)
        self._last = self._last[-tarfile.RECORDSIZE :] + data
        self._size += len(data)
        return data

    def has_end_mark_after(self, member: tarfile.TarInfo) -> bool:
        """Tell whether a block of zeros follows the blocks of a member that was just passed."""
        blocks = math.ceil(member.size / tarfile.BLOCKSIZE) if member.isfile() else 0
        behind = self._size - member.offset_data - blocks * tarfile.BLOCKSIZE
        return 0 < behind <= len(self._last) and self._last[-behind:].startswith(_END_MARK)


def _open_tar(stream: _Tail) -> tarfile.TarFile:
    return tarfile.open(fileobj=cast(IO[bytes], stream), mode="r|")
