"""Running the automaton of a query over a text of word types, in time linear in the text.

This is Thompson's simulation of a position automaton. Each live state keeps the earliest token
from which it can be reached, so no token is read twice in one state.
"""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.stdlib cimport free

from .._native.buffer cimport Buffer, extend

import numpy as np

cdef enum:
    STRIDE = 8  # Tokens that are tested with one branch between them.


cdef inline uint32_t _type_at(const uint32_t* text, int64_t at, uint32_t types) noexcept nogil:
    """A type that is out of range reads as 0, the edge of a sentence."""
    return text[at] if text[at] < types else 0


cdef inline int64_t _next_of(
    const uint8_t* wanted, const uint32_t* text, int64_t at, int64_t end, uint32_t types
) noexcept nogil:
    """The first token from `at` on whose type is wanted, or else `end`."""
    cdef uint8_t seen
    cdef int k
    while at + STRIDE <= end:
        seen = 0
        for k in range(STRIDE):
            seen |= wanted[_type_at(text, at + k, types)]
        if seen:
            break
        at += STRIDE
    while at < end and not wanted[_type_at(text, at, types)]:
        at += 1
    return at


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
    start. Both are as long as a row of `passes`, and all states and tests are in range.
    """
    cdef const uint32_t* text = &tokens[0]
    cdef uint32_t kind, types = passes.shape[1]
    cdef int64_t size = tokens.shape[0], states = tests.shape[0]
    cdef int64_t[:, ::1] lists = np.empty((2, 2 * states + 2), np.int64)
    cdef int64_t* live = &lists[0, 0]  # Pairs of a state and its start, earliest start first.
    cdef int64_t* moved = &lists[1, 0]
    cdef int64_t[::1] entered = np.full(states, -1, np.int64)  # The last step into each state.
    cdef int64_t at = 0, anchor = -1, step = 0, alive = 0, count, i, edge, target, earliest
    cdef bint is_fresh = True
    cdef Buffer found = Buffer(NULL, 0, 0)
    try:
        with nogil:
            while at < size:
                if not alive:
                    if at > anchor:
                        anchor = _next_of(&required[0], text, at, size, types)
                        if anchor == size:
                            break
                        earliest = max(at, anchor - reach)
                        at = anchor
                        while at > earliest and (at == anchor or text[at]):
                            at -= 1
                    at = _next_of(&opening[0], text, at, anchor + 1, types)
                    if at > anchor:
                        continue
                kind = _type_at(text, at, types)
                # An edge ends the live matches first, and is then read again to start new ones.
                is_fresh = kind != 0 or not alive
                if is_fresh:
                    live[alive], live[alive + 1] = 0, at
                    alive += 2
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
