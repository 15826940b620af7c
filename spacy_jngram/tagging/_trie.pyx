"""Find where rules' patterns fit a lattice, at a cost that does not depend on their number."""

cimport cython
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from ._buffer cimport extend, scatter
from ._lattice cimport Cell, Match, Record, add_match, readings_of, to_array


@cython.final
cdef class Trie:
    """Patterns in a trie. Rule r is `atoms[offsets[r]:offsets[r + 1]]` and costs `costs[r]`.

    The nodes lie in a hash table, keyed by parent and atom; the root lies just past its end.
    """

    def __cinit__(self, const int32_t[::1] atoms, const int64_t[::1] offsets, const int64_t[::1] costs):
        cdef Py_ssize_t rule, i
        cdef uint64_t node, edge
        self.atoms = atoms
        self.offsets = offsets
        self.rules = <Rule*>calloc(offsets.shape[0], sizeof(Rule))
        self.capacity = 1 << int(atoms.shape[0] * 3 // 2 + 1).bit_length()
        self.nodes = <Node*>calloc(self.capacity + 1, sizeof(Node))
        if self.rules == NULL or self.nodes == NULL:
            raise MemoryError()
        for rule in range(offsets.shape[0] - 2, -1, -1):
            node = self.capacity
            for i in range(offsets[rule], offsets[rule + 1]):
                self.nodes[node].children |= 1ULL << (atoms[i] & 63)
                edge = (node + 1) << 32 | atoms[i]
                node = self.slot(edge)
                self.nodes[node].edge = edge
            self.rules[rule] = Rule(costs[rule], self.nodes[node].rule)
            self.nodes[node].rule = rule + 1
            self.longest = max(self.longest, offsets[rule + 1] - offsets[rule])

    def __dealloc__(self):
        free(self.rules)
        free(self.nodes)

    cdef uint64_t slot(self, uint64_t edge) noexcept nogil:
        """Where the node that `edge` leads to lies, or would lie."""
        cdef uint64_t slot = scatter(edge) & (self.capacity - 1)
        while self.nodes[slot].edge != edge and self.nodes[slot].edge != 0:
            slot = (slot + 1) & (self.capacity - 1)
        return slot

    cdef int descend(self, Lattice lattice, uint64_t node, int depth, Walk* walk) except -1 nogil:
        """Follow each edge from `node` whose atom a living reading of the next word satisfies."""
        cdef Py_ssize_t position = walk.start + depth
        cdef const Record* record = lattice.records[position]
        cdef const Cell* cells = <const Cell*>(record + 1)
        cdef uint64_t i, child, children = self.nodes[node].children
        cdef uint64_t alive = lattice.bits[position]
        cdef int64_t rule
        cdef Match* match
        for i in range(record.size):
            if not (children >> (cells[i].atom & 63) & 1 and cells[i].readings & alive):
                continue
            walk.readings[depth] = cells[i].readings & alive
            child = self.slot((node + 1) << 32 | cells[i].atom)
            rule = self.nodes[child].rule
            while rule:
                match = add_match(walk.found, depth + 1)
                match.rule, match.start = rule - 1, walk.start
                match.cost = self.rules[rule - 1].cost
                memcpy(readings_of(match), walk.readings, (depth + 1) * sizeof(int64_t))
                rule = self.rules[rule - 1].next
            if self.nodes[child].children and position + 1 < lattice.size:
                self.descend(lattice, child, depth + 1, walk)
        return 0

    cdef int scan(
        self, Lattice lattice, Py_ssize_t low, Py_ssize_t high, Buffer* found
    ) except -1 nogil:
        """Append each match that starts from `low` up to `high`."""
        cdef Buffer readings = Buffer(NULL, 0, 0)
        cdef Walk walk = Walk(0, extend(&readings, self.longest), found)
        cdef Py_ssize_t start
        try:
            for start in range(max(low, 0), high):
                walk.start = start
                self.descend(lattice, self.capacity, 0, &walk)
        finally:
            free(readings.data)
        return 0

    def match(self, Lattice lattice not None):
        """Every place where some living readings fit a pattern, by start, in one flat array.

        A match is its rule, start, length and cost, then the set of fitting readings at each of
        its words. The matches of several tries may be concatenated.
        """
        cdef Buffer found = Buffer(NULL, 0, 0)
        try:
            with nogil:
                self.scan(lattice, 0, lattice.size, &found)
            return to_array(&found)
        finally:
            free(found.data)
