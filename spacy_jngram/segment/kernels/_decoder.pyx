"""The best path through the lattice, found from right to left."""

from ._gaps cimport FREE
from ._lattice cimport BLOCK
from ._trie cimport NONE

SEGMENT = 1 << 18  # What a segment costs in the fewest-segments split; less settles ties.
cdef int64_t _SEGMENT = SEGMENT
cdef int64_t _OUTSIDE = _SEGMENT << 18  # What a character outside all units costs.


cdef class Decoder:
    """Chooses the path whose pieces cost least; of equal ones, that with the longer first piece."""

    def __cinit__(self, Lattice lattice not None):
        self.lattice = lattice

    cdef void choose(self, const Line* line, Path* path) noexcept nogil:
        cdef Py_ssize_t first, end = line.size
        path.costs[end], path.unknown_start = 0, -1
        while end > 0:
            first = max(end - BLOCK, 0)
            self.relax(line, path, self.lattice.fill(line, first, end, line.size, path.edges))
            end = first

    cdef void relax(self, const Line* line, Path* path, Py_ssize_t count) noexcept nogil:
        _relax(line, path, count, False)


cdef class FewestSegments(Decoder):
    """Okada and Yamamoto: the fewest characters outside units, then the fewest segments."""

    cdef void relax(self, const Line* line, Path* path, Py_ssize_t count) noexcept nogil:
        _relax(line, path, count, True)


cdef class LongestMatch(Decoder):
    """From left to right, always the longest piece."""

    cdef void relax(self, const Line* line, Path* path, Py_ssize_t count) noexcept nogil:
        cdef Py_ssize_t i
        for i in range(count):  # The longest piece of each place comes last.
            path.pieces[path.edges[i].start] = Piece(path.edges[i].end, path.edges[i].unit)


cdef inline void _relax(const Line* line, Path* path, Py_ssize_t count, bint joins) noexcept nogil:
    """Keep the cheapest way on from each place, with no branch to mispredict."""
    cdef Edge* edges = path.edges
    cdef int64_t* costs = path.costs
    cdef Piece* pieces = path.pieces
    cdef Py_ssize_t i, chosen = 0
    cdef int32_t last_start = -1
    cdef int64_t cost, takes, best = 0
    for i in range(count):
        cost = edges[i].cost + costs[edges[i].end]
        if joins and edges[i].unit == NONE:
            cost = _join_unknown(line, path, edges + i, cost)
        takes = -<int64_t>((cost <= best) | (edges[i].start != last_start))
        best += (cost - best) & takes
        chosen += (i - chosen) & takes
        last_start = edges[i].start
        costs[last_start] = best
        pieces[last_start] = (<Piece*>&edges[chosen].end)[0]


cdef inline int64_t _join_unknown(
    const Line* line, Path* path, Edge* edge, int64_t cost
) noexcept nogil:
    """Let a piece outside all units run on into the unknown stretch after it, if that pays."""
    cdef int64_t outside = _OUTSIDE * min(edge.end - edge.start, BLOCK)
    if edge.end == path.unknown_start and line.gaps[edge.end] == FREE and path.unknown_cost <= cost:
        edge.end, cost = path.unknown_end, path.unknown_cost
    path.unknown_start, path.unknown_end = edge.start, edge.end
    path.unknown_cost = cost + outside
    return path.unknown_cost
