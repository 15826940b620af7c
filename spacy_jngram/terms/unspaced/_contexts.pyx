"""Which strings could be terms by their characters, and what stands around their occurrences.

Each function takes `table`, a row for each symbol of the index: its `Kind`, and the symbol with
which it makes a function word, or 0. Ranks and lengths must come from the same index.
"""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t

from ...index._view cimport AHEAD, Arrays, View, prefetch_suffix, suffix_at, symbol_at

import numpy as np


cpdef enum Kind:
    CUT  # A Latin letter or digit that goes on from another. No term ends before it.
    LATIN
    CONTENT
    EDGE  # Punctuation, whitespace and the edge of a line.
    SPACE  # One space between a Latin word and unspaced text, as in "Galois 群".
    FUNCTION  # A Chinese function character.
    CONNECTOR  # A mark that may stand inside a name.
    OBJECT  # を, which follows only nouns and is never part of a word.
    PARTICLE  # The start of another particle.
    VERBAL  # The start of する, which makes a verb of a noun.
    ADJECTIVAL  # な, which makes an adjective of it.
    KANA
    # These stand only in the table. Their neighbours make them one of the above.
    JOINER  # A connector between Latin letters, as in "I/O".
    SIGN  # Part of a name after a Latin letter, as in "C++".


cdef struct Entry:
    uint32_t kind
    uint32_t partner


cdef const Entry* _entries(const Arrays* a, const uint32_t[:, ::1] table) except NULL:
    if table.shape[0] != a.symbols or table.shape[1] * sizeof(uint32_t) != sizeof(Entry):
        raise ValueError("the table must have a kind and a partner for each symbol")
    return <const Entry*>&table[0, 0]


cdef inline Entry _entry(const Arrays* a, const Entry* table, uint64_t at) noexcept nogil:
    cdef uint32_t symbol = symbol_at(a, at)
    return table[symbol if symbol < a.symbols else 0]


cdef inline int _kind(const Arrays* a, const Entry* table, uint64_t at) noexcept nogil:
    """The kind of the character at a position, given those beside it."""
    cdef Entry own = _entry(a, table, at), before = _entry(a, table, at - 1)
    cdef uint32_t after, other
    if own.partner and own.partner == symbol_at(a, at + 1):
        return Kind.EDGE
    if before.partner and before.partner == symbol_at(a, at):
        return Kind.EDGE
    if own.kind == Kind.LATIN:
        return Kind.CUT if before.kind == Kind.LATIN else Kind.LATIN
    if own.kind != Kind.SPACE and own.kind < Kind.JOINER:
        return own.kind
    after = _entry(a, table, at + 1).kind
    if own.kind == Kind.SIGN:
        if before.kind == Kind.SIGN and _entry(a, table, at - 2).kind == Kind.LATIN:
            return Kind.CUT
        return Kind.CUT if before.kind == Kind.LATIN and after != Kind.LATIN else Kind.EDGE
    if before.kind == Kind.LATIN and after == Kind.LATIN:
        return Kind.CONNECTOR
    if own.kind == Kind.SPACE and (before.kind == Kind.LATIN or after == Kind.LATIN):
        other = after if before.kind == Kind.LATIN else before.kind
        if other == Kind.CONTENT or other == Kind.FUNCTION:
            return Kind.SPACE
    return Kind.EDGE


cdef inline int _follower(const Arrays* a, const Entry* table, uint64_t at) noexcept nogil:
    """The kind that follows a string. A particle counts across the space after a Latin word."""
    cdef uint32_t after
    if _entry(a, table, at).kind == Kind.SPACE and _entry(a, table, at - 1).kind == Kind.LATIN:
        after = _entry(a, table, at + 1).kind
        if Kind.OBJECT <= after <= Kind.ADJECTIVAL:
            return after
    return _kind(a, table, at)


