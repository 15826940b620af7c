"""Putting a new file or folder in the place of an old one, so that no kill or power cut loses both.

The new one is written under a hidden name beside its target, forced to disk, and then renamed.
"""

import ctypes
import errno
import glob
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from ..errors import StorageError
from .locking import hidden_prefix, writing

PathArg = str | os.PathLike[str]
_Result = TypeVar("_Result")
_AT_FDCWD = -100
_SWAP = 2  # RENAME_EXCHANGE on Linux, and RENAME_SWAP on macOS.
_MAX_READS = 100  # Of a folder that is replaced during each of them.
_FEW_BYTES = 1 << 20
_SHORT_WRITE = re.compile(r"\d+ requested and \d+ written")  # NumPy drops the cause.
_in_use: set[Path] = set()  # The work folders of this process.


@contextmanager
def swapping_in(path: PathArg) -> Iterator[Path]:
    """Yield a new empty folder, which takes the place of `path` if the block succeeds."""
    target = Path(path).resolve()
    work = target.with_name(f"{hidden_prefix(target)}{os.urandom(4).hex()}.saving")
    new, old = work / "new", work / "old"
    with writing(path), _blaming(path, work):
        recover(target)
        # With the lock in our hands, any other work folder was left by a killed save.
        for abandoned in set(_work_folders(target)) - _in_use:
            shutil.rmtree(abandoned, ignore_errors=True)
        _in_use.add(work)
        try:
            new.mkdir(parents=True)
            yield new
            for written in [*new.rglob("*"), new]:
                force_to_disk(written)
            if not target.exists():
                new.rename(target)
            elif not _exchange(new, target):
                target.rename(old)
                new.rename(target)
                old.rename(new)  # What is called `old` is always whole, never half removed.
            force_to_disk(target.parent)
        finally:
            if old.exists() and not target.exists():
                old.rename(target)
            shutil.rmtree(work, ignore_errors=True)
            _in_use.remove(work)


@contextmanager
def replacing_file(path: PathArg) -> Iterator[Path]:
    """Yield a path to write to, which takes the place of `path` if the block succeeds."""
    refuse_folder(path)
    if _is_device(path):
        with _blaming(path, Path(path)):
            yield Path(path)
        return
    target = Path(path).resolve()
    new = aside_name(target, "new")
    with _blaming(path, new):
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield new
            force_to_disk(new)
            with suppress(FileNotFoundError):
                shutil.copymode(target, new)
            new.replace(target)
            force_to_disk(target.parent)
        finally:
            with suppress(OSError):
                new.unlink()


def aside_name(target: Path, ending: str) -> Path:
    """Return a hidden name beside `target` that nothing else has."""
    return target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.{ending}")


def lack_of_room(error: OSError) -> OSError | None:
    """Return an error that gives the cause, if this one means that there is no room to write."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return error
    if _SHORT_WRITE.search(str(error)):
        return OSError(errno.ENOSPC, "No space left on device, or the file is too large")
    return None


def refuse_folder(path: PathArg) -> None:
    """Refuse a folder where a file is to be written."""
    if Path(path).is_dir():
        raise StorageError(f"{path} is a folder. Give the name of a file.")


def check_writable(path: PathArg, *, in_place: bool = False) -> None:
    """Refuse a `path` that could not be replaced, or with `in_place` filled. Nothing is left."""
    try:
        with suppress(FileNotFoundError):
            Path(path).stat()  # Fails on too long a name, a loop of links, or a file as a folder.
        if _is_device(path):
            return
        target = Path(path).resolve()
        places = [target, *target.parents] if in_place else target.parents
        folder = next(filter(Path.is_dir, places), target)
        with tempfile.TemporaryFile(dir=folder):
            pass
    except OSError as error:
        raise StorageError.unwritable(path, error) from None


def read_whole(path: PathArg, read: Callable[[], _Result]) -> _Result:
    """Return `read()`, which opens files in the folder `path`, all from one version of it.

    If the folder is replaced meanwhile, whatever `read` returned or raised is dropped, and it
    runs again.
    """
    for _ in range(_MAX_READS):
        recover(Path(path))
        before = _version(path)
        try:
            result = read()
        except Exception:
            if _version(path) == before and not _is_between_renames(Path(path)):
                raise
        else:
            if _version(path) == before:
                return result
    raise StorageError(f"{path} keeps changing while it is read. Wait for its writer to end.")


def recover(path: Path) -> None:
    """Wait for a save that is between its two renames, or bring back the old copy if it died."""
    if _is_between_renames(path):
        with suppress(OSError, StorageError), writing(path):
            target = path.resolve()
            for work in _work_folders(target):
                if (work / "old").is_dir() and not target.exists():
                    (work / "old").rename(target)


def force_to_disk(path: Path) -> None:
    """Wait until a file, or the names in a folder, would survive a power cut."""
    if path.is_dir():
        with suppress(OSError):  # Windows, and some file systems, cannot do it for a folder.
            _sync(path, os.O_RDONLY)
    else:
        _sync(path, os.O_RDWR if sys.platform == "win32" else os.O_RDONLY)


def _sync(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def _blaming(path: PathArg, hidden: Path) -> Iterator[None]:
    """Make an error about our hidden file, or about a full disk, name the user's `path`."""
    try:
        yield
    except StorageError as error:  # A part of the folder was saved by itself, inside `hidden`.
        if hidden.name in str(error) and isinstance(error.__cause__, OSError):
            raise StorageError.unwritable(path, error.__cause__) from error.__cause__
        raise
    except OSError as error:
        names = [os.fsdecode(name) for name in (error.filename, error.filename2) if _is_name(name)]
        if not names and (cause := lack_of_room(error)):
            raise StorageError.unwritable(_fuller(path, hidden), cause) from cause
        if any(hidden.name in name for name in names):
            raise StorageError.unwritable(path, error) from error
        raise


def _fuller(path: PathArg, hidden: Path) -> PathArg:
    """Return `path`, unless it is rather the temporary folder that has no room left."""
    with suppress(OSError):
        temporary = tempfile.gettempdir()
        if shutil.disk_usage(temporary).free < _FEW_BYTES < shutil.disk_usage(hidden.parent).free:
            return f"The temporary folder {temporary}"
    return path


def _is_name(name: object) -> bool:
    return isinstance(name, str | bytes | os.PathLike)


def _is_device(path: PathArg) -> bool:
    """A pipe or a device is written in place."""
    return Path(path).exists() and not Path(path).is_file() and not Path(path).is_dir()


def _version(path: PathArg) -> tuple[int, int] | None:
    try:
        status = Path(path).stat()
    except OSError:
        return None
    return status.st_ino, status.st_ctime_ns


def _is_between_renames(path: Path) -> bool:
    with suppress(OSError, RuntimeError, ValueError):
        return not path.exists() and any(
            (w / "old").is_dir() for w in _work_folders(path.resolve())
        )
    return False


def _work_folders(target: Path) -> list[Path]:
    return sorted(target.parent.glob(f"{glob.escape(hidden_prefix(target))}*.saving"))


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step, and tell whether the system could."""
    if sys.platform == "win32":
        return False
    libc, first, second = ctypes.CDLL(None), bytes(one), bytes(other)
    if hasattr(libc, "renameat2"):
        return libc.renameat2(_AT_FDCWD, first, _AT_FDCWD, second, _SWAP) == 0
    return hasattr(libc, "renamex_np") and libc.renamex_np(first, second, _SWAP) == 0
