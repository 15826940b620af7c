from cpython.list cimport PyList_SetSlice


cdef class Paragraphs:
    cdef readonly str name, numbering
    cdef readonly list pieces, done
    cdef readonly Py_ssize_t first_line
    cdef Py_ssize_t _line
    cdef bint _has_numbering

    # A `cpdef` method would look for an override at every call.
    cdef int _add(self, str text, Py_ssize_t line) except -1
    cdef int _paragraph(self, str raw, Py_ssize_t line, bint heading) except -1


cdef inline str drained(list pieces):
    """Empty a list of strings, and return them as one."""
    cdef str text = pieces[0] if len(pieces) == 1 else "".join(pieces)
    PyList_SetSlice(pieces, 0, len(pieces), ())
    return text
