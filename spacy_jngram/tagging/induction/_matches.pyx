"""Reading and repricing the matches that `Trie.match` returns."""

from libc.stdint cimport int64_t, uint64_t

from ..kernels._lattice cimport Match, next_match, readings_of

import numpy as np


cdef inline int64_t _misfits(const Match* match, const uint64_t* path) noexcept nogil:
    """At how many of its words a match covers none of a path's readings."""
    cdef int64_t i, count = 0
    for i in range(match.length):
        count += not readings_of(match)[i] & path[match.start + i]
    return count


def tally(const int64_t[::1] matches, const uint64_t[::1] path, int64_t[:, ::1] counts):
    cdef const Match* match = <const Match*>&matches[0]
    cdef int64_t misfits
    with nogil:
        while match != <const Match*>(&matches[0] + matches.shape[0]):
            misfits = _misfits(match, &path[0])
            if misfits < counts.shape[1]:
                counts[match.rule, misfits] += 1
            match = next_match(match)


def near_misses(const int64_t[::1] matches, const uint64_t[::1] path):
    readings = np.zeros(path.shape[0], np.uint64)
    cdef uint64_t[::1] out = readings
    cdef const Match* match = <const Match*>&matches[0]
    cdef int64_t i
    with nogil:
        while match != <const Match*>(&matches[0] + matches.shape[0]):
            for i in range(match.length if _misfits(match, &path[0]) == 1 else 0):
                if not readings_of(match)[i] & path[match.start + i]:
                    out[match.start + i] |= readings_of(match)[i]
            match = next_match(match)
    return readings


def reprice(int64_t[::1] matches, const int64_t[::1] costs):
    cdef Match* match = <Match*>&matches[0]
    with nogil:
        while match != <Match*>(&matches[0] + matches.shape[0]):
            match.cost = costs[match.rule]
            match = next_match(match)


def difference(const int64_t[::1] matches, const uint64_t[::1] one, const uint64_t[::1] other):
    table = np.empty((2, matches.shape[0] // 4), np.int64)
    cdef int64_t[:, ::1] out = table
    cdef const Match* match = <const Match*>&matches[0]
    cdef int64_t sign, count = 0
    with nogil:
        while match != <const Match*>(&matches[0] + matches.shape[0]):
            sign = (_misfits(match, &one[0]) == 0) - (_misfits(match, &other[0]) == 0)
            if sign:
                out[0, count], out[1, count] = match.rule, sign
                count += 1
            match = next_match(match)
    return table[0, :count], table[1, :count]
