"""The probability of each cut and each word over all splits, and the gradient that follows.

This is the forward-backward algorithm of a semi-Markov conditional random field (Sarawagi and
Cohen, NIPS 2004, section 2.4). Words have no greatest length: all that are longer than SHORT share
one state, the *tail*. A long word that has a row is a second way over the same characters.
"""

from libc.math cimport expf, logf
from libc.stdint cimport int32_t, uint8_t

from ._features cimport (
    CONTEXTS, CONTEXTS_A_GAP, EDGE, COLUMNS, LEAD, LONGEST, PAD, PARTED, SHORT, UNMARKED, WORD_COLUMN,
    find_contexts, first_shape,
)

import numpy as np

cdef enum:
    MARGIN = COLUMNS  # Places beyond each end of the text, which take what falls outside it.
    WAYS = SHORT + 1  # From a cut on: by a word of each short length, or by the tail.
    CERTAIN = 10_000  # The score of a marked cut, in nats.
    NEGLIGIBLE = 16  # A way that is this many nats worse than the best has no share.

cdef struct Place:
    double gap  # The score of a cut here.
    double onward  # The log of the total weight of all splits from a cut here, that cut included.
    double tail  # The same for a long word that may end here or later.
    float stop  # The share of `tail` that ends here.
    float[WAYS] ways  # The score of each way on, and then its share of `onward`.
    float cut, in_tail  # Probabilities.
    float[WAYS] way_gradients
    float gap_gradient


