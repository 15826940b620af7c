"""Expected counts over all paths through the lattice, by the forward-backward algorithm."""

from libc.math cimport expf, log
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint32_t

from ..._native.classes cimport DIGIT, NUMERAL, SPACE
from ._gaps cimport CUT, ENDING, Line
from ._lattice cimport BLOCK, COST_SCALE, Edge, Lattice
from ._unknown_words cimport spell
from ._trie cimport NONE

import numpy as np

cdef enum:
    SCALE = 1 << 20  # Counts are whole multiples of 1 / SCALE, so they add up in any order.
    NEGLIGIBLE = 8 * COST_SCALE  # A piece that costs this much more than the best is left out.
    LEAST_SPELT = SCALE // 1000  # A less likely piece adds nothing to the spelling events.
    SHARES = 1 << 8  # The scale of the counts of neighbours, which must fit in 32 bits.

COUNT_SCALE = SCALE
NEIGHBOUR_SCALE = SHARES
MAX_TALLIED = INT32_MAX // SHARES

# What lies beside a word.
cpdef enum Side:
    PAUSE  # Whitespace, punctuation or the edge of a line.
    NUMBER
    OTHER_SCRIPT
    SAME_SCRIPT

cdef enum:
    SIDES = SAME_SCRIPT + 1


cdef struct Block:
    Py_ssize_t first, end
    Edge* edges  # All its pieces, and their number.
    Py_ssize_t count
    Edge* likely  # Those that matter, their number and their probabilities.
    Py_ssize_t kept
    float* chances
    float[BLOCK + 1] cuts  # The probability of a cut at each place.


cdef struct Neighbours:
    const uint8_t* kinds
    int32_t* sides
    int32_t* neighbours
    Py_ssize_t common
    Py_ssize_t width


cdef class ExpectedCounts:
    """Sums expected counts over texts of at most `MAX_TALLIED` characters in all.

    Attributes:
        units: The count of pieces that are no unit, then that of each unit, times `COUNT_SCALE`.
        events: The same for the spelling events of the pieces that are no unit.
        sides: For each unit and each of its sides, how often each `Side` lies there when both its
            ends are cut, whatever happens between them, times `NEIGHBOUR_SCALE`. It is empty
            unless `kinds` is above 0.
        neighbours: The same by `kinds` of neighbour, for the first `common` units.
        log_total: The logarithm of the summed weights of all splits.
    """

    cdef Lattice _lattice
    cdef readonly object units, events, sides, neighbours
    cdef readonly double log_total

    def __cinit__(self, Lattice lattice not None, Py_ssize_t common=0, Py_ssize_t kinds=0):
        self._lattice = lattice
        self.units = np.zeros(lattice.trie.size + 1, np.int64)
        self.events = np.zeros(lattice.event_reader.events if lattice.event_reader else 1, np.int64)
        self.sides = np.zeros((lattice.trie.size if kinds else 0, 2, SIDES), np.int32)
        self.neighbours = np.zeros((common, 2, kinds), np.int32)

    def add(
        self,
        const uint32_t[::1] text,
        const uint8_t[::1] scripts,
        const uint8_t[::1] gaps,
        const uint8_t[::1] kinds=None,
    ):
        """Count over all splits of `text[:-1]`, whose last character is the edge of a line.

        `kinds` holds the kind of each character, if neighbours are counted.
        """
        cdef Lattice lattice = self._lattice
        cdef int64_t[::1] units = self.units, events = self.events
        cdef int32_t[:, :, ::1] sides = self.sides, neighbours = self.neighbours
        cdef Py_ssize_t room = BLOCK * lattice.edges_a_place
        cdef uint8_t[::1] memory = np.empty(room * (2 * sizeof(Edge) + sizeof(float)), np.uint8)
        cdef Block block
        block.edges = <Edge*>&memory[0]
        block.likely = block.edges + room
        block.chances = <float*>(block.likely + room)
        cdef Line line = Line(
            text.shape[0] - 1, <Py_UCS4*>&text[0], <uint8_t*>&scripts[0], <uint8_t*>&gaps[0]
        )
        cdef Neighbours around = Neighbours(
            NULL, &sides[0, 0, 0], &neighbours[0, 0, 0], neighbours.shape[0], neighbours.shape[2]
        )
        if sides.shape[0]:
            if kinds is None or len(kinds) != len(text) or np.max(kinds) >= around.width:
                raise ValueError("each character needs a kind")
            around.kinds = &kinds[0]
        block.first = 0
        with nogil:
            while block.first < line.size:
                if line.gaps[block.first] < lattice.loosest and block.first:
                    block.first += 1
                    continue
                block.end = _end_of_block(&line, block.first)
                block.count = lattice.fill(&line, block.first, block.end, block.end, block.edges)
                self.log_total += _find_chances(&block)
                _count_pieces(lattice, &line, &block, &units[1], &events[0])
                if around.kinds != NULL:
                    _count_neighbours(&line, &block, &around)
                block.first = block.end


