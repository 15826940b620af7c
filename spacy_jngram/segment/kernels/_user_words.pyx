"""Keeping a user's own words whole, by closing the gaps inside them."""

from ..methods.guided._features cimport JOINED, PARTED
from ._gaps cimport CLUSTER, CUT, WORD
from ._trie cimport DEAD, NONE, ROOT, step


cdef class UserWords:
    """`folds` maps a code point to up to two others, 16 bits each and the first lowest.

    The trie holds the words in that folded form.
    """

    def __cinit__(self, Trie trie not None, const uint32_t[::1] folds):
        self._trie = trie
        self._folds = folds

    cdef void protect(self, Line* line, uint8_t* marks) noexcept nogil:
        """Change the line's gaps around each word, and its `marks` too unless they are NULL."""
        cdef Py_ssize_t i, end, start = 0
        while start < line.size:
            end = self._longest_at(line, start) if line.gaps[start] != CLUSTER else start
            if end == start:
                start += 1
                continue
            for i in range(start + 1, end):
                line.gaps[i] = min(line.gaps[i], WORD)
            # A match inside a longer word, as of AI in MAIL, does not break that word.
            if line.gaps[start] > WORD:
                line.gaps[start] = CUT
            if line.gaps[end] > WORD:
                line.gaps[end] = CUT
            if marks != NULL:
                for i in range(start, end + 1):
                    if start < i < end or line.gaps[i] == CUT:
                        marks[i] = PARTED if line.gaps[i] == CUT else JOINED
            start = end

    cdef Py_ssize_t _longest_at(self, const Line* line, Py_ssize_t start) noexcept nogil:
        cdef Py_ssize_t end, longest = start
        cdef uint32_t node = ROOT
        cdef uint32_t char, folded
        for end in range(start + 1, line.size + 1):
            char = line.text[end - 1]
            folded = self._folds[char] if char < self._folds.shape[0] else 0
            node = step(self._trie.table, node, folded & 0xFFFF if folded else char)
            if node != DEAD and folded >> 16:
                node = step(self._trie.table, node, folded >> 16)
            if node == DEAD:
                break
            if self._trie.table.nodes[node].word != NONE and line.gaps[end] != CLUSTER:
                longest = end
        return longest
