"""Finding the pieces that start in a block of a line, one length at a time.

Walking from each place in turn would wait on memory and mispredict at every step. Here all the
walks of a block take their k-th step together, in short loops with no branch, each of which asks
memory for what the next one reads.
"""

from libc.stdint cimport uint8_t, uint16_t

from ..._native.memory cimport prefetch
from ._gaps cimport CUT
from ._unknown_words cimport START, STUCK, Automaton, Events, emit, number_of, spell
from ._trie cimport NONE, Table, first_step, home_of, may_have_child, step_from

import numpy as np

SCALE = COST_SCALE
cdef enum:
    LONGEST_SPELT = 16
    UNSPELT = 1 << 29  # The spelling cost of a string that fits no pattern.


cdef struct Walk:
    uint32_t node
    uint32_t home  # Where the next node should lie; DEAD if there is none.
    int32_t spelt  # The cost of the spelling so far.
    uint16_t start
    uint16_t state


cdef struct Walks:
    Py_ssize_t active
    Walk[BLOCK + 1] items


cdef struct Block:
    Line line  # From the block's first place on; the size reaches as far as a piece may.
    Py_ssize_t places
    int32_t[BLOCK] singles  # The unit of the one character at each place.
    int32_t[BLOCK] units  # What each walk has just read, and what that costs if it is no unit.
    int32_t[BLOCK] unseen
    Edge* found
    Py_ssize_t count


cdef class Lattice:
    """Prices the pieces of a text, which end at gaps no tighter than `loosest`.

    `costs` has that of a piece which nothing else prices, then those of the trie's units. With an
    `event_reader`, a piece that is no unit costs what its spelling events do.
    """

    def __cinit__(
        self,
        Trie trie not None,
        const int32_t[::1] costs,
        int loosest,
        EventReader event_reader=None,
        const int32_t[::1] spelling_costs=None,
    ):
        if costs.shape[0] != trie.size + 1:
            raise ValueError("each unit needs one cost")
        if event_reader and len(spelling_costs) != event_reader.events:
            raise ValueError("each spelling event needs one cost")
        self.trie = trie
        self.costs = costs
        self.loosest = loosest
        self.event_reader = event_reader
        self.spelling_costs = spelling_costs
        self.edges_a_place = 2 * (max(trie.depth, LONGEST_SPELT) + 2)

    def __reduce__(self):
        spelling = (self.event_reader, np.asarray(self.spelling_costs)) if self.event_reader else ()
        return Lattice, (self.trie, np.asarray(self.costs), self.loosest, *spelling)

    cdef Py_ssize_t fill(
        self, const Line* line, Py_ssize_t first, Py_ssize_t end, Py_ssize_t limit, Edge* edges
    ) noexcept nogil:
        """Write the pieces that start from `first` to `end` and stop by `limit`; return how many.

        They are ordered by falling start, then by rising end. Every place that may be cut has
        a piece that reaches the next such place.
        """
        cdef Block block
        cdef Walks plain, spelling
        cdef Py_ssize_t length
        block.line = Line(limit - first, line.text + first, line.scripts + first, line.gaps + first)
        block.places, block.count = end - first, 0
        block.found = edges + block.places * self.edges_a_place // 2
        _set_out(self, &block, &plain, &spelling)
        length = 2
        while plain.active:
            _look_up(self, &block, &plain, length)
            _collect(self, &block, &plain, length)
            length += 1
        length = 2
        while spelling.active:
            _look_up(self, &block, &spelling, length)
            _spell(self, &block, &spelling, length)
            _collect(self, &block, &spelling, length)
            length += 1
        return _order(self, &block, first, edges)


cdef void _set_out(Lattice lattice, Block* block, Walks* plain, Walks* spelling) noexcept nogil:
    """Read the first character at each place, and list the walks that may find more.

    Only those that can still spell an unseen word after it pay for the automaton.
    """
    cdef Table table = lattice.trie.table
    cdef Line line = block.line
    cdef uint32_t node, home, goes_on, spells = 0
    cdef const uint8_t* moves = NULL
    cdef Py_ssize_t i, plains = 0, spelt = 0
    cdef int state = STUCK, loosest = lattice.loosest
    if lattice.event_reader is not None:
        moves = lattice.event_reader.automaton.moves
    for i in range(block.places):
        node = first_step(table, line.text[i])
        block.singles[i], block.unseen[i] = table.nodes[node].word, UNSPELT
        goes_on = (line.gaps[i] >= loosest) & (line.gaps[i + 1] != CUT) & (i + 1 < line.size)
        home = home_of(table, node, line.text[i + 1])
        home &= 0U - (goes_on & may_have_child(table.nodes + node, line.text[i + 1]))
        prefetch(table.nodes + home)
        if moves != NULL:
            state = moves[16 * START + line.scripts[i]]
            spells = goes_on & (moves[16 * state + line.scripts[i + 1]] != STUCK)
            spelling.items[spelt] = Walk(node, home, 0, i, state)
            spelt += spells
        plain.items[plains] = Walk(node, home, 0, i, STUCK)
        plains += (home != 0) & (spells ^ 1)
    plain.active, spelling.active = plains, spelt


