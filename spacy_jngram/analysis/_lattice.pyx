"""Words with their candidate analyses, and Viterbi search over them."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Realloc
from libc.math cimport INFINITY

from .._native.classes cimport FLAG, KANA_SIGN, PICTOGRAPH

import numpy as np

from ..text.scripts import character_classes

cdef enum:
    EMOJI = 15  # In a shape, they are a script of their own.

cdef const uint8_t[::1] _CLASSES = character_classes()

cdef struct Paths:  # Those that are still in the beam at one word.
    const Step* steps
    int size
    int[MAX_CANDIDATES + 1] numbers

cdef Candidate _EDGE_CANDIDATE
cdef WordData _EDGE  # What lies beyond both ends of a stretch.
_EDGE.size, _EDGE.candidates = 1, &_EDGE_CANDIDATE
for _atom in range(ATOMS):
    _EDGE_CANDIDATE.atoms[_atom] = mix(_atom, 1)


cdef uint32_t _hash(uint32_t seed, str text, Py_ssize_t start=0, Py_ssize_t end=1 << 30) noexcept:
    """Hash a word, or a part of it. In one of over two characters, all digits are alike.

    Shorter numbers stay apart, as a counter is read by the number before it: 3日 and 30日.
    """
    cdef Py_ssize_t i
    cdef uint32_t char
    cdef bint folds = len(text) > 2
    for i in range(max(start, 0), min(end, len(text))):
        char = <Py_UCS4>text[i]
        seed = mix(seed, 0x30 if folds and 0x30 <= char <= 0x39 else char)
    return mix(seed, 0)


cdef uint32_t _hash_label(uint32_t seed, str label) noexcept:
    cdef Py_UCS4 char
    for char in label:
        seed = mix(seed, char)
    return mix(seed, 0)


cpdef uint32_t shape_of(str form) except? 0:
    """Return a number for the scripts of a word's two ends, its capitals and its length."""
    if not form:
        raise ValueError("a word cannot be empty")
    cdef Py_UCS4 initial = form[0], final = form[len(form) - 1]
    cdef uint32_t first = _CLASSES[<int>initial], last = _CLASSES[<int>final] & 15
    first = EMOJI if first >> 4 in (PICTOGRAPH, FLAG) else first & 15
    if first == EMOJI or last == KANA_SIGN:
        last = first
    cdef uint32_t capitals = 1 + final.isupper() if initial.isupper() else 0
    return ((first << 4 | last) << 2 | capitals) << LENGTH_BITS | min(len(form), 6)


cdef inline uint8_t _bit_length(int64_t number) noexcept:
    cdef uint8_t bits = 0
    while number >> bits:
        bits += 1
    return bits


@cython.final
cdef class Word:
    """A form and its candidates, each an `Analysis` with its count and its cost, likeliest first.

    With saved `weights` the word can be searched by those alone.
    """

    def __cinit__(
        self, str form not None, list candidates, const int8_t[::1] weights=None
    ):
        cdef WordData* word = &self.data
        cdef Py_ssize_t size = len(form)
        if not 0 < len(candidates) <= MAX_CANDIDATES:
            raise ValueError("a word has no candidates, or too many")
        word.candidates = <Candidate*>PyMem_Calloc(len(candidates), sizeof(Candidate))
        if word.candidates == NULL:
            raise MemoryError
        self.form, self.analyses = form, tuple([each[0] for each in candidates])
        word.size, word.shape, word.form = len(candidates), shape_of(form), _hash(1, form)
        word.first, word.last = _hash(2, form, 0, 1), _hash(3, form, size - 1)
        word.suffix, word.long_suffix = _hash(4, form, size - 2), _hash(5, form, size - 3)
        word.prefix, word.long_prefix = _hash(6, form, 0, 2), _hash(7, form, 0, 3)
        word.is_space = form.isspace()
        word.ends_sentence = size == 1 and form[0] in "。．.！!？?"
        _describe(word, candidates)
        if weights is not None:
            _weigh(word, weights)

    def __dealloc__(self):
        PyMem_Free(self.data.candidates)


