"""The spelling events of whole words."""

from libc.stdint cimport int64_t

import numpy as np


cdef class EventReader:
    """The automaton of `_unknown_words.pxd`, from the arrays that `word_shapes.automaton` gives.

    `numbers` holds the number of each code point, and every event lies below `events`.
    """

    def __cinit__(
        self,
        const uint8_t[:, ::1] moves,
        const uint32_t[:, ::1] states,
        const uint16_t[::1] numbers,
        Py_ssize_t events,
    ):
        self._arrays = moves, states, numbers
        self.events = events
        self.automaton = Automaton(
            &moves[0, 0], <const State*>&states[0, 0], &numbers[0], numbers.shape[0] - 1, events - 1
        )

    def __reduce__(self):
        return EventReader, (*map(np.asarray, self._arrays), self.events)

    def spell(self, const uint32_t[::1] text, const uint8_t[::1] scripts, const int64_t[::1] ends):
        """Return the events of all words in a row, and how many each word has.

        The words lie in `text`, each followed by one separator, which stands at its `ends`.
        A word that fits no pattern has no events.
        """
        events = np.empty(2 * text.shape[0], np.uint32)
        sizes = np.zeros(ends.shape[0], np.int64)
        cdef uint32_t[::1] out = events
        cdef int64_t[::1] size = sizes
        cdef int64_t i, start = 0, at = 0
        cdef const Py_UCS4* chars = <const Py_UCS4*>&text[0]
        with nogil:
            for i in range(ends.shape[0]):
                size[i] = spell(
                    &self.automaton, chars + start, &scripts[start], ends[i] - start, &out[at]
                )
                at += size[i]
                start = ends[i] + 1
        return events[:at].copy(), sizes


cdef int spell(
    const Automaton* a, const Py_UCS4* text, const uint8_t* scripts, Py_ssize_t size, uint32_t* out
) noexcept nogil:
    """Write the events of a word, at most two more than its length; return their number."""
    cdef int count = 0, state = START
    cdef uint32_t before, char = 0
    cdef Events events = Events(0, 0, 0, 0)
    cdef Py_ssize_t i
    for i in range(size):
        state = a.moves[16 * state + scripts[i]]
        if state == STUCK:
            return 0
        before, char = char, number_of(a, text[i])
        events = emit(a, state, before, char)
        out[count] = events.step
        count += events.step != 0
        out[count] = events.stem
        count += events.stem != 0
    out[count], out[count + 1] = events.shape, events.end
    return count + 2