cdef class Splits:
    """All splits of one text, under weights in nats.

    `codes` are those of the characters. `matches` has a row of start, length and row number for
    each occurrence of a string, by rising start. `rows` and `contexts` are the weights.
    """

    cdef Py_ssize_t size
    cdef const uint8_t[::1] padded_codes
    cdef const int32_t[:, ::1] matches
    cdef const float[:, ::1] rows
    cdef const float[::1] contexts
    cdef float[::1] long_shares  # What `ways` is for short words, for each match that is long.
    cdef uint8_t[::1] memory
    cdef Place* places

    def __cinit__(self, codes, matches, rows, contexts):
        self.size, self.matches, self.rows, self.contexts = len(codes), matches, rows, contexts
        if matches.shape[1] != 3 or rows.shape[1] != COLUMNS or len(contexts) != CONTEXTS:
            raise ValueError("the matches or the weights have the wrong shape")
        if self.size and codes.max() > 127:
            raise ValueError("a code is out of range")
        cdef Py_ssize_t m
        for m in range(self.matches.shape[0]):
            if not (
                (self.matches[m - 1, 0] if m else 0) <= self.matches[m, 0]
                and 0 < self.matches[m, 1] <= min(LONGEST, self.size - self.matches[m, 0])
                and 0 <= self.matches[m, 2] < self.rows.shape[0]
            ):
                raise ValueError("a match is out of order or out of range")
        self.padded_codes = np.pad(codes, <int>PAD, constant_values=<int>EDGE)
        self.long_shares = np.zeros(len(matches) + 1, np.float32)
        self.memory = np.zeros((self.size + 2 * MARGIN) * sizeof(Place), np.uint8)
        self.places = <Place*>&self.memory[0] + MARGIN

    def cut_probabilities(self, const uint8_t[::1] marks):
        """Return the probability of a cut before each character, among splits that fit `marks`."""
        self._check(marks)
        result = np.empty(self.size, np.float32)
        cdef float[::1] out = result
        cdef Py_ssize_t i
        with nogil:
            self._weigh(&marks[0])
            self._flow(0, NULL)
            for i in range(self.size):
                out[i] = self.places[i].cut
        return result

    def gradients(self, const uint8_t[::1] marks):
        """Return the gradient of the log probability of `marks`, by `rows` and by `contexts`."""
        self._check(marks)
        by_row = np.zeros((self.rows.shape[0] + 1, COLUMNS), np.float32)
        by_context = np.zeros(CONTEXTS, np.float32)
        cdef float[:, ::1] row_gradients = by_row
        cdef float[::1] context_gradients = by_context
        cdef Py_ssize_t i, way
        with nogil:
            for i in range(self.size):
                self.places[i].gap_gradient = 0
                for way in range(WAYS):
                    self.places[i].way_gradients[way] = 0
            self._weigh(&marks[0])
            self._flow(1, &row_gradients[0, 0])
            self._weigh(NULL)
            self._flow(-1, &row_gradients[0, 0])
            self._spread(&row_gradients[0, 0], &context_gradients[0])
        return by_row[: self.rows.shape[0]], by_context

    cdef _check(self, const uint8_t[::1] marks):
        if marks.shape[0] != self.size:
            raise ValueError("each character needs one mark")

    cdef void _score(self, const uint8_t* marks) noexcept nogil:
        """Set the score of each cut and each way."""
        cdef const uint8_t* codes = &self.padded_codes[PAD]
        cdef Place* places = self.places
        cdef int32_t[CONTEXTS_A_GAP] found
        cdef Py_ssize_t i, k
        cdef const float* row
        for i in range(self.size):
            find_contexts(codes + i, found)
            places[i].gap = 0
            for k in range(CONTEXTS_A_GAP):
                places[i].gap += self.contexts[found[k]]
            for k in range(WAYS):
                places[i].ways[k] = self.contexts[first_shape(codes[i]) + k]
        for k in range(self.matches.shape[0]):
            if self.matches[k, 1] <= SHORT:
                row = &self.rows[self.matches[k, 2], 0]
                places[self.matches[k, 0]].ways[self.matches[k, 1] - 1] += row[WORD_COLUMN]
                for i in range(WORD_COLUMN):
                    places[self.matches[k, 0] - LEAD + i].gap += row[i]
        for i in range(self.size if marks != NULL else 0):
            if marks[i] != UNMARKED:
                places[i].gap = CERTAIN if marks[i] == PARTED else -CERTAIN

    cdef void _weigh(self, const uint8_t* marks) noexcept nogil:
        """From right to left, turn the scores of the ways on from each place into shares."""
        cdef Place* place
        cdef double[WAYS + LONGEST] totals
        cdef float[WAYS + LONGEST] shares
        cdef Py_ssize_t i, k, count, m = self.matches.shape[0], last
        self._score(marks)
        for i in range(self.size, self.size + MARGIN):
            self.places[i].onward = self.places[i].tail = 0 if i == self.size else -1e30
            self.places[i].stop = 1
        for i in range(self.size - 1, -1, -1):
            place, count, last = self.places + i, WAYS, m
            for k in range(SHORT):
                totals[k] = place.ways[k] + place[k + 1].onward
            totals[SHORT] = place.ways[SHORT] + place[WAYS].tail
            while m and self.matches[m - 1, 0] == i:
                m -= 1
            last = min(last, m + LONGEST)
            for k in range(m, last):
                if self.matches[k, 1] > SHORT:
                    totals[count] = place.ways[SHORT] + place[self.matches[k, 1]].onward
                    totals[count] += self.rows[self.matches[k, 2], WORD_COLUMN]
                    count += 1
            place.onward = place.gap + _share_out(totals, shares, count)
            for k in range(WAYS):
                place.ways[k] = shares[k]
            count = WAYS
            for k in range(m, last):
                if self.matches[k, 1] > SHORT:
                    self.long_shares[k] = shares[count]
                    count += 1
            totals[0], totals[1] = place.onward, place[1].tail
            place.tail = _share_out(totals, shares, 2)
            place.stop = shares[0]

    cdef void _flow(self, float sign, float* row_gradients) noexcept nogil:
        """From left to right, pass probability on, and add `sign` times it to the gradients."""
        cdef Place* place
        cdef Py_ssize_t i, k, m = 0
        cdef float flow
        for i in range(self.size + MARGIN):
            self.places[i].cut, self.places[i].in_tail = i == 0, 0
        for i in range(self.size):
            place = self.places + i
            place.cut += place.in_tail * place.stop
            if place.in_tail > 1e-9:
                place[1].in_tail += place.in_tail * (1 - place.stop)
            if place.cut < 1e-9:  # Numbers too small for a float's exponent are slow.
                place.cut = 0
            place.gap_gradient += sign * place.cut
            for k in range(SHORT):
                place[k + 1].cut += place.cut * place.ways[k]
            place[WAYS].in_tail += place.cut * place.ways[SHORT]
            for k in range(WAYS):
                place.way_gradients[k] += sign * place.cut * place.ways[k]
            while m < self.matches.shape[0] and self.matches[m, 0] == i:
                if self.matches[m, 1] > SHORT:
                    flow = place.cut * self.long_shares[m]
                    place[self.matches[m, 1]].cut += flow
                    place.way_gradients[SHORT] += sign * flow
                    if row_gradients != NULL:
                        row_gradients[self.matches[m, 2] * COLUMNS + WORD_COLUMN] += sign * flow
                m += 1

    cdef void _spread(self, float* row_gradients, float* context_gradients) noexcept nogil:
        """Hand the gradient of each cut and each short way to the weights that scored it."""
        cdef const uint8_t* codes = &self.padded_codes[PAD]
        cdef Place* place
        cdef int32_t[CONTEXTS_A_GAP] found
        cdef Py_ssize_t i, k
        cdef float* row
        for i in range(self.size):
            find_contexts(codes + i, found)
            for k in range(CONTEXTS_A_GAP):
                context_gradients[found[k]] += self.places[i].gap_gradient
            for k in range(WAYS):
                context_gradients[first_shape(codes[i]) + k] += self.places[i].way_gradients[k]
        for k in range(self.matches.shape[0]):
            if self.matches[k, 1] <= SHORT:
                place = self.places + self.matches[k, 0]
                row = row_gradients + self.matches[k, 2] * COLUMNS
                row[WORD_COLUMN] += place.way_gradients[self.matches[k, 1] - 1]
                for i in range(WORD_COLUMN):
                    row[i] += place[i - LEAD].gap_gradient


cdef inline double _share_out(const double* scores, float* shares, Py_ssize_t count) noexcept nogil:
    """Write the softmax of `scores`, and return the log of the sum of their exponentials."""
    cdef Py_ssize_t k
    cdef double best = scores[0]
    cdef float total = 0
    for k in range(1, count):
        best = max(best, scores[k])
    for k in range(count):
        shares[k] = expf(<float>(scores[k] - best)) if best - scores[k] < NEGLIGIBLE else 0
        total += shares[k]
    for k in range(count):
        shares[k] /= total
    return best + logf(total)
