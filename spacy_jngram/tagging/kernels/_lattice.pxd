from libc.stdint cimport int64_t, uint64_t

from ..._native.buffer cimport Buffer, extend
from ._structs cimport integers


cdef enum:
    MAX_READINGS = 64  # of a word: the bits of one set


cdef struct Cell:
    uint64_t predicate
    uint64_t readings


cdef struct Record:  # `size` cells follow it
    uint64_t size
    uint64_t readings


cdef struct Match:  # `length` sets of readings follow it
    int64_t rule
    int64_t start
    int64_t length
    int64_t cost


cdef class Lattice:
    cdef list _owners  # Whatever keeps the records alive.
    cdef const Record** records
    cdef uint64_t* bits
    cdef readonly Py_ssize_t size
    cdef readonly object alive

    cdef int replace(self, Py_ssize_t position, bytes record) except -1
    cdef int reserve(self, list owners) except -1


cdef inline uint64_t satisfying(
    Lattice lattice, Py_ssize_t position, uint64_t predicate
) noexcept nogil:
    """The living readings at `position` that satisfy `predicate`."""
    cdef const Record* record = lattice.records[position]
    cdef const Cell* cells = <const Cell*>(record + 1)
    cdef uint64_t i
    for i in range(record.size):
        if cells[i].predicate == predicate:
            return cells[i].readings & lattice.bits[position]
    return 0


cdef inline Match* add_match(Buffer* matches, Py_ssize_t length) except NULL nogil:
    cdef Match* match = <Match*>extend(matches, integers(sizeof(Match)) + length)
    match.length = length
    return match


cdef inline uint64_t* readings_of(const Match* match) noexcept nogil:
    return <uint64_t*>(match + 1)


cdef inline Match* next_match(const Match* match) noexcept nogil:
    return <Match*>(readings_of(match) + match.length)


cdef object to_array(Buffer* buffer)
