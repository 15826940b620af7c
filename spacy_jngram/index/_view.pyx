"""Binary search in a suffix array."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc

import numpy as np

cdef enum:
    SCAN = 64  # Past this many suffixes, a second binary search beats reading the LCP array.


cdef const void* _address(array, types) except? NULL:
    if array.dtype not in types or array.ndim != 1 or not array.flags.c_contiguous:
        raise ValueError(f"an array of {array.dtype} is not what the index holds")
    return <const void*><size_t>array.ctypes.data


cdef class View:
    """Holds the arrays of a `SuffixArray` for the kernels."""

    def __cinit__(self, text, suffixes, lcp, buckets):
        self._owners = (text, suffixes, lcp, buckets)
        self.arrays.text = _address(text, (np.uint16, np.uint32))
        self.arrays.suffixes = _address(suffixes, (np.uint32, np.uint64))
        self.arrays.lcp = <const uint8_t*>_address(lcp, (np.uint8,))
        self.arrays.buckets = <const int64_t*>_address(buckets, (np.int64,))
        if not (
            len(lcp) == len(suffixes) == buckets[len(buckets) - 1]
            and buckets[0] == 0
            and (np.diff(buckets) >= 0).all()
        ):
            raise ValueError("the arrays of the index do not agree in size")
        self.arrays.text_size = len(text)
        self.arrays.size = len(suffixes)
        self.arrays.symbols = len(buckets) - 1
        self.arrays.wide_text = text.itemsize == 4
        self.arrays.wide_suffixes = suffixes.itemsize == 8

    def find(self, const uint32_t[::1] pattern):
        """Return the range of ranks whose suffixes start with these symbols."""
        cdef Range found = find(&self.arrays, &pattern[0], pattern.shape[0])
        return found.first, found.end

    def find_copies(self, const int64_t[::1] positions, const int64_t[::1] lengths):
        """Return the first rank and the count of each of these stretches of the text itself."""
        firsts, counts = np.empty((2, positions.shape[0]), np.int64)
        cdef int64_t[::1] first = firsts, count = counts
        cdef uint32_t[::1] pattern = np.empty(np.max(lengths, initial=1), np.uint32)
        cdef int64_t i, k
        cdef Range found
        with nogil:
            for i in range(positions.shape[0]):
                for k in range(lengths[i]):
                    pattern[k] = symbol_at(&self.arrays, positions[i] + k)
                found = find(&self.arrays, &pattern[0], lengths[i])
                first[i] = found.first
                count[i] = found.end - found.first
        return firsts, counts


cdef class CharacterSearch:
    """Finds Python strings, with no array made on the way.

    `symbols` maps a code point to its symbol, or to 0.
    """

    cdef View _view
    cdef const uint32_t[::1] _symbols

    def __cinit__(self, View view not None, const uint32_t[::1] symbols):
        self._view = view
        self._symbols = symbols

    def find(self, str string not None):
        cdef Range found = self._find(string)
        return found.first, found.end

    def count(self, str string not None):
        cdef Range found = self._find(string)
        return found.end - found.first

    cdef Range _find(self, str string) except *:
        cdef uint32_t* pattern = <uint32_t*>PyMem_Malloc(sizeof(uint32_t) * (len(string) + 1))
        cdef Py_ssize_t length = 0
        cdef Py_UCS4 char
        if pattern == NULL:
            raise MemoryError
        for char in string:
            pattern[length] = self._symbols[char] if <int>char < self._symbols.shape[0] else 0
            length += 1
        cdef Range found = find(&self._view.arrays, pattern, length)
        PyMem_Free(pattern)
        return found


cdef inline int _compare(
    const Arrays* a, int64_t rank, const uint32_t* pattern, int64_t length
) noexcept nogil:
    """Order a suffix against a pattern with the same first symbol; 0 if it starts with it."""
    cdef uint64_t position = suffix_at(a, rank)
    cdef uint32_t symbol
    cdef int64_t k
    for k in range(1, length):
        symbol = symbol_at(a, position + k)
        if symbol != pattern[k]:
            return -1 if symbol < pattern[k] else 1
    return 0


cdef Range find(const Arrays* a, const uint32_t* pattern, int64_t length) noexcept nogil:
    """The ranks of the suffixes that start with a pattern; none if it is empty or holds 0."""
    cdef int64_t k, low, high, middle, limit, first
    cdef int order
    for k in range(length):
        if pattern[k] == 0 or pattern[k] >= a.symbols:
            return Range(0, 0)
    if length <= 0:
        return Range(0, 0)
    low = a.buckets[pattern[0]]
    high = limit = a.buckets[pattern[0] + 1]
    if length == 1:
        return Range(low, high)

    while low < high:
        middle = (low + high) >> 1
        prefetch_suffix(a, (low + middle) >> 1)
        prefetch_suffix(a, (middle + 1 + high) >> 1)
        order = _compare(a, middle, pattern, length)
        if order < 0:
            low = middle + 1
        else:
            high = middle
            if order > 0:
                limit = middle
    first = low
    if first == limit:
        return Range(first, first)

    low += 1
    if length <= MAX_LCP:
        while low < limit and low < first + SCAN:
            if a.lcp[low] < length:
                return Range(first, low)
            low += 1
    while low < limit:
        middle = (low + limit) >> 1
        if _compare(a, middle, pattern, length) == 0:
            low = middle + 1
        else:
            limit = middle
    return Range(first, low)
