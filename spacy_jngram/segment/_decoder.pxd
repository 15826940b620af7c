"""The interface of the rules that choose among the ways to split a line."""

from libc.stdint cimport int32_t, int64_t

from ._gaps cimport Line
from ._trie cimport Trie


cdef struct Path:
    # If a piece starts at i, it stops at ends[i] and is the unit units[i], or NONE.
    int32_t* ends
    int32_t* units
    # Room for a decoder's own use. All four arrays are one longer than the line.
    int64_t* integers
    double* reals


cdef class Decoder:
    cdef readonly Trie trie

    cdef void choose(self, const Line* line, Path* path) noexcept nogil
