"""Splitting into the fewest segments, as Okada and Yamamoto do."""

from ._gaps cimport CUT, FREE
from ._trie cimport NONE, ROOT, step

cdef int64_t OUTSIDE = 1LL << 32  # One character outside all units outweighs any segments.


cdef struct Choice:
    int64_t cost
    double merit
    int32_t end
    int32_t unit


cdef class Decoder:
    cdef void choose(self, const Line* line, Path* path) noexcept nogil:
        pass


cdef inline bint _beats(const Choice* one, const Choice* other) noexcept nogil:
    return one.cost < other.cost or (one.cost == other.cost and one.merit >= other.merit)


cdef class FewestSegments(Decoder):
    cdef const float[::1] _merits

    def __cinit__(self, Trie trie not None, const float[::1] merits):
        if merits.shape[0] != trie.size:
            raise ValueError("each unit needs one merit")
        self.trie = trie
        self._merits = merits

    cdef void choose(self, const Line* line, Path* path) noexcept nogil:
        # From right to left. `stretch` is the best way on from `after`, the next place where a
        # cut is allowed, that starts with an unknown stretch.
        cdef Py_ssize_t start, end, after = line.size
        cdef Choice best, other, stretch = Choice(0, 0, 0, NONE)
        cdef int32_t node, unit
        path.integers[after], path.reals[after] = 0, 0
        for start in range(line.size - 1, -1, -1):
            if line.gaps[start] < FREE:
                continue
            other = Choice(path.integers[after] + 1, path.reals[after], after, NONE)
            if line.gaps[after] != FREE or not _beats(&stretch, &other):
                stretch = other
            stretch.cost += OUTSIDE * (after - start)
            best = stretch

            node = ROOT
            for end in range(start + 1, line.size + 1):
                node = step(&self.trie.table, node, line.text[end - 1])
                if node == NONE:
                    break
                unit = self.trie.table.nodes[node].word
                if unit != NONE and line.gaps[end] >= FREE:
                    other = Choice(
                        path.integers[end] + 1, path.reals[end] + self._merits[unit], end, unit
                    )
                    if _beats(&other, &best):
                        best = other
                if line.gaps[end] == CUT:
                    break
            path.integers[start], path.reals[start] = best.cost, best.merit
            path.ends[start], path.units[start] = best.end, best.unit
            after = start
