"""Words as C objects, and the loops over all words of a text or all atoms of a word."""

from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdint cimport uint64_t

from ._buffer cimport lowest_bit
from ._lattice cimport Cell, Record


cdef class Entry:
    """The part of a `Word` that these loops read."""

    cdef public bytes record
    cdef public unsigned int flags
    # The first letters of this word, and those that may follow it inside a dictionary entry.
    cdef public str head
    cdef public frozenset sequels
    # The outcomes seen so far, and the latest of them, which mostly comes again.
    cdef dict choices
    cdef object choice
    cdef uint64_t survivors, best

    def __cinit__(self):
        self.choices = {}


def add_fitting(dict found not None, atoms, tuple rows not None, uint64_t readings):
    """Add to `found` those of `readings` that satisfy each atom.

    `atoms` are pairs of an atom and the only rows that it allows, or None if it allows any.
    """
    cdef frozenset allowed
    cdef uint64_t fitting
    cdef Py_ssize_t reading
    for atom, allowed in atoms:
        fitting = readings
        if allowed is not None:
            for reading in range(len(rows)):
                if rows[reading] not in allowed:
                    fitting &= ~(1ULL << reading)
        if fitting:
            found[atom] = fitting | <uint64_t>found.get(atom, 0)


def pack(dict atoms not None, uint64_t readings):
    """The record of a word, given its set of readings and the set that satisfies each atom."""
    cdef bytes packed = bytes(sizeof(Record) + len(atoms) * sizeof(Cell))
    cdef Record* record = <Record*>PyBytes_AS_STRING(packed)
    cdef Cell* cell = <Cell*>(record + 1)
    record.size, record.readings = len(atoms), readings
    for atom, fitting in atoms.items():
        cell[0] = Cell(atom, fitting)
        cell += 1
    return packed


def records(list words not None):
    """Each word's record, for a `Lattice`."""
    cdef Entry word
    return [word.record for word in words]


def flagged(list words not None, unsigned int flag):
    """The numbers of the words that have a flag."""
    cdef Py_ssize_t i
    return [i for i in range(len(words)) if (<Entry?>words[i]).flags & flag]


def phrase_starts(list words not None):
    """The numbers of the words that may start a dictionary entry together with the next."""
    cdef Py_ssize_t i
    cdef Entry word
    found = []
    for i in range(len(words) - 1):
        word = words[i]
        if word.sequels is not None and (<Entry?>words[i + 1]).head in word.sequels:
            found.append(i)
    return found


def outcomes(list words not None, const uint64_t[::1] survivors, const uint64_t[::1] best, choose):
    """Each word's outcome. `choose(word, survivors, best)` describes one that is new to it."""
    cdef Py_ssize_t i
    cdef Entry word
    found = []
    for i in range(len(words)):
        word = words[i]
        if word.survivors != survivors[i] or word.best != best[i]:
            key = survivors[i], lowest_bit(best[i])
            choice = word.choices.get(key)
            if choice is None:
                choice = word.choices[key] = choose(word, survivors[i], best[i])
            word.choice, word.survivors, word.best = choice, survivors[i], best[i]
        found.append(word.choice)
    return found