def shaped(
    View view not None,
    const uint32_t[:, ::1] table,
    const int64_t[:, ::1] intervals,
    int max_kana,
):
    """Return rows of first rank, count, length and kana for the strings that could be terms.

    They hold no punctuation but inner connectors, no を and few kana, and are not always
    followed by the same content character. `intervals` has the four rows of `Intervals`.
    """
    cdef const Arrays* a = &view.arrays
    cdef const Entry* entries = _entries(a, table)
    cdef Py_ssize_t size = intervals.shape[1]
    found = np.empty((4, np.sum(intervals[3]) - np.sum(intervals[2]) + size), np.int64)
    cdef int64_t[:, ::1] out = found
    cdef int64_t i, length, kana, count = 0
    cdef uint64_t at
    cdef int kind, following
    cdef bint joins
    with nogil:
        for i in range(size):
            if i + AHEAD < size:
                prefetch_suffix(a, intervals[0, i + AHEAD])
            at, kana = suffix_at(a, intervals[0, i]), 0
            if _entry(a, entries, at).kind >= Kind.JOINER:
                continue
            following = _kind(a, entries, at)
            for length in range(1, intervals[3, i] + 1):
                kind, following = following, _kind(a, entries, at + length)
                kana += kind > Kind.CONNECTOR
                joins = kind == Kind.CONNECTOR or kind == Kind.SPACE
                if kind == Kind.EDGE or kind == Kind.OBJECT or kana > max_kana:
                    break
                if joins and length == 1:
                    break
                if length < intervals[2, i] or joins:
                    continue
                if length == intervals[3, i] or following > Kind.CONTENT:
                    out[0, count], out[1, count] = intervals[0, i], intervals[1, i]
                    out[2, count], out[3, count] = length, kana
                    count += 1
    return found[:, :count]


def preceding(View view not None, const uint32_t[:, ::1] table, int64_t first, int64_t end):
    """Return the kind before each suffix of a range of ranks; `CUT` inside a Latin word."""
    cdef const Arrays* a = &view.arrays
    cdef const Entry* entries = _entries(a, table)
    kinds = np.empty(end - first, np.uint8)
    cdef uint8_t[::1] out = kinds
    cdef int64_t rank
    cdef uint64_t at
    cdef int before
    with nogil:
        for rank in range(first, end):
            prefetch_suffix(a, rank + AHEAD)
            at = suffix_at(a, rank)
            before = _kind(a, entries, at - 1)
            if before <= Kind.LATIN:
                before = Kind.CUT if _entry(a, entries, at).kind == Kind.LATIN else Kind.LATIN
            out[rank - first] = before
    return kinds


def followers(
    View view not None,
    const uint32_t[:, ::1] table,
    const int64_t[::1] firsts,
    const int64_t[::1] counts,
    const int64_t[::1] lengths,
    const int64_t[::1] running,
    int64_t origin,
    bint across_spaces,
):
    """Count for each string the occurrences that each `Kind` up to `KANA` follows.

    `running[rank - origin]` is how many of the suffixes before that rank are to be counted. It
    must reach one past the last rank of every string. With `across_spaces`, the を of "ref を"
    follows its word.
    """
    cdef const Arrays* a = &view.arrays
    cdef const Entry* entries = _entries(a, table)
    found = np.zeros((firsts.shape[0], Kind.KANA + 1), np.int64)
    cdef int64_t[:, ::1] out = found
    cdef int64_t i, rank, start, end, weight, shared
    cdef uint64_t at
    cdef Entry next
    cdef int kind
    with nogil:
        for i in range(firsts.shape[0]):
            rank, end = firsts[i], firsts[i] + counts[i]
            while rank < end:
                start, at = rank, suffix_at(a, rank) + lengths[i]
                next = _entry(a, entries, at)
                # Suffixes go together if they share all that decides the kind.
                shared = lengths[i] + (
                    next.partner != 0 or next.kind == Kind.SPACE or next.kind >= Kind.JOINER
                )
                rank += 1
                while rank < end and a.lcp[rank] > shared:
                    rank += 1
                prefetch_suffix(a, rank + 2)
                weight = running[rank - origin] - running[start - origin]
                if weight:
                    kind = _follower(a, entries, at) if across_spaces else _kind(a, entries, at)
                    out[i, kind] += weight
    return found
