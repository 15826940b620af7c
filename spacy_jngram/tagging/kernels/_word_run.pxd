cimport cython
from libc.stdint cimport int64_t

from ..._native.buffer cimport Buffer


cdef enum:      # What lies before a word.
    NOTHING, SPACE, LINE, PARAGRAPH


cdef struct Place:
    int64_t token   # the word's first
    int64_t gap
    int64_t mark    # 1 if it is known to start a sentence, -1 if known not to, else 0


@cython.final
@cython.no_gc
cdef class WordRun:
    cdef readonly list tokens
    cdef readonly bytes spaces, marks
    cdef readonly dict parts
    cdef list words
    cdef Buffer memory
    cdef Place* places

    cdef int skip_whitespace(self) except -1
    cdef int join_phrases(self, lexicon) except -1
    cdef Py_ssize_t longest_phrase(self, Py_ssize_t start, phrases) except -1
    cdef int orient_quotes(self, lexicon) except -1
