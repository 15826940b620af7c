"""The most probable morphemes of a text, in one pass.

Each *word* in hand has begun and may yet end. One of the lexicon ends where it must. A spelled one
pays for a character at a time, so it needs no limit on its length: of two that lead to the same
state, and can no longer turn out to be known words, only the cheaper is kept.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.stdlib cimport free, realloc

from ._ngrams cimport Automaton

import numpy as np

# A `Match`: a word of the lexicon where it occurs, with its part of speech and bits of spelling.
MATCH = np.dtype([("start", "i8"), ("end", "i8"), ("tag", "i4"), ("symbol", "i4"), ("bits", "f8")])

cpdef enum CutKind:  # What may happen at an offset.
    NO_CUT, FREE, FORCED, SENTENCE_END

cdef enum:  # The rows of `Speller.steps`.
    OPENS, FOLLOWS, CLOSES

cdef struct Match:
    int64_t start, end
    int32_t tag, symbol
    double bits

cdef struct Word:
    double bits
    int64_t start
    int64_t end  # For a spelled word, the end of the longest known word that it could be.
    int64_t before  # The word before it, in the trail.
    int64_t first_match
    int32_t state, tag
    bint spelled


@cython.final
cdef class Words:
    cdef Word* items
    cdef int64_t size, room

    def __dealloc__(self):
        free(self.items)

    cdef int add(self, Word word) except -1 nogil:
        cdef void* grown
        if self.size == self.room:
            grown = realloc(self.items, (2 * self.room + 64) * sizeof(Word))
            if not grown:
                with gil:
                    raise MemoryError
            self.items, self.room = <Word*>grown, 2 * self.room + 64
        self.items[self.size] = word
        self.size += 1
        return 0

    cdef int keep_best(self, Word word, int64_t first, int32_t* places) except -1 nogil:
        """Add a word, unless one from `first` on has its state: then keep the cheaper."""
        cdef int32_t place = places[word.state]
        if not (first <= place < self.size and self.items[place].state == word.state):
            places[word.state] = self.size
            return self.add(word)
        if word.bits < self.items[place].bits:
            self.items[place] = word
        return 0

    cdef void prune(self, double beam) noexcept nogil:
        cdef int64_t i, kept = 0
        cdef double least = INFINITY
        for i in range(self.size):
            least = min(least, self.items[i].bits)
        for i in range(self.size):
            self.items[kept] = self.items[i]
            kept += not self.items[i].bits > least + beam
        self.size = kept


@cython.final
cdef class Search:
    cdef Automaton ngrams
    cdef const Match[::1] matches
    cdef const double[:, :, ::1] spelling
    cdef int32_t first_unknown
    cdef double beam
    cdef int64_t next_match
    cdef Words in_hand, ended, trail
    cdef int32_t[::1] places  # Where a word with each state was last put. Checked, never cleared.

    cdef int run(self, const uint8_t[::1] cuts) except -1 nogil:
        cdef int64_t at, size = cuts.shape[0] - 1
        self.start_sentence(Word(0, 0, 0, -1, 0, 0, 0, False))
        for at in range(size):
            if cuts[at]:
                self.ended.prune(self.beam)
                self.begin_words(at)
            self.drop_losers(at, self.spell(at) + self.beam)
            if cuts[at + 1]:
                self.end_words(at + 1)
            if cuts[at + 1] > FREE:
                self.in_hand.size = 0
            if cuts[at + 1] == SENTENCE_END:
                self.end_sentence()
        return 0

    cdef int start_sentence(self, Word last) except -1 nogil:
        self.ngrams.step(0, 0, &last.state)
        last.bits, self.ended.size = 0, 0
        return self.ended.add(last)

    cdef int end_sentence(self) except -1 nogil:
        cdef int64_t i, best = 0
        cdef int32_t after
        cdef Word* words = self.ended.items
        for i in range(self.ended.size):
            words[i].bits += self.ngrams.step(words[i].state, 0, &after)
            if words[i].bits < words[best].bits:
                best = i
        return self.start_sentence(words[best])

    cdef int begin_words(self, int64_t at) except -1 nogil:
        cdef int64_t first = self.next_match, end, i
        cdef int32_t tag
        cdef Match match
        while self.next_match < self.matches.shape[0] and self.matches[self.next_match].start == at:
            match = self.matches[self.next_match]
            self.begin(Word(match.bits, at, match.end, 0, 0, 0, match.tag, False), match.symbol)
            self.next_match += 1
        for tag in range(self.spelling.shape[0]):
            end = at
            for i in range(first, self.next_match):
                if self.matches[i].tag == tag and self.matches[i].symbol < self.first_unknown:
                    end = max(end, self.matches[i].end)
            self.begin(Word(0, at, end, 0, first, 0, tag, True), self.first_unknown + tag)
        self.leave_trail(at)
        return 0

    cdef int begin(self, Word word, int32_t symbol) except -1 nogil:
        """Take a word in hand after each of those that have ended."""
        cdef int64_t i, first = self.in_hand.size
        cdef double own = word.bits
        for i in range(self.ended.size):
            word.bits = own + self.ended.items[i].bits
            word.bits += self.ngrams.step(self.ended.items[i].state, symbol, &word.state)
            word.before = i
            self.in_hand.keep_best(word, first, &self.places[0])
        return 0

    cdef int leave_trail(self, int64_t at) except -1 nogil:
        """Move to the trail those ended words that a word in hand now follows."""
        cdef int64_t i
        cdef Word* last
        for i in range(self.in_hand.size):
            if self.in_hand.items[i].start == at:
                last = &self.ended.items[self.in_hand.items[i].before]
                if last.state >= 0:  # Otherwise it has moved, and `before` says where.
                    self.trail.add(last[0])
                    last.state, last.before = -1, self.trail.size - 1
                self.in_hand.items[i].before = last.before
        return 0

    cdef double spell(self, int64_t at) noexcept nogil:
        """Pay for one character, and return the bits of the cheapest spelled word."""
        cdef int64_t i, row
        cdef double least = INFINITY
        cdef Word* word
        for i in range(self.in_hand.size):
            word = &self.in_hand.items[i]
            if word.spelled:
                row = FOLLOWS if word.start < at else OPENS
                word.bits += self.spelling[word.tag, row, at]
                least = min(least, word.bits)
        return least

    cdef void drop_losers(self, int64_t at, double limit) noexcept nogil:
        cdef int64_t i, key, rival, kept = 0
        cdef Word word
        cdef Word* words = self.in_hand.items
        for i in range(self.in_hand.size):
            word = words[i]
            if (word.bits > limit) if word.spelled else (word.end <= at):
                continue
            if word.end <= at:
                # Every state but the empty context tells the part of speech.
                key = word.state if word.state else self.places.shape[0] - 1 - word.tag
                rival = self.places[key]
                if rival < kept and _same_future(&words[rival], &word, at):
                    if word.bits < words[rival].bits:
                        words[rival] = word
                    continue
                self.places[key] = kept
            words[kept] = word
            kept += 1
        self.in_hand.size = kept

    cdef int end_words(self, int64_t at) except -1 nogil:
        cdef int64_t i
        cdef Word word
        self.ended.size = 0
        for i in range(self.in_hand.size):
            word = self.in_hand.items[i]
            if word.spelled and not self.is_known(&word, at):
                word.bits += self.spelling[word.tag, <int>CLOSES, at - 1]
                self.ended.keep_best(word, 0, &self.places[0])
            elif not word.spelled and word.end == at:
                self.ended.keep_best(word, 0, &self.places[0])
        return 0

    cdef bint is_known(self, const Word* word, int64_t end) noexcept nogil:
        cdef int64_t i
        cdef Match match
        for i in range(word.first_match, self.next_match if end <= word.end else 0):
            match = self.matches[i]
            if match.start != word.start:
                break
            if match.end == end and match.tag == word.tag and match.symbol < self.first_unknown:
                return True
        return False


cdef inline bint _same_future(const Word* kept, const Word* word, int64_t at) noexcept nogil:
    return kept.state == word.state and kept.tag == word.tag and kept.end <= at


def best_path(
    Automaton ngrams not None,
    const Match[::1] matches,
    const double[:, :, ::1] spelling,
    const uint8_t[::1] cuts,
    int32_t first_unknown,
    double beam,
):
    """Return the start and the part of speech of each morpheme on the most probable path.

    Args:
        ngrams: The model of symbols, which has one for the unknown words of each part of speech.
        matches: Of type `MATCH`, sorted by start. Both ends of each must be places to cut, and its
            symbol and part of speech must be the model's.
        spelling: By part of speech and character, the three rows of `Speller.steps`.
        cuts: The `CutKind` of each offset up to the length.
        first_unknown: The symbol of the first part of speech's unknown words.
        beam: Paths that fall more bits than this behind the best are dropped. Not negative.
    """
    cdef int64_t size = spelling.shape[2]
    if not size or cuts.shape[0] != size + 1 or not cuts[0] or cuts[size] != SENTENCE_END:
        raise ValueError("the cuts must span the characters, and end a sentence")
    cdef Search search = Search()
    search.ngrams, search.matches, search.spelling = ngrams, matches, spelling
    search.first_unknown, search.beam = first_unknown, beam
    search.in_hand, search.ended, search.trail = Words(), Words(), Words()
    search.places = np.zeros(ngrams.links.shape[0] + spelling.shape[0], np.int32)
    with nogil:
        search.run(cuts)
    cdef Word word = search.ended.items[0]
    path = []
    while word.before >= 0:
        path.append((word.start, word.tag))
        word = search.trail.items[word.before]
    return path[::-1]
