"""From the hashes of a Doc's tokens to those of their analyses, with no object made for a token."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport int8_t, int64_t, uint8_t, uint64_t

from ..._native.buffer cimport Buffer, borrow
from ...analysis._lattice cimport BEAM, WEIGHTS, Search, Word

import numpy as np

cdef enum:
    ATTRIBUTES = 5  # The most that are written.

cdef uint64_t _ALL_DOCS = <uint64_t>-1
cdef object _empty = np.empty, _UINT64 = np.dtype(np.uint64)


cdef struct Row:
    uint64_t[ATTRIBUTES] keys
    uint64_t holds_for  # The number of one Doc, or _ALL_DOCS.


@cython.final
cdef class _Known:
    """A word, and for each candidate that has been chosen, its row and its note."""

    cdef Word word
    cdef Row* rows
    cdef list notes

    def __cinit__(self, Word word not None):
        self.word, self.notes = word, [None] * word.data.size
        self.rows = <Row*>PyMem_Calloc(word.data.size, sizeof(Row))
        if self.rows == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.rows)


@cython.final
cdef class DocAnalysis:
    """Analyzes the Docs of one vocabulary, and remembers up to `limit` of their words.

    `new_word(hash)` returns a `Word`. `describe(analysis)` returns the `width` integers to
    write for it, and a note to keep on the token or None.
    """

    cdef const int8_t[::1] weights
    cdef object new_word, describe
    cdef dict known
    cdef Py_ssize_t width, limit
    cdef uint64_t docs

    def __cinit__(self, weights, new_word, describe, Py_ssize_t width, Py_ssize_t limit):
        if len(weights) != WEIGHTS or not 0 < width <= ATTRIBUTES:
            raise ValueError("the weights or the rows have the wrong size")
        self.weights, self.new_word, self.describe = weights, new_word, describe
        self.width, self.limit, self.known = width, limit, {}

    def table(self, tokens, bint is_lasting):
        """Return a row for each token, and the offset and note of each token that has a note.

        `tokens` has a row of hash and offset for each. Unless `is_lasting`, what `describe` returns
        now holds for this Doc only.
        """
        cdef Buffer given = borrow(tokens)
        cdef Py_ssize_t i, column, choice, size = given.size // 2
        cdef list known = [self._look_up(<uint64_t>given.data[2 * i]) for i in range(size)]
        cdef bytearray choices = self._choose(known)
        result, notes = _empty((size, self.width), _UINT64), []
        cdef int64_t* out = borrow(result).data
        cdef _Known each
        cdef Row* row
        self.docs += 1
        cdef uint64_t doc = self.docs
        for i in range(size):
            each, choice = known[i], <Py_ssize_t>choices[i]
            row = each.rows + choice
            if row.holds_for != doc and row.holds_for != _ALL_DOCS:
                keys, each.notes[choice] = self.describe(each.word.analyses[choice])
                for column in range(self.width):
                    row.keys[column] = keys[column]
                row.holds_for = _ALL_DOCS if is_lasting else doc
            for column in range(self.width):
                out[i * self.width + column] = <int64_t>row.keys[column]
            if each.notes[choice] is not None:
                notes.append((given.data[2 * i + 1], each.notes[choice]))
        return result, notes

    cdef bytearray _choose(self, list known):
        cdef list words = [(<_Known>each).word for each in known]
        cdef bytearray choices = bytearray(len(words))
        cdef Search search = Search(BEAM)
        cdef Py_ssize_t start = 0
        while start < len(words):
            search.take(words, NULL, start, len(words))
            search.run(&self.weights[0], NULL, 0, <uint8_t*><char*>choices + start)
            start += search.size
        return choices

    cdef inline _Known _look_up(self, key):
        each = self.known.get(key)
        if each is None:
            if len(self.known) >= self.limit:
                self.known = {}
            each = self.known[key] = _Known(self.new_word(key))
        return <_Known>each
