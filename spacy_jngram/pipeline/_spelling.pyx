"""The text of tokens from their hashes, with no Python object made for a token.

Contract: equal hashes mean equal strings. A row of `tokens` is a hash and whether a space follows,
and `strings[hash]` is its string.
"""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free

from .._native.bits cimport scatter
from .._native.buffer cimport Buffer, extend, zeros
from .._native.memory cimport prefetch

import numpy as np

cdef enum:
    SLOTS = 1 << 17     # Half of them may be filled. With their strings they take about 10 MB.
    KEPT_CHARACTERS = 1 << 20
    AHEAD = 8           # How many tokens ahead a slot starts to load.


cdef struct Slot:
    uint64_t key
    uint32_t start, end     # Of its characters in `pool`. `start` is 0 in a free slot.


@cython.final
cdef class Spellings:
    """Remembers the strings of the hashes that it has met, up to a limit."""

    cdef Buffer slots
    cdef Buffer pool    # For each word, its number in `words` and then its characters.
    cdef list words

    def __cinit__(self):
        self.forget()

    def __dealloc__(self):
        free(self.slots.data)
        free(self.pool.data)

    def __reduce__(self):
        return Spellings, ()

    def text(self, const uint64_t[:, ::1] tokens, strings):
        """Return the text of tokens, and where each starts in it, with its length last."""
        offsets = np.zeros(count_tokens(tokens) + 1, np.int64)
        cdef int64_t[::1] starts = offsets
        cdef Buffer room = Buffer(NULL, 0, 0)   # Two characters fit in an item.
        cdef Py_ssize_t i, at, size = 0
        cdef Slot slot
        try:
            for i in range(tokens.shape[0]):
                slot = self.slot(&tokens[0, 0], i, tokens.shape[0], strings)
                extend(&room, (size + slot.end - slot.start) // 2 + 1 - room.size)
                for at in range(slot.start, slot.end):
                    (<Py_UCS4*>room.data)[size] = <Py_UCS4>self.pool.data[at]
                    size += 1
                (<Py_UCS4*>room.data)[size] = " "
                size += tokens[i, 1] != 0
                starts[i + 1] = size
            return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, room.data, size), offsets
        finally:
            free(room.data)

    def pieces(self, const uint64_t[:, ::1] tokens, strings):
        """Return the strings of tokens, with a " " after each that a space follows."""
        cdef list found = []
        cdef Py_ssize_t i
        cdef Slot slot
        for i in range(count_tokens(tokens)):
            slot = self.slot(&tokens[0, 0], i, tokens.shape[0], strings)
            found.append(self.words[self.pool.data[slot.start - 1]])
            if tokens[i, 1]:
                found.append(" ")
        return found

    cdef inline Slot slot(self, const uint64_t* rows, Py_ssize_t i, Py_ssize_t count, strings):
        """The filled slot of row `i`, which holds until the next is asked for."""
        cdef uint64_t key = rows[2 * i]
        prefetch(<Slot*>self.slots.data + scatter(rows[2 * min(i + AHEAD, count - 1)]) % SLOTS)
        cdef Slot* slot = self.place_of(key)
        return slot[0] if slot.start else self.add(key, strings[key])

    cdef inline Slot* place_of(self, uint64_t key) noexcept:
        """The slot that holds a key, or the free one where it belongs."""
        cdef Slot* slots = <Slot*>self.slots.data
        cdef uint64_t at = scatter(key) % SLOTS
        while slots[at].start and slots[at].key != key:
            at = (at + 1) % SLOTS
        return slots + at

    cdef Slot add(self, uint64_t key, str word):
        cdef Py_UCS4 character
        if 2 * len(self.words) >= SLOTS or self.pool.size > KEPT_CHARACTERS:
            self.forget()
        extend(&self.pool, 1)[0] = len(self.words)
        self.words.append(word)
        cdef Slot slot = Slot(key, self.pool.size, self.pool.size + len(word))
        for character in word:
            extend(&self.pool, 1)[0] = character
        self.place_of(key)[0] = slot
        return slot

    cdef int forget(self) except -1:
        zeros(&self.slots, SLOTS * sizeof(Slot) // sizeof(int64_t))
        self.pool.size, self.words = 0, []
        return 0


cdef Py_ssize_t count_tokens(const uint64_t[:, ::1] tokens) except -1:
    if tokens.shape[1] != 2:
        raise ValueError("Give a hash and a space for each token.")
    return tokens.shape[0]
