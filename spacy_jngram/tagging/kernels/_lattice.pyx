"""The readings of a text's words, as bit sets."""

from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from ..._native.buffer cimport borrow

import numpy as np

cdef object empty = np.empty, INTEGERS = np.dtype(np.int64), SETS = np.dtype(np.uint64)


cdef class Lattice:
    """One position a word. Bit r of `alive[i]` says that reading r of word i still stands.

    A word's record is a run of 64-bit integers: the number of predicates that it satisfies, the set of
    all its readings, then each predicate, in rising order, with the set of readings that satisfy it.
    """

    def __init__(self, list records not None):
        cdef Py_ssize_t position
        self.reserve(records)
        for position in range(self.size):
            self.replace(position, records[position])

    cdef int reserve(self, list owners) except -1:
        """Make room for a record for each of `owners`."""
        self.size, self._owners = len(owners), [owners]
        self.alive = empty(self.size, SETS)
        self.bits = <uint64_t*>borrow(self.alive).data
        self.records = <const Record**>malloc((self.size + 1) * sizeof(Record*))
        if self.records == NULL:
            raise MemoryError()
        return 0

    def __dealloc__(self):
        free(self.records)

    cdef int replace(self, Py_ssize_t position, bytes record) except -1:
        self._owners.append(record)
        self.records[position] = <const Record*><const char*>record
        self.bits[position] = self.records[position].readings
        return 0


cdef object to_array(Buffer* buffer):
    result = empty(buffer.size, INTEGERS)
    if buffer.size:
        memcpy(borrow(result).data, buffer.data, buffer.size * sizeof(int64_t))
    return result
