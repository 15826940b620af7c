cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from ..._native.buffer cimport Buffer
from ._lattice cimport Lattice


# Where a rule's anchor (A) stands among its labels (L).
cpdef enum Shape:
    ALONE           # A
    AFTER           # L A
    BEFORE          # A L
    TWO_AFTER       # L * A
    TWO_BEFORE      # A * L
    FIRST           # A L L
    MIDDLE          # L A L
    LAST            # L L A
    SHAPES


cdef struct Reading:
    int32_t label                   # 0 for the boundary between sentences
    int32_t weight                  # of the rules of one word
    uint64_t twins                  # The earlier readings that no rule tells from this one.
    # For each shape after ALONE, weights by the neighbours' labels.
    const int32_t* tables[<int>SHAPES - 1]


@cython.final
cdef class Scores:
    cdef readonly Lattice lattice
    cdef object tables  # which `living` points into
    cdef Buffer starts_memory, living_memory
    # The living readings at position p, from -2 on, are `living[starts[p]:starts[p + 1]]`.
    cdef const Reading** living
    cdef int64_t* starts
    cdef int64_t labels, unit
    cdef Py_ssize_t size, fetched  # How many are living, and how many were prefetched.


cdef inline const int32_t* table_of(const Reading* reading, int shape) noexcept nogil:
    return reading.tables[shape - 1]
