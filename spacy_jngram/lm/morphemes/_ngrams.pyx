"""An n-gram model as an automaton. A state is the longest context seen, which decides all else."""

cimport cython
from libc.math cimport log2

import numpy as np


@cython.final
cdef class Automaton:
    """A model in one table: costs with `backoffs`, or frequencies with `weights` and `floor`.

    `values` and `backoffs` have an array for each level of `trie`. A symbol that is stepped by must
    be one of the trie's, and a state must be 0 or one that `step` wrote.
    """

    def __init__(self, trie, values, backoffs=None, weights=None, floor=0.0):
        # Node 0 is the empty context, and the levels of the trie follow it in turn.
        firsts = np.cumsum([1, *trie.sizes])
        children, links, lower = [[1]], [np.zeros(firsts[1], np.int32)], None
        for level, bounds in enumerate(trie.children, 1):
            lower = trie.links(level, lower)
            children.append(firsts[level] + bounds[: len(bounds) - 1].astype(np.int64))
            links.append(firsts[level - 1] + lower)
        children.append(np.full(trie.sizes[trie.order - 1] + 1, firsts[trie.order]))
        self.children = np.concatenate(children).astype(np.int64)
        self.links = np.concatenate(links).astype(np.int32)
        self.words = np.concatenate([[0], *trie.words]).astype(np.uint32)
        self.lengths = np.repeat(np.arange(trie.order + 1, dtype=np.uint8), [1, *trie.sizes])
        self.values = np.concatenate([[0], *values]).astype(np.float32)
        self.interpolates, self.floor = weights is not None, floor
        if self.interpolates:
            self.weights = np.ascontiguousarray(weights, np.float64)
        else:
            self.backoffs = np.concatenate([[0], *backoffs]).astype(np.float32)

    cdef int32_t child(self, int32_t node, uint32_t symbol) noexcept nogil:
        if node == 0:
            return symbol + 1
        cdef int64_t middle, low = self.children[node], high = self.children[node + 1]
        while low < high:
            middle = (low + high) // 2
            if self.words[middle] == symbol:
                return middle
            if self.words[middle] < symbol:
                low = middle + 1
            else:
                high = middle
        return 0

    cdef double step(self, int32_t state, uint32_t symbol, int32_t* after) noexcept nogil:
        """Return the bits of a symbol, and write the state that it leads to."""
        cdef int longest = self.lengths[state]
        cdef int32_t node, found = self.child(state, symbol)
        cdef double bits = 0, probability = 0
        while not found:
            if not self.interpolates:
                bits += self.backoffs[state]
            state = self.links[state]
            found = self.child(state, symbol)
        if self.interpolates:
            node = found
            while node:
                probability += self.weights[longest, self.lengths[node]] * self.values[node]
                node = self.links[node]
            bits = -log2(probability if probability else self.weights[longest, 0] * self.floor)
        else:
            bits += self.values[found]
        while self.children[found] == self.children[found + 1]:
            found = self.links[found]
        after[0] = found
        return bits
