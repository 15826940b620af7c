"""An automaton that reads a word and emits its spelling events; `word_shapes.py` builds it."""

from libc.stdint cimport uint8_t, uint16_t, uint32_t

cdef enum:
    STUCK = 0
    START = 1

cdef struct State:
    # Entering the state emits two events, and ending the word in it two more. Each event is a
    # base plus multiples of the numbers of the character and of the one before it.
    uint32_t step, step_before, step_char
    uint32_t stem, stem_before
    uint32_t shape
    uint32_t end, end_char

cdef struct Automaton:
    const uint8_t* moves  # The next state, at 16 * state + script.
    const State* states
    const uint16_t* numbers  # Of each code point; the last entry stands for all later ones.
    uint32_t last_number
    uint32_t last_event

cdef struct Events:
    uint32_t step, stem, shape, end


cdef class EventReader:
    cdef Automaton automaton
    cdef object _arrays
    cdef readonly Py_ssize_t events


cdef inline uint32_t number_of(const Automaton* a, uint32_t char) noexcept nogil:
    return a.numbers[min(char, a.last_number)]


cdef inline Events emit(
    const Automaton* a, int entered, uint32_t before, uint32_t char
) noexcept nogil:
    cdef const State* state = a.states + entered
    return Events(
        min(state.step + state.step_before * before + state.step_char * char, a.last_event),
        min(state.stem + state.stem_before * before, a.last_event),
        state.shape,
        min(state.end + state.end_char * char, a.last_event),
    )


cdef int spell(
    const Automaton* a, const Py_UCS4* text, const uint8_t* scripts, Py_ssize_t size, uint32_t* out
) noexcept nogil
