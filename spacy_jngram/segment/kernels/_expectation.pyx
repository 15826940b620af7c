"""Expected counts over all paths through the lattice, by the forward-backward algorithm."""

from libc.math cimport expf
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint32_t

from ..._native.classes cimport SPACE
from ._gaps cimport CUT, Line
from ._lattice cimport BLOCK, COST_SCALE, Edge, Lattice
from ._unknown_words cimport spell
from ._trie cimport NONE

import numpy as np

cdef enum:
    SCALE = 1 << 20  # Counts are whole multiples of 1 / SCALE, so they add up in any order.
    NEGLIGIBLE = 8 * COST_SCALE  # A piece that costs this much more than the best is left out.

COUNT_SCALE = SCALE


def expect(
    Lattice lattice not None,
    const uint32_t[::1] text,
    const uint8_t[::1] scripts,
    const uint8_t[::1] gaps,
):
    units = np.zeros(lattice.trie.size + 1, np.int64)
    events = np.zeros(lattice.event_reader.events if lattice.event_reader else 1, np.int64)
    cdef int64_t[::1] unit_counts = units, event_counts = events
    cdef int32_t[:, ::1] room = np.empty((BLOCK * lattice.edges_a_place, 4), np.int32)
    cdef float[::1] weights = np.empty(room.shape[0], np.float32)
    cdef Edge* edges = <Edge*>&room[0, 0]
    cdef Line line = Line(
        text.shape[0] - 1, <Py_UCS4*>&text[0], <uint8_t*>&scripts[0], <uint8_t*>&gaps[0]
    )
    cdef Py_ssize_t end, count, first = 0
    with nogil:
        while first < line.size:
            if line.gaps[first] < lattice.loosest and first:
                first += 1
                continue
            end = _end_of_block(&line, first)
            count = lattice.fill(&line, first, end, end, edges)
            count = _chances(edges, &weights[0], count, first, end - first)
            _count(lattice, &line, edges, &weights[0], count, &unit_counts[1], &event_counts[0])
            first = end
    return units[1:], events, units[0]


cdef Py_ssize_t _end_of_block(const Line* line, Py_ssize_t first) noexcept nogil:
    """End a block where every path has a cut, unless it holds no such place."""
    cdef Py_ssize_t end, last = min(first + BLOCK, line.size)
    for end in range(last, first, -1):
        if line.gaps[end] == CUT:
            return end
    return last


cdef Py_ssize_t _chances(
    Edge* edges, float* weights, Py_ssize_t count, Py_ssize_t first, Py_ssize_t size
) noexcept nogil:
    """Keep the pieces that matter, give each its probability, and return their number.

    A piece is weighed against the best path from its start, so nothing underflows.
    """
    cdef int32_t[BLOCK + 1] best
    cdef double[BLOCK + 1] paths, reached
    cdef Py_ssize_t i, start, end, kept = 0
    cdef double flow
    for i in range(size + 1):
        best[i], paths[i], reached[i] = INT32_MAX // 2, 0, 0
    best[size], paths[size] = 0, 1
    for i in range(count):
        edges[i].cost += best[edges[i].end - first]
        best[edges[i].start - first] = min(best[edges[i].start - first], edges[i].cost)
    for i in range(count):
        edges[kept] = edges[i]
        edges[kept].cost -= best[edges[i].start - first]
        kept += edges[kept].cost < NEGLIGIBLE
    for i in range(kept):
        weights[i] = expf(edges[i].cost * (<float>-1 / <float>COST_SCALE))
        paths[edges[i].start - first] += weights[i] * paths[edges[i].end - first]
    reached[0] = 1 / paths[0] if paths[0] else 0
    for i in range(kept - 1, -1, -1):
        start, end = edges[i].start - first, edges[i].end - first
        flow = reached[start] * weights[i]
        reached[end] += flow
        weights[i] = <float>(flow * paths[end])
    return kept


cdef void _count(
    Lattice lattice,
    const Line* line,
    const Edge* edges,
    const float* chances,
    Py_ssize_t count,
    int64_t* units,
    int64_t* events,
) noexcept nogil:
    cdef uint32_t[BLOCK + 3] spelt
    cdef Py_ssize_t i, k, start, size
    cdef int64_t share
    for i in range(count):
        start, share = edges[i].start, <int64_t>(chances[i] * SCALE)
        units[edges[i].unit] += share * (line.scripts[start] != SPACE)
        if (edges[i].unit == NONE) & (chances[i] > 0.001) and lattice.event_reader is not None:
            size = spell(
                &lattice.event_reader.automaton,
                line.text + start,
                line.scripts + start,
                edges[i].end - start,
                spelt,
            )
            for k in range(size):
                events[spelt[k]] += share
