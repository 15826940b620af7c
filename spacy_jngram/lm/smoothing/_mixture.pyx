"""The parts of the adaptive model for each symbol, in one pass. `adaptive.py` has the formula.

Contract: each symbol of a text indexes `classes`, `unigrams` and `in_class`, each class is below
`kinds`, and `history` is what `read_history` made of that text. Weights have the shapes that
`adaptive._shapes` gives for the same `kinds`.
"""

from libc.math cimport exp2
from libc.stdint cimport int32_t, uint8_t, uint32_t

import numpy as np

# These were chosen by the bits on held-out Wikipedia leads; see docs/benchmarks/language-models.md.
cpdef enum:
    SIZES = 8           # How many symbols of a class the sentence holds so far, in powers of two.
    CERTAINTIES = 4     # How little the n-grams leave to the unigrams,

cdef double CERTAINTY_BITS = 1.2  # in steps of this width.


cdef packed struct Event:
    double ngrams       # The probability that n-grams above unigrams give the symbol.
    double left_over    # What they leave to the unigrams.
    double in_class     # Its unigram probability within its class.
    double in_sentence  # Its share of its class in the sentence so far.
    int32_t repeats     # Whether it is what followed the same context before.
    int32_t class_cell, cache_cell, match_cell  # Where the weight of each part is listed.


EVENT = np.dtype(
    [(name, np.float64) for name in ("ngrams", "left_over", "in_class", "in_sentence")]
    + [(name, np.int32) for name in ("repeats", "class_cell", "cache_cell", "match_cell")]
)


def events_of(
    const uint32_t[::1] text,
    history,
    const double[::1] bits,
    const double[::1] left_bits,
    const uint8_t[::1] classes,
    const double[::1] unigrams,
    const double[::1] in_class,
    int kinds,
):
    """Return an `EVENT` for each symbol but the first, given the n-grams' `bits_and_left_over`."""
    cdef const int32_t[::1] before, times, size, length, expected
    before, times, size, length, expected = history
    if not before.shape[0] == bits.shape[0] == left_bits.shape[0] == max(text.shape[0] - 1, 0):
        raise ValueError("each symbol but the first needs a history and its bits")
    found = np.empty(bits.shape[0], EVENT)
    cdef Event[::1] events = found
    cdef Event* event
    cdef Py_ssize_t i
    cdef uint32_t symbol
    cdef int power, size_cell, certainty
    cdef double steps
    with nogil:
        for i in range(events.shape[0]):
            event, symbol, size_cell = &events[i], text[i + 1], 0
            for power in range(SIZES - 1):
                size_cell += size[i] >> power != 0
            steps = left_bits[i] / CERTAINTY_BITS
            certainty = <int>min(steps, CERTAINTIES - 1) if steps > 0 else 0
            event.left_over = exp2(-left_bits[i])
            event.ngrams = max(exp2(-bits[i]) - event.left_over * unigrams[symbol], 0)
            event.in_class = in_class[symbol]
            event.in_sentence = times[i] / <double>max(size[i], 1)
            event.repeats = symbol == <uint32_t>expected[i]
            event.class_cell = before[i] * kinds + classes[symbol]
            event.cache_cell = classes[symbol] * SIZES + size_cell
            event.match_cell = (
                (length[i] * CERTAINTIES + certainty) * kinds + classes[text[i]]
            ) * kinds + classes[expected[i]]
    return found


def parts_of(
    const Event[::1] events,
    const double[::1] classes,
    const double[::1] caches,
    const double[::1] matches,
):
    """Return a row each of what the symbols get from n-grams, unigrams, cache and match."""
    found = np.empty((4, events.shape[0]))
    cdef double[:, ::1] parts = found
    cdef const Event* event
    cdef Py_ssize_t i
    cdef double cache, match, below
    with nogil:
        for i in range(events.shape[0]):
            event = &events[i]
            cache, match = caches[event.cache_cell], matches[event.match_cell]
            below = (1 - match) * event.left_over * classes[event.class_cell]
            parts[0, i] = (1 - match) * event.ngrams
            parts[1, i] = below * (1 - cache) * event.in_class
            parts[2, i] = below * cache * event.in_sentence
            parts[3, i] = match * event.repeats
    return found
