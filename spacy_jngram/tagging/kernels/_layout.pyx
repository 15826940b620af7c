"""Lay a run's words out in sentences, and carry their outcomes back to its tokens.

Contract: `starts` rises strictly from 0 and stays below the number of words; with no words it is
empty. A layout's lists are hidden from the garbage collector, so they may hold only words.
"""

cimport cython
from libc.stdlib cimport free

from ..._native.buffer cimport Buffer, borrow, extend
from ..._native.memory cimport prefetch
from ._asides cimport PROSE
from ._word_run cimport WordRun
from ._words cimport BLANK, Word, outcome

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)


@cython.final
@cython.no_gc
cdef class Layout:
    """One position a word, with `boundary` around each sentence. `starts` are numbers of words.

    `asides` has each word's `Aside`. Labels, footnote marks and glosses are laid out after their
    sentence, each before a boundary of its own, so that rules see the sentence without them.
    `boundaries` has the position that closes each sentence with its asides, after a first 0.
    """

    cdef readonly WordRun run
    cdef readonly list words, boundaries
    cdef readonly dict asides   # The kind at each position that is not prose.
    cdef list starts
    cdef Buffer firsts

    def __init__(self, WordRun run not None, list starts, bytes asides, Word boundary, lexicon):
        cdef const unsigned char* kinds = asides
        cdef Py_ssize_t i, start = 0, end, first
        if len(asides) != len(run.words):
            raise ValueError("Give a kind for each word.")
        self.run, self.starts, self.words, self.boundaries, self.asides = run, starts, [], [0], {}
        self.place(boundary, -1)
        for end in [*starts, len(run.words)][1:]:
            first = len(self.words)
            for i in range(start, end):
                if kinds[i] == PROSE:
                    self.place(run.words[i], run.places[i].token)
            if len(self.words) > first:
                i = first_lettered(self.words, first)
                self.words[i] = <Word?>lexicon.initial(self.words[i])
                self.place(boundary, -1)
            for i in range(start, end):
                if kinds[i] != PROSE:
                    self.asides[len(self.words)] = kinds[i]
                    self.place(lexicon.aside(run.words[i], kinds[i]), run.places[i].token)
                    if i + 1 == end or kinds[i + 1] != kinds[i]:
                        self.place(boundary, -1)
            self.boundaries.append(len(self.words) - 1)
            start = end
        # Words make no cycles, so the collector need not walk these lists while a batch waits.
        for words in (run.tokens, run.words, self.words):
            PyObject_GC_UnTrack(<void*>words)

    def __dealloc__(self):
        free(self.firsts.data)

    cdef inline int place(self, Word word, Py_ssize_t token) except -1:
        self.words.append(word)
        extend(&self.firsts, 1)[0] = token
        return 0

    def tokens(self):
        """The first token at each position; -1 at a boundary."""
        return [self.firsts.data[i] for i in range(self.firsts.size)]

    def capitals(self):
        """The positions of the words that start with a capital, but for single letters."""
        cdef Py_ssize_t i
        cdef str text
        cdef Py_UCS4 first
        found = []
        for i in range(len(self.words)):
            text = (<Word?>self.words[i]).text
            if len(text) > 1:
                first = text[0]
                if first.isupper():
                    found.append(i)
        return found

    def marks(self, bytes known not None):
        """The tokens' `known` marks, with 1 or -1 wherever they leave it to the tagger."""
        cdef list tokens = self.run.tokens
        if len(known) != len(tokens):
            raise ValueError("The analysis is of other tokens.")
        cdef const signed char* given = <const signed char*><const char*>known
        cdef bytearray result = bytearray(len(tokens))
        cdef signed char* marks = <signed char*><char*>result
        cdef Py_ssize_t i, start, token
        for i in range(len(tokens)):
            marks[i] = given[i] or (-1 if i else 1)
        for i in self.starts[1:]:
            start = self.run.places[i].token
            token = start - 1
            while (<Word>tokens[token]).flags & BLANK and given[token] != 1:
                token -= 1
            if not (<Word>tokens[token]).flags & BLANK:  # Or whitespace starts the sentence.
                marks[start] = given[start] or 1
        return result

    def by_token(self, list choices not None, shares):
        """Each token's outcome, given that at each position.

        `shares[choice, *parts]` are the outcomes of the tokens of a word that has several.
        """
        cdef list tokens = self.run.tokens, parts
        cdef list found = [(<Word>word).choice for word in tokens]  # Right for whitespace.
        cdef Py_ssize_t i
        if len(choices) != self.firsts.size:
            raise ValueError("Give a choice for each position.")
        for i in range(self.firsts.size):
            if self.firsts.data[i] >= 0:
                found[self.firsts.data[i]] = choices[i]
        for first, parts in self.run.parts.items():
            shared = shares[(found[first], *[tokens[i] for i in parts])]
            for i, choice in zip(parts, shared):
                found[i] = choice
        return found


cdef Py_ssize_t first_lettered(list words, Py_ssize_t start) except -1:
    cdef Py_ssize_t i
    for i in range(start, len(words)):
        if (<Word>words[i]).text[0].isalnum():
            return i
    return start


def outcomes(list words not None, survivors, best, edits, choose):
    """Each word's outcome. `choose(word, survivors, best, edit)` describes a new one."""
    cdef Buffer kept = borrow(survivors), chosen = borrow(best), edited = borrow(edits)
    cdef Py_ssize_t i
    if not kept.size == chosen.size == edited.size == len(words):
        raise ValueError("Give two sets of readings and an edit for each word.")
    for i in range(kept.size):
        prefetch(<void*>(<Word?>words[i]).choice)
    return [
        outcome(words[i], kept.data[i], chosen.data[i], edited.data[i], choose)
        for i in range(kept.size)
    ]
