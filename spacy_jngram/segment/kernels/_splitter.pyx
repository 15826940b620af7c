"""One pass from a string to its pieces: gaps, user words, the decoder, and Python objects."""

from cpython.list cimport PyList_GET_ITEM, PyList_New, PyList_SET_ITEM
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.ref cimport Py_INCREF
from cpython.unicode cimport PyUnicode_AsUCS4, PyUnicode_Substring
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.string cimport memset

from ..._native.memory cimport prefetch
from ..._native.classes cimport SPACE
from ..methods.guided._best_split cimport BestSplit
from ..methods.guided._corrections cimport Corrections
from ..methods.guided._features cimport UNMARKED
from ._decoder cimport Decoder, Path, Piece
from ._gaps cimport Line, mark_gaps
from ._lattice cimport BLOCK, Edge
from ._sentences cimport mark_sentence_ends
from ._trie cimport NONE
from ._user_words cimport UserWords

import numpy as np

from ...errors import InputError
from ..widths import widen_with_origins

cdef object _array = np.ndarray, _UINT64 = np.dtype(np.uint64)


cdef class _Work:
    """The memory of one call, so that threads can share a splitter.

    Each buffer has an item for each character and one more.
    """

    cdef str text
    cdef Line line  # The text with its kana widened.
    cdef const int32_t[::1] origins  # Where each of its characters lies in `text`, if it differs.
    cdef bint is_widened
    cdef Path path
    cdef uint8_t* marks  # What corrections and user words say of each gap.
    cdef uint8_t* sentence_ends
    cdef int64_t* brackets  # The stack that finding those ends needs.
    cdef int64_t* sentence_starts  # For each token.
    cdef void* guided_room
    cdef char* memory

    cdef int lay_out(self, Py_ssize_t size, Py_ssize_t edges_a_place, Py_ssize_t guided) except -1:
        cdef Py_ssize_t room = size + 1, edges = min(room, BLOCK) * edges_a_place
        if room >= 1LL << 31:
            raise InputError("A text of over two billion characters is too long; split it first.")
        guided += -guided & (sizeof(int64_t) - 1)  # Wider items come first, to stay aligned.
        self.memory = <char*>PyMem_Malloc(
            guided
            + edges * sizeof(Edge)
            + room * (3 * sizeof(int64_t) + sizeof(Piece) + sizeof(Py_UCS4) + 4 * sizeof(uint8_t))
        )
        if self.memory == NULL:
            raise MemoryError
        self.guided_room = self.memory
        self.path.edges = <Edge*>(self.memory + guided)
        self.path.costs = <int64_t*>(self.path.edges + edges)
        self.brackets = self.path.costs + room
        self.sentence_starts = self.brackets + room
        self.path.pieces = <Piece*>(self.sentence_starts + room)
        self.line.text = <Py_UCS4*>(self.path.pieces + room)
        self.line.scripts = <uint8_t*>(self.line.text + room)
        self.line.gaps = self.line.scripts + room
        self.marks = self.line.gaps + room
        self.sentence_ends = self.marks + room
        return 0

    cdef int read(self, str text, bint widens) except -1:
        """Copy the text, for which there must be room."""
        self.text, self.line.size = text, len(text)
        PyUnicode_AsUCS4(text, self.line.text, len(text) + 1, 1)
        self.is_widened = widens and _has_kana_variants(&self.line)
        if self.is_widened:
            wide, self.origins = widen_with_origins(text)
            self.line.size = len(wide)
            PyUnicode_AsUCS4(wide, self.line.text, len(text) + 1, 1)
        self.line.scripts[self.line.size] = SPACE
        return 0

    cdef inline object substring(self, Py_ssize_t start, Py_ssize_t end):
        if self.is_widened:
            start, end = self.origins[start], self.origins[end]
        return PyUnicode_Substring(self.text, start, end)

    cdef Py_ssize_t gather(self, list objects) noexcept:
        """Move the chosen pieces to the front, and ask memory for the objects of their units."""
        cdef Py_ssize_t count = 0, start = 0
        cdef Piece* pieces = self.path.pieces
        while start < self.line.size:
            pieces[count] = pieces[start]
            start = pieces[count].end
            if self.is_widened:  # The text may spell the unit otherwise.
                pieces[count].unit = NONE
            if pieces[count].unit != NONE:
                prefetch(PyList_GET_ITEM(objects, pieces[count].unit))
            count += 1
        return count

    def __dealloc__(self):
        PyMem_Free(self.memory)


cdef inline bint _has_kana_variants(const Line* line) noexcept:
    """Tell whether the text has half-width kana or a combining voicing mark."""
    cdef Py_ssize_t i
    cdef uint32_t char, found = 0
    for i in range(line.size):
        char = line.text[i]
        found |= (char - 0xFF61U <= 0xFF9FU - 0xFF61U) | (char - 0x3099U <= 1U)
    return found


