"""Working out which predicates a word satisfies, and packing them as its record.

Contract: a word has at most `MAX_READINGS` rows. A list of predicates holds pairs of a predicate
and the only rows that it allows, or None for any. A record's cells rise by predicate.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdint cimport uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memmove

from ..._native.buffer cimport Buffer
from ._lattice cimport MAX_READINGS, Cell, Record
from ._structs cimport add_many, add_one, count_of


@cython.final
cdef class Fits:
    """The readings that satisfy each predicate, for a word with these rows of the tag table.

    It starts as `record`, which is of the same rows, or else empty.
    """

    cdef Buffer cells
    cdef tuple rows
    cdef readonly uint64_t readings     # All of the word's.

    def __init__(self, tuple rows not None, bytes record=None):
        cdef const Record* given
        if len(rows) > MAX_READINGS:
            raise ValueError(f"Give at most {<int>MAX_READINGS} rows.")
        self.rows = rows
        self.readings = ~0ULL >> (MAX_READINGS - len(rows)) if rows else 0
        add_many(&self.cells, sizeof(Cell), 0)
        if record is not None:
            given = <const Record*>PyBytes_AS_STRING(record)
            memcpy(
                add_many(&self.cells, sizeof(Cell), given.size), given + 1, given.size * sizeof(Cell)
            )

    def __dealloc__(self):
        free(self.cells.data)

    cpdef add(self, predicates, uint64_t readings):
        """Note those of `readings` that each predicate allows."""
        cdef frozenset allowed
        cdef uint64_t fitting
        cdef Py_ssize_t reading
        for predicate, allowed in predicates:
            fitting = readings & self.readings
            if allowed is not None:
                for reading in range(len(self.rows)):
                    if self.rows[reading] not in allowed:
                        fitting &= ~(1ULL << reading)
            self.note(predicate, fitting)

    def add_affixes(self, str text not None, dict endings, dict starts, Py_ssize_t longest):
        """Add the predicates that are listed under the endings and starts of `text`."""
        cdef Py_ssize_t length, size = len(text)
        for length in range(1, min(longest, size) + 1):
            self.add(endings.get(text[size - length :], ()), self.readings)
            self.add(starts.get(text[:length], ()), self.readings)

    def add_exceptions(self, list exceptions not None):
        """Add each (predicate, wanted, unwanted): what fits `wanted` and none of the others."""
        cdef uint64_t fitting
        cdef tuple unwanted
        for predicate, wanted, unwanted in exceptions:
            fitting = self.fitting(wanted)
            if fitting:
                for other in unwanted:
                    fitting &= ~self.fitting(other)
                self.note(predicate, fitting)

    def record(self):
        """Return all that has been added, as the other kernels read it."""
        cdef Py_ssize_t size = count_of(&self.cells, sizeof(Cell))
        cdef bytes packed = bytes(sizeof(Record) + size * sizeof(Cell))
        cdef Record* record = <Record*>PyBytes_AS_STRING(packed)
        record[0] = Record(size, self.readings)
        memcpy(record + 1, self.cells.data, size * sizeof(Cell))
        return packed

    cdef inline Py_ssize_t place(self, uint64_t predicate) noexcept:
        """Where its cell stands, or would."""
        cdef Py_ssize_t middle, low = 0, high = count_of(&self.cells, sizeof(Cell))
        while low < high:
            middle = (low + high) // 2
            if (<Cell*>self.cells.data)[middle].predicate < predicate:
                low = middle + 1
            else:
                high = middle
        return low

    cdef inline bint holds(self, Py_ssize_t at, uint64_t predicate) noexcept:
        return (
            at < count_of(&self.cells, sizeof(Cell))
            and (<Cell*>self.cells.data)[at].predicate == predicate
        )

    cdef uint64_t fitting(self, uint64_t predicate) noexcept:
        cdef Py_ssize_t at = self.place(predicate)
        return (<Cell*>self.cells.data)[at].readings if self.holds(at, predicate) else 0

    cdef int note(self, uint64_t predicate, uint64_t readings) except -1:
        cdef Py_ssize_t at, size = count_of(&self.cells, sizeof(Cell))
        cdef Cell* cell
        if not readings:
            return 0
        at = self.place(predicate)
        if not self.holds(at, predicate):
            add_one(&self.cells, sizeof(Cell))
            cell = <Cell*>self.cells.data + at
            memmove(cell + 1, cell, (size - at) * sizeof(Cell))
            cell[0] = Cell(predicate, 0)
        (<Cell*>self.cells.data)[at].readings |= readings
        return 0
