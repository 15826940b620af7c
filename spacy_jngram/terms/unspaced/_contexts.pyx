"""Which strings could be terms by their characters, and what stands around their occurrences."""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t

from ...index._view cimport AHEAD, Arrays, View, prefetch_suffix, suffix_at, symbol_at

import numpy as np

# The kinds of character, as in kinds.py.
cdef enum:
    CONTENT, EDGE, CONNECTOR, OBJECT, PARTICLE, VERBAL, ADJECTIVAL, KANA, KINDS


cdef inline int _kind(const Arrays* a, const uint8_t* kinds, uint64_t at) noexcept nogil:
    cdef uint32_t symbol = symbol_at(a, at)
    return kinds[symbol] if symbol < a.symbols else EDGE


def shaped(
    View view not None, const uint8_t[::1] kinds, const int64_t[:, ::1] intervals, int max_kana
):
    cdef const Arrays* a = &view.arrays
    cdef Py_ssize_t size = intervals.shape[1]
    table = np.empty((4, np.sum(intervals[3]) - np.sum(intervals[2]) + size), np.int64)
    cdef int64_t[:, ::1] out = table
    cdef int64_t i, length, kana, count = 0
    cdef uint64_t at
    cdef int kind
    with nogil:
        for i in range(size):
            if i + AHEAD < size:
                prefetch_suffix(a, intervals[0, i + AHEAD])
            at, kana = suffix_at(a, intervals[0, i]), 0
            for length in range(1, intervals[3, i] + 1):
                kind = _kind(a, &kinds[0], at + length - 1)
                kana += kind > CONNECTOR
                if kind == EDGE or kind == OBJECT or kana > max_kana:
                    break
                if kind == CONNECTOR and length == 1:
                    break
                if length < intervals[2, i] or kind == CONNECTOR:
                    continue
                if length == intervals[3, i] or _kind(a, &kinds[0], at + length) != CONTENT:
                    out[0, count], out[1, count] = intervals[0, i], intervals[1, i]
                    out[2, count], out[3, count] = length, kana
                    count += 1
    return table[:, :count]


def followers(
    View view not None,
    const uint8_t[::1] kinds,
    const int64_t[::1] firsts,
    const int64_t[::1] counts,
    const int64_t[::1] lengths,
    const int64_t[::1] running,
    int64_t origin,
):
    cdef const Arrays* a = &view.arrays
    table = np.zeros((firsts.shape[0], KINDS), np.int64)
    cdef int64_t[:, ::1] out = table
    cdef int64_t i, rank, start, end, weight
    with nogil:
        for i in range(firsts.shape[0]):
            rank, end = firsts[i], firsts[i] + counts[i]
            while rank < end:
                start = rank
                rank += 1
                while rank < end and a.lcp[rank] > lengths[i]:
                    rank += 1
                prefetch_suffix(a, rank + 2)
                weight = running[rank - origin] - running[start - origin]
                if weight:
                    out[i, _kind(a, &kinds[0], suffix_at(a, start) + lengths[i])] += weight
    return table
