"""Words and their outcomes as C objects, and the loops over all predicates of a word.

Contract: a word has at most `MAX_READINGS` rows, a lemma for each, and a record from `pack`.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING

from ._lattice cimport Cell, Lattice, Record

STOPS = ".!?…。！？"
HEAD = 3


@cython.no_gc
cdef class Choice:
    """The outcome for a word: its best row, lemma and features, and surviving tags, best first."""

    def __init__(self, int row, str lemma not None, str tags not None, str features="_"):
        self.row, self.lemma, self.tags, self.features = row, lemma, tags, features

    def __repr__(self):
        return f"Choice({self.row}, {self.lemma!r}, {self.tags!r}, {self.features!r})"


@cython.no_gc
cdef class Word:
    """A form and its readings, each a row of the tag table and a lemma, likeliest first."""

    def __init__(self, str text not None, tuple rows not None, tuple lemmas, bytes record not None):
        self.text = self.written = text
        self.lower = text.lower()
        self.head = self.lower[:HEAD]
        self.rows, self.lemmas, self.record = rows, lemmas, record
        if text.isspace():
            self.flags, self.choice = BLANK, Choice(-1, text, "")
        elif text in ('"', "'"):
            self.flags = QUOTE
        elif text and text[len(text) - 1] in STOPS:
            self.flags = ENDS_IN_STOP


def add_fitting(dict found not None, predicates, tuple rows not None, uint64_t readings):
    """Add to `found` those of `readings` that satisfy each predicate.

    `predicates` are pairs of a predicate and the only rows that it allows, or None for any.
    """
    cdef frozenset allowed
    cdef uint64_t fitting
    cdef Py_ssize_t reading
    for predicate, allowed in predicates:
        fitting = readings
        if allowed is not None:
            for reading in range(len(rows)):
                if rows[reading] not in allowed:
                    fitting &= ~(1ULL << reading)
        if fitting:
            found[predicate] = fitting | <uint64_t>found.get(predicate, 0)


def add_exceptions(dict found not None, list exceptions not None):
    """Add to `found` each (predicate, wanted, unwanted): what fits `wanted` and no other."""
    cdef uint64_t fitting
    cdef tuple unwanted
    for predicate, wanted, unwanted in exceptions:
        fitting = found.get(wanted, 0)
        if fitting:
            for other in unwanted:
                fitting &= ~<uint64_t>found.get(other, 0)
            if fitting:
                found[predicate] = fitting


def pack(dict predicates not None, uint64_t readings):
    """The record of a word, given its set of readings and the set that satisfies each predicate."""
    cdef bytes packed = bytes(sizeof(Record) + len(predicates) * sizeof(Cell))
    cdef Record* record = <Record*>PyBytes_AS_STRING(packed)
    cdef Cell* cells = <Cell*>(record + 1)
    cdef Cell cell
    cdef Py_ssize_t i
    record.readings = readings
    for predicate, fitting in predicates.items():
        cell, i = Cell(predicate, fitting), record.size
        while i and cells[i - 1].predicate > cell.predicate:
            cells[i] = cells[i - 1]
            i -= 1
        cells[i] = cell
        record.size += 1
    return packed


def lattice_of(list words not None):
    """A lattice of all the words' readings. A word may leave the list only through adoption."""
    cdef Lattice lattice = Lattice.__new__(Lattice)
    cdef Py_ssize_t i
    lattice.reserve(words)
    for i in range(lattice.size):
        lattice.records[i] = <const Record*>PyBytes_AS_STRING((<Word?>words[i]).record)
    for i in range(lattice.size):
        lattice.bits[i] = lattice.records[i].readings
    return lattice
