from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t


cdef class Automaton:
    cdef const uint32_t[::1] words
    cdef const int64_t[::1] children
    cdef const int32_t[::1] links
    cdef const uint8_t[::1] lengths
    cdef const float[::1] values
    cdef const float[::1] backoffs
    cdef const double[:, ::1] weights
    cdef double floor
    cdef bint interpolates

    cdef int32_t child(self, int32_t node, uint32_t symbol) noexcept nogil
    cdef double step(self, int32_t state, uint32_t symbol, int32_t* after) noexcept nogil
