"""A trie whose edges lie in one hash table, so a step costs one read whatever the alphabet."""

from libc.stdint cimport int32_t, uint32_t, uint64_t

cdef enum:
    NONE = -1  # No node, or no word.
    ROOT = -2

cdef struct Node:
    int32_t parent
    uint32_t symbol
    int32_t word
    uint32_t children  # A bit for each child's symbol, which spares most failed look-ups.

cdef struct Table:
    Node* nodes
    uint32_t mask


cdef class Trie:
    cdef Table table
    cdef object _memory
    cdef readonly Py_ssize_t size


cdef inline uint32_t child_bit(uint32_t symbol) noexcept nogil:
    return 1U << (symbol & 31)


cdef inline uint32_t slot_of(const Table* table, int32_t parent, uint32_t symbol) noexcept nogil:
    """The slot that holds this edge, or the empty one where it would go."""
    cdef uint64_t key = (<uint64_t><uint32_t>parent << 21 ^ symbol) * 0x9E3779B97F4A7C15ULL
    cdef uint32_t slot = <uint32_t>(key >> 32) & table.mask
    while table.nodes[slot].parent != NONE and (
        table.nodes[slot].parent != parent or table.nodes[slot].symbol != symbol
    ):
        slot = (slot + 1) & table.mask
    return slot


cdef inline int32_t step(const Table* table, int32_t node, uint32_t symbol) noexcept nogil:
    """The child of a node, or NONE."""
    if node != ROOT and not table.nodes[node].children & child_bit(symbol):
        return NONE
    cdef uint32_t slot = slot_of(table, node, symbol)
    return NONE if table.nodes[slot].parent == NONE else <int32_t>slot
