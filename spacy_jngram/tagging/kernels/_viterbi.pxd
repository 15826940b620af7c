from libc.stdint cimport int32_t, int64_t, uint64_t

from ..._native.buffer cimport Buffer
from ._tables cimport Scores


cdef struct Edge:
    int64_t source
    int64_t target
    int64_t cost
    int64_t position
    int32_t reading
    int32_t rank        # of the reading among the living ones


cdef int choose_best(
    const Buffer* stretch, Scores scores, int64_t* ways_of, Buffer* ways, uint64_t* result
) except -1 nogil
