"""Words and their outcomes as C objects.

Contract: a word has at most `MAX_READINGS` rows, a lemma for each, and a record from `Fits`.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING

from ._lattice cimport Lattice, Record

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
