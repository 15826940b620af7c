"""The cheapest paths through a lattice, by dynamic programming.

A factor is one match of a rule: it charges its cost to every path that takes one of its readings
at each of its words. A state is the set of open factors that a path has followed so far, so paths
that no rule can tell apart share a state. Where no factor is open, all paths meet, and the stretch
behind is settled and forgotten. Time is therefore linear in the length of the text.

Contract: each word has a living reading, matches lie inside the lattice, `scores` are of the same
lattice, and the costs of one stretch add up within 63 bits.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcmp

from ..._native.bits cimport lowest_bit, scatter
from ..._native.buffer cimport Buffer, borrow, extend, zeros
from ._lattice cimport MAX_READINGS, Lattice, Match, next_match, readings_of
from ._structs cimport add_one, count_of
from ._tables cimport Scores
from ._viterbi cimport Edge, choose_best


cdef enum:      # The rows of `PathSearch.masks`, which are sets of slots.
    OPENING     # at this word
    CLOSING
    FITTING     # Row FITTING + r has those that reading r fits.


cdef enum:
    CONTEXT = 2     # how many words after it the scores of a reading reach


cdef struct Factor:
    int64_t last        # the last position at which it tells readings apart
    int64_t cost
    int64_t readings    # its set of readings at position p is matches[readings + p]
    int64_t next        # 1 + the next factor that opens at the same position, or 0


def cheapest(Lattice lattice not None, matches, *, bint single, Scores scores=None):
    """For each word, the set of living readings that lie on a path of the lowest cost.

    `matches` come from `Trie.match`; their costs may be negative.

    With `single`, reading r costs r more and one path is chosen: of equal paths, the one that
    takes an earlier reading first. Its cost includes `scores`, if given.
    """
    result = lattice.alive.copy()
    cdef PathSearch search = PathSearch(lattice, matches, result, single, scores)
    with nogil:
        search.index_factors()
        search.run()
    return result


@cython.final
cdef class PathSearch:
    cdef Lattice lattice
    cdef Buffer matches  # borrowed
    cdef uint64_t* result
    cdef bint single
    cdef Scores scores
    cdef Buffer factors, edges
    cdef Buffer opening     # For each position, 1 + the first factor that opens there, or 0.
    cdef Buffer changes     # For each position, how many more factors are open than before it.
    cdef Buffer to_go, reached  # For each state of a stretch, in `keep_cheapest`.
    cdef Buffer ways_of, ways   # Room for `choose_best`.
    # Each open factor holds a slot: one bit in a set of `width` integers.
    cdef Py_ssize_t width, open_count
    cdef Buffer holders, used, masks
    # The sets of the states before and after this word, and a hash table of the latter.
    cdef Buffer before, after, table
    cdef Py_ssize_t first_state
    cdef int64_t costs[MAX_READINGS]

    def __cinit__(self, lattice, matches, result, single, scores):
        self.lattice, self.single, self.scores = lattice, single, scores
        self.matches, self.result = borrow(matches), <uint64_t*>borrow(result).data

    def __dealloc__(self):
        free(self.factors.data)
        free(self.opening.data)
        free(self.changes.data)
        free(self.ways_of.data)
        free(self.ways.data)
        free(self.edges.data)
        free(self.to_go.data)
        free(self.reached.data)
        free(self.holders.data)
        free(self.used.data)
        free(self.masks.data)
        free(self.before.data)
        free(self.after.data)
        free(self.table.data)

    cdef int index_factors(self) except -1 nogil:
        """List each factor under the first position where it tells living readings apart."""
        cdef Py_ssize_t first, last, p, crowd = 0
        cdef int64_t* opening = zeros(&self.opening, self.lattice.size)
        cdef int64_t* change = zeros(&self.changes, self.lattice.size + 1)
        cdef const int64_t* origin = self.matches.data
        cdef const Match* match = <const Match*>origin
        cdef uint64_t readings
        while match != <const Match*>(origin + self.matches.size):
            first = last = -1
            for p in range(match.start, match.start + match.length):
                readings = readings_of(match)[p - match.start] & self.lattice.bits[p]
                if not readings:
                    first = -1
                    break
                if readings != self.lattice.bits[p]:
                    first, last = p if first < 0 else first, p
            if first >= 0:
                (<Factor*>add_one(&self.factors, sizeof(Factor)))[0] = Factor(
                    last, match.cost, <int64_t*>readings_of(match) - origin - match.start,
                    opening[first],
                )
                opening[first] = count_of(&self.factors, sizeof(Factor))
                change[first] += first < last
                change[last + 1] -= first < last
            match = next_match(match)
        for p in range(self.lattice.size):
            crowd += change[p]
            self.width = max(self.width, crowd // 64 + 1)
        return 0

    cdef int run(self) except -1 nogil:
        cdef Py_ssize_t position, last = self.lattice.size - 1, undecided = -1
        cdef uint64_t alive
        zeros(&self.holders, 64 * self.width)
        zeros(&self.used, self.width)
        zeros(&self.before, self.width)
        for position in range(self.lattice.size):
            alive = self.lattice.bits[position]
            if self.single and alive & (alive - 1):
                undecided = position + CONTEXT * (self.scores is not None)
            if not (self.open_count or self.opening.data[position] or position <= undecided):
                continue
            self.open_factors(position)
            if self.open_count:
                self.follow_factors(position)
                self.advance(position)
            else:
                self.pass_on(position)
            if not self.open_count and (position >= undecided or position == last):
                self.settle()
        return 0

    cdef int settle(self) except -1 nogil:
        if self.single:
            zeros(&self.ways_of, self.first_state + 1)
            choose_best(&self.edges, self.scores, self.ways_of.data, &self.ways, self.result)
        else:
            self.keep_cheapest()
        self.edges.size = self.first_state = 0
        return 0

    cdef inline uint64_t* mask(self, Py_ssize_t row) noexcept nogil:
        return <uint64_t*>self.masks.data + row * self.width

    cdef int open_factors(self, Py_ssize_t position) except -1 nogil:
        """Price each reading by the factors of this word alone, and give the others a slot."""
        cdef uint64_t alive = self.lattice.bits[position], bits = alive
        cdef Py_ssize_t reading = 0, word = 0, slot, number = self.opening.data[position]
        cdef Factor* factor
        while bits:
            reading, bits = lowest_bit(bits), bits & (bits - 1)
            self.costs[reading] = reading if self.single else 0
        if number or self.open_count:
            zeros(&self.masks, (FITTING + reading + 1) * self.width)
        while number:
            factor = <Factor*>self.factors.data + number - 1
            if factor.last == position:
                bits = self.matches.data[factor.readings + position] & alive
                while bits:
                    self.costs[lowest_bit(bits)] += factor.cost
                    bits &= bits - 1
            else:
                while self.used.data[word] == -1:
                    word += 1
                slot = lowest_bit(~self.used.data[word])
                self.used.data[word] |= 1ULL << slot
                self.mask(OPENING)[word] |= 1ULL << slot
                self.holders.data[64 * word + slot] = number - 1
                self.open_count += 1
            number = factor.next
        return 0

    cdef inline Factor* holder(self, Py_ssize_t word, uint64_t slots) noexcept nogil:
        return <Factor*>self.factors.data + self.holders.data[64 * word + lowest_bit(slots)]

    cdef void follow_factors(self, Py_ssize_t position) noexcept nogil:
        """Note which open factors each reading fits, and free the slots of those that close."""
        cdef Py_ssize_t word
        cdef uint64_t slots, slot, bits
        cdef Factor* factor
        for word in range(self.width):
            slots = self.used.data[word]
            while slots:
                factor, slot = self.holder(word, slots), slots & (~slots + 1)
                bits = self.matches.data[factor.readings + position] & self.lattice.bits[position]
                while bits:
                    self.mask(FITTING + lowest_bit(bits))[word] |= slot
                    bits &= bits - 1
                if factor.last == position:
                    self.mask(CLOSING)[word] |= slot
                    self.used.data[word] ^= slot
                    self.open_count -= 1
                slots ^= slot

    cdef int pass_on(self, Py_ssize_t position) except -1 nogil:
        """With no factor open there is one state, and each reading leads to the next."""
        cdef uint64_t bits = self.lattice.bits[position]
        cdef int reading, rank = 0
        while bits:
            reading = lowest_bit(bits)
            (<Edge*>add_one(&self.edges, sizeof(Edge)))[0] = Edge(
                self.first_state, self.first_state + 1, self.costs[reading], position, reading, rank
            )
            bits, rank = bits & (bits - 1), rank + 1
        self.first_state += 1
        return 0

    cdef int advance(self, Py_ssize_t position) except -1 nogil:
        """Add an edge for each state and reading."""
        cdef Py_ssize_t state, states = self.before.size // self.width, size = 2 * states
        cdef uint64_t bits = self.lattice.bits[position]
        cdef int rank
        while bits:
            size, bits = size + 2 * states, bits & (bits - 1)
        while size & (size - 1):
            size += size & -size
        zeros(&self.table, size)
        self.after.size = 0
        for state in range(states):
            bits, rank = self.lattice.bits[position], 0
            while bits:
                self.add_edge(position, state, lowest_bit(bits), rank)
                bits, rank = bits & (bits - 1), rank + 1
        self.first_state += states
        self.before, self.after = self.after, self.before
        return 0

    cdef int add_edge(
        self, Py_ssize_t position, Py_ssize_t state, int reading, int rank
    ) except -1 nogil:
        cdef const int64_t* source = self.before.data + state * self.width
        cdef int64_t* target = extend(&self.after, self.width)
        cdef int64_t cost = self.costs[reading]
        cdef uint64_t followed, closed, code = 0
        cdef Py_ssize_t word
        for word in range(self.width):
            followed = source[word] | self.mask(OPENING)[word]
            followed &= self.mask(FITTING + reading)[word]
            closed = followed & self.mask(CLOSING)[word]
            target[word] = followed ^ closed
            code = scatter(code ^ target[word])
            while closed:
                cost += self.holder(word, closed).cost
                closed &= closed - 1
        cdef Py_ssize_t number = self.before.size // self.width + self.intern(target, code)
        (<Edge*>add_one(&self.edges, sizeof(Edge)))[0] = Edge(
            self.first_state + state, self.first_state + number, cost, position, reading, rank
        )
        return 0

    cdef Py_ssize_t intern(self, const int64_t* state, uint64_t code) noexcept nogil:
        """Number the newest state in `after`, and drop it if an equal one is there already."""
        cdef size_t size = sizeof(int64_t) * self.width
        cdef Py_ssize_t other, slot = code & (self.table.size - 1)
        while self.table.data[slot]:
            other = self.table.data[slot] - 1
            if not memcmp(state, self.after.data + other * self.width, size):
                self.after.size -= self.width
                return other
            slot = (slot + 1) & (self.table.size - 1)
        self.table.data[slot] = self.after.size // self.width
        return self.table.data[slot] - 1

    cdef int keep_cheapest(self) except -1 nogil:
        """Find each state's lowest cost to go, then walk the edges that keep to it."""
        cdef Py_ssize_t i, count = count_of(&self.edges, sizeof(Edge))
        cdef int64_t* to_go = zeros(&self.to_go, self.first_state + 1)
        cdef int64_t* reached = zeros(&self.reached, self.first_state + 1)
        cdef Edge* edge
        for i in range(self.first_state):
            to_go[i] = INT64_MAX
        for i in range(count - 1, -1, -1):
            edge = <Edge*>self.edges.data + i
            to_go[edge.source] = min(to_go[edge.source], edge.cost + to_go[edge.target])
            self.result[edge.position] = 0
        reached[0] = True
        for i in range(count):
            edge = <Edge*>self.edges.data + i
            if reached[edge.source] and edge.cost + to_go[edge.target] == to_go[edge.source]:
                reached[edge.target] = True
                self.result[edge.position] |= 1ULL << edge.reading
        return 0
