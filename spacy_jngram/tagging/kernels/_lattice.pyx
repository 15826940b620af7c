"""The readings of a text's words, as bit sets.

Contract: records come from `Fits`. `alive` may be changed in place, to a subset of each word's
readings, and a search for paths needs at least one at each position.
"""

from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from ..._native.buffer cimport borrow

import numpy as np

cdef object empty = np.empty, INTEGERS = np.dtype(np.int64), SETS = np.dtype(np.uint64)
READINGS_A_WORD = MAX_READINGS


cdef class Lattice:
    """One position a word. Bit r of `alive[i]` says that reading r of word i still stands.

    A word's record is a `Record`, then a `Cell` for each predicate that it satisfies, in rising
    order, with the set of readings that do.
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


def each_match(matches):
    """Yield each match of `RuleTrie.match` as a list: rule, start, length, cost, sets of readings."""
    cdef Buffer cells = borrow(matches)
    cdef const Match* match = <const Match*>cells.data
    while match != <const Match*>(cells.data + cells.size):
        sets = [readings_of(match)[i] for i in range(match.length)]
        yield [match.rule, match.start, match.length, match.cost, *sets]
        match = next_match(match)


def single_matches(sets, int64_t cost):
    """Return a match of one word, at this cost, for each set of readings that is not empty."""
    cdef Buffer given = borrow(sets), found = Buffer(NULL, 0, 0)
    cdef Match* match
    try:
        for position in range(given.size):
            if given.data[position]:
                match = add_match(&found, 1)
                match.rule, match.start, match.cost = 0, position, cost
                readings_of(match)[0] = given.data[position]
        return to_array(&found)
    finally:
        free(found.data)


cdef object to_array(Buffer* buffer):
    result = empty(buffer.size, INTEGERS)
    if buffer.size:
        memcpy(borrow(result).data, buffer.data, buffer.size * sizeof(int64_t))
    return result
