"""The cheapest way to cover a text with listed words."""

from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t

import numpy as np

cpdef enum:
    UNLISTED = -1


def cheapest_cut(
    const int64_t[:, ::1] matches,
    const int64_t[::1] costs,
    const uint8_t[::1] edges,
    int64_t unlisted_cost,
):
    """Return the end and the number of each word on the cheapest path, by Viterbi's algorithm.

    `edges` flags the offsets where a word may end, the first and the last among them. `matches`
    is what `Trie.find_all` returns for these edges: rows of start, end and word, in order of
    start. `costs` has an entry for each word. The stretch between two neighbouring edges can also
    be taken as an `UNLISTED` word. Costs are whole numbers, so a tie falls the same way wherever
    in a text it stands.
    """
    cdef Py_ssize_t size = edges.shape[0] - 1, match = 0, start, end, count = 0
    cdef int64_t[::1] best = np.full(size + 1, INT64_MAX, np.int64)
    cdef int64_t[::1] came_from = np.zeros(size + 1, np.int64)
    cdef int32_t[::1] last_word = np.full(size + 1, UNLISTED, np.int32)
    path = np.empty((2, size), np.int64)
    cdef int64_t[:, ::1] out = path
    cdef int64_t cost
    with nogil:
        best[0] = 0
        for start in range(size):
            if not edges[start]:
                continue
            end = start + 1
            while end < size and not edges[end]:
                end += 1
            if best[start] + unlisted_cost < best[end]:
                best[end] = best[start] + unlisted_cost
                came_from[end], last_word[end] = start, UNLISTED
            while match < matches.shape[0] and matches[match, 0] == start:
                end, cost = matches[match, 1], best[start] + costs[matches[match, 2]]
                if cost < best[end]:
                    best[end], came_from[end], last_word[end] = cost, start, matches[match, 2]
                match += 1
        end = size
        while end > 0:
            count += 1
            out[0, size - count], out[1, size - count] = end, last_word[end]
            end = came_from[end]
    return path[:, size - count :]
