"""The arrays of a suffix array as the kernels see them.

Every read is clamped, so arrays that contradict each other cannot take a kernel out of bounds.
"""

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from .._native.memory cimport keep_call, prefetch

cdef enum:
    MAX_LCP = 255  # One byte a suffix, as in Nagao and Mori; 255 stands for "255 or more".
    AHEAD = 16  # How many suffixes ahead a scan asks memory for text.

cdef struct Arrays:
    const void* text
    const void* suffixes
    const uint8_t* lcp
    const int64_t* buckets
    uint64_t text_size
    int64_t size
    uint32_t symbols
    bint wide_text
    bint wide_suffixes

cdef struct Range:
    int64_t first
    int64_t end


cdef class View:
    cdef Arrays arrays
    cdef object _owners


cdef Range find(const Arrays* a, const uint32_t* pattern, int64_t length) noexcept nogil


cdef inline uint32_t symbol_at(const Arrays* a, uint64_t position) noexcept nogil:
    """The symbol at a position; 0, the edge of a line, outside the text."""
    if position >= a.text_size:
        return 0
    if a.wide_text:
        return (<const uint32_t*>a.text)[position]
    return (<const uint16_t*>a.text)[position]


cdef inline uint64_t suffix_at(const Arrays* a, int64_t rank) noexcept nogil:
    """The position of the suffix with this rank."""
    if <uint64_t>rank >= <uint64_t>a.size:
        return 0
    if a.wide_suffixes:
        return (<const uint64_t*>a.suffixes)[rank]
    return (<const uint32_t*>a.suffixes)[rank]


cdef inline void prefetch_suffix(const Arrays* a, int64_t rank) noexcept nogil:
    keep_call()
    cdef size_t width = sizeof(uint32_t) if a.wide_text else sizeof(uint16_t)
    prefetch(<const char*>a.text + suffix_at(a, rank) * width)


cdef inline int64_t common_prefix(
    const Arrays* a, uint64_t left, uint64_t right, int64_t limit
) noexcept nogil:
    """How many symbols two positions share, up to `limit` and not past the end of a line."""
    cdef int64_t length = 0
    cdef uint32_t symbol
    while length < limit:
        symbol = symbol_at(a, left + length)
        if symbol == 0 or symbol != symbol_at(a, right + length):
            break
        length += 1
    return length
