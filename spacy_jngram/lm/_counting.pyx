"""Every n-gram up to an order, with its count, in one pass over sorted suffixes."""

from libc.stdint cimport int64_t, uint32_t

from .._native.memory cimport prefetch
from ..index._view cimport AHEAD, Arrays, View, symbol_at

import numpy as np

cdef enum:
    ORDERS = 64
MAX_ORDER = ORDERS


def count_ngrams(View view not None, const int64_t[::1] positions, int order):
    if not 0 < order <= ORDERS:
        raise ValueError("the order is out of range")
    cdef const Arrays* a = &view.arrays
    tables = np.empty((order, 3, positions.shape[0]), np.uint32)
    cdef uint32_t[:, :, ::1] out = tables
    cdef int64_t[ORDERS + 1] sizes
    cdef int64_t i, k, last, width = 4 if a.wide_text else 2
    cdef uint32_t symbol
    cdef bint is_new
    for k in range(order + 1):
        sizes[k] = 0
    with nogil:
        for i in range(positions.shape[0]):
            if i + AHEAD < positions.shape[0]:
                prefetch(<const char*>a.text + positions[i + AHEAD] * width)
            is_new = i == 0
            for k in range(order):
                symbol, last = symbol_at(a, positions[i] + k), sizes[k] - 1
                is_new = is_new or last < 0 or out[k, 0, last] != symbol
                if is_new:
                    out[k, 0, last + 1], out[k, 1, last + 1], out[k, 2, last + 1] = symbol, 1, 0
                    sizes[k] += 1
                    if k:
                        out[k - 1, 2, sizes[k - 1] - 1] += 1
                else:
                    out[k, 1, last] += 1
                if k and symbol == 0:
                    break
    return [tables[k, :, : sizes[k]] for k in range(order)]
