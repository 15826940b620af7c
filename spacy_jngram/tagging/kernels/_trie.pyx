"""Find where rules' patterns fit a lattice, at a cost that does not depend on their number.

One walk from left to right carries all partial matches along. Each predicate has a sign, which is
one bit of a small set, so a few ANDs tell which predicates of a word are worth looking up under a
node.

Contract: no pattern is empty, no predicate is negative, `offsets` rises from 0 to the number of
predicates, and there is a cost for each pattern. A search changes neither the trie nor the
lattice, so threads may share them.
"""

cimport cython
from libc.stdlib cimport calloc, free
from libc.string cimport memset

import numpy as np

from ..._native.bits cimport lowest_bit, scatter
from ..._native.buffer cimport extend
from ..._native.memory cimport fetch_lines, prefetch
from ._lattice cimport Cell, Match, Record, add_match, readings_of, to_array
from ._structs cimport add_many, add_one, count_of, zeroed


cdef enum:
    WORDS_AHEAD = 4     # how far ahead of the walk a record starts to load
    RECORD_LINES = 3    # cache lines of it, which hold the predicates of most words' hard rules


cdef struct Step:       # the latest word of a partial match
    int64_t fork
    int64_t before      # the step at the word before, or -1
    uint64_t readings
    uint64_t digest     # of the positions and readings where it leaves a living reading out, or 0


cdef struct Offer:      # a predicate that living readings of this word satisfy
    uint64_t predicate
    uint64_t readings
    uint64_t parents
    int64_t next        # the offer before it with the same sign; negative if there is none


cdef struct Probe:      # a step and an offer that may lead to a node
    int64_t step
    uint64_t edge
    uint64_t readings


cdef struct Recent:
    uint64_t digest
    int64_t match       # where it lies in `found`


cdef struct Walk:
    Py_ssize_t position
    Py_ssize_t undecided            # the next position that has several living readings
    uint64_t alive
    bint merging
    Buffer* found
    Buffer steps, offers, starters, probes
    uint64_t signs[SIGN_WORDS]
    uint64_t telling[SIGN_WORDS]    # the signs of offers at which a match is worth ending
    int64_t offered                 # how many offers all words have made
    int64_t last_offer[SIGNS]       # 1 + the number of the latest of them with each sign
    Recent recent[RECENT]


