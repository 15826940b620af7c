"""The matches of candidate rules in one sentence, in a form that is quick to price again and again.

Most matches ask the same of a path as many others: "this word is a noun". They share one factor,
whose cost is the sum of theirs, so a search has far fewer to follow.

Contract: `matches` come from `Trie.match` on a lattice with these `alive` readings, and `owners`
has an item for each pattern of that trie. An array by rule has an item for each value in `owners`,
and a path has one for each word.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memcpy

from ..._native.bits cimport scatter
from ..._native.buffer cimport Buffer, borrow, extend, zeros
from ..kernels._lattice cimport Match, add_match, next_match, readings_of, to_array
from ..kernels._structs cimport add_one, count_of


cdef struct Term:       # one rule's share in a factor
    int32_t rule
    int32_t factor      # where the factor lies in `factors`


@cython.final
cdef class Factors:
    """The matches that tell paths apart. Pattern p belongs to rule `owners[p]`."""

    cdef Buffer factors     # matches, cut down to the words whose readings they tell apart
    cdef Buffer terms

    def __init__(self, matches, alive, owners):
        cdef Buffer given = borrow(matches), table = Buffer(NULL, 0, 0)
        cdef const uint64_t* living = <const uint64_t*>borrow(alive).data
        cdef const int64_t* rules = borrow(owners).data
        cdef const Match* match = <const Match*>given.data
        cdef Py_ssize_t first, last
        try:
            zeros(&table, count_of(&given, sizeof(Match)) + 1)
            while match != <const Match*>(given.data + given.size):
                first, last = 0, match.length - 1
                while first <= last and readings_of(match)[first] == living[match.start + first]:
                    first += 1
                while first < last and readings_of(match)[last] == living[match.start + last]:
                    last -= 1
                if first <= last:
                    (<Term*>add_one(&self.terms, sizeof(Term)))[0] = Term(
                        rules[match.rule], self.intern(match, first, last + 1 - first, &table)
                    )
                match = next_match(match)
        finally:
            free(table.data)

    def __dealloc__(self):
        free(self.factors.data)
        free(self.terms.data)

    cdef Py_ssize_t intern(
        self, const Match* match, Py_ssize_t first, Py_ssize_t length, Buffer* table
    ) except -1:
        """Return the place of the factor for part of a match. `table` hashes to 1 + each place."""
        cdef const uint64_t* sets = readings_of(match) + first
        cdef size_t size = length * sizeof(uint64_t)
        cdef uint64_t slot = scatter(match.start + first + 1)
        cdef Py_ssize_t i
        cdef Match* factor
        for i in range(length):
            slot = scatter(slot + sets[i])
        slot %= <uint64_t>table.size
        while table.data[slot]:
            factor = self.at(table.data[slot] - 1)
            if factor.start == match.start + first and factor.length == length:
                if not memcmp(readings_of(factor), sets, size):
                    return table.data[slot] - 1
            slot = (slot + 1) % <uint64_t>table.size
        table.data[slot] = self.factors.size + 1
        factor = add_match(&self.factors, length)
        factor.rule, factor.start, factor.cost = 0, match.start + first, 0
        memcpy(readings_of(factor), sets, size)
        return table.data[slot] - 1

    cdef inline Match* at(self, Py_ssize_t place) noexcept:
        return <Match*>(self.factors.data + place)

    def keep(self, const uint8_t[::1] wanted):
        """Forget the rules that are not wanted."""
        cdef Term* terms = <Term*>self.terms.data
        cdef Term* kept = terms
        cdef Py_ssize_t i
        for i in range(count_of(&self.terms, sizeof(Term))):
            kept[0] = terms[i]
            kept += wanted[kept.rule] != 0
        self.terms.size = <int64_t*>kept - self.terms.data

    def priced(self, costs, const uint8_t[::1] absence, uint64_t turn):
        """Return matches for `cheapest`. A rule misses `absence[rule]` turns out of 256."""
        cdef const int64_t* prices = borrow(costs).data
        cdef const Term* terms = <const Term*>self.terms.data
        cdef Buffer found = Buffer(NULL, 0, 0)
        cdef Match* factor = self.at(0)
        cdef Py_ssize_t i, size
        for i in range(count_of(&self.terms, sizeof(Term))):
            if is_present(terms[i].rule, absence[terms[i].rule], turn):
                self.at(terms[i].factor).cost += prices[terms[i].rule]
        try:
            while factor != self.at(self.factors.size):
                if factor.cost:
                    size = <int64_t*>next_match(factor) - <int64_t*>factor
                    memcpy(extend(&found, size), factor, size * sizeof(int64_t))
                    factor.cost = 0
                factor = next_match(factor)
            return to_array(&found)
        finally:
            free(found.data)

    def difference(self, one, other, const uint8_t[::1] absence, uint64_t turn):
        """Return a row (rule, 1) for each match that only path `one` takes, (rule, -1) for `other`.

        Rules that miss this turn are left out.
        """
        cdef const uint64_t* first = <const uint64_t*>borrow(one).data
        cdef const uint64_t* second = <const uint64_t*>borrow(other).data
        cdef const Term* terms = <const Term*>self.terms.data
        cdef Buffer found = Buffer(NULL, 0, 0)
        cdef Match* factor = self.at(0)
        cdef Py_ssize_t i
        cdef int64_t sign
        while factor != self.at(self.factors.size):  # `rule` is free to hold its sign.
            factor.rule = takes(first, factor) - takes(second, factor)
            factor = next_match(factor)
        try:
            for i in range(count_of(&self.terms, sizeof(Term))):
                sign = self.at(terms[i].factor).rule
                if sign and is_present(terms[i].rule, absence[terms[i].rule], turn):
                    extend(&found, 1)[0] = terms[i].rule
                    extend(&found, 1)[0] = sign
            return to_array(&found).reshape(-1, 2)
        finally:
            free(found.data)


cdef inline bint is_present(uint64_t rule, uint8_t absence, uint64_t turn) noexcept:
    return <uint8_t>scatter(scatter(turn) + rule) >= absence


cdef inline int takes(const uint64_t* path, const Match* factor) noexcept:
    cdef Py_ssize_t i
    for i in range(factor.length):
        if not readings_of(factor)[i] & path[factor.start + i]:
            return 0
    return 1
