"""Sorting suffixes of integer symbols with a sorter that knows only bytes.

The sorter's time follows the number of bytes, so the text is first written in a prefix-free
code that keeps the order of symbols and spends one byte on each of the commonest.
"""

import numpy as np

from ..errors import InputError
from . import _sorting

MAX_BYTES = 2**31 - 1


def count_symbols(text: np.ndarray, symbols: int) -> np.ndarray:
    """Return how often each symbol below `symbols` occurs."""
    counts = np.zeros(symbols, np.int64)
    _sorting.add_counts(text, counts)
    return counts


def sort_suffixes(text: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Return the positions of all symbols but 0, in the order of the text that starts there."""
    from pydivsufsort import divsufsort

    codes, widths = byte_code(counts)
    size = int(counts @ widths)
    if size > MAX_BYTES:
        raise InputError(f"{len(text):,} symbols are too many to sort in one piece.")
    data, starts = _sorting.encode(text, codes, widths, size)
    order = divsufsort(data)
    kept = _sorting.keep_symbol_starts(order, starts)
    return order[counts[0] : kept].view(np.uint32)


def byte_code(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return each symbol's code, as a big-endian number, and its width in bytes.

    The first byte names a group of neighbouring symbols, and the rest the place in the group.
    """
    firsts = _group_starts(counts)
    sizes = np.diff(firsts, append=len(counts))
    group = np.repeat(np.arange(len(firsts)), sizes)
    extra = np.searchsorted([1, 2**8, 2**16], sizes)[group]
    codes = group << (8 * extra) | (np.arange(len(counts)) - firsts[group])
    return codes.astype(np.uint32), (extra + 1).astype(np.uint8)


def _group_starts(counts: np.ndarray) -> np.ndarray:
    """Cut the alphabet into at most 256 groups, with as many common symbols alone as fit."""
    symbols = len(counts)
    stride = next(size for size in (2**8, 2**16, 2**24) if symbols <= 128 * size)
    starts = set(range(0, symbols, stride))
    for symbol in np.argsort(-counts, kind="stable")[:256].tolist():
        wanted = {symbol, min(symbol + 1, symbols - 1)}
        if len(starts | wanted) <= 256:
            starts |= wanted
    return np.array(sorted(starts))
