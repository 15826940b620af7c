"""Lay a run's words out in sentences, and carry their outcomes back to its tokens."""

cimport cython
from libc.stdlib cimport free

from ..._native.buffer cimport Buffer, borrow, extend
from ..._native.memory cimport prefetch
from ._word_run cimport WordRun
from ._words cimport BLANK, Word, outcome

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)


@cython.final
@cython.no_gc
cdef class Layout:
    """One position a word, with `boundary` around each sentence. `starts` are numbers of words."""

    cdef readonly WordRun run
    cdef readonly list words, boundaries
    cdef Buffer firsts

    def __init__(self, WordRun run not None, list starts, Word boundary, lexicon):
        cdef Py_ssize_t i, start = 0, end
        self.run, self.words, self.boundaries = run, [boundary], [0]
        extend(&self.firsts, 1)[0] = -1
        for end in [*starts, len(run.words)][1:]:
            for i in range(start, end):
                self.words.append(run.words[i])
                extend(&self.firsts, 1)[0] = run.places[i].token
            i = first_lettered(self.words, len(self.words) - (end - start))
            self.words[i] = <Word?>lexicon.initial(self.words[i])
            self.boundaries.append(len(self.words))
            self.words.append(boundary)
            extend(&self.firsts, 1)[0] = -1
            start = end
        # Words make no cycles, so the collector need not walk these lists while a batch waits.
        for words in (run.tokens, run.words, self.words):
            PyObject_GC_UnTrack(<void*>words)

    def __dealloc__(self):
        free(self.firsts.data)

    def tokens(self):
        """The first token at each position; -1 at a boundary."""
        return [self.firsts.data[i] for i in range(self.firsts.size)]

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
        for i in range(1, len(self.boundaries) - 1):
            start = self.firsts.data[<Py_ssize_t>self.boundaries[i] + 1]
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


def outcomes(list words not None, survivors, best, choose):
    """Each word's outcome. `choose(word, survivors, best)` describes one that is new to it."""
    cdef Buffer kept = borrow(survivors), chosen = borrow(best)
    cdef Py_ssize_t i
    if not kept.size == chosen.size == len(words):
        raise ValueError("Give two sets of readings for each word.")
    for i in range(kept.size):
        prefetch(<void*>(<Word?>words[i]).choice)
    return [outcome(words[i], kept.data[i], chosen.data[i], choose) for i in range(kept.size)]
