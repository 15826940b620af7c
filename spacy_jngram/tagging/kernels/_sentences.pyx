"""Split English words into sentences."""

from ._word_run cimport LINE, NOTHING, PARAGRAPH, WordRun, Place
from ._words cimport ENDS_IN_STOP, Word

from ._words import STOPS

cdef str _CLOSERS = "\"')]}»"
# spaCy's tokenizer cuts the full stop off these. It ends a sentence only before a capital.
_ABBREVIATIONS = ("al", "approx", "ca", "cf", "eq", "etc", "fig", "no", "pp", "sp", "vol", "vs")
# Parts of speech that start sentences and seldom names, and those that leave a line unfinished.
_OPENING = ("DET", "PRON", "ADP", "SCONJ", "CCONJ", "AUX", "ADV")
_UNFINISHED = ("DET", "ADP", "SCONJ", "CCONJ", "PART", "AUX")


def sentence_starts(WordRun run not None, lexicon):
    """Return the numbers of the words that start a sentence. Marks that are set always hold."""
    cdef list words = run.words
    cdef const Place* places = run.places
    cdef Py_ssize_t i, after, size = len(words)
    starts = set()
    for i in range(size):
        if places[i].mark == 1 or places[i].gap == PARAGRAPH:
            starts.add(i)
        elif places[i].gap == LINE and i and follows_heading(words[i - 1], words[i], lexicon):
            starts.add(i)
        if (<Word>words[i]).flags & ENDS_IN_STOP:
            after = i + 1
            while after < size and clings(words[after], places[after].gap):
                after += 1
            if after < size and ends_sentence(run, i, after, lexicon):
                starts.add(after)
    return [0, *sorted([i for i in starts if i and places[i].mark != -1])] if size else []


cdef bint clings(Word word, int gap) except -1:
    """Closing brackets stay with their sentence, and so do quotes that touch it."""
    cdef Py_UCS4 char
    for char in word.text:
        if char not in _CLOSERS:
            return False
    return gap == NOTHING or word.text[0] not in "\"'"


cdef bint ends_sentence(WordRun run, Py_ssize_t stop, Py_ssize_t after, lexicon) except -1:
    cdef Word word = run.words[after]
    cdef str mark = (<Word>run.words[stop]).text
    cdef Py_UCS4 first = word.text[0]
    if first in <str>STOPS or first in ",;:":
        return False
    if mark.strip(STOPS):  # An abbreviation, whose full stop may serve twice.
        return is_capitalised(word, lexicon) and pos(word, lexicon) in _OPENING
    if first.isupper():
        return True
    if mark != "." or after > stop + 1:  # "Go!" she said.
        return not first.islower() or (after == stop + 1 and mark.endswith(("!", "?")))
    if first.isalnum() and stop and may_be_abbreviation(run.words[stop - 1]):
        return False
    return run.places[after].gap != NOTHING


cdef bint may_be_abbreviation(Word word) except -1:
    return word.lower in _ABBREVIATIONS or (
        word.text.isalpha() and (len(word.text) == 1 or not word.known)
    )


cdef bint follows_heading(Word last, Word word, lexicon) except -1:
    """Tell a heading's end from a hard-wrapped line, where a common word has no capital."""
    return is_capitalised(word, lexicon) and not (
        last.text in (",", "-", "(") or pos(last, lexicon) in _UNFINISHED
    )


cdef bint is_capitalised(Word word, lexicon) except -1:
    """Tell whether a word has a capital that it would not have inside a sentence."""
    if word.text == word.lower or word.lower == "i" or word.text != word.lower.capitalize():
        return False
    dictionary = lexicon.dictionary
    return word.lower in dictionary and (
        word.text not in dictionary or pos(word, lexicon) in _OPENING
    )


cdef str pos(Word word, lexicon):
    return lexicon.tagset.rows[lexicon.initial(word).rows[0]].pos
