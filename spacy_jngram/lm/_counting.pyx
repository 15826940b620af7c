"""Every n-gram up to an order, with its count, in one pass over sorted suffixes."""

from libc.stdint cimport int64_t, uint16_t, uint32_t

from .._native.memory cimport prefetch
from ..index._view cimport AHEAD, Arrays, View, symbol_at

import numpy as np

cdef enum:
    ORDERS = 64
MAX_ORDER = ORDERS

cdef enum:  # The rows of a table.
    SYMBOL, COUNT, CHILDREN, ROWS


def count_ngrams(View view not None, const int64_t[::1] positions, int order):
    """Return, for each length, three rows: each n-gram's last symbol, count and children.

    `positions` must lie in the view's text, sorted by what starts there. The text ends in 0, and
    an n-gram may end, but not go on, with 0; so no read passes the end.
    """
    if not 0 < order <= ORDERS:
        raise ValueError("the order is out of range")
    cdef const Arrays* a = &view.arrays
    tables = np.empty((order, ROWS, positions.shape[0]), np.uint32)
    cdef uint32_t[:, :, ::1] out = tables
    cdef int64_t[ORDERS + 1] sizes
    cdef int64_t i, k, last, width = sizeof(uint32_t) if a.wide_text else sizeof(uint16_t)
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
                is_new = is_new or last < 0 or out[k, <int>SYMBOL, last] != symbol
                if is_new:
                    out[k, <int>SYMBOL, last + 1], out[k, <int>COUNT, last + 1] = symbol, 1
                    out[k, <int>CHILDREN, last + 1] = 0
                    sizes[k] += 1
                    if k:
                        out[k - 1, <int>CHILDREN, sizes[k - 1] - 1] += 1
                else:
                    out[k, <int>COUNT, last] += 1
                if k and symbol == 0:
                    break
    return [tables[k, :, : sizes[k]] for k in range(order)]
