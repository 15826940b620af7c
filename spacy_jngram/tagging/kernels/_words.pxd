cimport cython
from libc.stdint cimport int64_t, uint64_t


cdef enum:
    BLANK = 1           # The bits of `Word.flags`.
    QUOTE = 2
    ENDS_IN_STOP = 4


cdef enum:
    VALUES = 4          # that a `Doc` holds for an outcome: two tags, features and lemma


@cython.no_gc
cdef class Choice:
    cdef readonly int row
    cdef readonly str lemma, tags, features
    cdef uint64_t survivors, best
    cdef int64_t edit
    cdef Choice other               # The next outcome that its word has had.
    # What a `Doc` holds for it, and the object for which those numbers are valid.
    cdef uint64_t values[VALUES]
    cdef object valid_for


@cython.no_gc
cdef class Word:
    cdef unsigned int flags
    cdef public bint known
    cdef public tuple traits        # The conditions on look-up that hold for it.
    cdef readonly bytes record
    # Once `Tables` has seen it: a `Reading` for each, and its record for untabulated rules.
    cdef bytes readings, short_record
    cdef Choice choice              # The first of the outcomes seen so far.
    cdef public frozenset sequels   # The heads that may follow it inside a dictionary entry.
    cdef readonly str head          # Its first letters.
    cdef readonly str text, lower
    cdef public str written         # The text before it was folded.
    cdef readonly tuple rows, lemmas
    cdef tuple tables               # Keeps alive what `readings` points to.


cdef inline Choice outcome(Word word, uint64_t survivors, uint64_t best, int64_t edit, choose):
    """`choose(word, survivors, best, edit)` describes an outcome that is new to the word."""
    cdef Choice choice = word.choice, last = None
    while choice is not None:
        if choice.survivors == survivors and choice.best == best and choice.edit == edit:
            return choice
        last, choice = choice, choice.other
    choice = choose(word, survivors, best, edit)
    choice.survivors, choice.best, choice.edit = survivors, best, edit
    if last is None:
        word.choice = choice
    else:  # Common outcomes tend to come early, and so stay near the front.
        last.other = choice
    return choice
