"""What the scripts alone say about the gap before each character."""

from libc.stdint cimport uint8_t

# The place between two characters, from tightest to loosest.
cpdef enum Gap:
    CLUSTER  # Inside a grapheme cluster, or before any other dependent sign.
    WORD  # Inside a spaced word, a syllable, a number, an address or a run of whitespace.
    RUN  # Inside a run of katakana.
    FREE  # Inside a run of Han, hiragana or another unspaced script.
    ENDING  # From Han to hiragana.
    CUT  # At whitespace, punctuation or any other change of script.

cdef struct Line:
    Py_ssize_t size
    Py_UCS4* text  # The lattice reads one entry past the end of this and of `scripts`.
    uint8_t* scripts  # The script of each character's cluster.
    uint8_t* gaps  # One more than `size`; the first and the last are CUT.


cdef void mark_gaps(Line* line, const uint8_t* classes, bint by_script) noexcept nogil
