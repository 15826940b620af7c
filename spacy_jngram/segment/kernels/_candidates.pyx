"""How far a unit may reach from a place in the indexed text."""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t

from ...index._view cimport AHEAD, Arrays, View, prefetch_suffix, suffix_at, symbol_at
from ..._native.classes cimport (
    ALPHABET, DIGIT, HAN, HIRAGANA, KANA_SIGN, KATAKANA, NUMERAL, SPACE, SYMBOL,
)

import numpy as np


cdef inline int _script(const Arrays* a, const uint8_t* scripts, uint64_t at) noexcept nogil:
    cdef uint32_t symbol = symbol_at(a, at)
    return scripts[symbol] if symbol < a.symbols else SPACE


cdef inline bint _continues(int run, int script) noexcept nogil:
    if script == KANA_SIGN:
        return run == KATAKANA or run == HIRAGANA
    if run == DIGIT or run == ALPHABET:
        return script == DIGIT or script == ALPHABET
    if run == HAN or run == NUMERAL:
        return script == HAN or script == NUMERAL
    return script == run and run != SYMBOL


def reach(
    View view not None,
    const uint8_t[::1] scripts,
    const int64_t[::1] firsts,
    const int64_t[::1] limits,
    bint by_script,
    int max_stem,
):
    """Return how much of each suffix, up to its limit, comes before whitespace.

    With `by_script` it ends with its script too, but hiragana may follow `max_stem` kanji.
    `scripts` must have an entry for each symbol.
    """
    cdef const Arrays* a = &view.arrays
    cdef const uint8_t* table = &scripts[0]
    lengths = np.zeros(firsts.shape[0], np.int64)
    cdef int64_t[::1] out = lengths
    cdef int64_t i, n
    cdef uint64_t at
    cdef int run, script
    with nogil:
        for i in range(firsts.shape[0]):
            if i + AHEAD < firsts.shape[0]:
                prefetch_suffix(a, firsts[i + AHEAD])
            at = suffix_at(a, firsts[i])
            run = _script(a, table, at)
            if run == SPACE:
                continue
            n = 1
            while n < limits[i]:
                script = _script(a, table, at + n)
                if script == SPACE or (by_script and not _continues(run, script)):
                    if n > max_stem or script != HIRAGANA or not _continues(run, HAN):
                        break
                    run = HIRAGANA
                n += 1
            out[i] = n
    return lengths


def count_alone(
    View view not None,
    const uint8_t[::1] scripts,
    const int64_t[::1] firsts,
    const int64_t[::1] counts,
    const int64_t[::1] lengths,
):
    """Return how often each string is a whole run of its script."""
    cdef const Arrays* a = &view.arrays
    cdef const uint8_t* table = &scripts[0]
    alone = np.zeros(firsts.shape[0], np.int64)
    cdef int64_t[::1] out = alone
    cdef int64_t i, rank
    cdef uint64_t at
    cdef int run
    with nogil:
        for i in range(firsts.shape[0]):
            run = _script(a, table, suffix_at(a, firsts[i]))
            for rank in range(firsts[i], firsts[i] + counts[i]):
                prefetch_suffix(a, rank + AHEAD)
                at = suffix_at(a, rank)
                out[i] += not (
                    _continues(run, _script(a, table, at - 1))
                    or _continues(run, _script(a, table, at + lengths[i]))
                )
    return alone