cdef void _look_up(Lattice lattice, Block* block, Walks* walks, Py_ssize_t length) noexcept nogil:
    cdef Table table = lattice.trie.table
    cdef const int32_t* costs = &lattice.costs[1]
    cdef const Py_UCS4* last = block.line.text + length - 1
    cdef Py_ssize_t i
    cdef uint32_t node, after
    cdef Walk* walk
    for i in range(walks.active):
        walk = &walks.items[i]
        node, after = step_from(table, walk.home, walk.node, last[walk.start]), last[walk.start + 1]
        block.units[i] = table.nodes[node].word
        prefetch(costs + table.nodes[node].word)
        walk.node = node
        walk.home = home_of(table, node, after) & (0U - may_have_child(table.nodes + node, after))
        prefetch(table.nodes + walk.home)


cdef void _spell(Lattice lattice, Block* block, Walks* walks, Py_ssize_t length) noexcept nogil:
    """Take a step in the automaton, and stop the walks that the next script does not suit."""
    cdef Automaton a = lattice.event_reader.automaton
    cdef const int32_t* costs = &lattice.spelling_costs[0]
    cdef const Py_UCS4* last = block.line.text + length - 1
    cdef const uint8_t* scripts = block.line.scripts + length - 1
    cdef Py_ssize_t i
    cdef uint32_t before
    cdef int32_t state
    cdef Events events
    cdef Walk* walk
    for i in range(walks.active):
        walk = &walks.items[i]
        before = number_of(&a, last[walk.start - 1])
        if length == 2:
            walk.spelt = costs[emit(&a, walk.state, 0, before).step]
        state = a.moves[16 * walk.state + scripts[walk.start]]
        events = emit(&a, state, before, number_of(&a, last[walk.start]))
        walk.spelt += costs[events.step] + costs[events.stem]
        walk.state = state & -(a.moves[16 * state + scripts[walk.start + 1]] != STUCK)
        block.unseen[i] = walk.spelt + costs[events.shape] + costs[events.end]
        block.unseen[i] += UNSPELT * (state == STUCK)


cdef void _collect(Lattice lattice, Block* block, Walks* walks, Py_ssize_t length) noexcept nogil:
    """Write the pieces that end at this step, and keep the walks that go on."""
    cdef const uint8_t* gaps = block.line.gaps
    cdef Edge* found = block.found
    cdef Py_ssize_t i, end, limit = block.line.size, kept = 0, count = block.count
    cdef int gap, loosest = lattice.loosest
    cdef Walk walk
    for i in range(walks.active):
        walk = walks.items[i]
        end = walk.start + length
        gap = CUT if end == limit else gaps[end]
        found[count] = Edge(walk.start, end, block.units[i], block.unseen[i])
        count += (gap >= loosest) & ((block.units[i] != NONE) | (block.unseen[i] < UNSPELT // 2))
        walks.items[kept] = walk
        kept += (gap != CUT) & (walk.home | walk.state != 0)
    walks.active, block.count = kept, count


cdef Py_ssize_t _order(Lattice lattice, Block* block, Py_ssize_t first, Edge* edges) noexcept nogil:
    """Write each place's shortest piece, then the longer ones that were found, with all costs."""
    cdef int32_t[BLOCK] offsets, nearest
    cdef const int32_t* costs = &lattice.costs[1]
    cdef const uint8_t* gaps = block.line.gaps
    cdef const Edge* found = block.found
    cdef Py_ssize_t i, after = block.places, total = 0
    cdef int32_t size, unit, cost, loosest = lattice.loosest
    cdef Edge edge
    for i in range(block.places):
        offsets[i] = nearest[i] = 0
    for i in range(block.count - 1, -1, -1):
        offsets[found[i].start] += 1
        nearest[found[i].start] = found[i].end
    for i in range(block.places - 1, -1, -1):
        if gaps[i] < loosest:
            continue
        while gaps[after] < loosest and after < block.line.size:
            after += 1
        unit = block.singles[i]
        if after == i + 1 and unit != NONE:
            edges[total] = Edge(first + i, first + after, unit, costs[unit])
        elif nearest[i] != after:
            cost = _price(lattice, &block.line, i, after)
            edges[total] = Edge(first + i, first + after, NONE, cost)
        total += nearest[i] != after
        size, offsets[i], after = offsets[i], total, i
        total += size
    for i in range(block.count):
        edge = found[i]
        cost = edge.cost + ((costs[edge.unit] - edge.cost) & -(edge.unit != NONE))
        edges[offsets[edge.start]] = Edge(first + edge.start, first + edge.end, edge.unit, cost)
        offsets[edge.start] += 1
    return total


cdef int32_t _price(Lattice lattice, Line* line, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """The cost of one piece that is no unit."""
    cdef uint32_t[LONGEST_SPELT + 3] events
    cdef int32_t i, count = 0, cost = 0
    cdef const Automaton* a
    if lattice.event_reader is not None:
        a = &lattice.event_reader.automaton
        count = spell(a, line.text + start, line.scripts + start, end - start, events)
    for i in range(count):
        cost += lattice.spelling_costs[events[i]]
    return cost if count else lattice.costs[0]
