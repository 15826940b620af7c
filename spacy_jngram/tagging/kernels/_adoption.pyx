"""Apply adoption rules in file order, each from left to right.

Contract: `targets` has an item for each of the trie's predicates, and `impose` returns a record
from `Fits`. A lattice has fewer than 2**32 words. Time is O(m log m) for m matches.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free

from ..._native.buffer cimport Buffer, borrow, extend, zeros
from ._lattice cimport Lattice, Match, next_match, readings_of, satisfying, to_array
from ._structs cimport add_one, integers
from ._trie cimport RuleTrie


cdef enum State:    # of a word
    FREE
    CLAIMED         # Only the user's rules may fix it.
    FIXED


cdef struct Firing:
    int64_t rule
    int64_t start


def adopt(Lattice lattice not None, RuleTrie trie not None, targets, impose, claims, Py_ssize_t own):
    """Narrow `lattice.alive`, and return a row (rule, start) for each match that fixed a word.

    `targets` runs beside the trie's predicates: the predicate that the word must satisfy, or -1.
    When none of a word's readings does, `impose(position, predicate)` gives the word's new record.
    `claims` are matches in this lattice. Only the first `own` rules fix a word that one is about.
    """
    cdef Adoption adoption = Adoption(lattice, trie, targets, impose, own)
    cdef Buffer claimed = borrow(claims)
    with nogil:
        adoption.claim(&claimed)
        adoption.run()
    return to_array(&adoption.fired).reshape(-1, integers(sizeof(Firing)))


@cython.final
cdef class Adoption:
    cdef Lattice lattice
    cdef RuleTrie trie
    cdef const int64_t* targets
    cdef object impose
    cdef Py_ssize_t own
    # `agenda` is a min-heap of matches, each as rule << 32 | start.
    cdef Buffer agenda, found, states, fired

    def __cinit__(self, lattice, trie, targets, impose, own):
        self.lattice, self.trie, self.impose, self.own = lattice, trie, impose, own
        self.targets = borrow(targets).data

    def __dealloc__(self):
        free(self.agenda.data)
        free(self.found.data)
        free(self.states.data)
        free(self.fired.data)

    cdef int claim(self, const Buffer* claims) except -1 nogil:
        """A match is about its only word, or else about those whose readings it tells apart."""
        cdef int64_t* states = zeros(&self.states, self.lattice.size)
        cdef const Match* match = <const Match*>claims.data
        cdef Py_ssize_t i
        while match != <const Match*>(claims.data + claims.size):
            for i in range(match.length):
                if match.length == 1 or readings_of(match)[i] != self.lattice.bits[match.start + i]:
                    states[match.start + i] = CLAIMED
            match = next_match(match)
        return 0

    cdef int run(self) except -1 nogil:
        cdef int64_t match, latest = -1
        self.schedule(0, self.lattice.size)
        while self.agenda.size:
            match = pop(&self.agenda)
            # A second search around an imposed tag also finds matches whose turn has passed.
            if match > latest:
                latest = match
                if self.still_fits(match >> 32, match & 0xFFFFFFFFLL):
                    self.apply(match >> 32, match & 0xFFFFFFFFLL)
        return 0

    cdef int schedule(self, Py_ssize_t low, Py_ssize_t high) except -1 nogil:
        self.found.size = 0
        self.trie.scan(self.lattice, low, high, False, &self.found)
        cdef Match* match = <Match*>self.found.data
        while match != <Match*>(self.found.data + self.found.size):
            push(&self.agenda, match.rule << 32 | match.start)
            match = next_match(match)
        return 0

    cdef bint still_fits(self, Py_ssize_t rule, Py_ssize_t start) noexcept nogil:
        cdef Py_ssize_t i, first = self.trie.offsets[rule]
        for i in range(first, self.trie.offsets[rule + 1]):
            if not satisfying(self.lattice, start + i - first, self.trie.predicates[i]):
                return False
        return True

    cdef int apply(self, Py_ssize_t rule, Py_ssize_t start) except -1 nogil:
        cdef Py_ssize_t i, position, first = self.trie.offsets[rule]
        cdef bint changed = False
        cdef int64_t most = CLAIMED if rule < self.own else FREE
        for i in range(first, self.trie.offsets[rule + 1]):
            position = start + i - first
            if self.targets[i] >= 0 and self.states.data[position] <= most:
                self.fix(position, self.targets[i])
                changed = True
        if changed:
            (<Firing*>add_one(&self.fired, sizeof(Firing)))[0] = Firing(rule, start)
        return 0

    cdef int fix(self, Py_ssize_t position, int64_t target) except -1 nogil:
        cdef uint64_t kept = satisfying(self.lattice, position, target)
        self.states.data[position] = FIXED
        if kept:
            self.lattice.bits[position] = kept
            return 0
        with gil:
            self.lattice.replace(position, self.impose(position, target))
        return self.schedule(position - self.trie.longest + 1, position + 1)


cdef int push(Buffer* heap, int64_t item) except -1 nogil:
    cdef Py_ssize_t i = heap.size
    extend(heap, 1)
    while i and heap.data[(i - 1) // 2] > item:
        heap.data[i] = heap.data[(i - 1) // 2]
        i = (i - 1) // 2
    heap.data[i] = item
    return 0


cdef int64_t pop(Buffer* heap) noexcept nogil:
    cdef int64_t least = heap.data[0], item = heap.data[heap.size - 1]
    cdef Py_ssize_t i = 0, child = 1
    heap.size -= 1
    while child < heap.size:
        if child + 1 < heap.size and heap.data[child + 1] < heap.data[child]:
            child += 1
        if item <= heap.data[child]:
            break
        heap.data[i] = heap.data[child]
        i, child = child, 2 * child + 1
    heap.data[i] = item
    return least
