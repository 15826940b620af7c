"""One pass from a string to its pieces: gaps, user words, the decoder, and Python objects."""

from cpython.list cimport PyList_GET_ITEM, PyList_New, PyList_SET_ITEM
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.ref cimport Py_INCREF
from cpython.unicode cimport PyUnicode_AsUCS4, PyUnicode_Substring
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from ..._native.memory cimport prefetch
from ..._native.classes cimport SPACE
from ._decoder cimport Decoder, Path, Piece
from ._gaps cimport Line, mark_gaps
from ._lattice cimport BLOCK, Edge
from ._sentences cimport mark_sentence_ends
from ._trie cimport NONE
from ._user_words cimport UserWords

import numpy as np

from ...errors import InputError

cdef enum:
    BYTES_A_CHARACTER = 8 + 8 + 4 + 1 + 1 + 1

cdef object _array = np.ndarray, _UINT64 = np.dtype(np.uint64)


cdef class _Work:
    """The memory of one call, so that threads can share a splitter."""

    cdef Line line
    cdef Path path
    cdef uint8_t* sentence_ends

    def __cinit__(self, str text not None, Py_ssize_t edges_a_place):
        cdef Py_ssize_t room = len(text) + 1, edges = min(room, BLOCK) * edges_a_place
        if room >= 1LL << 31:
            raise InputError("A text of over two billion characters is too long; split it first.")
        self.path.edges = <Edge*>PyMem_Malloc(edges * sizeof(Edge) + BYTES_A_CHARACTER * room)
        if self.path.edges == NULL:
            raise MemoryError
        self.path.costs = <int64_t*>(self.path.edges + edges)
        self.path.pieces = <Piece*>(self.path.costs + room)
        self.line.size = room - 1
        self.line.text = <Py_UCS4*>(self.path.pieces + room)
        self.line.scripts = <uint8_t*>(self.line.text + room)
        self.line.gaps = self.line.scripts + room
        self.sentence_ends = self.line.gaps + room
        self.line.scripts[room - 1] = SPACE
        PyUnicode_AsUCS4(text, self.line.text, room, 1)

    def __dealloc__(self):
        PyMem_Free(self.path.edges)


cdef class Splitter:
    cdef Decoder _decoder
    cdef list _words
    cdef UserWords _user_words
    cdef const uint8_t[::1] _classes
    cdef bint _by_script

    def __cinit__(
        self,
        Decoder decoder not None,
        list words not None,
        UserWords user_words,
        const uint8_t[::1] classes,
        bint by_script,
    ):
        if len(words) != decoder.lattice.trie.size:
            raise ValueError("the words must be those of the decoder's trie")
        self._decoder = decoder
        self._words = words
        self._user_words = user_words
        self._classes = classes
        self._by_script = by_script

    cdef _Work _analyse(self, str text):
        cdef _Work work = _Work.__new__(_Work, text, self._decoder.lattice.edges_a_place)
        cdef bint has_user_words = self._user_words is not None
        with nogil:
            mark_gaps(&work.line, &self._classes[0], self._by_script)
            if has_user_words:
                self._user_words.protect(&work.line)
            self._decoder.choose(&work.line, &work.path)
        return work

    def split(self, str text not None):
        cdef _Work work = self._analyse(text)
        cdef Py_ssize_t i, start = 0, count = _gather(&work.line, &work.path, self._words)
        cdef list pieces = PyList_New(count)
        for i in range(count):
            if work.path.pieces[i].unit == NONE:
                piece = PyUnicode_Substring(text, start, work.path.pieces[i].end)
            else:
                piece = self._words[work.path.pieces[i].unit]
            Py_INCREF(piece)
            PyList_SET_ITEM(pieces, i, piece)
            start = work.path.pieces[i].end
        return pieces

    def tokens(self, str text not None, list keys not None, intern):
        if len(keys) != len(self._words):
            raise ValueError("each unit needs one key")
        cdef _Work work = self._analyse(text)
        cdef Py_ssize_t i, piece, end, start = 0, count = 0
        cdef int32_t unit
        cdef bint blank, ended = False, filled = False
        with nogil:
            mark_sentence_ends(&work.line, work.sentence_ends, work.path.costs)
        cdef Py_ssize_t pieces = _gather(&work.line, &work.path, keys)
        cdef list words = [None] * pieces, spaces = [False] * pieces
        for piece in range(pieces):
            end, unit = work.path.pieces[piece].end, work.path.pieces[piece].unit
            blank = work.line.scripts[start] == SPACE
            if blank and count and work.line.text[start] == u" ":
                spaces[count - 1] = True
                start, unit = start + 1, NONE
                if start == end:
                    continue
            # Whitespace stays with the sentence before it.
            work.path.costs[count] = 1 if not count or (ended and filled and not blank) else -1
            ended, filled = ended and blank, filled or not blank
            for i in range(start, end):
                ended |= work.sentence_ends[i]
            if unit == NONE:
                word = PyUnicode_Substring(text, start, end)
            else:
                word = keys[unit]
                if word is None:
                    word = keys[unit] = intern(self._words[unit]) if intern else None
                    word = word or self._words[unit]
            words[count] = word
            count += 1
            start = end
        if count < pieces:
            del words[count:], spaces[count:]
        starts = (<char*>work.path.costs)[: count * sizeof(uint64_t)]
        return words, spaces, _array((count, 1), _UINT64, starts)


cdef Py_ssize_t _gather(const Line* line, Path* path, list objects) noexcept:
    """Move the chosen pieces to the front of the path, and ask memory for their units' objects."""
    cdef Py_ssize_t count = 0, start = 0
    while start < line.size:
        path.pieces[count] = path.pieces[start]
        start = path.pieces[count].end
        if path.pieces[count].unit != NONE:
            prefetch(PyList_GET_ITEM(objects, path.pieces[count].unit))
        count += 1
    return count
