"""The best path through the lattice, found from right to left."""

from libc.stdint cimport uint8_t

from ..._native.classes cimport HAN, HIRAGANA, NUMERAL, SPACE, UNSPACED
from ._gaps cimport ENDING, FREE
from ._lattice cimport BLOCK
from ._trie cimport NONE

SEGMENT = 1 << 18  # What a segment costs in the fewest-segments split; less settles ties.
cdef int64_t _SEGMENT = SEGMENT
cdef int64_t _OUTSIDE = _SEGMENT << 18  # What a character outside all units costs.


cdef class Decoder:
    """Chooses the path whose pieces cost least; of equal ones, that with the longer first piece."""

    def __cinit__(self, Lattice lattice not None, *_):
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
    """The fewest characters outside units, then the fewest segments.

    This is section 5 of Okada and Yamamoto, and section 2.3 of Ito and Kohda.
    """

    cdef void relax(self, const Line* line, Path* path, Py_ssize_t count) noexcept nogil:
        _relax(line, path, count, True)


cdef class RareKanaWhole(Decoder):
    """The path of least cost, with the crumbs that a rare word in hiragana leaves joined again.

    A crumb is a piece that could not be cut smaller. `is_lone` has a flag for the pieces that are
    no unit and then for each unit, set if it is a word by itself; any other crumb is bound.
    """

    cdef const uint8_t[::1] _is_lone

    def __cinit__(self, Lattice lattice not None, const uint8_t[::1] is_lone not None):
        if is_lone.shape[0] != lattice.trie.size + 1:
            raise ValueError("each unit needs one flag")
        self._is_lone = is_lone

    cdef void choose(self, const Line* line, Path* path) noexcept nogil:
        Decoder.choose(self, line, path)
        _join_crumbs(line, path.pieces, &self._is_lone[1], False)


cdef class RareWordsWhole(RareKanaWhole):
    """The fewest segments, with the crumbs of rare words joined again in every script."""

    cdef void relax(self, const Line* line, Path* path, Py_ssize_t count) noexcept nogil:
        _relax(line, path, count, True)

    cdef void choose(self, const Line* line, Path* path) noexcept nogil:
        Decoder.choose(self, line, path)
        _join_crumbs(line, path.pieces, &self._is_lone[1], True)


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


cdef inline void _join_crumbs(
    const Line* line, Piece* pieces, const uint8_t* is_lone, bint in_every_script
) noexcept nogil:
    cdef Py_ssize_t end, start = 0
    cdef int script, before = SPACE
    cdef bint opens_clause, is_short
    while start < line.size:
        script, end = line.scripts[start], pieces[start].end
        # No particle opens a clause, so たちまち after a comma begins with its た.
        opens_clause = before <= SPACE
        is_short = (end == start + 1) | (line.gaps[start + 1] < FREE)
        if (script == HIRAGANA) & is_short & (opens_clause | (not is_lone[pieces[start].unit])):
            if _is_crumb(line, pieces, start):
                end = _end_of_bound_crumbs(line, pieces, is_lone, end)
        elif in_every_script and (script == HAN or script == NUMERAL):
            # Two kanji, or a kanji and its ending: 従来 and 指す.
            if FREE <= line.gaps[end] <= ENDING and _is_bound(line, pieces, is_lone, start):
                end = pieces[end].end if _is_bound(line, pieces, is_lone, end) else end
        elif in_every_script and script == UNSPACED:
            # A consonant with no vowel closes the syllable before it.
            while line.gaps[end] == FREE and pieces[end].end == end + 1:
                end += 1
        if end != pieces[start].end:
            pieces[start] = Piece(end, NONE)
        start, before = end, script


cdef inline bint _is_crumb(const Line* line, const Piece* pieces, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start + 1, pieces[start].end):
        if line.gaps[i] >= FREE:
            return False
    return True


cdef inline bint _is_bound(
    const Line* line, const Piece* pieces, const uint8_t* is_lone, Py_ssize_t start
) noexcept nogil:
    return not is_lone[pieces[start].unit] and _is_crumb(line, pieces, start)


cdef inline Py_ssize_t _end_of_bound_crumbs(
    const Line* line, const Piece* pieces, const uint8_t* is_lone, Py_ssize_t start
) noexcept nogil:
    """Return the end of the last bound crumb from `start` on, past no two lone ones in a row."""
    cdef Py_ssize_t at = start, end = start
    while line.gaps[at] == FREE and _is_crumb(line, pieces, at):
        if not is_lone[pieces[at].unit]:
            end = pieces[at].end
        elif at > end:
            break
        at = pieces[at].end
    return end
