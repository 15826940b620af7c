"""One writer at a time for each saved thing or output folder.

The lock is the operating system's, on a hidden file beside the path, so it dies with its process.
Readers take no lock; see `atomic_replace.read_whole`.
"""

import errno
import logging
import os
import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ..errors import StorageError

_POLL_SECONDS = 0.05
_NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)  # From some network file systems.
_held: dict[tuple[int, Path], BinaryIO] = {}  # By thread and path.


def hidden_prefix(target: Path) -> str:
    """Return how the names of the hidden files beside `target` start, however long its own."""
    return f".{target.name[:40]}.{zlib.crc32(os.fsencode(target.name)):08x}."


@contextmanager
def writing(path: str | os.PathLike[str], *, wait: bool = True) -> Iterator[None]:
    """Keep other processes and threads from changing `path` during the block.

    Hold it from reading what will be changed until the change is saved. A thread may take the
    same lock again.

    Args:
        path: A saved thing or an output folder. It need not exist.
        wait: Whether to wait, with a note, for another writer to finish.

    Raises:
        StorageError: The place cannot be written, or `wait` is false and another writer is there.

    Examples:
        >>> with writing("notes"):
        ...     is_being_written(Path("notes"))
        True
    """
    target = Path(path).resolve()
    key = threading.get_ident(), target
    if key in _held:
        yield
        return
    try:
        file = _lock_file(target)
        handle = _acquire(file, path, wait)
    except OSError as error:
        raise StorageError.unwritable(path, error) from None
    _held[key] = handle
    try:
        yield
    finally:
        _held.pop(key, None)
        _release(file, handle)


def is_being_written(path: Path) -> bool:
    """Tell whether this thread holds the lock of `path`, or of a folder above it."""
    target, thread = path.resolve(), threading.get_ident()
    return any((thread, place) in _held for place in (target, *target.parents))


def _lock_file(target: Path) -> Path:
    """A folder in a read-only parent, such as a mounted volume, holds its own lock."""
    target.parent.mkdir(parents=True, exist_ok=True)
    is_alone = target.is_dir() and not os.access(target.parent, os.W_OK)
    return (target if is_alone else target.parent) / f"{hidden_prefix(target)}lock"


def _acquire(file: Path, path: str | os.PathLike[str], wait: bool) -> BinaryIO:
    has_waited = False
    while True:
        handle = file.open("ab")
        if _try_lock(handle, path) and _is_still_named(file, handle):
            return handle
        handle.close()
        if not wait and file.exists():
            raise StorageError(
                f"Another process is writing {path}. Wait for it to end, or write to another place."
            )
        if not has_waited:
            _note(f"waiting for another process that is writing {path}.")
            has_waited = True
        time.sleep(_POLL_SECONDS)


def _try_lock(handle: BinaryIO, path: str | os.PathLike[str]) -> bool:
    import portalocker

    try:
        portalocker.lock(handle, portalocker.LOCK_EX | portalocker.LOCK_NB)
    except portalocker.AlreadyLocked:
        return False
    except portalocker.LockException as error:
        if getattr(error.__cause__, "errno", None) not in _NO_LOCKS:
            raise StorageError(f"{path} cannot be locked ({error}).") from None
        _note(f"the file system of {path} has no locks, so let only one process write it.")
    return True


def _is_still_named(file: Path, handle: BinaryIO) -> bool:
    """The last holder may have removed the file between our opening and our locking it."""
    try:
        return os.path.samestat(file.stat(), os.fstat(handle.fileno()))
    except FileNotFoundError:
        return False


def _release(file: Path, handle: BinaryIO) -> None:
    """POSIX must remove the file while it is locked. Windows can only once nobody has it open."""
    if handle.closed:  # In a forked child, which never held the lock.
        return
    if os.name == "nt":
        handle.close()
    with suppress(OSError):
        file.unlink()
    handle.close()


def _note(message: str) -> None:
    logging.getLogger("spacy_jngram").warning(message)


def _drop_inherited() -> None:
    """A forked worker that outlives its parent must not keep the parent's locks alive."""
    while _held:
        _held.popitem()[1].close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_drop_inherited)
