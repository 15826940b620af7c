"""Looking up many n-grams at once, one length at a time, so that reads of memory overlap."""

from libc.stdint cimport int32_t, int64_t, uint16_t, uint32_t

from .._native.memory cimport prefetch
from ..index._view cimport AHEAD

ctypedef fused word_t:
    uint16_t
    uint32_t

cdef enum:
    BATCH = 512  # Queries whose memory is asked for together. They fit the first-level cache.


cdef struct Query:
    uint32_t place  # In the batch.
    uint32_t parent
    uint32_t first  # The parent's children are `size` words from here.
    uint32_t size


def extend(
    const word_t[::1] words,
    const uint32_t[::1] children,
    const int32_t[::1] parents,
    const uint32_t[::1] symbols,
    const int32_t[::1] wanted,
    int32_t[::1] out,
):
    """Write to `out` each parent's child with that symbol; -1 if none, or `wanted` is negative.

    `words` and `children` are one level of an `NgramTrie`. The other four have one length. A
    parent or an offset out of range is never followed, so a damaged trie is safe to search.
    """
    cdef Query[BATCH + 1] queries
    cdef int64_t start = 0, i, count, end
    cdef uint32_t nodes = children.shape[0] - 1, total = words.shape[0]
    cdef Query* query
    if not parents.shape[0] == symbols.shape[0] == wanted.shape[0] == out.shape[0]:
        raise ValueError("each query needs one parent and one symbol")
    with nogil:
        while start < out.shape[0]:
            count, end = 0, min(start + BATCH, out.shape[0])
            for i in range(start, end):
                out[i] = -1
                queries[count] = Query(i - start, parents[i], 0, 0)
                count += (<uint32_t>parents[i] < nodes) & (wanted[i] >= 0)
            for i in range(count):
                prefetch(&children[queries[min(i + AHEAD, count - 1)].parent])
                query = &queries[i]
                query.first = min(children[query.parent], total)
                query.size = max(min(children[query.parent + 1], total), query.first) - query.first
                prefetch(&words[query.first + query.size // 2])
            for i in range(count):
                query = &queries[i]
                out[start + query.place] = _find(&words[0], query, symbols[start + query.place])
            start = end


cdef inline int32_t _find(const word_t* words, const Query* query, uint32_t symbol) noexcept nogil:
    cdef uint32_t half, at = query.first, size = query.size
    if size == 0:
        return -1
    while size > 1:
        half = size // 2
        at += half & (0U - (words[at + half] <= symbol))
        size -= half
    return <int32_t>at | -(words[at] != symbol)


def back_off(
    const int32_t[::1] nodes,
    const int32_t[::1] longer,
    const int32_t[::1] contexts,
    const float[::1] costs,
    const float[::1] backoffs,
    double[::1] bits,
    double[::1] left_over,
):
    """Raise `bits` by one order: to an n-gram's cost if it was seen, else by its context's.

    `nodes` index `costs` and `contexts` index `backoffs`; one out of range was not seen.
    `left_over` rises by the context's cost either way. Where `longer` is not negative, a higher
    order will replace `bits`, so no cost is fetched from memory.
    """
    cdef int64_t i, ahead, size = bits.shape[0]
    cdef int32_t node
    cdef double leaving
    if not nodes.shape[0] == longer.shape[0] == contexts.shape[0] == left_over.shape[0] == size:
        raise ValueError("each symbol needs one n-gram and one context")
    with nogil:
        for i in range(size):
            ahead = min(i + 2 * AHEAD, size - 1)
            prefetch(&costs[max(nodes[ahead] & longer[ahead] >> 31, 0)])
            prefetch(&backoffs[max(contexts[ahead], 0)])
            leaving = backoffs[contexts[i]] if <uint32_t>contexts[i] < backoffs.shape[0] else 0
            left_over[i] += leaving
            node = nodes[i] & longer[i] >> 31
            bits[i] = costs[node] if <uint32_t>node < costs.shape[0] else bits[i] + leaving
