"""Find the feature rule that decides each word of the best path.

Contract: one reading of each word is alive in the lattice, and `targets` has an item for each of
the trie's predicates. Time is linear in the number of matches.
"""

from libc.stdint cimport int64_t
from libc.stdlib cimport free

from ..._native.buffer cimport Buffer, borrow
from ._lattice cimport Lattice, Match, next_match
from ._trie cimport RuleTrie

import numpy as np


def revise(Lattice lattice not None, RuleTrie trie not None, targets):
    """Return for each word the first rule that gives it a target, and that target; else -1 twice.

    `targets` runs beside the trie's predicates, with -1 where a rule leaves the word alone.
    """
    cdef Buffer given = borrow(targets), found = Buffer(NULL, 0, 0)
    if given.size != trie.predicates.shape[0]:
        raise ValueError("Give a target for each predicate of the trie.")
    result = np.full((2, lattice.size), -1, np.int64)
    cdef int64_t* rules = borrow(result).data
    cdef int64_t* edits = rules + lattice.size
    cdef const Match* match
    cdef int64_t i, position, target
    try:
        with nogil:
            trie.scan(lattice, 0, lattice.size, False, &found)
            match = <const Match*>found.data
            while match != <const Match*>(found.data + found.size):
                for i in range(match.length):
                    position, target = match.start + i, given.data[trie.offsets[match.rule] + i]
                    if target >= 0 and not 0 <= rules[position] <= match.rule:
                        rules[position], edits[position] = match.rule, target
                match = next_match(match)
    finally:
        free(found.data)
    return result
