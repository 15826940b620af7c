from libc.stdint cimport int64_t, uint8_t

from ...kernels._gaps cimport Line
from ...kernels._trie cimport Trie


cdef class Corrections:
    cdef Trie _trie
    cdef const int64_t[::1] _offsets
    cdef const uint8_t[::1] _marks

    cdef void mark(self, const Line* line, uint8_t* marks) noexcept nogil
    cdef Py_ssize_t _mark_from(
        self, const Line* line, Py_ssize_t start, uint8_t* marks
    ) noexcept nogil
