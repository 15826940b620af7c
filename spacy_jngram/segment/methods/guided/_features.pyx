"""The definitions of `_features.pxd`, for whole arrays."""

import numpy as np


def folded(const uint32_t[::1] text):
    """Return the code points as the model's strings hold them."""
    result = np.empty(text.shape[0], np.uint32)
    cdef uint32_t[::1] out = result
    cdef Py_ssize_t i
    for i in range(text.shape[0]):
        out[i] = fold(text[i])
    return result


def codes_of(const uint8_t[::1] scripts, const uint8_t[::1] gaps):
    """Return the codes, with no hints, of a text with these scripts and gaps."""
    if gaps.shape[0] != scripts.shape[0] + 1:
        raise ValueError("there must be one more gap than characters")
    result = np.empty(scripts.shape[0] + 2 * PAD, np.uint8)
    cdef uint8_t[::1] out = result
    cdef Line line
    line.size, line.scripts, line.gaps = scripts.shape[0], <uint8_t*>&scripts[0], <uint8_t*>&gaps[0]
    write_codes(&line, &out[PAD])
    return result[PAD : PAD + line.size]
