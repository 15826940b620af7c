"""The pieces that a stretch of a line can be cut into."""

from libc.stdint cimport int32_t, uint32_t

from ._gaps cimport Line
from ._unknown_words cimport EventReader
from ._trie cimport Trie

cdef enum:
    BLOCK = 256  # The most places that one call finds pieces for.
    COST_SCALE = 4096  # A cost is a whole number of 1 / COST_SCALE nats.

cdef struct Edge:
    int32_t start
    int32_t end
    int32_t unit
    int32_t cost


cdef class Lattice:
    cdef readonly Trie trie
    cdef const int32_t[::1] costs  # That of a piece which is no unit, then those of the units.
    cdef EventReader event_reader
    cdef const int32_t[::1] spelling_costs
    cdef int loosest  # The tightest gap that may be cut.
    cdef Py_ssize_t edges_a_place  # The room that `fill` needs.

    cdef Py_ssize_t fill(
        self, const Line* line, Py_ssize_t first, Py_ssize_t end, Py_ssize_t limit, Edge* edges
    ) noexcept nogil
