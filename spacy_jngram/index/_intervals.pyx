"""Scans of the LCP array: n-gram tables and intervals of repeated strings.

The tables are those of Nagao and Mori, section 3. A scan gets ranks with
0 <= first <= end <= the number of suffixes. It reports what has its first rank among them, and
reads on past `end` for the whole count.
"""

from libc.stdint cimport int64_t, uint8_t

from ._view cimport (
    AHEAD, MAX_LCP, Arrays, View, common_prefix, prefetch_suffix, suffix_at,
)

import numpy as np


cdef inline int64_t _end_of_run(
    const Arrays* a, int64_t first, int64_t end, int64_t n
) noexcept nogil:
    """The first rank after `first` that shares under `n` symbols with it, or else `end`."""
    if n > MAX_LCP:
        return _end_of_long_run(a, first, end, n)
    first += 1
    while first < end and a.lcp[first] >= n:
        first += 1
    return first


cdef int64_t _end_of_long_run(
    const Arrays* a, int64_t first, int64_t end, int64_t n
) noexcept nogil:
    """The same for n past the column's 255, by a galloping search of the text."""
    cdef int64_t low = first + 1, step = 1, middle
    while low < end and a.lcp[low] == MAX_LCP:
        middle = min(low + step, end) - 1
        if common_prefix(a, suffix_at(a, first), suffix_at(a, middle), n) < n:
            end, step = middle, 1
        else:
            low, step = middle + 1, step * 2
    return low


def ngrams(View view not None, int64_t first, int64_t end, int64_t n, int64_t min_count):
    """Return the first rank and the count of each n-gram."""
    cdef const Arrays* a = &view.arrays
    table = np.empty((2, end - first), np.int64)
    cdef int64_t[:, ::1] out = table
    cdef int64_t found = 0, stop
    with nogil:
        if first > 0:
            first = _end_of_run(a, first - 1, end, n)  # That n-gram began in an earlier band.
        while first < end:
            if min_count == 1:
                prefetch_suffix(a, first + AHEAD)
            stop = _end_of_run(a, first, a.size, n)
            if stop - first >= min_count and (
                stop - first > 1
                or common_prefix(a, suffix_at(a, first), suffix_at(a, first), n) == n
            ):
                out[0, found] = first
                out[1, found] = stop - first
                found += 1
            first = stop
    return table[0, :found], table[1, :found]


cdef int64_t _open_at_end(
    const Arrays* a, int64_t first, int64_t end, int64_t cap, int64_t* depths, int64_t* ends
) noexcept nogil:
    """Stack the intervals that start before `end` and reach past it, from index 1, outermost first.

    Those that start before `first` too are left out. Return the index of the innermost.
    """
    cdef int64_t rank, i, count = 0, depth = min(a.lcp[end], cap) if end < a.size else 0
    cdef int64_t floor = depth
    for rank in range(first, end):
        floor = min(floor, a.lcp[rank])
    rank = end
    while depth > floor:
        rank = _end_of_run(a, rank, a.size, depth)
        count += 1
        depths[count], ends[count] = depth, rank
        depth = a.lcp[rank] if rank < a.size else 0
    for i in range(1, count // 2 + 1):
        depths[i], depths[count + 1 - i] = depths[count + 1 - i], depths[i]
        ends[i], ends[count + 1 - i] = ends[count + 1 - i], ends[i]
    return count


def intervals(
    View view not None,
    int64_t first,
    int64_t end,
    int64_t min_length,
    int64_t max_length,
    int64_t min_count,
):
    """Return four rows: each interval's first rank, count, shortest and longest length."""
    # The scan runs from the last rank down and fills the table from its end, which leaves the
    # intervals in the order of their strings: by first rank, and an outer one before an inner.
    cdef const Arrays* a = &view.arrays
    cdef int64_t at = (end - first) * (2 if min_count == 1 else 1) + MAX_LCP
    table = np.empty((4, at), np.int64)
    cdef int64_t[:, ::1] out = table
    cdef int64_t[MAX_LCP + 2] depths, ends
    cdef int64_t rank, lcp, stop, depth, parent, top
    cdef int64_t cap = min(max_length + 1, MAX_LCP)
    depths[0] = 0
    with nogil:
        top = _open_at_end(a, first, end, cap, depths, ends)
        for rank in range(end - 1, first - 1, -1):
            lcp = min(a.lcp[rank], cap)
            stop = rank + 1
            if min_count == 1:
                prefetch_suffix(a, rank - AHEAD)
                depth = common_prefix(a, suffix_at(a, rank), suffix_at(a, rank), cap)
                if depth > max(depths[top], lcp):
                    top += 1
                    depths[top], ends[top] = depth, stop
            while depths[top] > lcp:
                depth, stop = depths[top], ends[top]
                top -= 1
                parent = max(depths[top], lcp)
                if stop - rank >= min_count and depth >= min_length and parent < max_length:
                    at -= 1
                    out[0, at] = rank
                    out[1, at] = stop - rank
                    out[2, at] = max(parent + 1, min_length)
                    out[3, at] = min(depth, max_length)
            if depths[top] < lcp:
                top += 1
                depths[top], ends[top] = lcp, stop
    return table[:, at:]
