"""The interface of the rules that choose among the ways to split a line."""

from libc.stdint cimport int32_t, int64_t

from ._gaps cimport Line
from ._lattice cimport Edge, Lattice


cdef struct Piece:
    int32_t end
    int32_t unit  # Or NONE.


cdef struct Path:
    Piece* pieces  # The first piece of the best way on from each place.
    int64_t* costs  # What that way costs. Both arrays are longer than the line.
    int32_t unknown_start, unknown_end  # The last stretch outside all units, and its cost.
    int64_t unknown_cost
    Edge* edges  # Room for the pieces of one block.


cdef class Decoder:
    cdef readonly Lattice lattice

    cdef void choose(self, const Line* line, Path* path) noexcept nogil
    cdef void relax(self, const Line* line, Path* path, Py_ssize_t count) noexcept nogil
