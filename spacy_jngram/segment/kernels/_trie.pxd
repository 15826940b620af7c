"""A trie whose edges lie in one hash table, so a step costs one read whatever the alphabet.

Words go in best first, so the common nodes get their home slots, and a slot knows whether any
node was pushed on from it. Nearly every step is then settled by that one slot, with no branch.
"""

from libc.stdint cimport int32_t, uint32_t, uint64_t

cdef enum:
    NONE = -1  # No word.
    DEAD = 0  # The slot of a node with no word and no children.
    ROOT = 1
    CROWDED = 1 << 30

cdef struct Node:
    uint32_t parent  # DEAD in an empty slot.
    uint32_t symbol  # With CROWDED set if a node whose home is here lies further on.
    int32_t word
    uint32_t children  # A bit for each child's symbol, which spares most failed steps.

cdef struct Table:
    Node* nodes
    uint32_t mask
    uint32_t hashed  # The first slot of the hash table. The root's children lie before it, in rank.
    const uint32_t* firsts  # Their slots, by symbol; `firsts[last]` is DEAD.
    uint32_t last


cdef class Trie:
    cdef Table table
    cdef object _memory
    cdef readonly Py_ssize_t size, depth


cdef inline uint32_t may_have_child(const Node* node, uint32_t symbol) noexcept nogil:
    return node.children >> (symbol & 31) & 1


cdef inline uint32_t home_of(Table table, uint32_t parent, uint32_t symbol) noexcept nogil:
    cdef uint64_t key = (<uint64_t>parent << 21 | symbol) * 0x9E3779B97F4A7C15ULL
    return (<uint32_t>(key >> 32) & table.mask) + table.hashed


cdef inline uint32_t first_step(Table table, uint32_t symbol) noexcept nogil:
    return table.firsts[min(symbol, table.last)]


cdef inline bint holds(const Node* node, uint32_t parent, uint32_t symbol) noexcept nogil:
    return (node.parent ^ parent) | (node.symbol & (CROWDED - 1) ^ symbol) == 0


cdef inline uint32_t probe(Table table, uint32_t parent, uint32_t symbol) noexcept nogil:
    """The slot that holds this edge, or the empty one where it would go."""
    cdef uint32_t slot = home_of(table, parent, symbol)
    while table.nodes[slot].parent != DEAD and not holds(table.nodes + slot, parent, symbol):
        slot = ((slot + 1 - table.hashed) & table.mask) + table.hashed
    return slot


cdef inline uint32_t step_from(
    Table table, uint32_t slot, uint32_t parent, uint32_t symbol
) noexcept nogil:
    """The child of a node, or DEAD, given the child's home slot or DEAD."""
    cdef uint32_t found = holds(table.nodes + slot, parent, symbol)
    if table.nodes[slot].symbol & (found - 1) & CROWDED:
        slot = probe(table, parent, symbol)
        found = table.nodes[slot].parent != DEAD
    return slot & (0U - found)


cdef inline uint32_t step(Table table, uint32_t parent, uint32_t symbol) noexcept nogil:
    """The child of a node, or DEAD."""
    if parent == ROOT:
        return first_step(table, symbol)
    return step_from(table, home_of(table, parent, symbol), parent, symbol)
