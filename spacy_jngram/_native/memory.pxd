"""Asking memory for what a loop will soon read."""

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define jngram_prefetch(address) __builtin_prefetch(address)
    #define jngram_keep_call() __asm__ __volatile__("")
    #else
    #define jngram_prefetch(address) ((void)0)
    #define jngram_keep_call() ((void)0)
    #endif
    """
    void prefetch "jngram_prefetch"(const void* address) noexcept nogil
    # GCC takes a function that only prefetches for one with no effect, and drops its calls.
    void keep_call "jngram_keep_call"() noexcept nogil

cdef enum:
    CACHE_LINE = 64  # Bytes.


cdef inline void fetch_lines(const void* address, int count) noexcept nogil:
    """Prefetch `count` cache lines in a row."""
    cdef int line
    keep_call()
    for line in range(count):
        prefetch(<const char*>address + CACHE_LINE * line)