cdef class Splitter:
    """Splits by a `decoder`, or by a `guided` model, with the decoder's cuts as hints if both are given.

    The one that splits knows its `units` by number. The string of each is made once, on first use.
    """

    cdef Decoder _decoder
    cdef BestSplit _guided
    cdef Corrections _corrections
    cdef list _words
    cdef readonly Py_ssize_t units
    cdef UserWords _user_words
    cdef const uint8_t[::1] _classes
    cdef bint _by_script
    cdef Py_ssize_t _edges_a_place

    def __cinit__(
        self,
        Decoder decoder,
        UserWords user_words,
        const uint8_t[::1] classes,
        bint by_script,
        BestSplit guided=None,
        Corrections corrections=None,
    ):
        if decoder is None and guided is None:
            raise ValueError("a splitter needs a decoder or a guided model")
        self.units = decoder.lattice.trie.size if guided is None else guided._units
        self._decoder = decoder
        self._guided = guided
        self._corrections = corrections
        self._words = [None] * self.units
        self._user_words = user_words
        self._classes = classes
        self._by_script = by_script
        self._edges_a_place = 0 if decoder is None else decoder.lattice.edges_a_place

    cdef _Work _analyse(self, str text):
        cdef _Work work = _Work.__new__(_Work)
        cdef bint is_guided = self._guided is not None
        cdef uint8_t* marks = NULL
        cdef Py_ssize_t guided_room = self._guided.room(len(text)) if is_guided else 0
        work.lay_out(len(text), self._edges_a_place, guided_room)
        work.read(text, self._by_script or is_guided)
        with nogil:
            mark_gaps(&work.line, &self._classes[0], self._by_script)
            if is_guided and (self._corrections is not None or self._user_words is not None):
                marks = <uint8_t*>memset(work.marks, UNMARKED, work.line.size + 1)
                if self._corrections is not None:
                    self._corrections.mark(&work.line, marks)
            if self._user_words is not None:
                self._user_words.protect(&work.line, marks)
            if self._decoder is not None:
                self._decoder.choose(&work.line, &work.path)
            if is_guided:
                self._guided.choose(
                    &work.line, marks, self._decoder is not None, work.path.pieces, work.guided_room
                )
        return work

    cdef inline object _word(self, int32_t unit, _Work work, Py_ssize_t start, Py_ssize_t end):
        word = self._words[unit]
        if word is None:
            word = self._words[unit] = work.substring(start, end)
        return word

    def split(self, str text not None):
        """Return pieces that join to `text`. A run of whitespace is one piece."""
        cdef _Work work = self._analyse(text)
        cdef Py_ssize_t i, start = 0, count = work.gather(self._words)
        cdef list pieces = PyList_New(count)
        for i in range(count):
            if work.path.pieces[i].unit == NONE:
                piece = work.substring(start, work.path.pieces[i].end)
            else:
                piece = self._word(work.path.pieces[i].unit, work, start, work.path.pieces[i].end)
            Py_INCREF(piece)
            PyList_SET_ITEM(pieces, i, piece)
            start = work.path.pieces[i].end
        return pieces

    def tokens(self, str text not None, list keys, intern):
        """Return words, trailing spaces and sentence starts (1 or -1), as spaCy wants them.

        A unit's word is its entry in `keys`, which `intern` fills on first use; other words are
        strings. With no `keys`, all are.
        """
        if keys is None:
            keys = self._words
        if len(keys) != len(self._words):
            raise ValueError("each unit needs one key")
        cdef _Work work = self._analyse(text)
        cdef Py_ssize_t i, piece, end, start = 0, count = 0
        cdef int32_t unit
        cdef bint blank, ended = False, filled = False
        with nogil:
            mark_sentence_ends(&work.line, work.sentence_ends, work.brackets)
        cdef Py_ssize_t pieces = work.gather(keys)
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
            work.sentence_starts[count] = 1 if not count or (ended and filled and not blank) else -1
            ended, filled = ended and blank, filled or not blank
            for i in range(start, end):
                ended |= work.sentence_ends[i]
            if unit == NONE:
                word = work.substring(start, end)
            else:
                word = keys[unit]
                if word is None:
                    word = self._word(unit, work, start, end)
                    if intern and keys is not self._words:
                        word = keys[unit] = intern(word)
            words[count] = word
            count += 1
            start = end
        if count < pieces:
            del words[count:], spaces[count:]
        starts = (<char*>work.sentence_starts)[: count * sizeof(int64_t)]
        return words, spaces, _array((count, 1), _UINT64, starts)
