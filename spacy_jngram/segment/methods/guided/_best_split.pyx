"""The split with the highest score under the guided model, in whole numbers."""

from libc.string cimport memset

from ...._native.memory cimport prefetch
from ...kernels._trie cimport (
    DEAD, NONE, ROOT, Table, first_step, home_of, may_have_child, step, step_from,
)
from ._features cimport (
    HINT_SHIFT, CONTEXTS, CONTEXTS_A_GAP, COLUMNS, LEAD, LONGEST, PAD, PARTED, SHORT, UNMARKED,
    WORD_COLUMN, find_contexts, first_shape, fold, write_codes,
)

import numpy as np

cdef enum:
    BLOCK = 256  # The places whose strings are looked up together, so that their reads overlap.
    MARGIN = COLUMNS  # Places beyond each end of the text, which take what falls outside it.
    CERTAIN = 1 << 20  # The score of a marked cut.

cdef int64_t _IMPOSSIBLE = -(1LL << 62)

cdef struct Place:
    int64_t onward  # The score of the best split from a cut here, that cut included.
    int16_t[COLUMNS] columns  # The sum of the rows of the short strings that start here.
    int8_t[SHORT] words  # The word column of each of them.
    uint32_t node  # The trie's node for the SHORT characters from here, or DEAD.

cdef struct Work:
    Py_ssize_t size
    Place* places
    uint32_t* text  # Folded.
    uint8_t* codes

cdef struct Walk:
    uint32_t start
    uint32_t node
    uint32_t home  # Where the next node should lie.


