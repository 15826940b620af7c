"""Hashing integers, and finding their bits."""

from libc.stdint cimport uint64_t

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(unsigned __int64 x) { unsigned long i; _BitScanForward64(&i, x); return i; }
    #else
    #define lowest_bit __builtin_ctzll
    #endif
    """
    # The place of the lowest set bit. `bits` must not be 0.
    int lowest_bit(uint64_t bits) noexcept nogil


cdef inline uint64_t scatter(uint64_t key) noexcept nogil:
    """Hash a key; the low bits of the result depend on all of it."""
    key = (key ^ (key >> 32)) * 0x9E3779B97F4A7C15ULL
    return key ^ (key >> 32)
