"""Running the automaton of a query over a text of word types, in time linear in the text.

This is Thompson's simulation of a position automaton. Each live state keeps the earliest token
from which it can be reached, so no token is read twice in one state.
"""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free

from .._native.bits cimport lowest_bit
from .._native.buffer cimport Buffer, extend

import numpy as np

cdef enum:
    BLOCK = 64  # Tokens that are tested with no branch between them.

cdef struct Finder:
    const uint8_t* wanted  # By type.
    int64_t block  # The first token of the block that was tested last.
    uint64_t found  # A bit for each wanted token of that block.


cdef inline uint32_t _type_at(const uint32_t* text, int64_t at, uint32_t types) noexcept nogil:
    """A type that is out of range reads as 0, the edge of a sentence."""
    return text[at] if text[at] < types else 0


cdef inline int64_t _next_wanted(
    Finder* finder, const uint32_t* text, int64_t at, int64_t end, uint32_t types
) noexcept nogil:
    """The first wanted token from `at` on, or else `end`. `at` never falls from call to call."""
    cdef int64_t k
    cdef uint64_t found
    while at < end:
        if at >= finder.block + BLOCK:
            found = 0
            for k in range(min(BLOCK, end - at) - 1, -1, -1):
                found = 2 * found + finder.wanted[_type_at(text, at + k, types)]
            finder.block, finder.found = at, found
        found = finder.found >> (at - finder.block)
        if found:
            return at + lowest_bit(found)
        at = finder.block + BLOCK
    return end


cdef inline int _keep(
    Buffer* found, const uint32_t* text, int64_t start, int64_t end
) except -1 nogil:
    """Add a match without the edges at its ends. Ends never fall, so it may only cover others."""
    start += text[start] == 0
    end -= text[end - 1] == 0
    if start >= end:
        return 0
    if found.size and found.data[found.size - 2] <= start and found.data[found.size - 1] >= end:
        return 0
    while found.size and found.data[found.size - 2] >= start:
        found.size -= 2
    cdef int64_t* pair = extend(found, 2)
    pair[0], pair[1] = start, end
    return 0


def scan(
    const uint32_t[::1] tokens,
    const uint8_t[:, ::1] passes,
    const int32_t[::1] tests,
    const int32_t[::1] bounds,
    const int32_t[::1] targets,
    const uint8_t[::1] accepts,
    const uint8_t[::1] opening,
    const uint8_t[::1] required,
    int64_t reach,
):
    """Return the start and end of each match that lies inside no other, as the rows of an array.

    State 0 is the start. State s leads to `targets[bounds[s]:bounds[s + 1]]`, and state t is
    entered by a token whose type has 1 in `passes[tests[t]]`. `opening` marks the types that can
    start a match. Every match holds a type that `required` marks, at most `reach` tokens after its
    start. Both hold 0 or 1, and are as long as a row of `passes`.
    All states and tests are in range.
    """
    cdef const uint32_t* text = &tokens[0]
    cdef uint32_t kind, types = passes.shape[1]
    cdef int64_t size = tokens.shape[0], states = tests.shape[0]
    cdef int64_t[:, ::1] lists = np.empty((2, 2 * states + 2), np.int64)
    cdef int64_t* live = &lists[0, 0]  # Pairs of a state and its start, earliest start first.
    cdef int64_t* moved = &lists[1, 0]
    cdef int64_t[::1] entered = np.full(states, -1, np.int64)  # The last step into each state.
    cdef int64_t anchor = -1, approached = -1  # The next required token; the last skipped to.
    cdef int64_t at = 0, step = 0, alive = 0, count, i, edge, target, earliest
    cdef bint is_fresh
    cdef Finder anchors = Finder(&required[0], -BLOCK, 0)
    cdef Buffer found = Buffer(NULL, 0, 0)
    try:
        with nogil:
            while at < size:
                if at > anchor:
                    anchor = _next_wanted(&anchors, text, at, size, types)
                if not alive and approached != anchor:  # Skip to where a match of it can start.
                    if anchor == size:
                        break
                    earliest, at, approached = max(at, anchor - reach), anchor, anchor
                    while at > earliest and (at == anchor or text[at]):
                        at -= 1
                kind = _type_at(text, at, types)
                # An edge ends the live matches first, and is then read again to start new ones.
                is_fresh = kind != 0 or not alive
                if is_fresh and opening[kind] and anchor - at <= reach:
                    live[alive], live[alive + 1] = 0, at
                    alive += 2
                elif not alive:
                    at += 1
                    continue
                step, count, earliest = step + 1, 0, -1
                for i in range(0, alive, 2):
                    for edge in range(bounds[live[i]], bounds[live[i] + 1]):
                        target = targets[edge]
                        if passes[tests[target], kind] and entered[target] != step:
                            entered[target] = step
                            moved[count], moved[count + 1] = target, live[i + 1]
                            count += 2
                            if earliest < 0 and accepts[target]:
                                earliest = live[i + 1]
                if earliest >= 0:
                    _keep(&found, text, earliest, at + 1)
                live, moved = moved, live
                alive = count if is_fresh else 0
                at += is_fresh
        if not found.size:
            return np.empty((0, 2), np.int64)
        return np.array(<int64_t[:found.size]>found.data).reshape(-1, 2)
    finally:
        free(found.data)