cdef class BestSplit:
    """`rows` has the weights of each string of `trie`, and the first `units` of those are words."""

    def __cinit__(self, Trie trie not None, rows, const int16_t[::1] contexts, Py_ssize_t units):
        if rows.shape != (trie.size, COLUMNS) or contexts.shape[0] != CONTEXTS:
            raise ValueError("the weights have the wrong shape")
        self.trie = trie
        self._rows = np.concatenate([np.zeros((1, COLUMNS), np.int8), rows])
        self._contexts = contexts
        self._units = units

    cdef Py_ssize_t room(self, Py_ssize_t characters) noexcept nogil:
        """The bytes that `choose` needs."""
        return (characters + 2 * MARGIN) * (sizeof(Place) + sizeof(uint32_t) + sizeof(uint8_t))

    cdef void choose(
        self, const Line* line, const uint8_t* marks, bint has_hints, Piece* pieces, void* room
    ) noexcept nogil:
        """Set `pieces[start]` for each piece of the best split that fits `marks`, if any.

        If `has_hints`, `pieces` holds the unsupervised model's split in the same way on entry.
        """
        cdef Py_ssize_t i, slots = line.size + 2 * MARGIN
        cdef Work work
        work.size = line.size
        work.places = <Place*>room + MARGIN
        work.text = <uint32_t*>(<Place*>room + slots)
        work.codes = <uint8_t*>(work.text + slots) + PAD
        memset(room, 0, slots * sizeof(Place))
        for i in range(line.size):
            work.text[i] = fold(line.text[i])
        memset(work.text + line.size, 0xFF, MARGIN * sizeof(uint32_t))  # No string goes on here.
        write_codes(line, work.codes)
        i = 0
        while has_hints and i < line.size:
            work.codes[i] |= 1 << HINT_SHIFT
            i = pieces[i].end
        for i in range((line.size + BLOCK - 1) // BLOCK):
            _add_rows(self, &work, i * BLOCK, min((i + 1) * BLOCK, line.size))
        _find_best(self, &work, marks, pieces)
        _name_units(self, line, pieces)


cdef void _add_rows(BestSplit model, Work* work, Py_ssize_t first, Py_ssize_t end) noexcept nogil:
    """Look up the short strings that start in a block, one length at a time."""
    cdef Table table = model.trie.table
    cdef const int8_t* rows = &model._rows[1, 0]
    cdef const uint32_t* text = work.text
    cdef Walk[BLOCK + 1] walks
    cdef int32_t[BLOCK] found
    cdef uint32_t[BLOCK] starts
    cdef Py_ssize_t i, column, length, kept, active = end - first
    cdef uint32_t node, start, after, goes_on
    cdef int8_t[COLUMNS] row
    cdef Place* place
    for i in range(active):
        walks[i].start = first + i
    for length in range(1, SHORT + 1):
        kept = 0
        for i in range(active):
            start = starts[i] = walks[i].start
            if length == 1:
                node = first_step(table, text[start])
            else:
                node = step_from(table, walks[i].home, walks[i].node, text[start + length - 1])
            found[i], after = table.nodes[node].word, text[start + length]
            prefetch(rows + found[i] * COLUMNS)
            goes_on = may_have_child(table.nodes + node, after) & (start + length < work.size)
            walks[kept] = Walk(start, node, home_of(table, node, after) & (0U - goes_on))
            prefetch(table.nodes + walks[kept].home)
            kept += goes_on
        for i in range(active):
            place = work.places + starts[i]
            for column in range(COLUMNS):  # A copy, which the compiler knows not to overlap the sums.
                row[column] = rows[found[i] * COLUMNS + column]
            for column in range(COLUMNS):
                place.columns[column] += row[column]
            place.words[length - 1] = row[WORD_COLUMN]
        active = kept
    for i in range(active):
        work.places[walks[i].start].node = walks[i].node


cdef void _find_best(
    BestSplit model, Work* work, const uint8_t* marks, Piece* pieces
) noexcept nogil:
    """From right to left, keep the best way on from each place. Of equals the longer word wins."""
    cdef Table table = model.trie.table
    cdef const int16_t* contexts = &model._contexts[0]
    cdef const int16_t* shapes
    cdef const int8_t* rows = &model._rows[1, 0]
    cdef Place* places = work.places
    cdef int32_t[CONTEXTS_A_GAP] found
    cdef Py_ssize_t i, k, end, tail_end = 0
    cdef int64_t score, best, gap, takes, tail = _IMPOSSIBLE
    cdef uint32_t node
    for i in range(work.size + 1, work.size + MARGIN):
        places[i].onward = _IMPOSSIBLE
    for i in range(work.size - 1, -1, -1):
        shapes = contexts + first_shape(work.codes[i])
        takes = -<int64_t>(places[i + SHORT + 1].onward > tail)
        tail_end += (i + SHORT + 1 - tail_end) & takes
        tail = max(tail, places[i + SHORT + 1].onward)
        best, end = tail + shapes[SHORT], tail_end
        node, k = places[i].node, i + SHORT
        while node != DEAD and k < min(work.size, i + LONGEST):
            node = step(table, node, work.text[k])
            k += 1
            score = places[k].onward + shapes[SHORT]
            score += rows[table.nodes[node].word * COLUMNS + WORD_COLUMN]
            if score > best:
                best, end = score, k
        for k in range(SHORT, 0, -1):
            score = places[i + k].onward + shapes[k - 1] + places[i].words[k - 1]
            end += (i + k - end) & -<int64_t>(score > best)
            best = max(best, score)
        find_contexts(work.codes + i, found)
        gap = 0
        for k in range(CONTEXTS_A_GAP):
            gap += contexts[found[k]]
        for k in range(WORD_COLUMN):
            gap += places[i + LEAD - k].columns[k]
        if marks != NULL and marks[i] != UNMARKED:
            gap = CERTAIN if marks[i] == PARTED else -CERTAIN
        places[i].onward, pieces[i].end = best + gap, end


cdef void _name_units(BestSplit model, const Line* line, Piece* pieces) noexcept nogil:
    """Give each chosen piece the number of the word that is spelt exactly so, or NONE."""
    cdef Table table = model.trie.table
    cdef Py_ssize_t i, start = 0
    cdef uint32_t node
    cdef int32_t word
    while start < line.size:
        node = first_step(table, line.text[start])
        for i in range(start + 1, pieces[start].end):
            if node == DEAD:
                break
            node = step(table, node, line.text[i])
        word = table.nodes[node].word
        pieces[start].unit = word if word < model._units else NONE
        start = pieces[start].end
