"""Comparing two places of a text a machine word at a time, for text with long repeats."""

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint64_t
from libc.string cimport memcpy

from .._native.bits cimport lowest_bit
from ._view cimport Arrays, common_prefix

cdef enum:
    LANES = 4  # Symbols of 16 bits in a word.


cdef inline bint _is_little_endian() noexcept nogil:
    cdef uint16_t one = 1
    return (<uint8_t*>&one)[0]


cdef inline int64_t matching_length(
    const Arrays* a, uint64_t left, uint64_t right, int64_t limit
) noexcept nogil:
    """What `common_prefix` returns."""
    if a.wide_text or max(left, right) + limit + LANES > a.text_size or not _is_little_endian():
        return common_prefix(a, left, right, limit)
    cdef const uint16_t* text = <const uint16_t*>a.text
    cdef uint64_t one = 0, other = 0, stops
    cdef int64_t length = 0
    while length < limit:
        memcpy(&one, text + left + length, sizeof(one))
        memcpy(&other, text + right + length, sizeof(other))
        # The lowest bit that is set lies in the first symbol that differs or is 0.
        stops = (one ^ other) | ((one - 0x0001000100010001ULL) & ~one & 0x8000800080008000ULL)
        if stops:
            return min(length + lowest_bit(stops) // 16, limit)
        length += LANES
    return limit
