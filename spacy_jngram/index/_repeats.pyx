"""Maximal repeats of any length, from an LCP array that stops counting at 255.

A maximal repeat is an interval of the LCP array whose suffixes do not all follow the same symbol
(Abouelhoda, Kurtz and Ohlebusch 2004). The edge of a line differs from every symbol, itself too.
"""

from libc.stdint cimport int64_t, uint8_t, uint32_t
from libc.stdlib cimport qsort
from libc.string cimport memset

from ._matching cimport matching_length
from ._view cimport MAX_LCP, Arrays, View, suffix_at, symbol_at

import numpy as np

cdef int64_t NO_GAP = 1LL << 60


cdef inline bint _differ_before(const Arrays* a, int64_t one, int64_t other) noexcept nogil:
    cdef uint32_t symbol = symbol_at(a, one - 1)
    return symbol == 0 or symbol != symbol_at(a, other - 1)


def candidate_ranks(View view not None, int64_t first, int64_t end, int64_t min_length):
    """Return the runs of ranks that share `min_length` symbols and may hold a maximal repeat.

    Needs 0 <= first <= end <= the number of suffixes, and no run that crosses either bound.
    """
    cdef const Arrays* a = &view.arrays
    ranks = np.empty(end - first, np.int64)
    cdef int64_t[::1] out = ranks
    cdef int64_t stop, rank, found = 0, shared = min(min_length, MAX_LCP)
    cdef bint is_varied
    with nogil:
        while first < end:
            stop, is_varied = first + 1, False
            while stop < end and a.lcp[stop] >= shared:
                is_varied = is_varied or _differ_before(
                    a, suffix_at(a, stop - 1), suffix_at(a, stop)
                )
                stop += 1
            if is_varied:
                for rank in range(first, stop):
                    out[found] = rank
                    found += 1
            first = stop
    return ranks[:found]


def shared_lengths(View view not None, const int64_t[::1] positions, const int64_t[::1] others):
    """Return how many symbols each of the rising `positions` shares with its one of `others`.

    A pair that lies inside the stretches which the last pair shared is not read again.
    """
    cdef const Arrays* a = &view.arrays
    lengths = np.empty(min(positions.shape[0], others.shape[0]), np.int64)
    cdef int64_t[::1] out = lengths
    cdef int64_t i, distance = 0, end = 0
    with nogil:
        for i in range(out.shape[0]):
            if positions[i] >= end or others[i] - positions[i] != distance:
                distance = others[i] - positions[i]
                end = positions[i] + matching_length(
                    a, positions[i], others[i], a.text_size - max(positions[i], others[i])
                )
            out[i] = end - positions[i]
    return lengths


cdef int _compare(const void* one, const void* other) noexcept nogil:
    cdef int64_t difference = (<const int64_t*>one)[0] - (<const int64_t*>other)[0]
    return (difference > 0) - (difference < 0)


cdef int64_t _least_gap(const int64_t* positions, int64_t count, int64_t* scratch) noexcept nogil:
    cdef int64_t i, gap = NO_GAP
    for i in range(count):
        scratch[i] = positions[i]
    qsort(scratch, count, sizeof(int64_t), _compare)
    for i in range(1, count):
        gap = min(gap, scratch[i] - scratch[i - 1])
    return gap


def maximal_repeats(
    View view not None, const int64_t[::1] positions, const int64_t[::1] lcp, int64_t min_length
):
    """Return three rows: the first item, the count and the length of each maximal repeat.

    `positions` are suffixes in order, and `lcp` has the whole length that each shares with the one
    before. A repeat is left out if two of its occurrences overlap by half or more. Each interval
    hands its least gap between occurrences on to the one around it, so that a run of one character
    is sorted once, and not once for every length.
    """
    cdef const Arrays* a = &view.arrays
    cdef int64_t size = min(positions.shape[0], lcp.shape[0])
    table = np.empty((3, size), np.int64)
    cdef int64_t[:, ::1] out = table
    cdef int64_t[::1] scratch = np.empty(size + 1, np.int64)
    # The open intervals, from the outermost, which stands for all that are too short.
    cdef int64_t[::1] firsts = np.zeros(size + 1, np.int64)
    cdef int64_t[::1] lengths = np.zeros(size + 1, np.int64)
    cdef int64_t[::1] gaps = np.zeros(size + 1, np.int64)
    cdef int64_t item, shared, first, gap, top = 0, found = 0, last_varied = 0
    with nogil:
        for item in range(1, size + 1):
            shared = lcp[item] if item < size and lcp[item] >= max(min_length, 0) else 0
            first, gap = item - 1, NO_GAP
            while lengths[top] > shared:
                first, gap = firsts[top], min(gap, gaps[top])
                if last_varied > first and 2 * gap > lengths[top]:
                    gap = _least_gap(&positions[first], item - first, &scratch[0])
                    if 2 * gap > lengths[top]:
                        out[0, found], out[1, found] = first, item - first
                        out[2, found] = lengths[top]
                        found += 1
                top -= 1
            if lengths[top] < shared:
                top += 1
                firsts[top], lengths[top], gaps[top] = first, shared, gap
            else:
                gaps[top] = min(gaps[top], gap)
            if shared and _differ_before(a, positions[item - 1], positions[item]):
                last_varied = item
    return table[:, :found]


def find_variants(
    View view not None,
    const int64_t[::1] firsts,
    const int64_t[::1] counts,
    const int64_t[::1] lengths,
    int64_t min_length,
):
    """Tell which repeats nowhere add `min_length` symbols to those before them that did.

    The three arrays are equally long, and hold each repeat's first rank, count and length.
    """
    cdef const Arrays* a = &view.arrays
    variants = np.ones(firsts.shape[0], bool)
    cdef uint8_t[::1] out = variants.view(np.uint8)
    cdef uint8_t[::1] covered = np.zeros(a.text_size + 1, np.uint8)
    cdef int64_t row, rank, at, start, end, added, size = a.text_size
    with nogil:
        for row in range(firsts.shape[0]):
            for rank in range(firsts[row], firsts[row] + counts[row]):
                start = min(<int64_t>suffix_at(a, rank), size)
                added = lengths[row]
                for at in range(start, min(start + lengths[row], size)):
                    added -= covered[at]
                if added >= min_length:
                    out[row] = False
                    break
            if out[row]:
                continue
            for rank in range(firsts[row], firsts[row] + counts[row]):
                start = min(<int64_t>suffix_at(a, rank), size)
                end = min(start + lengths[row], size)
                memset(&covered[start], 1, max(end - start, 0))
    return variants
