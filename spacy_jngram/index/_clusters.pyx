"""Marking where grapheme clusters start."""

from libc.stdint cimport uint8_t, uint32_t

from ..text._graphemes cimport continues_cluster

import numpy as np


def cluster_edges(const uint32_t[::1] points, const uint8_t[::1] classes):
    """Return where each cluster starts, and the end. `classes` covers every code point."""
    marks = np.ones(points.shape[0] + 1, np.uint8)
    cdef uint8_t[::1] is_edge = marks
    cdef Py_ssize_t i, start = 0
    with nogil:
        for i in range(1, points.shape[0]):
            if continues_cluster(<const Py_UCS4*>&points[0], &classes[0], start, i):
                is_edge[i] = 0
            else:
                start = i
    return np.flatnonzero(marks)
