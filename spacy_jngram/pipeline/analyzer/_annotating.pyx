"""Setting the analyses of a Doc's tokens.

Attributes are set token by token, because `Doc.from_array` parses each token's features again.
"""

cimport cython
from libc.stdint cimport int8_t, uint8_t

from ...analysis._lattice cimport BEAM, WEIGHTS, Search, Word


@cython.final
cdef class _Known:
    """A word, and what `describe` returned for each candidate that has been chosen."""

    cdef Word word
    cdef list values

    def __cinit__(self, Word word not None):
        self.word, self.values = word, [None] * word.data.size


@cython.final
cdef class DocAnalysis:
    """Analyzes the Docs of one vocabulary, and remembers up to `limit` of their words.

    `new_word(hash)` returns a `Word`. `describe(analysis)` returns a token's `tag`, `pos`, `lemma`,
    `morph` and `norm_`, and a note to keep on it. The last two may be None.
    """

    cdef const int8_t[::1] weights
    cdef object new_word, describe
    cdef dict known
    cdef Py_ssize_t limit

    def __cinit__(self, weights, new_word, describe, Py_ssize_t limit):
        if len(weights) != WEIGHTS:
            raise ValueError("the table of weights has the wrong size")
        self.weights, self.new_word, self.describe = weights, new_word, describe
        self.limit, self.known = limit, {}

    def annotate(self, list tokens, bint overwrite, bint is_lasting):
        """Set the tokens' attributes, and return the offset and note of each that has a note.

        Unless `is_lasting`, what `describe` returns now holds for these tokens only.
        """
        cdef list known = [self._look_up(token.orth) for token in tokens], notes = []
        cdef bytearray choices = self._choose(known)
        cdef dict passing = {}
        cdef Py_ssize_t i, choice
        cdef _Known each
        for i in range(len(tokens)):
            token, each, choice = tokens[i], known[i], choices[i]
            values = each.values[choice]
            if values is None:
                analysis = each.word.analyses[choice]
                values = passing[analysis] = passing.get(analysis) or self.describe(analysis)
                if is_lasting:
                    each.values[choice] = values
            tag, pos, lemma, morph, norm, note = <tuple?>values
            if overwrite or not token.tag:
                token.tag = tag
            if overwrite or not token.pos:
                token.pos = pos
            if overwrite or not token.has_morph():
                token.morph = morph
            if overwrite or not token.lemma:
                token.lemma = lemma
                if note is not None:
                    notes.append((token.idx, note))
            if norm is not None:
                token.norm_ = norm
        return notes

    cdef bytearray _choose(self, list known):
        cdef list words = [(<_Known>each).word for each in known]
        cdef bytearray choices = bytearray(len(words))
        cdef Search search = Search(BEAM)
        cdef Py_ssize_t start = 0
        while start < len(words):
            search.take(words, NULL, start, len(words))
            search.run(&self.weights[0], NULL, 0, <uint8_t*><char*>choices + start)
            start += search.size
        return choices

    cdef inline _Known _look_up(self, key):
        each = self.known.get(key)
        if each is None:
            if len(self.known) >= self.limit:
                self.known = {}
            each = self.known[key] = _Known(self.new_word(key))
        return <_Known>each
