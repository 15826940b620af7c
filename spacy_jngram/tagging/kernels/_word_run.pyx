"""From a tokenizer's tokens to the dictionary's words, which may span several tokens.

Contract: each token is a `Word` from the lexicon that is given. Time is linear in the number of
tokens, times the length of the longest entry.
"""

cimport cython
from libc.stdlib cimport free

from ._structs cimport add_many
from ._words cimport BLANK, QUOTE, Word

_OPENING_QUOTE, _CLOSING_QUOTE = "``", "''"
_BEFORE_QUOTES = ("(", "[", "{", "—", "--", "=", ":")


@cython.final
@cython.no_gc
cdef class WordRun:
    """Words in order, each with its place.

    `tokens` has each token as it was looked up. `spaces` and `marks` have a signed byte a token.
    `parts` lists all the tokens of each word that has several, under its first.
    """

    def __init__(self, list tokens not None, bytes spaces not None, bytes marks not None, lexicon):
        if not len(tokens) == len(spaces) == len(marks):
            raise ValueError("Give a space and a mark for each token.")
        self.tokens, self.spaces, self.marks = tokens, spaces, marks
        self.words, self.parts = [], {}
        self.places = <Place*>add_many(&self.memory, sizeof(Place), len(tokens))
        self.skip_whitespace()
        self.join_phrases(lexicon)
        self.orient_quotes(lexicon)

    def __dealloc__(self):
        free(self.memory.data)

    cdef int skip_whitespace(self) except -1:
        cdef const signed char* spaces = <const signed char*><const char*>self.spaces
        cdef const signed char* marks = <const signed char*><const char*>self.marks
        cdef Py_ssize_t token, after = 0
        cdef Place* place = self.places
        cdef Word word
        for token in range(len(self.tokens)):
            word = self.tokens[token]
            if word.flags & BLANK:
                continue
            place[0] = Place(token, SPACE if token and spaces[token - 1] else NOTHING, marks[token])
            if token > after:
                blank = "".join([each.text for each in self.tokens[after:token]])
                place.gap = min(len((blank + ".").splitlines()), <int>PARAGRAPH)
                place.mark = 1 if b"\1" in self.marks[after:token] else place.mark
            self.words.append(word)
            place, after = place + 1, token + 1
        return 0

    cdef int join_phrases(self, lexicon) except -1:
        """Take the longest entry at each word, from left to right."""
        cdef Py_ssize_t start = 0, end, kept = 0, size = len(self.words)
        cdef frozenset sequels
        phrases = lexicon.phrases
        while start < size:
            sequels, end = (<Word>self.words[start]).sequels, start + 1
            if sequels is not None and end < size and (<Word>self.words[end]).head in sequels:
                end = self.longest_phrase(start, phrases)
            if end > start + 1:
                tokens = [self.places[i].token for i in range(start, end)]
                self.parts[tokens[0]] = tokens
            if kept < start:
                self.words[kept], self.places[kept] = self.words[start], self.places[start]
            start, kept = end, kept + 1
        del self.words[kept:]
        return 0

    cdef Py_ssize_t longest_phrase(self, Py_ssize_t start, phrases) except -1:
        """Put the longest entry that starts at a word in its place, and return where it ends."""
        cdef Py_ssize_t i, end = start + 1
        cdef Word word, last = self.words[start]
        cdef str text = last.text
        for i in range(start + 1, len(self.words)):
            if self.places[i].gap == PARAGRAPH or self.places[i].mark == 1:
                break
            word = self.words[i]
            text = f"{text} {word.text}" if self.places[i].gap else text + word.text
            goes_on, entry = phrases[text]
            if not goes_on:
                break
            # An entry `No.` must not swallow the full stop of "He said No."
            if entry is not None and not (word.text == "." and last.known and text.count(".") == 1):
                self.words[start], end = <Word?>entry, i + 1
            last = word
        return end

    cdef int orient_quotes(self, lexicon) except -1:
        """Tell opening from closing quotes by what they touch, which rules cannot see."""
        cdef list words = self.words
        cdef Py_ssize_t i
        cdef bint touches_last, touches_next
        for i in range(len(words)):
            if not (<Word>words[i]).flags & QUOTE:
                continue
            touches_last = (
                i > 0 and self.places[i].gap == NOTHING and words[i - 1].text not in _BEFORE_QUOTES
            )
            touches_next = i + 1 < len(words) and self.places[i + 1].gap == NOTHING
            if touches_last and not (touches_next and words[i + 1].text[0].isalnum()):
                words[i] = <Word?>lexicon.without(words[i], _OPENING_QUOTE)
            elif touches_next and not touches_last:
                words[i] = <Word?>lexicon.without(words[i], _CLOSING_QUOTE)
        return 0
