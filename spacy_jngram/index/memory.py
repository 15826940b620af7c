"""Memory budgets, and giving back the pages of mapped files."""

import mmap
import re

import numpy as np

from ..errors import SettingError

MIN_BUDGET = 100_000
_UNITS = {"": 0, "k": 1, "m": 2, "g": 3, "t": 4}
_SIZE = re.compile(r"\s*(\d+(?:\.\d+)?)\s*([kmgt]?)(i?)b?\s*", re.IGNORECASE)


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


def release(*arrays: np.ndarray) -> None:
    """Let go of the resident pages of read-only memory maps. They come back when they are read."""
    for array in arrays:
        owner: object = array
        while isinstance(owner, np.ndarray):
            owner = owner.base
        if isinstance(owner, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
            owner.madvise(mmap.MADV_DONTNEED)
