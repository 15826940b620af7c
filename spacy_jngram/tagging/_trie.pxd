cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from ._buffer cimport Buffer
from ._lattice cimport Lattice


cdef struct Node:
    uint64_t edge       # (parent + 1) << 32 | atom, or 0 in an empty slot
    uint64_t children   # bit (atom % 64) is set for each edge that leaves this node
    int64_t rule        # 1 + the first rule that ends here, or 0


cdef struct Rule:
    int64_t cost
    int64_t next        # 1 + the next rule with the same pattern, or 0


cdef struct Walk:
    Py_ssize_t start
    int64_t* readings   # the readings that fit, at each word walked so far
    Buffer* found


@cython.final
cdef class Trie:
    cdef const int32_t[::1] atoms
    cdef const int64_t[::1] offsets
    cdef Rule* rules
    cdef Node* nodes
    cdef uint64_t capacity
    cdef Py_ssize_t longest

    cdef uint64_t slot(self, uint64_t edge) noexcept nogil
    cdef int descend(self, Lattice lattice, uint64_t node, int depth, Walk* walk) except -1 nogil
    cdef int scan(
        self, Lattice lattice, Py_ssize_t low, Py_ssize_t high, Buffer* found
    ) except -1 nogil
