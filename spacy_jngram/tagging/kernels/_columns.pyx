"""Words from the hashes of a document's tokens, and columns of hashes from their outcomes.

Contract: tables are C-contiguous arrays of 64-bit integers. Equal hashes mean equal texts.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free

from ..._native.bits cimport scatter
from ..._native.buffer cimport Buffer, borrow
from ..._native.memory cimport prefetch
from ._structs cimport count_of, zeroed
from ._words cimport VALUES, Choice

from ...memo import staying
from ..cache_sizes import CACHED_WORDS

cdef uint64_t SLOTS = 2 * CACHED_WORDS  # A power of two, so that `SLOTS - 1` is a mask.


cdef struct Token:
    uint64_t offset, orth, space, mark


cdef struct Slot:
    uint64_t key
    int64_t word    # 1 + its number, or 0 in an empty slot


@cython.final
cdef class Columns:
    """A table with a `Token` in each row, taken apart.

    `offsets` and `orths` have 64 bits a token; `spaces` and `marks` have a signed byte.
    """

    cdef readonly bytes offsets, orths, spaces, marks

    def __init__(self, table):
        cdef Buffer cells = borrow(table)
        cdef const Token* tokens = <const Token*>cells.data
        cdef Py_ssize_t i, size = count_of(&cells, sizeof(Token))
        self.offsets, self.orths = unset(sizeof(uint64_t) * size), unset(sizeof(uint64_t) * size)
        self.spaces, self.marks = unset(size), unset(size)
        for i in range(size):
            (<uint64_t*>PyBytes_AS_STRING(self.offsets))[i] = tokens[i].offset
            (<uint64_t*>PyBytes_AS_STRING(self.orths))[i] = tokens[i].orth
            PyBytes_AS_STRING(self.spaces)[i] = <char>tokens[i].space
            PyBytes_AS_STRING(self.marks)[i] = <char>tokens[i].mark


cdef inline bytes unset(Py_ssize_t size):
    return PyBytes_FromStringAndSize(NULL, size)


@cython.final
cdef class WordCache:
    """A hash table from the hash of a text to its word, which forgets as a `Memo` does."""

    cdef Buffer slots
    cdef list words
    cdef object look_up

    def __init__(self, look_up):
        self.look_up, self.words = look_up, []
        zeroed(&self.slots, sizeof(Slot), SLOTS)

    def __dealloc__(self):
        free(self.slots.data)

    def __len__(self):
        return len(self.words)

    cdef int forget_newest(self) except -1:
        """No search for an older word passes the slot of a newer one, so it can just be emptied."""
        cdef Slot* slots = <Slot*>self.slots.data
        cdef int64_t kept = staying(CACHED_WORDS)
        cdef uint64_t at
        for at in range(SLOTS):
            if slots[at].word > kept:
                slots[at].word = 0
        del self.words[kept:]
        return 0

    def each(self, bytes hashes not None, texts):
        """The word for each 64-bit hash. `texts[hash]` is the text of one that is new."""
        cdef const uint64_t* keys = <const uint64_t*>PyBytes_AS_STRING(hashes)
        cdef Py_ssize_t i, size = len(hashes) // sizeof(uint64_t)
        for i in range(size):
            prefetch(<Slot*>self.slots.data + (scatter(keys[i]) & (SLOTS - 1)))
        return [self.word(keys[i], texts) for i in range(size)]

    cdef inline object word(self, uint64_t key, texts):
        cdef Slot* slot = self.find(key)
        if slot.word:
            return self.words[slot.word - 1]
        word = self.look_up(texts[key])
        if len(self.words) >= CACHED_WORDS:
            self.forget_newest()
        self.words.append(word)
        self.find(key)[0] = Slot(key, len(self.words))
        return word

    cdef inline Slot* find(self, uint64_t key) noexcept:
        cdef Slot* slots = <Slot*>self.slots.data
        cdef uint64_t at = scatter(key) & (SLOTS - 1)
        while slots[at].word and slots[at].key != key:
            at = (at + 1) & (SLOTS - 1)
        return slots + at


def fill(table, list choices not None, bytearray marks not None, describe, lasting, current):
    """Fill a row with each value of `describe(choice)`, and one with the marks; return the tags.

    A choice remembers its values as valid for `current`, and uses them while that is `current` or
    `lasting`.
    """
    cdef Py_ssize_t i, row, size = len(choices)
    cdef Buffer cells = borrow(table)
    cdef const signed char* signs = <const signed char*><char*>marks
    cdef Choice choice
    if len(marks) != size or cells.size != (VALUES + 1) * size:
        raise ValueError("Give a mark and a column of the table for each choice.")
    for i in range(size):
        choice = <Choice?>choices[i]
        if choice.valid_for is not lasting and choice.valid_for is not current:
            choice.values = describe(choice)
            choice.valid_for = current
        for row in range(VALUES):
            cells.data[row * size + i] = choice.values[row]
        cells.data[VALUES * size + i] = signs[i]
    return [choice.tags for choice in choices]
