"""Find where rules' patterns fit a lattice, at a cost that does not depend on their number."""

from libc.stdlib cimport calloc, free

from ._buffer cimport extend, scatter
from ._lattice cimport Cell, Record, satisfying, to_array

import numpy as np


cdef class Trie:
    """Patterns in a trie. Rule r is `atoms[offsets[r]:offsets[r + 1]]`.

    The nodes lie in a hash table, keyed by parent and atom; the root lies just past its end.
    """

    def __cinit__(self, const int32_t[::1] atoms, const int64_t[::1] offsets):
        cdef Py_ssize_t rule, i
        cdef uint64_t node, edge
        self.atoms = atoms
        self.offsets = offsets
        self.next_rule = np.zeros(offsets.shape[0], np.int64)
        self.capacity = 1 << int(atoms.shape[0] * 3 // 2 + 1).bit_length()
        self.nodes = <Node*>calloc(self.capacity + 1, sizeof(Node))
        if self.nodes == NULL:
            raise MemoryError()
        for rule in range(offsets.shape[0] - 2, -1, -1):
            node = self.capacity
            for i in range(offsets[rule], offsets[rule + 1]):
                self.nodes[node].children |= 1ULL << (atoms[i] & 63)
                edge = (node + 1) << 32 | atoms[i]
                node = self.slot(edge)
                self.nodes[node].edge = edge
            self.next_rule[rule] = self.nodes[node].rule
            self.nodes[node].rule = rule + 1
            self.longest = max(self.longest, offsets[rule + 1] - offsets[rule])

    def __dealloc__(self):
        free(self.nodes)

    cdef uint64_t slot(self, uint64_t edge) noexcept nogil:
        """Where the node that `edge` leads to lies, or would lie."""
        cdef uint64_t slot = scatter(edge) & (self.capacity - 1)
        while self.nodes[slot].edge != edge and self.nodes[slot].edge != 0:
            slot = (slot + 1) & (self.capacity - 1)
        return slot

    cdef int walk(
        self, Lattice lattice, uint64_t node, Py_ssize_t start, Py_ssize_t position, Buffer* found
    ) except -1 nogil:
        cdef const Record* record = lattice.records[position]
        cdef const Cell* cells = <const Cell*>(record + 1)
        cdef uint64_t i, child, children = self.nodes[node].children
        cdef uint64_t alive = lattice.bits[position]
        cdef int64_t rule
        cdef int64_t* match
        for i in range(record.size):
            if not (children >> (cells[i].atom & 63) & 1 and cells[i].readings & alive):
                continue
            child = self.slot((node + 1) << 32 | cells[i].atom)
            rule = self.nodes[child].rule
            while rule:
                match = extend(found, 2)
                match[0], match[1] = rule - 1, start
                rule = self.next_rule[rule - 1]
            if self.nodes[child].children and position + 1 < lattice.size:
                self.walk(lattice, child, start, position + 1, found)
        return 0

    cdef int scan(
        self, Lattice lattice, Py_ssize_t low, Py_ssize_t high, Buffer* found
    ) except -1 nogil:
        """Append (rule, start) for each match that starts from `low` up to `high`."""
        cdef Py_ssize_t start
        for start in range(max(low, 0), high):
            self.walk(lattice, self.capacity, start, start, found)
        return 0

    def match(self, Lattice lattice not None):
        """Rows of (rule, start), by start, wherever some living readings fit a rule's pattern."""
        cdef Buffer found = Buffer(NULL, 0, 0)
        try:
            with nogil:
                self.scan(lattice, 0, lattice.size, &found)
            return to_array(&found).reshape(-1, 2)
        finally:
            free(found.data)

    def factors(
        self, Lattice lattice not None, const int64_t[:, ::1] matches, const int64_t[::1] costs
    ):
        """Spell matches out for `cheapest`: start, length, cost, then a set of readings a word.

        `costs` has one item a rule. The factors of several tries may be concatenated.
        """
        cdef Buffer found = Buffer(NULL, 0, 0)
        cdef Py_ssize_t i, j, rule, start, first, length
        cdef int64_t* factor
        try:
            with nogil:
                for i in range(matches.shape[0]):
                    rule, start = matches[i, 0], matches[i, 1]
                    first = self.offsets[rule]
                    length = self.offsets[rule + 1] - first
                    factor = extend(&found, 3 + length)
                    factor[0], factor[1], factor[2] = start, length, costs[rule]
                    for j in range(length):
                        factor[3 + j] = satisfying(lattice, start + j, self.atoms[first + j])
            return to_array(&found)
        finally:
            free(found.data)
