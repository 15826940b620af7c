"""The features of a candidate analysis in context, and the search for the best sequence.

A feature is a pair of hashes: one of the context, and an *atom* of the candidate. Their sum picks a
weight from one table, with no check for collisions (Weinberger and others, ICML 2009).
"""

from libc.stdint cimport int8_t, int64_t, uint8_t, uint32_t, uint64_t

ctypedef fused weight_t:
    int8_t  # As saved.
    float  # While training.

cpdef enum:
    WEIGHTS = 1 << 21
    MAX_CANDIDATES = 32  # Of a word: the bits of one set.
    LENGTH_BITS = 3  # The lowest of a shape.
    BEAM = 70  # With saved weights, a path that falls this far behind is given up.
    UNLISTED = 63  # The cost of an analysis that no word list has. A guess adds its place to it.

cdef enum:
    OWN = 15  # The features of a candidate that need no context,
    AROUND = 22  # those that look at the words around it,
    PAIRED = 6  # and those that it shares with the candidate before it.
    REACH = 2  # How many words a feature sees to each side.

cdef enum:  # The atoms of a candidate.
    ENTRY  # The whole analysis of this very word.
    LEMMA  # Its lemma, reading and tag, whatever the inflection.
    LABEL  # The tag and the Universal tag.
    POS
    MORPH  # The tag and the features.
    ATOMS

cdef struct Candidate:
    uint32_t[ATOMS] atoms
    uint8_t count, share, cost, extra_cost  # In rough steps.
    float own_score  # The sum of its OWN features, once a model has weighed it.

cdef struct WordData:
    uint32_t form, shape, first, last, prefix, long_prefix, suffix, long_suffix
    uint32_t usual  # The LABEL atom of its likeliest candidate.
    bint is_space, ends_sentence  # No feature looks past these.
    int size
    Candidate* candidates

cdef struct Step:  # The best path that ends in one candidate.
    float score
    int before


cdef class Word:
    cdef WordData data
    cdef readonly str form
    cdef readonly tuple analyses


cdef inline uint32_t mix(uint32_t first, uint32_t second) noexcept nogil:
    cdef uint64_t key = (<uint64_t>first << 32 | second) * 0x9E3779B97F4A7C15ULL
    return <uint32_t>((key ^ key >> 29) * 0xBF58476D1CE4E5B9ULL >> 32)


cdef inline uint32_t slot(uint32_t context, uint32_t atom) noexcept nogil:
    return (context + atom) & (WEIGHTS - 1)


cdef inline void own_features(const WordData* word, int number, uint32_t* slots) noexcept nogil:
    cdef const Candidate* candidate = word.candidates + number
    cdef uint32_t label = candidate.atoms[LABEL]
    cdef uint32_t source = (candidate.count > 0) | (candidate.cost < UNLISTED) << 1
    slots[0] = slot(0, candidate.atoms[ENTRY])
    slots[1] = slot(1, candidate.atoms[LEMMA])
    slots[2] = slot(mix(2, source), label)
    slots[3] = slot(mix(3, word.shape << 2 | source), label)
    slots[4] = slot(mix(4, word.first), label)
    slots[5] = slot(mix(5, word.last), label)
    slots[6] = slot(mix(6, word.suffix), label)
    slots[7] = slot(mix(7, word.long_suffix), label)
    slots[8] = slot(mix(8, word.usual), label)
    slots[9] = slot(9, candidate.atoms[MORPH])
    slots[10] = slot(mix(10, candidate.count << 8 | candidate.share), source)
    slots[11] = slot(mix(11, candidate.extra_cost), source)
    slots[12] = slot(mix(12, candidate.cost), word.candidates[0].count > 0)
    slots[13] = slot(mix(13, word.prefix), label)
    slots[14] = slot(mix(14, word.long_prefix), label)


cdef inline void find_contexts(const WordData** at, uint32_t* contexts) noexcept nogil:
    """Hash what stands around the word `at[0]`. The first ones pair with its ENTRY atom."""
    cdef const WordData* far_left = (at - 2)[0]
    cdef const WordData* left = (at - 1)[0]
    cdef const WordData* right = at[1]
    cdef const WordData* far_right = at[2]
    contexts[0] = mix(20, left.form)
    contexts[1] = mix(21, right.form)
    contexts[2] = mix(22, left.last)
    contexts[3] = mix(23, left.shape)
    contexts[4] = mix(24, right.shape)
    contexts[5] = mix(25, right.usual)
    contexts[6] = mix(26, far_left.form)
    contexts[7] = mix(27, left.form)
    contexts[8] = mix(28, right.form)
    contexts[9] = mix(29, far_left.form)
    contexts[10] = mix(30, far_right.form)
    contexts[11] = mix(contexts[7], far_left.form)
    contexts[12] = mix(contexts[8], far_right.form)
    contexts[13] = mix(contexts[7], right.form + 1)
    contexts[14] = mix(mix(31, right.usual), far_right.usual)
    contexts[15] = mix(mix(32, left.usual), far_left.usual)
    contexts[16] = mix(33, left.last)
    contexts[17] = mix(34, right.first)
    contexts[18] = mix(mix(contexts[3], at[0].shape), right.shape)
    contexts[19] = mix(35, right.form)
    contexts[20] = mix(36, right.form)
    contexts[21] = mix(contexts[20], far_right.form)


cdef inline int atom_around(int feature) noexcept nogil:
    """Which atom of the candidate goes with one of those contexts."""
    return ENTRY if feature < 7 else LABEL if feature < 19 else MORPH if feature < 20 else POS


cdef inline void paired_features(
    const Candidate* before, const Candidate* after, uint32_t* slots
) noexcept nogil:
    # An odd factor tells the two sides apart, and each feature from the others.
    slots[0] = slot(before.atoms[LABEL] * 3, after.atoms[LABEL])
    slots[1] = slot(before.atoms[LEMMA] * 5, after.atoms[LABEL])
    slots[2] = slot(before.atoms[LABEL] * 7, after.atoms[ENTRY])
    slots[3] = slot(before.atoms[MORPH] * 9, after.atoms[LEMMA])
    slots[4] = slot(before.atoms[POS] * 11, after.atoms[POS])
    slots[5] = slot(before.atoms[LEMMA] * 13, after.atoms[LEMMA])


cdef class Search:
    cdef const WordData** words  # One stretch, with REACH edges before and after it.
    cdef Py_ssize_t size, capacity, room
    cdef Step* steps
    cdef float beam

    cdef int take(
        self, list words, const int64_t* codes, Py_ssize_t start, Py_ssize_t end
    ) except -1
    cdef void run(
        self, const weight_t* weights, const uint32_t* allowed, float reward, uint8_t* choices
    ) noexcept nogil
