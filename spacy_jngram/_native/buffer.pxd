"""A growing array of integers, for use without the GIL."""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int64_t
from libc.stdlib cimport realloc
from libc.string cimport memset


cdef struct Buffer:
    int64_t* data
    Py_ssize_t size
    Py_ssize_t capacity


cdef inline int64_t* extend(Buffer* buffer, Py_ssize_t count) except NULL nogil:
    """Add `count` unset items and return the first. Earlier pointers into the buffer go stale."""
    cdef Py_ssize_t capacity
    cdef void* moved
    if buffer.size + count >= buffer.capacity:
        capacity = 2 * (buffer.size + count) + 64
        moved = realloc(buffer.data, capacity * sizeof(int64_t))
        if moved == NULL:
            with gil:
                raise MemoryError()
        buffer.data = <int64_t*>moved
        buffer.capacity = capacity
    buffer.size += count
    return buffer.data + buffer.size - count


cdef inline int64_t* zeros(Buffer* buffer, Py_ssize_t count) except NULL nogil:
    """Replace the contents with `count` zeros."""
    buffer.size = 0
    return <int64_t*>memset(extend(buffer, count), 0, count * sizeof(int64_t))


cdef inline Buffer borrow(array) except *:
    """The items of a contiguous 64-bit array, valid while it lives. Quicker than a typed view."""
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
    cdef Buffer items = Buffer(<int64_t*>view.buf, view.len // sizeof(int64_t), 0)
    cdef Py_ssize_t itemsize = view.itemsize
    PyBuffer_Release(&view)
    if itemsize != sizeof(int64_t):
        raise TypeError("Give an array of 64-bit integers.")
    return items
