"""Variety and entropy of the symbols beside many strings at once."""

from libc.math cimport log2
from libc.stdint cimport int64_t, uint32_t, uint64_t

from .._native.memory cimport prefetch
from ._view cimport AHEAD, Arrays, View, prefetch_suffix, suffix_at, symbol_at

import numpy as np

cdef enum:
    TABULATED = 1024  # Counts below this have their n log n in a table.

cdef double[TABULATED] _SMALL
_SMALL[0] = 0
for _count in range(1, TABULATED):
    _SMALL[_count] = _count * log2(_count)


cdef inline double _n_log_n(int64_t n) noexcept nogil:
    return _SMALL[n] if n < TABULATED else n * log2(<double>n)


cdef inline uint32_t _preceding(const Arrays* a, int64_t rank) noexcept nogil:
    prefetch_suffix(a, rank + AHEAD)
    cdef uint32_t symbol = symbol_at(a, suffix_at(a, rank) - 1)
    return symbol if symbol < a.symbols else 0


def preceding(View view not None, int64_t first, int64_t end):
    """Return the symbol before each suffix between two ranks."""
    cdef const Arrays* a = &view.arrays
    symbols = np.empty(end - first, np.uint32)
    cdef uint32_t[::1] out = symbols
    cdef int64_t rank
    with nogil:
        for rank in range(first, end):
            out[rank - first] = _preceding(a, rank)
    return symbols


def left(
    View view not None,
    const uint32_t[::1] before,
    int64_t origin,
    const int64_t[::1] firsts,
    const int64_t[::1] counts,
):
    """Return three rows for the symbols before each string: variety, entropy and line edges.

    `before` is what `preceding` returned from the rank `origin` on. Other ranks are looked up.
    """
    cdef const Arrays* a = &view.arrays
    table = np.empty((3, firsts.shape[0]))
    cdef double[:, ::1] out = table
    cdef int64_t[::1] times = np.zeros(a.symbols + 1, np.int64)
    cdef uint32_t[::1] seen = np.empty(a.symbols + 1, np.uint32)
    cdef int64_t i, k, rank, variety
    cdef uint32_t symbol
    cdef double total
    with nogil:
        for i in range(firsts.shape[0]):
            variety = 0
            for rank in range(firsts[i], firsts[i] + counts[i]):
                if <uint64_t>(rank - origin) < <uint64_t>before.shape[0]:
                    symbol = before[rank - origin]
                else:
                    symbol = _preceding(a, rank)
                seen[variety] = symbol
                variety += times[symbol] == 0
                times[symbol] += 1
            out[0, i] = variety
            out[2, i] = times[0]
            total = _n_log_n(counts[i])
            for k in range(variety):
                total -= _n_log_n(times[seen[k]])
                times[seen[k]] = 0
            out[1, i] = total / counts[i]
    return table


def distinct(
    const uint32_t[::1] labels,
    int64_t kinds,
    const int64_t[::1] offsets,
    const int64_t[::1] counts,
):
    """Count the different labels in each stretch, which must lie within `labels`.

    Labels are below `kinds`. A bit for each keeps millions of documents in the cache.
    """
    varieties = np.empty(offsets.shape[0], np.int64)
    cdef int64_t[::1] out = varieties
    cdef uint64_t[::1] seen = np.zeros(kinds // 64 + 1, np.uint64)
    cdef int64_t i, k, variety
    cdef uint64_t bit
    with nogil:
        for i in range(offsets.shape[0]):
            variety = 0
            for k in range(offsets[i], offsets[i] + counts[i]):
                bit = <uint64_t>1 << (labels[k] & 63)
                variety += (seen[labels[k] >> 6] & bit) == 0
                seen[labels[k] >> 6] |= bit
            for k in range(offsets[i], offsets[i] + counts[i]):
                seen[labels[k] >> 6] = 0
            out[i] = variety
    return varieties


def right(
    View view not None,
    const int64_t[::1] firsts,
    const int64_t[::1] counts,
    const int64_t[::1] lengths,
):
    """Return the rows of `left` for the symbols after each string, whose ranks must exist."""
    # Suffixes with the same next symbol stand together, after those that end the line.
    cdef const Arrays* a = &view.arrays
    table = np.empty((3, firsts.shape[0]))
    cdef double[:, ::1] out = table
    cdef int64_t i, rank, end, start, edges, variety
    cdef double total
    with nogil:
        for i in range(firsts.shape[0]):
            if i + AHEAD < firsts.shape[0]:
                prefetch_suffix(a, firsts[i + AHEAD])
            rank = firsts[i]
            end = rank + counts[i]
            while rank < end and symbol_at(a, suffix_at(a, rank) + lengths[i]) == 0:
                rank += 1
            edges = rank - firsts[i]
            variety = edges > 0
            total = _n_log_n(counts[i]) - _n_log_n(edges)
            while rank < end:
                start = rank
                rank += 1
                while rank < end and a.lcp[rank] > lengths[i]:
                    rank += 1
                variety += 1
                total -= _n_log_n(rank - start)
            out[0, i] = variety
            out[1, i] = total / counts[i]
            out[2, i] = edges
    return table


ctypedef fused position_t:
    uint32_t
    uint64_t


def documents_at(
    const position_t[::1] starts,
    const uint32_t[::1] directory,
    int shift,
    const position_t[::1] positions,
):
    """Return each position's document. `directory[i]` is that of position `i << shift`."""
    documents = np.zeros(positions.shape[0], np.uint32)
    cdef uint32_t[::1] out = documents
    cdef int64_t i, low, high, size, half, block
    cdef uint64_t last = directory.shape[0] - 2
    with nogil:
        for i in range(positions.shape[0]):
            if i + 2 * AHEAD < positions.shape[0]:
                prefetch(&directory[min(positions[i + 2 * AHEAD] >> shift, last)])
                prefetch(&starts[directory[min(positions[i + AHEAD] >> shift, last)]])
            block = min(positions[i] >> shift, last)
            low, high = directory[block], directory[block + 1]
            size = high - low + 1
            while size > 1:  # Written so that it compiles with no branch on the comparison.
                half = size >> 1
                low += half * (starts[low + half] <= positions[i])
                size -= half
            out[i] = low
    return documents
