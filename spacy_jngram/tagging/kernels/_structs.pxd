"""Keeping structs in a `Buffer` of integers. `size` is always the `sizeof` of one struct."""

from libc.stdint cimport int64_t

from ..._native.buffer cimport Buffer, extend, zeros


cdef inline Py_ssize_t integers(Py_ssize_t size) noexcept nogil:
    """How many integers a struct takes. Each has a 64-bit member, so none is left over."""
    return size // <Py_ssize_t>sizeof(int64_t)


cdef inline Py_ssize_t count_of(const Buffer* buffer, Py_ssize_t size) noexcept nogil:
    return <size_t>buffer.size // <size_t>integers(size)


cdef inline void* add_many(Buffer* buffer, Py_ssize_t size, Py_ssize_t count) except NULL nogil:
    """Add unset structs and return the first. Earlier pointers into the buffer go stale."""
    return extend(buffer, count * integers(size))


cdef inline void* add_one(Buffer* buffer, Py_ssize_t size) except NULL nogil:
    return add_many(buffer, size, 1)


cdef inline void* zeroed(Buffer* buffer, Py_ssize_t size, Py_ssize_t count) except NULL nogil:
    """Replace the contents with structs that hold only zeros."""
    return zeros(buffer, count * integers(size))
