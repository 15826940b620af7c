"""Merging runs of sorted suffixes, as Nagao and Mori merge their parts."""

from libc.stdint cimport int64_t, uint32_t, uint64_t

from ._view cimport AHEAD, Arrays, View, prefetch_suffix, suffix_at, symbol_at

import numpy as np

cdef enum:
    LONG = 32  # A match of this many symbols is worth remembering.
    REMEMBERED = 4096


cdef struct Entry:
    uint64_t key  # The first symbols, so that most comparisons never touch the text.
    uint64_t position


cdef struct Match:
    # The text from `start` to `end` stands again `distance` further on, and differs at `end`.
    uint64_t distance, start, end


def merge(View view not None, const int64_t[::1] bounds):
    cdef const Arrays* a = &view.arrays
    room = np.empty((2, a.size + 1, 2), np.uint64)
    cdef uint64_t[:, :, ::1] entries = room
    cdef uint64_t[:, ::1] matches = np.zeros((REMEMBERED, 3), np.uint64)
    cdef Py_ssize_t i, run, side = 0, width = 1, runs = bounds.shape[0] - 1
    with nogil:
        for i in range(a.size):
            prefetch_suffix(a, i + AHEAD)
            entries[0, i, 0], entries[0, i, 1] = _key(a, suffix_at(a, i)), suffix_at(a, i)
        while width < runs:
            run = 0
            while run < runs:
                _merge_pair(
                    a,
                    <Entry*>&entries[side, 0, 0],
                    <Entry*>&entries[1 - side, 0, 0],
                    bounds[run],
                    bounds[min(run + width, runs)],
                    bounds[min(run + 2 * width, runs)],
                    <Match*>&matches[0, 0],
                )
                run += 2 * width
            side, width = 1 - side, 2 * width
    return room[side, : a.size, 1]


cdef inline uint64_t _key(const Arrays* a, uint64_t position) noexcept nogil:
    cdef int k, bits = 32 if a.wide_text else 16
    cdef uint64_t key = 0, symbol = 1
    for k in range(64 // bits):
        symbol = symbol_at(a, position + k) if symbol else 0
        key = key << bits | symbol
    return key


cdef void _merge_pair(
    const Arrays* a,
    const Entry* source,
    Entry* target,
    Py_ssize_t first,
    Py_ssize_t middle,
    Py_ssize_t end,
    Match* matches,
) noexcept nogil:
    cdef Py_ssize_t i, left = first, right = middle
    cdef bint takes_right
    for i in range(first, end):
        if left == middle or right == end:
            takes_right = left == middle
        elif source[left].key != source[right].key:
            takes_right = source[right].key < source[left].key
        else:
            takes_right = _follows(a, source[left].position, source[right].position, matches)
        target[i] = source[right if takes_right else left]
        right += takes_right
        left += 1 - takes_right


cdef bint _follows(const Arrays* a, uint64_t left, uint64_t right, Match* matches) noexcept nogil:
    """Tell whether the rest of the line at `left` sorts after that at `right`.

    Long matches are remembered, or a line that two shards both hold would take quadratic time.
    """
    cdef uint64_t at = left, distance = right - left
    cdef Match* known = matches + distance % REMEMBERED
    cdef uint32_t symbol
    while True:
        if at - left >= LONG and known.distance == distance and known.start <= at <= known.end:
            at = known.end
        symbol = symbol_at(a, at)
        if symbol == 0 or symbol != symbol_at(a, at + distance):
            break
        at += 1
    if at - left > LONG and not (known.distance == distance and known.start <= left <= known.end):
        known[0] = Match(distance, left, at)
    return symbol > symbol_at(a, at + distance)
