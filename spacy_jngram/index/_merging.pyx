"""Merging runs of sorted suffixes, as in Nagao and Mori, section 3.

Suffixes are compared to the end of their line. Equal ones keep the order of their runs.
"""

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from .._native.memory cimport fetch_lines
from ._matching cimport matching_length
from ._view cimport AHEAD, MAX_LCP, Arrays, View, suffix_at, symbol_at

import numpy as np

cdef enum:
    LONG = 32  # A match of this many symbols is worth remembering.
    REMEMBERED = 4096
    MAX_PERIOD = 256
    REPEATS = 256
    FETCHED_LINES = 2  # Of the cache: about a sentence, which is what corpora repeat.


cdef struct Head:
    # The next suffix of a run.
    int64_t rank, end
    uint64_t position
    int64_t shared  # With the suffix that last beat it, or that it follows. -1 past the end.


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
    """Return the view's suffixes in order, and their LCP array, whose first item is 0.

    `bounds` rise from 0 to the number of suffixes, and each run between two of them is sorted.
    A tournament of the runs takes one pass, so the text of a suffix is fetched from memory once.
    Of two suffixes, the one that shares more with the last winner is the earlier, so most matches
    read no text at all.
    """
    cdef const Arrays* a = &view.arrays
    positions, shared = np.empty(a.size, np.uint64), np.empty(a.size, np.uint8)
    cdef uint64_t[::1] out = positions
    cdef uint8_t[::1] lcp = shared
    cdef Py_ssize_t i, node, run, winner = 0, runs = bounds.shape[0] - 1
    cdef uint64_t[::1] memo_room = _new_memo()
    cdef uint8_t[::1] head_room = np.empty((runs + 1) * sizeof(Head), np.uint8)
    cdef int64_t[::1] losers = np.full(runs + 1, -1, np.int64)  # Node n has 2n and 2n + 1 below.
    cdef Memo* memo = <Memo*>&memo_room[0]
    cdef Head* heads = <Head*>&head_room[0]
    with nogil:
        for run in range(runs):
            heads[run].rank, heads[run].end = bounds[run] - 1, bounds[run + 1]
            _advance(a, &heads[run], 0)
        for i in range(-runs, a.size):  # The first rounds bring each run into the tournament.
            if i < 0:
                winner = runs + i
            else:
                out[i], lcp[i] = heads[winner].position, <uint8_t>heads[winner].shared
                _advance(a, &heads[winner], out[i])
            node = (winner + runs) >> 1
            while node:
                if losers[node] < 0:
                    losers[node] = winner
                    break
                if _wins(a, &heads[losers[node]], &heads[winner], memo):
                    losers[node], winner = winner, losers[node]
                node >>= 1
    return positions, shared


def count_before(View run not None, uint64_t start, uint64_t pivot):
    """Count the suffixes of a sorted run that a merge would put before the one at `pivot`.

    The run's positions count from `start`, and the pivot belongs to another run.
    """
    cdef const Arrays* a = &run.arrays
    cdef uint64_t[::1] memo = _new_memo()
    cdef int64_t middle, shared, low = 0, high = a.size
    cdef uint64_t position
    with nogil:
        while low < high:
            middle = (low + high) >> 1
            position = start + suffix_at(a, middle)
            shared = matching_length(a, position, pivot, MAX_LCP)
            if _is_before(a, position, pivot, shared, <Memo*>&memo[0]):
                low = middle + 1
            else:
                high = middle
    return low


cdef _new_memo():
    return np.zeros(sizeof(Memo) // sizeof(uint64_t), np.uint64)


cdef inline void _advance(const Arrays* a, Head* head, uint64_t last) noexcept nogil:
    """Move to the next suffix of a run, after the one at `last` has been written."""
    cdef size_t width = sizeof(uint32_t) if a.wide_text else sizeof(uint16_t)
    head.rank += 1
    head.position = suffix_at(a, head.rank)
    head.shared = matching_length(a, last, head.position, MAX_LCP) if head.rank < head.end else -1
    fetch_lines(<const char*>a.text + suffix_at(a, head.rank + AHEAD) * width, FETCHED_LINES)


cdef inline bint _wins(const Arrays* a, Head* one, Head* other, Memo* memo) noexcept nogil:
    """Tell whether `one` comes first. The loser's `shared` is then what it shares with the winner.

    Both must count `shared` from the same suffix, which follows neither.
    """
    cdef int64_t length = one.shared
    if length != other.shared or length < 0:
        return length > other.shared
    length += matching_length(a, one.position + length, other.position + length, MAX_LCP - length)
    cdef bint wins = _is_before(a, one.position, other.position, length, memo)
    (other if wins else one).shared = length
    return wins


cdef inline bint _is_before(
    const Arrays* a, uint64_t one, uint64_t other, int64_t shared, Memo* memo
) noexcept nogil:
    """Order suffixes of two runs by what follows their LCP. Of equal ones, the earlier is first."""
    cdef uint64_t left = min(one, other), right = max(one, other)
    cdef bint is_reversed
    if shared < MAX_LCP:
        is_reversed = symbol_at(a, left + shared) > symbol_at(a, right + shared)
    else:
        is_reversed = _follows(a, left, right, memo)
    return is_reversed == (one > other)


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
