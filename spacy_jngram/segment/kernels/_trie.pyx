"""Building the trie, and finding its words in a text."""

from libc.stdint cimport int64_t, uint8_t

from ..._native.memory cimport prefetch

import numpy as np

from ...text.scripts import code_points

cdef enum:
    AHEAD = 4  # Words; inserting so many takes about as long as a read of memory.


_HUGE_PAGE = 1 << 21


def _empty_nodes(count):
    """NumPy asks for huge pages from 4 MB up, and they hold only what is aligned to them."""
    size = count * sizeof(Node)
    if size < _HUGE_PAGE // 4:
        memory = np.empty(size, np.uint8)
    else:
        memory = np.empty(size + 2 * _HUGE_PAGE, np.uint8)
        memory = memory[-memory.ctypes.data % _HUGE_PAGE :][:size]
    nodes = memory.view(np.int32).reshape(count, sizeof(Node) // sizeof(int32_t))
    cdef int32_t[:, ::1] view = nodes
    cdef Py_ssize_t i
    for i in range(view.shape[0]):
        (<Node*>&view[i, 0])[0] = Node(DEAD, CROWDED - 1, NONE, 0)
    return nodes


cdef class Trie:
    """Words, numbered by their place in the list that is given. Of equal words the first counts.

    Many words are quicker given as one string, with a line feed after each.
    """

    def __cinit__(self, words):
        cdef Py_ssize_t slots = 16
        if isinstance(words, str):
            text = code_points(words)
            ends = np.flatnonzero(text == ord("\n")).astype(np.int64)
            starts = np.append(0, ends + 1)[: len(ends)]
        else:
            text = code_points("".join(words))
            lengths = np.fromiter(map(len, words), np.int64, len(words))
            ends = np.cumsum(lengths)
            starts = ends - lengths
        firsts, hashed = _first_slots(text[starts[starts < ends]])
        self.size = len(ends)
        self.depth = (ends - starts).max(initial=0)
        while slots < 3 * self.size:
            slots *= 2
        while True:
            _lay_table(self, _empty_nodes(hashed + slots), firsts, hashed)
            if _insert(self.table, text, starts, ends):
                return
            slots *= 2

    def __reduce__(self):
        return Trie, ((),), (*self._memory, self.table.hashed, self.size, self.depth)

    def __setstate__(self, state):
        nodes, firsts, hashed, self.size, self.depth = state
        _lay_table(self, nodes, firsts, hashed)

    def find_all(self, const uint32_t[::1] text, const uint8_t[::1] edges):
        """Return rows of start, end and word, for each match with both ends set in `edges`."""
        if edges.shape[0] != text.shape[0] + 1:
            raise ValueError("edges must be one longer than the text")
        cdef int64_t count = _find_all(self.table, text, edges, NULL)
        found = np.empty((count, 3), np.int64)
        cdef int64_t[:, ::1] out = found
        _find_all(self.table, text, edges, &out[0, 0])
        return found


cdef int _lay_table(Trie trie, nodes, firsts, uint32_t hashed) except -1:
    cdef const int32_t[:, ::1] slots = nodes
    cdef const uint32_t[::1] roots = firsts
    trie._memory = nodes, firsts
    cdef uint32_t mask = len(nodes) - hashed - 1
    trie.table = Table(<Node*>&slots[0, 0], mask, hashed, &roots[0], len(firsts) - 1)
    return 0


cdef tuple _first_slots(const uint32_t[::1] symbols):
    """Give each first symbol a slot, in the order they come; return those and the next slot."""
    firsts = np.full(int(np.max(symbols, initial=0)) + 2, DEAD, np.uint32)
    cdef uint32_t[::1] slots = firsts
    cdef uint32_t free = ROOT + 1
    cdef Py_ssize_t i
    for i in range(symbols.shape[0]):
        if slots[symbols[i]] == DEAD:
            slots[symbols[i]] = free
            free += 1
    return firsts, free


cdef inline void _fetch(
    Table table, const uint32_t* word, Py_ssize_t length, Py_ssize_t known
) noexcept nogil:
    """Ask memory for the slot that follows the first `known` characters of a word."""
    cdef uint32_t node = ROOT
    cdef Py_ssize_t i
    if length > known:
        for i in range(known):
            node = step(table, node, word[i])
        prefetch(table.nodes + home_of(table, node, word[known]))


cdef bint _insert(
    Table table, const uint32_t[::1] text, const int64_t[::1] starts, const int64_t[::1] ends
) noexcept:
    """Add all words, or give up once half of the table is full."""
    cdef uint32_t node, slot, home, char, used = 0
    cdef Py_ssize_t number, i, later, count = starts.shape[0]
    for number in range(count):
        for i in range(1, 4):  # The second slot of a far word, and later slots of nearer ones.
            later = min(number + (4 - i) * AHEAD, count - 1)
            _fetch(table, &text[starts[later]], ends[later] - starts[later], i)
        node = ROOT
        for i in range(starts[number], ends[number]):
            char = text[i]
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