@cython.final
cdef class RuleTrie:
    """Patterns in a trie. Rule r is `predicates[offsets[r]:offsets[r + 1]]` and costs `costs[r]`.

    The root's children lie in an array, and all other nodes in a hash table.
    """

    def __cinit__(
        self, const int32_t[::1] predicates, const int64_t[::1] offsets, const int64_t[::1] costs
    ):
        self.predicates = predicates
        self.offsets = offsets
        self.predicate_count = np.max(predicates, initial=0) + 1
        self.capacity = 1 << int((predicates.shape[0] - costs.shape[0]) * 5 // 4 + 1).bit_length()
        self.rules = <Rule*>calloc(offsets.shape[0], sizeof(Rule))
        self.by_predicate = <Predicate*>calloc(self.predicate_count, sizeof(Predicate))
        self.nodes = <Node*>calloc(self.capacity, sizeof(Node))
        if self.rules == NULL or self.by_predicate == NULL or self.nodes == NULL:
            raise MemoryError()
        zeroed(&self.forks, sizeof(Fork), 1)  # Number 0 stands for no fork.
        self.give_signs()
        for rule in range(offsets.shape[0] - 2, -1, -1):
            self.insert(rule, costs[rule])
        self.shrink()

    def __dealloc__(self):
        free(self.rules)
        free(self.by_predicate)
        free(self.nodes)
        free(self.forks.data)

    cdef int give_signs(self) except -1:
        cdef Py_ssize_t rank, predicate, shared
        uses = np.bincount(np.delete(self.predicates, self.offsets[:self.offsets.shape[0] - 1]))
        for rank, predicate in enumerate(np.argsort(-uses, kind="stable")[:np.count_nonzero(uses)]):
            shared = OWN_SIGNS + rank % (SIGNS - OWN_SIGNS)
            self.by_predicate[predicate].sign = min(1 + rank, shared)
        return 0

    cdef int insert(self, Py_ssize_t rule, int64_t cost) except -1:
        cdef Predicate* start = self.by_predicate + self.predicates[self.offsets[rule]]
        cdef Node* node = &start.first
        cdef uint64_t edge, sign
        cdef Py_ssize_t i
        cdef Fork* fork
        for i in range(self.offsets[rule] + 1, self.offsets[rule + 1]):
            if not node.fork:
                node.fork = count_of(&self.forks, sizeof(Fork))
                memset(add_one(&self.forks, sizeof(Fork)), 0, sizeof(Fork))
            fork = <Fork*>self.forks.data + node.fork
            sign = self.by_predicate[self.predicates[i]].sign
            fork.signs[sign // 64] |= 1ULL << sign % 64
            if i + 1 < self.offsets[rule + 1]:
                fork.forking[sign // 64] |= 1ULL << sign % 64
            self.by_predicate[self.predicates[i]].parents |= 1ULL << node.fork % 64
            edge = <uint64_t>node.fork << 32 | self.predicates[i]
            node = self.child(edge)
            node.edge = edge
        self.rules[rule] = Rule(cost, node.rule)
        node.rule = rule + 1
        node.cost += cost
        start.span = max(start.span, self.offsets[rule + 1] - self.offsets[rule])
        self.longest = max(self.longest, start.span)
        return 0

    cdef int shrink(self) except -1:
        """Patterns that share their starts leave the table sparse, and slow to read from memory."""
        cdef Node* sparse = self.nodes
        cdef uint64_t slot, count = 0, capacity, before = self.capacity
        for slot in range(before):
            count += sparse[slot].edge != 0
        capacity = 1 << int(2 * count + 1).bit_length()
        if capacity >= before:
            return 0
        cdef Node* dense = <Node*>calloc(capacity, sizeof(Node))
        if dense == NULL:
            raise MemoryError()
        self.nodes, self.capacity = dense, capacity
        for slot in range(before):
            if sparse[slot].edge:
                self.child(sparse[slot].edge)[0] = sparse[slot]
        free(sparse)
        return 0

    cdef inline Node* home(self, uint64_t edge) noexcept nogil:
        return self.nodes + (scatter(edge) & (self.capacity - 1))

    cdef inline Node* child(self, uint64_t edge) noexcept nogil:
        """The node that `edge` leads to, or the empty slot where it would lie."""
        cdef uint64_t slot = self.home(edge) - self.nodes
        while self.nodes[slot].edge != edge and self.nodes[slot].edge != 0:
            slot = (slot + 1) & (self.capacity - 1)
        return self.nodes + slot

    cdef int scan(
        self, Lattice lattice, Py_ssize_t low, Py_ssize_t high, bint merging, Buffer* found
    ) except -1 nogil:
        """Append each match that starts from `low` up to `high`."""
        cdef Walk walk
        cdef Py_ssize_t position, ahead, first = 0, last
        walk.merging, walk.found, walk.undecided = merging, found, -1
        walk.steps = walk.offers = walk.starters = walk.probes = Buffer(NULL, 0, 0)
        walk.offered = 0
        memset(walk.last_offer, 0, sizeof(walk.last_offer))
        if merging:
            memset(walk.recent, 0, sizeof(walk.recent))
        try:
            for position in range(max(low, 0), min(high + self.longest, lattice.size)):
                walk.position, walk.alive = position, lattice.bits[position]
                ahead = min(position + WORDS_AHEAD, lattice.size - 1)
                fetch_lines(lattice.records[ahead], RECORD_LINES)
                if merging and walk.undecided <= position:
                    walk.undecided = next_undecided(lattice, position)
                last = count_of(&walk.steps, sizeof(Step))
                if first == last:  # No match is under way, so the steps behind can go.
                    first = last = walk.steps.size = 0
                read_word(self, &walk, lattice.records[position], position < high)
                list_probes(self, &walk, first, last)
                follow_probes(self, &walk)
                first = last
        finally:
            free(walk.steps.data)
            free(walk.offers.data)
            free(walk.starters.data)
            free(walk.probes.data)
        return 0

    cdef object find(self, Lattice lattice, bint merging):
        cdef Buffer found = Buffer(NULL, 0, 0)
        try:
            with nogil:
                self.scan(lattice, 0, lattice.size, merging, &found)
            return to_array(&found)
        finally:
            free(found.data)

    def match(self, Lattice lattice not None):
        """Every place where some living readings fit a pattern, by end, in one flat array.

        A match is its rule, start, length and cost, then the set of fitting readings at each of
        its words. The matches of several tries may be concatenated.
        """
        return self.find(lattice, False)

    def weigh(self, Lattice lattice not None):
        """Far fewer matches than `match` gives, which rank the living paths in the same way.

        Matches that every path takes are left out, and those that the same paths take are merged.
        """
        return self.find(lattice, True)


cdef inline Py_ssize_t next_undecided(Lattice lattice, Py_ssize_t position) noexcept nogil:
    position += 1
    while position < lattice.size and not lattice.bits[position] & (lattice.bits[position] - 1):
        position += 1
    return position


cdef inline int read_word(
    RuleTrie trie, Walk* walk, const Record* record, bint starting
) except -1 nogil:
    """Start the patterns that start with this word, and list its predicates by sign.

    A word has dozens of predicates, and a branch on each would be hard to predict.
    """
    cdef const Cell* cells = <const Cell*>(record + 1)
    cdef const Predicate* predicates = trie.by_predicate
    cdef const Predicate* predicate
    cdef uint64_t i, readings, lives, tells, sign, alive = walk.alive, known = trie.predicate_count
    cdef int64_t count = 0, earlier = walk.offered
    cdef int64_t distance = walk.undecided - walk.position if walk.merging else 0
    walk.offers.size = walk.starters.size = walk.probes.size = 0
    walk.offered += record.size
    cdef Offer* offers = <Offer*>add_many(&walk.offers, sizeof(Offer), record.size)
    cdef int64_t* starters = extend(&walk.starters, record.size)
    memset(walk.signs, 0, sizeof(walk.signs))
    memset(walk.telling, 0 if walk.merging else -1, sizeof(walk.telling))
    for i in range(record.size):
        if cells[i].predicate >= known:
            break
        predicate, readings = predicates + cells[i].predicate, cells[i].readings & alive
        lives, tells = readings != 0, readings != alive
        # A pattern that cannot tell paths apart here must reach a word where it may.
        starters[count] = i
        count += lives & (predicate.span > distance & <int64_t>(tells - 1))
        sign = predicate.sign & -lives
        offers[i] = Offer(
            cells[i].predicate, readings, predicate.parents, walk.last_offer[sign] - 1 - earlier
        )
        walk.last_offer[sign] = earlier + i + 1
        walk.signs[sign // 64] |= 1ULL << sign % 64
        walk.telling[sign // 64] |= tells << sign % 64
    for i in range(<uint64_t>count if starting else 0):
        predicate = predicates + offers[starters[i]].predicate
        arrive(trie, walk, &predicate.first, -1, offers[starters[i]].readings, 0)
    return 0


cdef inline int list_probes(
    RuleTrie trie, Walk* walk, Py_ssize_t first, Py_ssize_t last
) except -1 nogil:
    """List the offers that may lengthen the partial matches from step `first` up to `last`."""
    cdef const Step* steps = <const Step*>walk.steps.data
    cdef const Offer* offers = <const Offer*>walk.offers.data
    cdef Py_ssize_t word, i, number, room = count_of(&walk.offers, sizeof(Offer))
    cdef Probe* probe = <Probe*>add_many(&walk.probes, sizeof(Probe), room * (last - first))
    cdef const Fork* fork
    cdef int64_t earlier = walk.offered - room
    cdef uint64_t signs, tells, parent
    for number in range(first, last):
        parent, tells = steps[number].fork, -<uint64_t>(steps[number].digest != 0)
        fork = <Fork*>trie.forks.data + parent
        for word in range(SIGN_WORDS):
            signs = fork.signs[word] & walk.signs[word]
            signs &= tells | walk.telling[word] | fork.forking[word]
            while signs:
                i = walk.last_offer[64 * word + lowest_bit(signs)] - 1 - earlier
                signs &= signs - 1
                while i >= 0:
                    probe[0] = Probe(number, parent << 32 | offers[i].predicate, offers[i].readings)
                    probe += offers[i].parents >> (parent & 63) & 1
                    i = offers[i].next
    walk.probes.size = <int64_t*>probe - walk.probes.data
    return 0


cdef inline int follow_probes(RuleTrie trie, Walk* walk) except -1 nogil:
    """Ask for all the nodes first, so that they load from memory side by side."""
    cdef const Probe* probes = <Probe*>walk.probes.data
    cdef Py_ssize_t i, count = count_of(&walk.probes, sizeof(Probe))
    cdef uint64_t digest
    for i in range(count):
        prefetch(trie.home(probes[i].edge))
    for i in range(count):
        digest = (<Step*>walk.steps.data)[probes[i].step].digest
        arrive(trie, walk, trie.child(probes[i].edge), probes[i].step, probes[i].readings, digest)
    return 0


cdef inline int arrive(
    RuleTrie trie, Walk* walk, const Node* node, int64_t before, uint64_t readings, uint64_t digest
) except -1 nogil:
    """Report the rules that end at a node, and keep the match going if the node has children."""
    if readings != walk.alive:
        digest = scatter(scatter(digest + walk.position + 1) + readings)
    cdef Step step = Step(node.fork, before, readings, digest)
    cdef Recent* recent = walk.recent + step.digest % RECENT
    cdef int64_t rule = node.rule
    if node.fork:
        (<Step*>add_one(&walk.steps, sizeof(Step)))[0] = step
        prefetch(<Fork*>trie.forks.data + node.fork)
    if not walk.merging:
        while rule:
            report(walk, &step, rule - 1, trie.rules[rule - 1].cost)
            rule = trie.rules[rule - 1].next
    elif rule and step.digest:
        if recent.digest == step.digest:
            (<Match*>(walk.found.data + recent.match)).cost += node.cost
        else:
            recent[0] = Recent(step.digest, walk.found.size)
            report(walk, &step, rule - 1, node.cost)
    return 0


cdef int report(Walk* walk, const Step* last, int64_t rule, int64_t cost) except -1 nogil:
    cdef const Step* steps = <const Step*>walk.steps.data
    cdef const Step* step = last
    cdef Py_ssize_t i, length = 1
    while step.before >= 0:
        step, length = steps + step.before, length + 1
    cdef Match* match = add_match(walk.found, length)
    match.rule, match.start, match.cost = rule, walk.position + 1 - length, cost
    step = last
    for i in range(length - 1, 0, -1):
        readings_of(match)[i] = step.readings
        step = steps + step.before
    readings_of(match)[0] = step.readings
    return 0
