"""The steps before and after the byte sorter."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from .._native.memory cimport prefetch
from ._matching cimport matching_length
from ._view cimport AHEAD, MAX_LCP, View, prefetch_suffix, suffix_at

import numpy as np

ctypedef fused symbol_t:
    uint16_t
    uint32_t


def add_counts(const symbol_t[::1] text, int64_t[::1] counts):
    """Add each symbol of `text` to `counts`, without the wide copy that `np.bincount` makes."""
    cdef int64_t i
    with nogil:
        for i in range(text.shape[0]):
            if text[i] < counts.shape[0]:
                counts[text[i]] += 1


def encode(
    const symbol_t[::1] text, const uint32_t[::1] codes, const uint8_t[::1] widths, int64_t size
):
    """Return the coded text, and a directory of where its codes start.

    Every symbol must have a code, and `size` must be the sum of their widths. A word of the
    directory covers 32 bytes: the number of codes before them, then a bit for each byte that
    starts a code.
    """
    data = np.empty(size, np.uint8)
    directory = np.zeros(size // 32 + 1, np.uint64)
    cdef uint8_t[::1] out = data
    cdef uint64_t[::1] starts = directory
    cdef int64_t i, at = 0
    cdef int k
    with nogil:
        for i in range(text.shape[0]):
            if starts[at >> 5] == 0:
                starts[at >> 5] = <uint64_t>i << 32
            starts[at >> 5] |= <uint64_t>1 << (at & 31)
            for k in range(widths[text[i]] - 1, -1, -1):
                out[at] = <uint8_t>(codes[text[i]] >> (8 * k))
                at += 1
    return data, directory


cdef inline uint32_t _popcount(uint32_t bits) noexcept nogil:
    bits -= (bits >> 1) & 0x55555555U
    bits = (bits & 0x33333333U) + ((bits >> 2) & 0x33333333U)
    return (((bits + (bits >> 4)) & 0x0F0F0F0FU) * 0x01010101U) >> 24


def keep_symbol_starts(int32_t[::1] order, const uint64_t[::1] starts):
    """Turn sorted byte offsets into sorted symbol positions, in place; return their number.

    `starts` is the directory that `encode` made for the same bytes.
    """
    cdef int64_t i, kept = 0, size = order.shape[0]
    cdef uint64_t word
    cdef uint32_t bit
    with nogil:
        for i in range(size):
            if i + AHEAD < size:
                prefetch(&starts[order[i + AHEAD] >> 5])
            word = starts[order[i] >> 5]
            bit = 1U << (order[i] & 31)
            order[kept] = <int32_t>(word >> 32) + _popcount(<uint32_t>word & (bit - 1))
            kept += (word & bit) != 0
    return kept


def fill_lcp(View view not None, int64_t first, uint8_t[::1] lcp):
    """Write what each suffix from rank `first` on shares with the suffix before it."""
    cdef int64_t i, rank
    with nogil:
        for i in range(lcp.shape[0]):
            rank = first + i
            prefetch_suffix(&view.arrays, rank + AHEAD)
            lcp[i] = <uint8_t>matching_length(
                &view.arrays,
                suffix_at(&view.arrays, rank - 1),
                suffix_at(&view.arrays, rank),
                MAX_LCP,
            )
