"""A growing array of integers, bit counting and prefetching, for use without the GIL."""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport realloc
from libc.string cimport memset

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(unsigned __int64 x) { unsigned long i; _BitScanForward64(&i, x); return i; }
    #define prefetch(address)
    #else
    #define prefetch __builtin_prefetch
    #define lowest_bit __builtin_ctzll
    #endif
    """
    int lowest_bit(uint64_t bits) noexcept nogil
    void prefetch(const void* address) noexcept nogil


cdef inline void fetch_lines(const void* address, int count) noexcept nogil:
    cdef int line
    for line in range(count):
        prefetch(<const char*>address + 64 * line)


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
    cdef Buffer items = Buffer(<int64_t*>view.buf, view.len // 8, 0)
    cdef Py_ssize_t itemsize = view.itemsize
    PyBuffer_Release(&view)
    if itemsize != 8:
        raise TypeError("Give an array of 64-bit integers.")
    return items


cdef inline uint64_t scatter(uint64_t key) noexcept nogil:
    """Hash a key; the low bits of the result depend on all of it."""
    key = (key ^ (key >> 32)) * 0x9E3779B97F4A7C15ULL
    return key ^ (key >> 32)
