"""Marking where a text may, must and must not be cut, before any unit is looked up."""

from libc.stdint cimport uint32_t
from libc.string cimport strchr

from ..._native.classes cimport (
    ALPHABET, DIGIT, HAN, HIRAGANA, KANA_SIGN, KATAKANA, LETTER, NUMERAL, SPACE, SYMBOL, UNSPACED,
)
from ...text._graphemes cimport continues_cluster

import numpy as np

# The gap between two scripts: without script boundaries, with them, and beside a leaning letter.
cdef uint8_t[3][16][16] _BETWEEN
cdef uint8_t[:, :, ::1] _between = _BETWEEN
_table = np.asarray(_between)
_table[0], _table[1] = FREE, CUT
_table[0, SPACE, :] = _table[0, :, SPACE] = CUT
_table[:, SPACE, SPACE] = WORD
for _before, _after, _gap in [
    ([DIGIT, ALPHABET], [DIGIT, ALPHABET], WORD),
    ([LETTER], [LETTER], WORD),
    ([KATAKANA], [KATAKANA], RUN),
    ([HAN, NUMERAL], [HAN, NUMERAL], FREE),
    ([NUMERAL], [NUMERAL], WORD),
    ([HIRAGANA], [HIRAGANA], FREE),
    ([UNSPACED], [UNSPACED], FREE),
    ([HAN, NUMERAL], [HIRAGANA], ENDING),
]:
    _table[1][np.ix_(_before, _after)] = _gap
_table[2] = np.where(np.isin(_table[1], (RUN, FREE)), WORD, _table[1])

# Letters that cannot begin a syllable lean back, and those that cannot end one lean forward.
cdef enum:
    BACK = 1
    FORWARD = 2
    LAST_LEANING = 0x3100
cdef uint8_t[LAST_LEANING + 1] _LEANS
for _char in "ぁぃぅぇぉゃゅょゎゝゞァィゥェォャュョヮッンヽヾー々ะาๅະາ":
    _LEANS[ord(_char)] = BACK
for _char in "เแโใไ\u0e31ເແໂໃໄ\u0eb1\u17d2":
    _LEANS[ord(_char)] = FORWARD


def gaps_of(const uint32_t[::1] text, const uint8_t[::1] classes, bint by_script):
    marks = np.empty((2, text.shape[0] + 1), np.uint8)
    cdef uint8_t[:, ::1] out = marks
    cdef Line line = Line(text.shape[0], <Py_UCS4*>&text[0], &out[0, 0], &out[1, 0])
    with nogil:
        mark_gaps(&line, &classes[0], by_script)
    return marks[0, : line.size], marks[1]


cdef void mark_gaps(Line* line, const uint8_t* classes, bint by_script) noexcept nogil:
    cdef const Py_UCS4* text = line.text
    cdef uint8_t* scripts = line.scripts
    cdef uint8_t* gaps = line.gaps
    cdef Py_ssize_t i, start = 0
    cdef int kind, script, leans, last_kind = 0, before = SYMBOL, last_leans = 0, seen = 0
    for i in range(line.size):
        kind, leans = classes[<int>text[i]], _LEANS[min(<int>text[i], LAST_LEANING)]
        script = kind & 15
        if (kind | last_kind) > 15 and i and continues_cluster(text, classes, start, i):
            if before == SPACE and script != SPACE:  # A space that carries a mark is a symbol.
                scripts[start] = before = SYMBOL
                gaps[start] = CUT
            script, gaps[i] = before, CLUSTER
        else:
            if script == KANA_SIGN:
                script = _script_of_sign(text[i], before)
            start = i
            gaps[i] = _BETWEEN[by_script << ((leans | last_leans >> 1) & 1)][before][script]
            if i and text[i] == text[i - 1] and by_script and _repeats(text[i]):
                gaps[i] = WORD
        scripts[i] = before = script
        last_kind, last_leans, seen = kind, leans, seen | 1 << script
    gaps[0] = gaps[line.size] = CUT
    if by_script and seen & (1 << DIGIT | 1 << ALPHABET | 1 << LETTER):
        _join_spaced_words(line)


cdef inline uint8_t _script_of_sign(Py_UCS4 char, int before) noexcept nogil:
    if before == KATAKANA:
        return KATAKANA
    if char in u"ヶヵ":  # The counter of 霞ヶ関 and 3ヶ月.
        return HAN
    return HIRAGANA if before == HIRAGANA else SYMBOL


cdef inline bint _repeats(Py_UCS4 char) noexcept nogil:
    """Tell whether a run of this mark is one mark, as in …… and ――."""
    return _is_one_of(char, b".-=*_~") or char in u"…‥―—─ー・〜"


cdef inline Py_UCS4 _narrow(Py_UCS4 char) noexcept nogil:
    return <int>char - 0xFEE0 if 0xFF01 <= char <= 0xFF5E else char


cdef inline bint _is_one_of(Py_UCS4 char, const char* ascii) noexcept nogil:
    return 0 < char < 128 and strchr(ascii, char) != NULL


cdef inline bint _is(const Line* line, Py_ssize_t i, int low, int high) noexcept nogil:
    return 0 <= i < line.size and low <= line.scripts[i] <= high


cdef inline void _join(Line* line, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start + 1, end):
        line.gaps[i] = min(line.gaps[i], WORD)


cdef void _join_spaced_words(Line* line) noexcept nogil:
    """Close the gaps around the punctuation inside words, numbers and addresses."""
    cdef Py_ssize_t end, i = 1
    while i < line.size - 1:
        if line.scripts[i] == SYMBOL and _is(line, i - 1, DIGIT, LETTER):
            end = _end_of_address(line, i)
            if end > i:
                _join(line, i - 1, end)
                i = end
            elif _is(line, i + 1, DIGIT, LETTER) and _is_inner_mark(line, i):
                _join(line, i - 1, i + 2)
        i += 1


cdef bint _is_inner_mark(const Line* line, Py_ssize_t i) noexcept nogil:
    cdef Py_UCS4 char = line.text[i]
    cdef Py_ssize_t digits = 0
    if line.scripts[i - 1] == DIGIT and line.scripts[i + 1] == DIGIT:
        while digits < 4 and _is(line, i + 1 + digits, DIGIT, DIGIT):
            digits += 1
        return _narrow(char) == u"." or (_narrow(char) == u"," and digits == 3)
    return _is_one_of(char, b".@_'") or char == u"’" or (
        char == u"-" and line.scripts[i - 1] != DIGIT
    )


cdef Py_ssize_t _end_of_address(const Line* line, Py_ssize_t i) noexcept nogil:
    """The end of the URL whose `://` or `www.` has its first mark at `i`, or else `i`."""
    cdef const Py_UCS4* text = line.text
    cdef Py_ssize_t at, depth = 0, end = i
    if not (
        (i + 2 < line.size and text[i] == u":" and text[i + 1] == text[i + 2] == u"/")
        or (i >= 3 and text[i] == u"." and text[i - 1] == text[i - 2] == text[i - 3] == u"w")
    ):
        return i
    for at in range(i, line.size):
        depth += (text[at] == u"(") - (text[at] == u")")
        if not 32 < text[at] < 127 or _is_one_of(text[at], b'"<>[]{}|\\^`') or depth < 0:
            break
        if not _is_one_of(text[at], b".,;:!?'("):
            end = at + 1
    return end
