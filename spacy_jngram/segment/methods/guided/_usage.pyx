"""Counting how a marked text treats each string."""

from libc.stdint cimport int32_t, uint8_t

from ._features cimport JOINED, PARTED, SHORT

# The questions, for each of which the occurrences that say yes and no are counted.
cpdef enum:
    IS_WORD
    CUT_AFTER
    CUT_BEFORE  # Before its first character; the next questions are about its next ones.
    QUESTIONS = CUT_BEFORE + SHORT


def tally(const int32_t[:, ::1] matches, const uint8_t[::1] marks, int32_t[:, :, ::1] counts):
    """Add to `counts[string, question]`, a pair of no and yes, for each of `matches`.

    A match is a start, a length and a string's number. It ends before the last of `marks`.
    """
    if matches.shape[1] != 3 or counts.shape[1] != QUESTIONS or counts.shape[2] != 2:
        raise ValueError("the matches or the counts have the wrong shape")
    cdef Py_ssize_t m, i, length, string
    cdef const uint8_t* mark
    cdef bint is_word, is_no_word
    for m in range(matches.shape[0]):
        length, string = matches[m, 1], matches[m, 2]
        if not (
            0 <= string < counts.shape[0] and 0 <= matches[m, 0] and length > 0
            and matches[m, 0] + length < marks.shape[0]
        ):
            raise ValueError("a match is out of range")
        mark = &marks[matches[m, 0]]
        is_word = mark[0] == PARTED and mark[length] == PARTED
        is_no_word = mark[0] == JOINED or mark[length] == JOINED
        for i in range(1, length):
            is_word &= mark[i] == JOINED
            is_no_word |= mark[i] == PARTED
        counts[string, IS_WORD, 0] += is_no_word
        counts[string, IS_WORD, 1] += is_word
        counts[string, CUT_AFTER, 0] += mark[length] == JOINED
        counts[string, CUT_AFTER, 1] += mark[length] == PARTED
        for i in range(min(length, SHORT)):
            counts[string, CUT_BEFORE + i, 0] += mark[i] == JOINED
            counts[string, CUT_BEFORE + i, 1] += mark[i] == PARTED
