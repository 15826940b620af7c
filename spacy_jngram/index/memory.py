"""Memory budgets, and giving back the pages of mapped files."""

import ctypes
import mmap
import re
import sys
from pathlib import Path

import numpy as np

from ..errors import SettingError
from .workers import thread_count

MIN_BUDGET = 100_000
_UNITS = {"": 0, "k": 1, "m": 2, "g": 3, "t": 4}
_SIZE = re.compile(r"\s*(\d+(?:\.\d+)?)\s*([kmgt]?)(i?)b?\s*", re.IGNORECASE)
_libc = ctypes.CDLL(None) if sys.platform == "linux" else None
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_KEPT_WHEN_FREED = 1 << 22  # Bytes; enough for the arrays of one band.
_BYTES_A_THREAD = 150_000_000  # So that a budget of 300MB has two.


def parse_budget(memory: int | str) -> int:
    """Return the bytes in a size such as "300MB" or "2GiB"."""
    size = _SIZE.fullmatch(str(memory))
    found = (
        0
        if size is None
        else float(size[1]) * (1024 if size[3] else 1000) ** _UNITS[size[2].lower()]
    )
    if found < MIN_BUDGET:
        raise SettingError(f"memory is {memory!r}; give 100kB or more, as in 300MB or 2GB.")
    return int(found)


def keep_to(budget: int | None) -> int:
    """Prepare the process for a budget, and return how many threads it allows.

    glibc lets each thread keep tens of megabytes that it has freed, unless it is told not to.
    """
    if budget is None:
        return thread_count()
    if _libc is not None and hasattr(_libc, "mallopt"):
        _libc.mallopt(_M_MMAP_THRESHOLD, _KEPT_WHEN_FREED)
        _libc.mallopt(_M_TRIM_THRESHOLD, _KEPT_WHEN_FREED)
    return max(min(thread_count(), budget // _BYTES_A_THREAD), 1)


def mapped_bytes() -> int:
    """Return how much of this process's resident memory is pages of files; 0 if it cannot tell."""
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[2]) * mmap.PAGESIZE
    except OSError:
        return 0


def is_mapped(array: np.ndarray) -> bool:
    """Tell whether an array is a memory map of a file, or a view of one."""
    return isinstance(_owner(array), mmap.mmap)


def _owner(array: object) -> object:
    while isinstance(array, np.ndarray):
        array = array.base
    return array


def release(*arrays: np.ndarray) -> None:
    """Let go of the resident pages of read-only memory maps. They come back when they are read."""
    for array in arrays:
        owner = _owner(array)
        if isinstance(owner, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
            owner.madvise(mmap.MADV_DONTNEED)
    if _libc is not None and hasattr(_libc, "malloc_trim"):
        _libc.malloc_trim(0)
