"""Marking where a text may, must and must not be cut, before any unit is looked up."""

from libc.stdint cimport uint32_t

from ..._native.classes cimport (
    ALPHABET, CONTROL, DIGIT, EXTEND, HAN, HIRAGANA, KANA_SIGN, KATAKANA, LETTER, NUMERAL, SPACE,
    SPACING, SYMBOL, UNSPACED,
)
from ...text._graphemes cimport continues_cluster
from ._inner_marks cimport Span, word_at_mark
from ._reading cimport is_one_of, narrow
from ._syllables cimport continues_syllable

import numpy as np

# The gap between two scripts: without script boundaries, with them, and before a leaning letter.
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

cdef enum:
    LEANS = 1  # A kana or mark that cannot begin a word of its own script.
    DEPENDS = 2  # A dependent sign that Unicode Standard Annex 29 leaves outside its cluster.
    LAST_BOUND = 0x11722
cdef uint8_t[LAST_BOUND + 1] _BOUND
for _char in "ぁぃぅぇぉゃゅょゎゝゞァィゥェォャュョヮッンヽヾー々ｧｨｩｪｫｬｭｮｯﾝｰ":
    _BOUND[ord(_char)] = LEANS
for _first, _last in [
    (0x0640, 0x0640),  # The Arabic tatweel.
    (0x0E30, 0x0E30), (0x0E32, 0x0E32), (0x0E45, 0x0E45),  # Thai.
    (0x0EB0, 0x0EB0), (0x0EB2, 0x0EB2), (0x0EBD, 0x0EBD),  # Lao.
    (0x102B, 0x102C), (0x1038, 0x1038), (0x1062, 0x1064), (0x1067, 0x106D),  # Myanmar.
    (0x1083, 0x1083), (0x1087, 0x108C), (0x108F, 0x108F), (0x109A, 0x109C), (0xAA7B, 0xAA7D),
    (0x1970, 0x1974),  # Tai Le.
    (0x19B0, 0x19B4), (0x19B8, 0x19B9), (0x19BB, 0x19C9),  # New Tai Lue.
    (0x1A61, 0x1A64),  # Tai Tham.
    (0xAAB1, 0xAAB1), (0xAABA, 0xAABA), (0xAABD, 0xAABD), (0xAAC0, 0xAAC2),  # Tai Viet.
    (0x11720, 0x11721),  # Ahom.
]:
    for _point in range(_first, _last + 1):
        _BOUND[_point] = DEPENDS


def gaps_of(const uint32_t[::1] text, const uint8_t[::1] classes, bint by_script):
    """Return the script of each code point, and the `Gap` before each and after the last.

    `classes` must have an entry for each code point of `text`.
    """
    marks = np.empty((2, text.shape[0] + 1), np.uint8)
    cdef uint8_t[:, ::1] out = marks
    cdef Line line = Line(text.shape[0], <Py_UCS4*>&text[0], &out[0, 0], &out[1, 0])
    with nogil:
        mark_gaps(&line, &classes[0], by_script)
    return marks[0, : line.size], marks[1]


cdef void mark_gaps(Line* line, const uint8_t* classes, bint by_script) noexcept nogil:
    """Fill `line.scripts` and `line.gaps` from `line.text`, alike for full and half width."""
    cdef const Py_UCS4* text = line.text
    cdef uint8_t* scripts = line.scripts
    cdef uint8_t* gaps = line.gaps
    cdef Py_ssize_t i, start = 0
    cdef int kind, script, bound, last_kind = 0, before = SYMBOL, seen = 0
    for i in range(line.size):
        kind, bound = classes[<int>text[i]], _BOUND[min(<int>text[i], LAST_BOUND)]
        script = kind & 15
        if ((kind | last_kind) >> 4 | bound & DEPENDS) and i and (
            continues_cluster(text, classes, start, i) or _depends(kind, bound, last_kind)
        ):
            if before == SPACE and script != SPACE:  # A space that carries a mark is a symbol.
                scripts[start] = before = SYMBOL
                gaps[start] = CUT
            script, gaps[i] = before, CLUSTER
        else:
            if script == KANA_SIGN:
                script = _script_of_sign(text[i], before)
            start = i
            gaps[i] = _BETWEEN[by_script << (bound & LEANS)][before][script]
            if i and text[i] == text[i - 1] and by_script and _repeats(narrow(text[i])):
                gaps[i] = WORD
        scripts[i] = before = script
        last_kind, seen = kind, seen | 1 << script
    gaps[0] = gaps[line.size] = CUT
    if by_script and seen & 1 << UNSPACED:
        _join_syllables(line)
    if by_script and seen & (1 << DIGIT | 1 << ALPHABET | 1 << LETTER | 1 << UNSPACED):
        _join_at_marks(line)


cdef inline bint _depends(int kind, int bound, int last_kind) noexcept nogil:
    """Tell whether this is a dependent sign, after anything but a tab or a line break."""
    return (bound & DEPENDS or EXTEND <= kind >> 4 <= SPACING) and last_kind != CONTROL << 4 | SPACE


cdef inline uint8_t _script_of_sign(Py_UCS4 char, int before) noexcept nogil:
    if before == KATAKANA:
        return KATAKANA
    if char in u"ヶヵ":  # The counter of 霞ヶ関 and 3ヶ月.
        return HAN
    return HIRAGANA if before == HIRAGANA else SYMBOL


cdef inline bint _repeats(Py_UCS4 char) noexcept nogil:
    """Tell whether a run of this mark is one mark, as in …… and ――."""
    return is_one_of(char, b".-=*_~") or char in u"…‥―—─ーｰ・･〜"


cdef void _join_syllables(Line* line) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(1, line.size):
        if line.scripts[i] == UNSPACED and line.gaps[i] == FREE and continues_syllable(line, i):
            line.gaps[i] = WORD


cdef void _join_at_marks(Line* line) noexcept nogil:
    """Close the gaps around the punctuation that is part of a word, a number or an address."""
    cdef Py_ssize_t inner, i = 0
    cdef Span word
    while i < line.size:
        if line.scripts[i] == SYMBOL:
            word = word_at_mark(line, i)
            for inner in range(word.start + 1, word.end):
                line.gaps[inner] = min(line.gaps[inner], WORD)
            i = max(i, word.end - 1)
        i += 1
