from libc.stdint cimport int64_t, uint8_t

from ._gaps cimport Line


cdef void mark_sentence_ends(const Line* line, uint8_t* ends, int64_t* stack) noexcept nogil
