cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from ..._native.buffer cimport Buffer
from ._lattice cimport Lattice


cdef enum:
    SIGNS = 256
    SIGN_WORDS = SIGNS // 64    # integers in a set of signs
    OWN_SIGNS = 128     # so many of the commonest predicates share their sign with no other
    RECENT = 512        # matches that a walk remembers, to merge later ones into


cdef struct Node:
    uint64_t edge       # the parent's fork << 32 | predicate, or 0 in an empty slot
    int64_t cost        # of all the rules that end here
    int32_t rule        # 1 + the first of them, or 0
    int32_t fork        # the number of this node among those with children, or 0


cdef struct Fork:
    uint64_t signs[SIGN_WORDS]      # of its children
    uint64_t forking[SIGN_WORDS]    # of those that have children too


cdef struct Predicate:
    Node first          # the root's child for this predicate
    uint64_t parents    # bit (fork % 64) is set for each fork that has a child for this predicate
    int32_t sign        # 0, which no fork has, if it only ever starts a pattern
    int32_t span        # the length of the longest pattern that it starts, or 0


cdef struct Rule:
    int64_t cost
    int64_t next        # 1 + the next rule with the same pattern, or 0


@cython.final
cdef class RuleTrie:
    cdef const int32_t[::1] predicates
    cdef const int64_t[::1] offsets
    cdef Rule* rules
    cdef Predicate* by_predicate
    cdef Node* nodes
    cdef Buffer forks
    cdef uint64_t capacity, predicate_count
    cdef Py_ssize_t longest

    cdef int give_signs(self) except -1
    cdef int insert(self, Py_ssize_t rule, int64_t cost) except -1
    cdef int shrink(self) except -1
    cdef Node* home(self, uint64_t edge) noexcept nogil
    cdef Node* child(self, uint64_t edge) noexcept nogil
    cdef object find(self, Lattice lattice, bint merging)
    cdef int scan(
        self, Lattice lattice, Py_ssize_t low, Py_ssize_t high, bint merging, Buffer* found
    ) except -1 nogil
