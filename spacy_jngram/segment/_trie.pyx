"""Building the trie, and finding its words in a text."""

from libc.stdint cimport int64_t, uint8_t

import numpy as np


cdef class Trie:
    def __cinit__(self, words):
        cdef Py_ssize_t slots = 16
        cdef int32_t[::1] memory
        self.size = len(words)
        while slots < 3 * self.size:
            slots *= 2
        while True:
            self._memory = memory = np.full(4 * slots, NONE, np.int32)
            self.table = Table(<Node*>&memory[0], slots - 1)
            if _insert(&self.table, words):
                return
            slots *= 2

    def find_all(self, const uint32_t[::1] text, const uint8_t[::1] edges):
        if edges.shape[0] != text.shape[0] + 1:
            raise ValueError("edges must be one longer than the text")
        cdef int64_t count = _find_all(&self.table, text, edges, NULL)
        found = np.empty((count, 3), np.int64)
        cdef int64_t[:, ::1] out = found
        _find_all(&self.table, text, edges, &out[0, 0])
        return found


cdef bint _insert(Table* table, words) except -1:
    """Add all words, or give up once half of the table is full."""
    cdef int32_t node, number = 0
    cdef uint32_t slot, used = 0
    cdef Py_UCS4 char
    cdef str word
    for word in words:
        node = ROOT
        for char in word:
            slot = slot_of(table, node, char)
            if table.nodes[slot].parent == NONE:
                used += 1
                if used > table.mask // 2:
                    return False
                table.nodes[slot] = Node(node, char, NONE, 0)
                if node != ROOT:
                    table.nodes[node].children |= child_bit(char)
            node = slot
        if node != ROOT and table.nodes[node].word == NONE:
            table.nodes[node].word = number
        number += 1
    return True


cdef int64_t _find_all(
    const Table* table, const uint32_t[::1] text, const uint8_t[::1] edges, int64_t* out
) noexcept:
    cdef int64_t start, end, count = 0
    cdef int32_t node
    with nogil:
        for start in range(text.shape[0]):
            if not edges[start]:
                continue
            node = ROOT
            for end in range(start + 1, text.shape[0] + 1):
                node = step(table, node, text[end - 1])
                if node == NONE:
                    break
                if table.nodes[node].word != NONE and edges[end]:
                    if out != NULL:
                        out[3 * count] = start
                        out[3 * count + 1] = end
                        out[3 * count + 2] = table.nodes[node].word
                    count += 1
    return count