cdef int _describe(WordData* word, list candidates) except -1:
    cdef Candidate* candidate = word.candidates
    cdef int64_t count, cost, most = 0, least_cost = UNLISTED
    cdef uint32_t tag_hash
    for _, count, cost in candidates:
        most, least_cost = max(most, count), min(least_cost, cost)
    for analysis, count, cost in candidates:
        tag, pos, features, lemma, reading, headword = <tuple>analysis
        tag_hash = _hash_label(6, tag)
        candidate.atoms[POS] = _hash_label(7, pos)
        candidate.atoms[LABEL] = mix(tag_hash, candidate.atoms[POS])
        candidate.atoms[MORPH] = _hash_label(tag_hash, features)
        candidate.atoms[LEMMA] = _hash(_hash(_hash(tag_hash, lemma), headword), reading, 0, 2)
        candidate.atoms[ENTRY] = mix(
            _hash(mix(candidate.atoms[LEMMA], word.form), reading),
            mix(candidate.atoms[POS], candidate.atoms[MORPH]),
        )
        candidate.count = min(_bit_length(count), 6)
        if count:
            candidate.share = min(_bit_length(most // count), 6)
        else:
            candidate.share = 7 + min(_bit_length(most), 4)
        candidate.cost = cost
        candidate.extra_cost = min(cost - least_cost, 12) if cost < UNLISTED else 13
        candidate += 1
    word.usual = word.candidates[0].atoms[LABEL]
    return 0


cdef int _weigh(WordData* word, const int8_t[::1] weights) except -1:
    cdef uint32_t[OWN] slots
    cdef int number, feature
    _check(weights.shape[0])
    for number in range(word.size):
        own_features(word, number, slots)
        for feature in range(OWN):
            word.candidates[number].own_score += weights[slots[feature]]
    return 0


cdef int _check(Py_ssize_t weights) except -1:
    if weights != WEIGHTS:
        raise ValueError("the table of weights has the wrong size")
    return 0


@cython.final
cdef class Search:
    """Room for one search at a time.

    A text is searched in *stretches*, which end at the end of a sentence and beside whitespace.
    """

    def __cinit__(self, float beam):
        self.beam = beam

    def __dealloc__(self):
        PyMem_Free(self.words)
        PyMem_Free(self.steps)

    cdef int take(
        self, list words, const int64_t* codes, Py_ssize_t start, Py_ssize_t end
    ) except -1:
        """Lay out the stretch from `start` of `words[codes]`, or with no codes of `words`."""
        cdef Py_ssize_t i, code, size = 0, steps = 0
        cdef const WordData* word
        for i in range(start, end):
            code = i if codes == NULL else codes[i]
            if not 0 <= code < len(words):
                raise ValueError("the number of a word is out of range")
            word = &(<Word?>words[code]).data
            if size and word.is_space:
                break
            if size + 2 * REACH >= self.capacity:
                self.words = <const WordData**>_grown(self.words, 2 * size + 64, sizeof(void*))
                self.capacity = 2 * size + 64
            self.words[REACH + size] = word
            size, steps = size + 1, steps + word.size
            if word.is_space or word.ends_sentence:
                break
        if steps > self.room:
            self.steps = <Step*>_grown(self.steps, 2 * steps, sizeof(Step))
            self.room = 2 * steps
        for i in range(REACH):
            self.words[i] = self.words[REACH + size + i] = &_EDGE
        self.size = size
        return 0

    cdef void run(
        self, const weight_t* weights, const uint32_t* allowed, float reward, uint8_t* choices
    ) noexcept nogil:
        """Write the number of each word's best candidate. Of equals, the first wins.

        If `allowed` is given, a candidate whose bit is not set there scores `reward` more.
        """
        cdef const WordData** at = self.words + REACH
        cdef Step start = Step(0, 0), end = Step(0, 0)
        cdef Step* steps = self.steps
        cdef Paths earlier, later
        cdef Py_ssize_t i
        cdef int k, number
        _keep_best(&earlier, &start, 1, self.beam)
        for i in range(self.size):
            _score_word(weights, at + i, steps)
            for number in range(at[i].size if allowed != NULL else 0):
                if not allowed[i] >> number & 1:
                    steps[number].score += reward
            _keep_best(&later, steps, at[i].size, self.beam)
            if earlier.size == 1 and later.size == 1:  # All paths go this way, whatever it scores.
                steps[later.numbers[0]], later.size = Step(0, earlier.numbers[0]), 0
            for k in range(later.size):
                number = later.numbers[k]
                _link(weights, at[i - 1], &earlier, at[i].candidates + number, steps + number)
            _keep_best(&earlier, steps, at[i].size, self.beam)
            steps += at[i].size
        _link(weights, at[self.size - 1], &earlier, &_EDGE_CANDIDATE, &end)
        number = end.before
        for i in range(self.size - 1, -1, -1):
            steps -= at[i].size
            choices[i], number = number, steps[number].before


cdef inline void _keep_best(Paths* paths, Step* steps, int size, float beam) noexcept nogil:
    """List the steps that are within `beam` of the best, and rule the others out."""
    cdef int number, kept = 0
    cdef float least = steps[0].score
    for number in range(1, size):
        least = max(least, steps[number].score)
    least -= beam
    for number in range(size):
        paths.numbers[kept] = number
        kept += steps[number].score >= least
        steps[number].score = steps[number].score if steps[number].score >= least else -INFINITY
    paths.steps, paths.size = steps, kept


cdef void* _grown(const void* memory, Py_ssize_t count, Py_ssize_t size) except NULL:
    cdef void* moved = PyMem_Realloc(<void*>memory, count * size)
    if moved == NULL:
        raise MemoryError
    return moved


cdef inline void _score_word(
    const weight_t* weights, const WordData** at, Step* steps
) noexcept nogil:
    """Score each candidate of `at[0]`, apart from the choices at other words."""
    cdef uint32_t[AROUND] contexts
    cdef uint32_t[OWN] slots
    cdef const Candidate* candidate
    cdef int number, feature, whole
    cdef float score
    if at[0].size == 1:
        steps[0].score = 0
        return
    find_contexts(at, contexts)
    for number in range(at[0].size):
        candidate = at[0].candidates + number
        if weight_t is float:
            score = 0
            own_features(at[0], number, slots)
            for feature in range(OWN):
                score += weights[slots[feature]]
            for feature in range(AROUND):
                score += weights[slot(contexts[feature], candidate.atoms[atom_around(feature)])]
        else:
            whole = 0
            for feature in range(AROUND):
                whole += weights[slot(contexts[feature], candidate.atoms[atom_around(feature)])]
            score = candidate.own_score + whole
        steps[number].score = score


cdef inline void _link(
    const weight_t* weights, const WordData* before, const Paths* earlier,
    const Candidate* candidate, Step* step,
) noexcept nogil:
    """Add to `step` the best way into its candidate."""
    cdef uint32_t[PAIRED] slots
    cdef int k, number, best_number = 0
    cdef float score, best = -INFINITY
    for k in range(earlier.size):
        number = earlier.numbers[k]
        paired_features(before.candidates + number, candidate, slots)
        score = earlier.steps[number].score + (
            weights[slots[0]] + weights[slots[1]] + weights[slots[2]]
            + weights[slots[3]] + weights[slots[4]] + weights[slots[5]]
        )
        best_number = number if score > best else best_number
        best = max(best, score)
    step.score, step.before = step.score + best, best_number


def choose(
    list words, const int64_t[::1] codes, const int64_t[::1] bounds, const int8_t[::1] weights,
    float beam=BEAM,
):
    """Return the number of the best candidate of each of `words[codes]`.

    `bounds` has the first place of each text, and the number of places last.
    """
    _check(weights.shape[0])
    result = np.zeros(codes.shape[0], np.uint8)
    cdef uint8_t[::1] choices = result
    cdef Search search = Search(beam)
    cdef Py_ssize_t text, start
    for text in range(bounds.shape[0] - 1):
        start = bounds[text]
        if not 0 <= start <= bounds[text + 1] <= codes.shape[0]:
            raise ValueError("the bounds of a text are out of range")
        while start < bounds[text + 1]:
            search.take(words, &codes[0], start, bounds[text + 1])
            search.run(&weights[0], NULL, 0, &choices[start])
            start += search.size
    return result


def chosen_analyses(list words, const int64_t[::1] codes, const uint8_t[::1] choices):
    """Return each analysis that `choose` picked, once, and the number among them of each place."""
    sizes = [(<Word?>word).data.size for word in words]
    cdef int64_t[::1] firsts = np.cumsum([0, *sizes], dtype=np.int64)
    cdef int64_t[::1] numbers = np.full(firsts[len(words)], -1, np.int64)
    result = np.empty(codes.shape[0], np.int64)
    cdef int64_t[::1] out = result
    cdef list analyses = []
    cdef Py_ssize_t i, candidate
    for i in range(min(codes.shape[0], choices.shape[0])):
        if not (0 <= codes[i] < len(words) and choices[i] < <int>sizes[codes[i]]):
            raise ValueError("a choice is out of range")
        candidate = firsts[codes[i]] + choices[i]
        if numbers[candidate] < 0:
            numbers[candidate] = len(analyses)
            analyses.append((<Word>words[codes[i]]).analyses[choices[i]])
        out[i] = numbers[candidate]
    return analyses, result
