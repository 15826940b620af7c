"""The readings of a text's words, as bit sets."""

from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

import numpy as np


cdef class Lattice:
    """One position a word. Bit r of `alive[i]` says that reading r of word i still stands.

    A word's record is a run of 64-bit integers: the number of atoms that it satisfies, the set of
    all its readings, then each atom with the set of readings that satisfy it.
    """

    def __cinit__(self, list records not None):
        self.size = len(records)
        self.alive = np.empty(self.size, np.uint64)
        self.records = <const Record**>malloc((self.size + 1) * sizeof(Record*))
        if self.records == NULL:
            raise MemoryError()
        cdef uint64_t[::1] view = self.alive
        self.bits = &view[0]
        self._owners = records.copy()
        cdef Py_ssize_t position
        for position in range(self.size):
            self.replace(position, records[position])

    def __dealloc__(self):
        free(self.records)

    cdef int replace(self, Py_ssize_t position, bytes record) except -1:
        self._owners[position] = record
        self.records[position] = <const Record*><const char*>record
        self.bits[position] = self.records[position].readings
        return 0


cdef object to_array(Buffer* buffer):
    result = np.empty(buffer.size, np.int64)
    cdef int64_t[::1] view = result
    if buffer.size:
        memcpy(&view[0], buffer.data, buffer.size * sizeof(int64_t))
    return result
