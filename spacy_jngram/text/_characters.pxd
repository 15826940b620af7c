"""Searches of a string that the readers' kernels make for every record and paragraph."""


cdef inline Py_ssize_t line_feeds(str text) noexcept:
    cdef Py_ssize_t count = 0
    cdef Py_UCS4 point
    for point in text:
        count += point == "\n"
    return count


cdef inline bint is_blank(str text) noexcept:
    cdef Py_UCS4 point
    for point in text:
        if not point.isspace():
            return False
    return True


cdef inline Py_ssize_t first_in(str text, bytes table) noexcept:
    """The code of the first character that is in a `character_table`, or -1."""
    cdef const unsigned char *is_wanted = table
    cdef size_t size = len(table)
    cdef Py_UCS4 point
    for point in text:
        if <size_t>point < size and is_wanted[<size_t>point]:
            return <Py_ssize_t>point
    return -1
