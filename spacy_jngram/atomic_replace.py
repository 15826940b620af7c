"""Putting a new folder in the place of an old one, so that no kill loses both.

A save works in a hidden folder beside its target, and holds a lock on it. The system frees the
lock when the process dies, which tells an abandoned save from one that is still running.
"""

import ctypes
import glob
import os
import shutil
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_AT_FDCWD = -100
_SWAP = 2  # RENAME_EXCHANGE on Linux, and RENAME_SWAP on macOS.
_DAY = 24 * 60 * 60


@contextmanager
def swapping_in(target: Path) -> Iterator[Path]:
    """Yield a new empty folder, which takes the place of `target` if the block succeeds."""
    recover(target)
    _sweep(target)
    work = target.with_name(f"{_prefix(target)}{os.urandom(4).hex()}.saving")
    work.mkdir(parents=True)
    new, old = work / "new", work / "old"
    with _locked(work):
        try:
            new.mkdir()
            yield new
            if not target.exists():
                new.rename(target)
            elif not _exchange(new, target):
                target.rename(old)
                new.rename(target)
                old.rename(new)  # What is called `old` is always whole, never half removed.
        finally:
            if old.exists() and not target.exists():
                old.rename(target)
            shutil.rmtree(work, ignore_errors=True)


def recover(path: Path) -> None:
    """Bring back the old copy, if a save was killed after moving it away."""
    if os.path.exists(path):  # noqa: PTH110 (unlike Path, never raises)
        return
    with suppress(OSError):
        target = path.resolve()
        for work in _work_folders(target):
            with _locked(work) as is_free:
                if is_free is not False and (work / "old").is_dir():
                    (work / "old").rename(target)


def _sweep(target: Path) -> None:
    """Remove what killed saves left. With no lock to ask, or none taken yet, wait a day."""
    for work in _work_folders(target):
        with suppress(OSError):
            is_old = time.time() - work.stat().st_mtime > _DAY
            if is_old or any(work.iterdir()):
                with _locked(work) as is_free:
                    if is_free or (is_free is None and is_old):
                        shutil.rmtree(work)


def _prefix(target: Path) -> str:
    return f".{target.name[:40]}.{zlib.crc32(os.fsencode(target.name)):08x}."


def _work_folders(target: Path) -> list[Path]:
    return sorted(target.parent.glob(f"{glob.escape(_prefix(target))}*.saving"))


@contextmanager
def _locked(folder: Path) -> Iterator[bool | None]:
    """Try to lock a folder. Yield whether that worked, or None where there are no locks."""
    with ExitStack() as stack:
        is_locked = None
        if sys.platform != "win32":
            import fcntl

            try:
                descriptor = os.open(folder, os.O_RDONLY)
                stack.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
                is_locked = True
            except OSError as error:
                is_locked = False if isinstance(error, BlockingIOError) else None
        yield is_locked


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step, and tell whether the system could."""
    if sys.platform == "win32":
        return False
    libc, first, second = ctypes.CDLL(None), bytes(one), bytes(other)
    if hasattr(libc, "renameat2"):
        return libc.renameat2(_AT_FDCWD, first, _AT_FDCWD, second, _SWAP) == 0
    return hasattr(libc, "renamex_np") and libc.renamex_np(first, second, _SWAP) == 0
