"""Merging runs of sorted suffixes, as in Nagao and Mori, section 3.

Suffixes are compared to the end of their line. Equal ones keep the order of their runs.
"""

from libc.stdint cimport int64_t, uint32_t, uint64_t

from ._view cimport AHEAD, Arrays, View, prefetch_suffix, suffix_at, symbol_at

import numpy as np

cdef enum:
    LONG = 32  # A match of this many symbols is worth remembering.
    REMEMBERED = 4096
    MAX_PERIOD = 256
    REPEATS = 256


cdef struct Entry:
    uint64_t key  # The first symbols, so that most comparisons never touch the text.
    uint64_t position


cdef struct Match:
    # The text from `start` to `end` stands again `distance` further on, and differs at `end`.
    uint64_t distance, start, end


cdef struct Repeat:
    # Each symbol from `start` up to `end` is the one that stands `period` before it.
    uint64_t period, start, end


cdef struct Memo:
    Match[REMEMBERED] matches
    Repeat[REPEATS] repeats
    uint64_t found


def merge(View view not None, const int64_t[::1] bounds):
    """Return the view's suffixes in order, given that each run between two `bounds` is sorted.

    `bounds` rise from 0 to the number of suffixes.
    """
    cdef const Arrays* a = &view.arrays
    room = np.empty((2, a.size + 1, sizeof(Entry) // sizeof(uint64_t)), np.uint64)
    cdef uint64_t[:, :, ::1] entries = room
    cdef uint64_t[::1] memo = _new_memo()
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
                    <Memo*>&memo[0],
                )
                run += 2 * width
            side, width = 1 - side, 2 * width
    return room[side, : a.size, 1]


def count_before(View run not None, uint64_t start, uint64_t pivot):
    """Count the suffixes of a sorted run that a merge would put before the one at `pivot`.

    The run's positions count from `start`, and the pivot belongs to another run.
    """
    cdef const Arrays* a = &run.arrays
    cdef uint64_t[::1] memo = _new_memo()
    cdef int64_t middle, low = 0, high = a.size
    cdef uint64_t position
    cdef bint is_before
    with nogil:
        while low < high:
            middle = (low + high) >> 1
            position = start + suffix_at(a, middle)
            if position < pivot:
                is_before = not _follows(a, position, pivot, <Memo*>&memo[0])
            else:
                is_before = _follows(a, pivot, position, <Memo*>&memo[0])
            if is_before:
                low = middle + 1
            else:
                high = middle
    return low


cdef _new_memo():
    return np.zeros(sizeof(Memo) // sizeof(uint64_t), np.uint64)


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
    Memo* memo,
) noexcept nogil:
    cdef Py_ssize_t i, left = first, right = middle
    cdef bint takes_right
    for i in range(first, end):
        if left == middle or right == end:
            takes_right = left == middle
        elif source[left].key != source[right].key:
            takes_right = source[right].key < source[left].key
        else:
            takes_right = _follows(a, source[left].position, source[right].position, memo)
        target[i] = source[right if takes_right else left]
        right += takes_right
        left += 1 - takes_right


cdef bint _follows(const Arrays* a, uint64_t left, uint64_t right, Memo* memo) noexcept nogil:
    """Tell whether the rest of the line at `left` sorts after that at `right`.

    Long matches and repeats are remembered, or a line that two shards both hold, or a run of one
    character in each, would take quadratic time.
    """
    cdef uint64_t at = left, distance = right - left, steps = 0
    cdef Match* known = &memo.matches[0] + distance % REMEMBERED
    cdef uint32_t symbol
    while True:
        if at - left >= LONG and known.distance == distance and known.start <= at <= known.end:
            at = known.end
        symbol = symbol_at(a, at)
        if symbol == 0 or symbol != symbol_at(a, at + distance):
            break
        at += 1
        steps += 1
        if steps >= LONG and steps & (steps - 1) == 0:
            at += _repeated_in_both(a, at, at + distance, steps, memo)
    if at - left > LONG and not (known.distance == distance and known.start <= left <= known.end):
        known[0] = Match(distance, left, at)
    return symbol > symbol_at(a, at + distance)


cdef uint64_t _repeated_in_both(
    const Arrays* a, uint64_t left, uint64_t right, uint64_t matched, Memo* memo
) noexcept nogil:
    """How far two positions go on repeating the end of the `matched` symbols before them."""
    cdef uint64_t i, period = 0
    for i in range(min(memo.found, <uint64_t>REPEATS)):
        if memo.repeats[i].start <= left < memo.repeats[i].end:
            period = memo.repeats[i].period
            break
    if period == 0 and matched >= 2 * MAX_PERIOD:
        period = _period_before(a, left)
    if period == 0 or period > matched:
        return 0
    cdef uint64_t ahead = _repeat_end(a, left, period, memo) - left
    return min(ahead, _repeat_end(a, right, period, memo) - right)


cdef uint64_t _period_before(const Arrays* a, uint64_t end) noexcept nogil:
    """The shortest period of the symbols just before `end`, or 0."""
    cdef uint64_t at, period
    for period in range(1, <uint64_t>MAX_PERIOD + 1):
        at = end - MAX_PERIOD
        while at < end and _repeats(a, at, period):
            at += 1
        if at == end:
            return period
    return 0


cdef uint64_t _repeat_end(const Arrays* a, uint64_t at, uint64_t period, Memo* memo) noexcept nogil:
    """The first position from `at` on that does not repeat the symbol `period` before it."""
    cdef uint64_t i, start = at, end = at
    for i in range(min(memo.found, <uint64_t>REPEATS)):
        if memo.repeats[i].period == period and memo.repeats[i].start <= at <= memo.repeats[i].end:
            return memo.repeats[i].end
    while _repeats(a, end, period):
        end += 1
    while _repeats(a, start - 1, period):
        start -= 1
    if end - start >= MAX_PERIOD:
        memo.repeats[memo.found % REPEATS] = Repeat(period, start, end)
        memo.found += 1
    return end


cdef inline bint _repeats(const Arrays* a, uint64_t at, uint64_t period) noexcept nogil:
    return symbol_at(a, at) != 0 and symbol_at(a, at) == symbol_at(a, at - period)
