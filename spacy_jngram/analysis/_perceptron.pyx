"""Updates of the averaged structured perceptron, with a margin and AdaGrad's steps."""

cimport cython
from libc.math cimport INFINITY, sqrtf
from libc.stdint cimport int64_t, uint8_t, uint32_t

from ._lattice cimport (
    AROUND, ENTRY, OWN, PAIRED, REACH, WEIGHTS, Search, WordData, atom_around, find_contexts,
    own_features, paired_features, slot,
)

import numpy as np

cdef float _FORBIDDEN = -1e6


@cython.final
cdef class Perceptron:
    """Learns from `weights` on.

    A feature of one word's own analysis moves by `own_step` at first, and one that words share by
    `shared_step`.
    """

    cdef float[::1] weights, squares
    cdef double[::1] weighted_changes  # Each change times its time, which gives the mean.
    cdef double time
    cdef public float own_step, shared_step, margin
    cdef Search search

    def __cinit__(self, weights, float own_step, float shared_step, float margin):
        if len(weights) != WEIGHTS:
            raise ValueError("the table of weights has the wrong size")
        self.weights = np.array(weights, np.float32)
        self.squares, self.weighted_changes = np.zeros(WEIGHTS, np.float32), np.zeros(WEIGHTS)
        self.own_step, self.shared_step, self.margin = own_step, shared_step, margin
        self.search = Search(INFINITY)

    def last(self):
        """Return the weights as they stand."""
        return np.array(self.weights)

    def mean(self):
        """Return the mean of the weights over all sentences so far."""
        return self.last() - np.asarray(self.weighted_changes) / max(self.time, 1)

    def learn(
        self,
        list words,
        const int64_t[::1] codes,
        const uint32_t[::1] allowed,
        const int64_t[:, ::1] sentences,
    ):
        """Learn from each start and end in `sentences`, and return how many words were wrong.

        The words are `words[codes]`, and `allowed` has a bit for each right candidate of each.
        """
        if allowed.shape[0] != codes.shape[0] or sentences.shape[1] != 2:
            raise ValueError("each word needs its right candidates, and each sentence two ends")
        cdef uint8_t[::1] rival = np.empty(codes.shape[0], np.uint8), right = rival.copy()
        cdef Py_ssize_t sentence, start, end, size, i, mistakes, wrong = 0
        for sentence in range(sentences.shape[0]):
            start, end = sentences[sentence, 0], sentences[sentence, 1]
            if not 0 <= start <= end <= codes.shape[0]:
                raise ValueError("the ends of a sentence are out of range")
            while start < end:
                self.search.take(words, &codes[0], start, end)
                size = self.search.size
                self.search.run(&self.weights[0], &allowed[start], self.margin, &rival[0])
                mistakes = 0
                for i in range(size):
                    mistakes += not allowed[start + i] >> rival[i] & 1
                if mistakes:
                    self.search.run(&self.weights[0], &allowed[start], _FORBIDDEN, &right[0])
                    self._update(&right[0], &rival[0])
                start, wrong = start + size, wrong + mistakes
            self.time += 1
        return wrong

    cdef void _update(self, const uint8_t* right, const uint8_t* rival) noexcept nogil:
        """Move the features in which two paths through the current stretch differ."""
        cdef const WordData** at = self.search.words + REACH
        cdef uint32_t[AROUND] contexts, ups, downs
        cdef Py_ssize_t i, size = self.search.size
        cdef int k, up, down, up_before = 0, down_before = 0
        for i in range(size + 1):
            up = down = 0  # The edge after the stretch has one candidate.
            if i < size:
                up, down = right[i], rival[i]
            if up != down:
                own_features(at[i], up, ups)
                own_features(at[i], down, downs)
                for k in range(OWN):
                    self._move(ups[k], downs[k], k < 2)
                find_contexts(at + i, contexts)
                for k in range(AROUND):
                    self._move(
                        slot(contexts[k], at[i].candidates[up].atoms[atom_around(k)]),
                        slot(contexts[k], at[i].candidates[down].atoms[atom_around(k)]),
                        atom_around(k) == ENTRY,
                    )
            paired_features(at[i - 1].candidates + up_before, at[i].candidates + up, ups)
            paired_features(at[i - 1].candidates + down_before, at[i].candidates + down, downs)
            for k in range(PAIRED):
                self._move(ups[k], downs[k], k == PAIRED - 1)
            up_before, down_before = up, down

    cdef inline void _move(self, uint32_t up, uint32_t down, bint is_own) noexcept nogil:
        if up != down:
            self._add(up, self.own_step if is_own else self.shared_step)
            self._add(down, -self.own_step if is_own else -self.shared_step)

    cdef inline void _add(self, uint32_t feature, float step) noexcept nogil:
        self.squares[feature] += 1
        step /= sqrtf(self.squares[feature])
        self.weights[feature] += step
        self.weighted_changes[feature] += step * self.time


def features_of(list words, const uint8_t[::1] path):
    """Return the places of the weights whose sum scores a path through one stretch.

    This is the definition that the search is tested against.
    """
    cdef Search search = Search(INFINITY)
    search.take(words, NULL, 0, len(words))
    cdef const WordData** at = search.words + REACH
    cdef uint32_t[AROUND] slots
    cdef list found = [], choices = [0, *np.asarray(path).tolist(), 0]
    cdef Py_ssize_t i, k
    cdef int choice
    for i in range(search.size + 1):
        choice = choices[i + 1]
        if choice >= at[i].size:
            raise ValueError("a choice is out of range")
        paired_features(at[i - 1].candidates + <int>choices[i], at[i].candidates + choice, slots)
        found += [slots[k] for k in range(PAIRED)]
        if i < search.size:
            own_features(at[i], choice, slots)
            found += [slots[k] for k in range(OWN)]
            find_contexts(at + i, slots)
            for k in range(AROUND):
                found.append(slot(slots[k], at[i].candidates[choice].atoms[atom_around(k)]))
    return found
