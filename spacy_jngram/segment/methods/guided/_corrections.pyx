"""Finding the example sentences in a text, so that each comes out as it was marked."""

from libc.stdint cimport int32_t, uint32_t

from ...._native.classes cimport SPACE
from ...kernels._gaps cimport CLUSTER, WORD
from ...kernels._trie cimport DEAD, NONE, ROOT, step
from ._features cimport narrow

import numpy as np


cdef class Corrections:
    """`texts` hold no whitespace, and `marks` has the mark before each of their characters.

    A text matches whatever whitespace stands in it, but only with punctuation, whitespace or the
    edge of the line at both ends. The leftmost match wins, and then the longest.
    """

    def __cinit__(self, texts, const uint8_t[::1] marks):
        self._trie = Trie(texts)
        self._offsets = np.cumsum([0, *map(len, texts)], dtype=np.int64)
        self._marks = marks
        if marks.shape[0] != self._offsets[len(texts)]:
            raise ValueError("each character needs one mark")

    cdef void mark(self, const Line* line, uint8_t* marks) noexcept nogil:
        """Write the marks of each match. Clusters and whitespace stay as they are."""
        cdef Py_ssize_t start = 0
        while start < line.size:
            if line.scripts[start] != SPACE and _is_edge(line, start):
                start = self._mark_from(line, start, marks)
            else:
                start += 1

    cdef Py_ssize_t _mark_from(
        self, const Line* line, Py_ssize_t start, uint8_t* marks
    ) noexcept nogil:
        """Mark the longest match at `start`, and return where to look next."""
        cdef Py_ssize_t i, end = start + 1
        cdef uint32_t node = ROOT
        cdef int32_t found = NONE
        for i in range(start, line.size):
            if line.scripts[i] == SPACE:
                continue
            node = step(self._trie.table, node, narrow(line.text[i]))
            if node == DEAD:
                break
            if self._trie.table.nodes[node].word != NONE and _is_edge(line, i + 1):
                found, end = self._trie.table.nodes[node].word, i + 1
        if found == NONE:
            return end
        cdef const uint8_t* mark = &self._marks[self._offsets[found]]
        for i in range(start + 1, end):
            mark += line.scripts[i] != SPACE
            if line.gaps[i] != CLUSTER and SPACE not in (line.scripts[i - 1], line.scripts[i]):
                marks[i] = mark[0]
        return end


cdef inline bint _is_edge(const Line* line, Py_ssize_t i) noexcept nogil:
    if i == 0 or i == line.size:
        return True
    return line.gaps[i] > WORD and min(line.scripts[i - 1], line.scripts[i]) <= SPACE
