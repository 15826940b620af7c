"""Building the trie, and finding its words in a text."""

from libc.stdint cimport int64_t, uint8_t

import numpy as np


_HUGE_PAGE = 1 << 21


def _empty_nodes(count):
    """NumPy asks for huge pages from 4 MB up, and they hold only what is aligned to them."""
    size = count * sizeof(Node)
    if size < _HUGE_PAGE // 4:
        memory = np.empty(size, np.uint8)
    else:
        memory = np.empty(size + 2 * _HUGE_PAGE, np.uint8)
        memory = memory[-memory.ctypes.data % _HUGE_PAGE :][:size]
    nodes = memory.view(np.int32).reshape(count, 4)
    nodes[:] = DEAD, CROWDED - 1, NONE, 0
    return nodes


cdef class Trie:
    def __cinit__(self, words):
        cdef Py_ssize_t slots = 16
        cdef int32_t[:, ::1] nodes
        symbols = list(dict.fromkeys([ord(word[0]) for word in words if word]))
        cdef uint32_t hashed = ROOT + 1 + len(symbols)
        cdef uint32_t[::1] firsts = np.full(max(symbols, default=0) + 2, DEAD, np.uint32)
        np.asarray(firsts)[symbols] = np.arange(ROOT + 1, hashed)
        self.size = len(words)
        self.depth = max(map(len, words), default=0)
        while slots < 3 * self.size:
            slots *= 2
        while True:
            nodes = _empty_nodes(hashed + slots)
            self._memory = nodes, firsts
            self.table = Table(<Node*>&nodes[0, 0], slots - 1, hashed, &firsts[0], len(firsts) - 1)
            if _insert(self.table, words):
                return
            slots *= 2

    def find_all(self, const uint32_t[::1] text, const uint8_t[::1] edges):
        if edges.shape[0] != text.shape[0] + 1:
            raise ValueError("edges must be one longer than the text")
        cdef int64_t count = _find_all(self.table, text, edges, NULL)
        found = np.empty((count, 3), np.int64)
        cdef int64_t[:, ::1] out = found
        _find_all(self.table, text, edges, &out[0, 0])
        return found


cdef bint _insert(Table table, words) except -1:
    """Add all words, or give up once half of the table is full."""
    cdef int32_t number = 0
    cdef uint32_t node, slot, home, used = 0
    cdef Py_UCS4 char
    cdef str word
    for word in words:
        node = ROOT
        for char in word:
            if node == ROOT:
                node = first_step(table, char)
                continue
            slot = probe(table, node, char)
            if table.nodes[slot].parent == DEAD:
                used += 1
                if used > table.mask // 2:
                    return False
                table.nodes[slot] = Node(node, char, NONE, 0)
                table.nodes[node].children |= 1U << (<int>char & 31)
                home = home_of(table, node, char)
                if slot != home:
                    table.nodes[home].symbol |= CROWDED
            node = slot
        if node != ROOT and table.nodes[node].word == NONE:
            table.nodes[node].word = number
        number += 1
    return True


cdef int64_t _find_all(
    Table table, const uint32_t[::1] text, const uint8_t[::1] edges, int64_t* out
) noexcept:
    cdef int64_t start, end, count = 0
    cdef uint32_t node
    with nogil:
        for start in range(text.shape[0]):
            if not edges[start]:
                continue
            node = ROOT
            for end in range(start + 1, text.shape[0] + 1):
                node = step(table, node, text[end - 1])
                if node == DEAD:
                    break
                if table.nodes[node].word != NONE and edges[end]:
                    if out != NULL:
                        out[3 * count] = start
                        out[3 * count + 1] = end
                        out[3 * count + 2] = table.nodes[node].word
                    count += 1
    return count
