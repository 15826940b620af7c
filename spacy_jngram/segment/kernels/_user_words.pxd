from libc.stdint cimport uint8_t, uint32_t

from ._gaps cimport Line
from ._trie cimport Trie


cdef class UserWords:
    cdef Trie _trie
    cdef const uint32_t[::1] _folds

    cdef void protect(self, Line* line, uint8_t* marks) noexcept nogil
    cdef Py_ssize_t _longest_at(self, const Line* line, Py_ssize_t start) noexcept nogil
