"""What the earlier part of its own sentence says about each symbol."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t

import numpy as np

cdef enum:
    LONGEST = 4  # The longest match, and the number of classes in a history.
    SLOT_BITS = 13  # Slots enough for the short strings of a long paragraph.

cdef enum:  # The rows of the result.
    HISTORY, OF_SYMBOL, OF_CLASS, MATCH_LENGTH, EXPECTED, ROWS

MAX_MATCH = LONGEST


def read_history(const uint32_t[::1] text, const uint8_t[::1] classes, int kinds):
    """Return five rows with an entry for each symbol but the first. All look only at its sentence.

    They are the classes of the last `MAX_MATCH` symbols, as digits in base `kinds`; how often the
    symbol has occurred, and how often its class; the length of the longest context that has
    occurred before, and the symbol that followed it last.

    `text` must start with 0, each symbol must index `classes`, and each class be below `kinds`.
    """
    table = np.zeros((ROWS, max(text.shape[0] - 1, 0)), np.int32)
    cdef int32_t[:, ::1] out = table
    cdef int32_t[::1] by_symbol = np.zeros(classes.shape[0], np.int32)
    cdef int32_t[::1] by_class = np.zeros(1 << 8 * sizeof(uint8_t), np.int32)
    # The last position after each short string. A string that shares its slot forgets it.
    cdef int64_t[:, ::1] latest = np.zeros((LONGEST, 1 << SLOT_BITS), np.int64)
    cdef int64_t i, k, earlier, start = 1
    cdef int32_t history = 0, histories = kinds ** <unsigned int>LONGEST
    cdef uint64_t key
    with nogil:
        for i in range(1, text.shape[0]):
            if text[i - 1] == 0:
                for k in range(start, i):
                    by_symbol[text[k]] = by_class[classes[text[k]]] = 0
                start, history = i, classes[0] * ((histories - 1) // max(kinds - 1, 1))
            out[<int>HISTORY, i - 1] = history
            out[<int>OF_SYMBOL, i - 1] = by_symbol[text[i]]
            out[<int>OF_CLASS, i - 1] = by_class[classes[text[i]]]
            key = 0
            for k in range(1, min(LONGEST, i - start) + 1):
                key = (key + text[i - k]) * 0x9E3779B97F4A7C15ULL
                earlier = latest[k - 1, key >> (64 - SLOT_BITS)]
                latest[k - 1, key >> (64 - SLOT_BITS)] = i
                if earlier - k >= start and _same(&text[earlier - k], &text[i - k], k):
                    out[<int>MATCH_LENGTH, i - 1], out[<int>EXPECTED, i - 1] = k, text[earlier]
            by_symbol[text[i]] += 1
            by_class[classes[text[i]]] += 1
            history = (history * kinds + classes[text[i]]) % histories
    return table


cdef inline bint _same(const uint32_t* one, const uint32_t* other, int64_t size) noexcept nogil:
    cdef int64_t k
    for k in range(size):
        if one[k] != other[k]:
            return False
    return True
