"""Reading zip files, which Office and EPUB files are too, within the limit on unpacked size."""

import lzma
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from typing import IO

from ...errors import InputError
from ...files import limits
from ...files.compression import ending_of
from ...files.streams import BLOCK_SIZE, NotTextError, Source, open_seekable, source_name
from .opening import damaged
from .xml_events import MalformedError

WORD_BODY = re.compile(r"word/document\d*\.xml")  # Word on the web writes document2.xml.
PRESENTATION = "ppt/presentation.xml"
WORKBOOK = "xl/workbook.xml"

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    struct.error,
    OverflowError,
    EOFError,
    OSError,
    ValueError,
)
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800  # Bits of a member's flags.


class Zip:
    """An open zip file.

    Attributes:
        name: The name of the file.
        names: Its members that are not folders, by name.
        replaced: The name of each member that a later one of the same name hides.
    """

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.name = name
        named = ((_name(info), info) for info in archive.infolist())
        files = [(member, info) for member, info in named if member[-1:] not in "/"]
        self.names = dict(files)
        self.replaced = [member for member, info in files if self.names[member] is not info]
        self._archive = archive

    def member_name(self, member: str) -> str:
        """Return the name of a member in messages and places."""
        return f"{self.name}/{member}"

    def lacks(self, what: str) -> InputError:
        """Return the error for a member that must be there."""
        return damaged(self.name, "file", f"it lacks {what}")

    @contextmanager
    def open(self, member: str) -> Iterator[IO[bytes]]:
        """Yield a member's bytes. Raises `InputError` if it is encrypted, damaged or too large."""
        name, info = self.member_name(member), self.names.get(member)
        if info is None:
            raise self.lacks(member)
        if info.flag_bits & _ENCRYPTED:
            raise InputError("this is encrypted. Unpack the archive with its password.", name)
        if info.file_size > limits.UNPACKED.value:  # No more than this size is ever unpacked.
            raise limits.UNPACKED.error("this member", name)
        try:
            with self._archive.open(info) as stream:
                yield stream
        except NotImplementedError as error:
            raise InputError(f"cannot be unpacked ({error}). Unpack it first.", name) from None
        except InputError:
            raise
        except _DAMAGE as error:
            raise damaged(name, "member", error) from None

    def blocks(self, member: str) -> Iterator[bytes]:
        """Yield a member's bytes in blocks."""
        with self.open(member) as stream:
            yield from iter(partial(stream.read, BLOCK_SIZE), b"")


@contextmanager
def open_zip(source: Source, kind: str) -> Iterator[Zip]:
    """Open a source as a zip file. An error calls it `kind`, as "Word file"."""
    name = source_name(source)
    with open_seekable(source) as file:
        try:
            archive = zipfile.ZipFile(file)
        except (*_DAMAGE, NotImplementedError) as error:
            raise damaged(name, kind, error) from None
        try:
            yield Zip(archive, name)
        except MalformedError as error:
            if error.path != name:
                raise
            raise damaged(name, kind, error.cause) from None


def _name(info: zipfile.ZipInfo) -> str:
    """Python takes an unmarked name for cp437; macOS writes UTF-8, and Japanese Windows cp932."""
    name = info.orig_filename.partition("\0")[0]
    if not info.flag_bits & _UTF8_NAME:
        for encoding in ("utf-8", "cp932"):
            with suppress(UnicodeError):
                name = name.encode("cp437").decode(encoding)
                break
    return name.replace("\\", "/")  # Only now, as the second byte of 表 is that of a backslash.


def zip_format(source: Source) -> str:
    """Return "docx", "pptx", "xlsx", "epub" or "zip" by the members of a zip file.

    Raises `NotTextError` for the files of other office programs.
    """
    kinds = {"docx": "Word file", "pptx": "PowerPoint file", "epub": "EPUB file"}
    kind = kinds.get(ending_of(source_name(source)))
    with open_zip(source, kind or "zip archive") as archive:
        names = archive.names
        media_type = b"".join(islice(archive.blocks("mimetype"), 1)) if "mimetype" in names else b""
    if "META-INF/container.xml" in names and b"vnd." not in media_type:  # Not InDesign's.
        return "epub"
    if any(map(WORD_BODY.fullmatch, names)):
        return "docx"
    if PRESENTATION in names:
        return "pptx"
    if WORKBOOK in names:
        return "xlsx"
    if kind:
        raise damaged(archive.name, kind, "its main part is missing")
    if "[Content_Types].xml" in names or "mimetype" in names:
        message = "this is a file of another office program. Save it as .docx, .xlsx or PDF."
        raise NotTextError(message, archive.name)
    return "zip"