cdef Py_ssize_t _end_of_block(const Line* line, Py_ssize_t first) noexcept nogil:
    """End a block where every path has a cut, unless it holds no such place."""
    cdef Py_ssize_t end, last = min(first + BLOCK, line.size)
    for end in range(last, first, -1):
        if line.gaps[end] == CUT:
            return end
    return last


cdef double _find_chances(Block* block) noexcept nogil:
    """Fill in the likely pieces and all chances; return the log of the weights of all paths.

    A piece is weighed against the best path from its start, so nothing underflows.
    """
    cdef int32_t[BLOCK + 1] best
    cdef double[BLOCK + 1] paths, reached
    cdef Edge* edges = block.edges
    cdef Edge* likely = block.likely
    cdef float* weights = block.chances
    cdef Py_ssize_t i, start, end, kept = 0, first = block.first, size = block.end - block.first
    cdef double flow
    for i in range(size + 1):
        best[i], paths[i], reached[i] = INT32_MAX // 2, 0, 0
    best[size], paths[size] = 0, 1
    for i in range(block.count):
        edges[i].cost += best[edges[i].end - first]
        best[edges[i].start - first] = min(best[edges[i].start - first], edges[i].cost)
    for i in range(block.count):
        likely[kept] = edges[i]
        likely[kept].cost -= best[edges[i].start - first]
        kept += likely[kept].cost < NEGLIGIBLE
    for i in range(kept):
        weights[i] = expf(likely[i].cost * (<float>-1 / <float>COST_SCALE))
        paths[likely[i].start - first] += weights[i] * paths[likely[i].end - first]
    reached[0] = 1 / paths[0] if paths[0] else 0
    for i in range(kept - 1, -1, -1):
        start, end = likely[i].start - first, likely[i].end - first
        flow = reached[start] * weights[i]
        reached[end] += flow
        weights[i] = <float>(flow * paths[end])
    for i in range(size + 1):
        block.cuts[i] = <float>(reached[i] * paths[i])
    block.kept = kept
    return log(paths[0]) - best[0] / <double>COST_SCALE


cdef void _count_pieces(
    Lattice lattice, const Line* line, const Block* block, int64_t* units, int64_t* events
) noexcept nogil:
    cdef uint32_t[BLOCK + 3] spelt
    cdef const Edge* edges = block.likely
    cdef Py_ssize_t i, k, start, size
    cdef int64_t share
    for i in range(block.kept):
        start, share = edges[i].start, <int64_t>(block.chances[i] * SCALE)
        units[edges[i].unit] += share * (line.scripts[start] != SPACE)
        if (edges[i].unit == NONE) & (share > LEAST_SPELT) and lattice.event_reader is not None:
            size = spell(
                &lattice.event_reader.automaton,
                line.text + start,
                line.scripts + start,
                edges[i].end - start,
                spelt,
            )
            for k in range(size):
                events[spelt[k]] += share


cdef void _count_neighbours(
    const Line* line, const Block* block, Neighbours* around
) noexcept nogil:
    """Count each occurrence of a unit by the chance of a cut at its start times that at its end."""
    cdef uint8_t[BLOCK + 1] lefts, rights
    cdef Py_ssize_t i, before, first = block.first
    cdef int32_t share
    cdef int32_t* row
    cdef Edge edge
    for i in range(first, block.end + 1):
        before = i - 1 if i else line.size
        lefts[i - first] = _side(line.scripts[before], line.gaps[i])
        rights[i - first] = _side(line.scripts[i], line.gaps[i])
    for i in range(block.count):
        edge = block.edges[i]
        share = <int32_t>(
            block.cuts[edge.start - first] * block.cuts[edge.end - first] * SHARES + <float>0.5
        )
        if edge.unit == NONE or not share:
            continue
        row = around.sides + <Py_ssize_t>edge.unit * 2 * SIDES
        row[lefts[edge.start - first]] += share
        row[<int>SIDES + rights[edge.end - first]] += share
        if edge.unit < around.common:
            row = around.neighbours + edge.unit * 2 * around.width
            row[around.kinds[edge.start - 1 if edge.start else line.size]] += share
            row[around.width + around.kinds[edge.end]] += share


cdef inline uint8_t _side(int script, int gap) noexcept nogil:
    if script <= SPACE:
        return PAUSE
    if script == DIGIT or script == NUMERAL:
        return NUMBER
    return OTHER_SCRIPT if gap >= ENDING else SAME_SCRIPT
