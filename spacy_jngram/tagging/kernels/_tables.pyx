"""Short preference rules as tables of weights, summed for each reading of a word just once.

A label is a pair of a Universal and a Penn tag. A tabulated rule has one anchor, which may be any
predicate, and asks only for the labels of up to two words nearby.

Contract: a `Word` meets only one `Tables`, whose sums it keeps. The weights of all rules add up
within 31 bits, and each label in a rule is 0 or the label of some row.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdlib cimport free

from ..._native.bits cimport lowest_bit
from ..._native.buffer cimport extend, zeros
from ..._native.memory cimport prefetch
from ._lattice cimport Cell, Record
from ._words cimport Word

from ...memo import Memo
from ..cache_sizes import CACHED_KINDS, CACHED_WORDS


cdef enum:
    MARGIN = 2          # boundaries before the first word, as far back as a tabulated rule sees
    WORDS_AHEAD = 6     # how far ahead a word's readings start to load
    MATCHED = 1 << 30   # the role of a predicate of an untabulated rule; each shape has a lower bit


cdef inline int add_living(Scores scores, const Reading* reading) except -1:
    (<const Reading**>extend(&scores.living_memory, 1))[0] = reading
    scores.size += 1
    return 0


cdef inline int32_t* weights_in(bytes table) noexcept:
    return <int32_t*>PyBytes_AS_STRING(table)


cdef uint64_t earlier_twins(const Record* record, int reading) noexcept:
    cdef const Cell* cells = <const Cell*>(record + 1)
    cdef uint64_t i, twins = (1ULL << reading) - 1
    for i in range(record.size):
        twins &= cells[i].readings if cells[i].readings >> reading & 1 else ~cells[i].readings
    return twins


cdef inline uint64_t without_twins(const Reading* readings, uint64_t alive) noexcept:
    """A reading always loses to a living twin, which stands earlier in the dictionary."""
    cdef uint64_t bits = alive & (alive - 1)
    while bits:
        if readings[lowest_bit(bits)].twins & alive:
            alive ^= bits & (~bits + 1)
        bits &= bits - 1
    return alive


@cython.final
cdef class Tables:
    """`rules[anchor, shape]` lists each rule's weight and the labels it allows at two words.

    Where a shape has fewer than two labels, the first ones are `(0,)`. `labels` gives each row's
    label, counted from 1, and a weight of 1 costs `unit`. `matched` are the predicates of the
    rules that are not tabulated.
    """

    cdef dict rules
    cdef list labels
    cdef Buffer roles           # For each predicate, the shapes that it anchors, and MATCHED.
    cdef Py_ssize_t width
    cdef int64_t unit
    cdef object sums, kinds
    cdef bytes nothing
    cdef Reading boundary

    def __init__(self, dict rules not None, list labels not None, int64_t unit, matched):
        self.rules, self.labels, self.unit = rules, labels, unit
        self.width = max(labels) + 1
        zeros(&self.roles, max([*matched, *[anchor for anchor, _ in rules]], default=0) + 1)
        for anchor, shape in rules:
            self.roles.data[<Py_ssize_t>anchor] |= 1 << <int>shape
        for predicate in matched:
            self.roles.data[<Py_ssize_t>predicate] |= MATCHED
        self.sums = Memo(self._sum, CACHED_WORDS)
        self.kinds = Memo(self._kind, CACHED_KINDS)
        self.nothing = self.empty(LAST)
        for shape in range(1, <int>SHAPES):
            self.boundary.tables[shape - 1] = weights_in(self.nothing)

    def __dealloc__(self):
        free(self.roles.data)

    def scores(self, list words not None, Lattice lattice not None):
        """Gather the tables of the readings that may lie on the best path, for `cheapest`.

        `words` must stay as they are while the scores are in use.
        """
        cdef Scores scores = Scores.__new__(Scores)
        cdef Py_ssize_t position, ahead
        cdef uint64_t bits
        cdef const Reading* readings
        if len(words) != lattice.size:
            raise ValueError("The lattice is not of these words.")
        scores.tables, scores.labels, scores.unit = self, self.width, self.unit
        scores.lattice = Lattice.__new__(Lattice)
        scores.lattice.reserve(words)
        for position in range(lattice.size):
            scores.lattice.records[position] = self.prepare(<Word?>words[position])
        scores.starts = zeros(&scores.starts_memory, MARGIN + lattice.size + 1) + MARGIN
        for position in range(-MARGIN, 0):
            scores.starts[position] = scores.size
            add_living(scores, &self.boundary)
        for position in range(lattice.size):
            scores.starts[position] = scores.size
            ahead = min(position + WORDS_AHEAD, lattice.size - 1)
            prefetch(self.readings(<Word>words[ahead]) + 1)
            readings = self.readings(<Word>words[position])
            bits = without_twins(readings, lattice.bits[position])
            scores.lattice.bits[position] = bits
            while bits:
                add_living(scores, readings + lowest_bit(bits))
                bits &= bits - 1
        scores.starts[lattice.size] = scores.size
        scores.living = <const Reading**>scores.living_memory.data
        return scores

    cdef inline const Reading* readings(self, Word word) noexcept:
        if word.readings is None:
            return &self.boundary
        return <const Reading*>PyBytes_AS_STRING(word.readings)

    cdef inline const Record* prepare(self, Word word) except NULL:
        """Return a word's short record. The boundary belongs to all engines, so it keeps none."""
        if word.readings is None:
            if not word.text:
                return <const Record*>PyBytes_AS_STRING(word.record)
            self.tabulate(word)
        return <const Record*>PyBytes_AS_STRING(word.short_record)

    cdef bytes shorten(self, bytes whole):
        cdef const Record* record = <const Record*>PyBytes_AS_STRING(whole)
        cdef const Cell* cells = <const Cell*>(record + 1)
        cdef bytes room = bytes(len(whole))
        cdef Record* kept = <Record*>PyBytes_AS_STRING(room)
        cdef uint64_t i
        kept.readings = record.readings
        for i in range(record.size):
            if self.roles_of(cells[i].predicate) & MATCHED:
                (<Cell*>(kept + 1))[kept.size] = cells[i]
                kept.size += 1
        return room[: sizeof(Record) + kept.size * sizeof(Cell)]

    cdef inline int64_t roles_of(self, uint64_t predicate) noexcept:
        return self.roles.data[predicate] if predicate < <uint64_t>self.roles.size else 0

    cdef int tabulate(self, Word word) except -1:
        packed, shortened, owned = self.kinds[word.record, word.rows]
        if word.readings is None:  # Or another thread was quicker, and is reading its own.
            word.readings, word.short_record, word.tables = packed, shortened, owned
        return 0

    def _kind(self, tuple kind):
        """The readings, short record and tables of all words with one record and the same rows."""
        cdef bytes whole = kind[0], table
        cdef tuple rows = kind[1]
        cdef const Record* record = <const Record*>PyBytes_AS_STRING(whole)
        cdef bytes packed = bytes(len(rows) * sizeof(Reading))
        cdef Reading* readings = <Reading*>PyBytes_AS_STRING(packed)
        cdef int number, shape
        cdef uint64_t twins
        tables = []
        for number in range(len(rows)):
            twins = earlier_twins(record, number)
            if twins:
                readings[number] = readings[lowest_bit(twins)]
            else:
                readings[number].weight = weights_in(self.table(record, number, ALONE))[0]
                for shape in range(1, <int>SHAPES):
                    table = self.table(record, number, shape)
                    readings[number].tables[shape - 1] = weights_in(table)
                    tables.append(table)
            readings[number].label, readings[number].twins = self.labels[rows[number]], twins
        return packed, self.shorten(whole), tuple(tables)

    cdef bytes table(self, const Record* record, int reading, int shape):
        """The sum of the tables of one shape that a reading's predicates anchor."""
        cdef const Cell* cells = <const Cell*>(record + 1)
        cdef uint64_t i
        key = [shape]
        for i in range(record.size):
            if cells[i].readings >> reading & self.roles_of(cells[i].predicate) >> shape & 1:
                key.append(cells[i].predicate)
        if len(key) == 1:
            return self.nothing
        return self.summed(shape, key[1:]) if shape == ALONE else self.sums[tuple(key)]

    def _sum(self, tuple key):
        return self.summed(key[0], key[1:])

    cdef bytes summed(self, int shape, anchors):
        """Rows are added whole. Tables of two labels are too sparse for that to pay."""
        cdef bytes total = self.empty(shape), row
        cdef int32_t* weights = weights_in(total)
        cdef const int32_t* part
        cdef Py_ssize_t i, width = self.width
        for anchor in anchors:
            if shape == ALONE or shape >= FIRST or len(anchors) == 1:
                self.add_rules(weights, self.rules[anchor, shape])
            else:
                row = self.sums[shape, anchor]
                part = weights_in(row)
                for i in range(width):
                    weights[i] += part[i]
        return total

    cdef int add_rules(self, int32_t* weights, list rules) except -1:
        cdef int32_t weight
        cdef Py_ssize_t first, second
        cdef tuple firsts, seconds
        for weight, firsts, seconds in rules:
            for first in firsts:
                for second in seconds:
                    weights[first * self.width + second] += weight
        return 0

    cdef bytes empty(self, int shape):
        cdef Py_ssize_t size = 1 if shape == ALONE else self.width
        return bytes(sizeof(int32_t) * size * (self.width if shape >= FIRST else 1))


@cython.final
cdef class Scores:
    """The tables of a text's readings, and their `lattice`, which has only the short records."""

    def __dealloc__(self):
        free(self.starts_memory.data)
        free(self.living_memory.data)
