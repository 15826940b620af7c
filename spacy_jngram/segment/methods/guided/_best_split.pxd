from libc.stdint cimport int8_t, int16_t, int32_t, int64_t, uint8_t, uint32_t

from ...kernels._decoder cimport Piece
from ...kernels._gaps cimport Line
from ...kernels._trie cimport Trie


cdef class BestSplit:
    cdef readonly Trie trie
    cdef const int8_t[:, ::1] _rows  # A row of zeros, then that of each of the trie's strings.
    cdef const int16_t[::1] _contexts
    cdef Py_ssize_t _units

    cdef Py_ssize_t room(self, Py_ssize_t characters) noexcept nogil
    cdef void choose(
        self, const Line* line, const uint8_t* marks, bint has_hints, Piece* pieces, void* room
    ) noexcept nogil
