cdef class Paragraphs:
    cdef readonly str name, numbering
    cdef readonly list pieces, done
    cdef readonly Py_ssize_t first_line
    cdef Py_ssize_t _line

    cpdef add(self, str text, Py_ssize_t line)
    cpdef end(self, bint heading=*)
    cpdef paragraph(self, str raw, Py_ssize_t line, bint heading=*)


cdef inline Py_ssize_t line_feeds(str text):
    cdef Py_ssize_t count = 0
    cdef Py_UCS4 point
    for point in text:
        count += point == "\n"
    return count
