"""Looking at a source's first bytes without losing them, and naming damage."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import IO, cast

from ...errors import InputError
from ...files.compression import compression_by_content
from ...files.streams import STDIN, Opened, Source, open_bytes, read_between, source_name

_HEAD_BYTES = 2048  # PDF's signature may start as late as byte 1,024.


@contextmanager
def peeking(source: Source) -> Iterator[tuple[bytes, Source]]:
    """Yield the first bytes of a source, decompressed, and a source that can be read once more."""
    can_reopen = is_file(source)
    if can_reopen and not compression_by_content(head := read_between(source, 0, _HEAD_BYTES)):
        yield head, source
        return
    with open_bytes(source) as stream:
        head = stream.read(_HEAD_BYTES)
        again = cast(IO[bytes], _Replay(head, stream))
        yield (
            head,
            source if can_reopen else Opened(source_name(source), lambda: nullcontext(again)),
        )


def is_file(source: Source) -> bool:
    """Tell whether a source is a regular file, which can be opened again."""
    return source != STDIN and not isinstance(source, Opened) and os.path.isfile(source)  # noqa: PTH113


def damaged(name: str, kind: str, cause: object) -> InputError:
    """Return the error for a file of some `kind`, such as "PDF", that cannot be taken apart."""
    return InputError(f"this {kind} is damaged ({cause}). Get a fresh copy.", name)


class _Replay:
    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def read(self, size: int) -> bytes:
        return self._head.read(size) or self._rest.read(size)
