"""Marking where a text may, must and must not be cut, before any unit is looked up."""

from libc.stdint cimport uint32_t
from libc.string cimport memset, strchr

from ..text._classes cimport (
    ALPHABET, DIGIT, HAN, HIRAGANA, KANA_SIGN, KATAKANA, LETTER, NUMERAL, SPACE, SYMBOL, UNSPACED,
)
from ..text._graphemes cimport continues_cluster

import numpy as np

cdef uint8_t[16][16] _BETWEEN
memset(_BETWEEN, CUT, sizeof(_BETWEEN))
for _before, _after, _gap in [
    (SPACE, SPACE, WORD),
    (DIGIT, DIGIT, WORD),
    (DIGIT, ALPHABET, WORD),
    (ALPHABET, DIGIT, WORD),
    (ALPHABET, ALPHABET, WORD),
    (LETTER, LETTER, WORD),
    (KATAKANA, KATAKANA, RUN),
    (NUMERAL, NUMERAL, WORD),
    (NUMERAL, HAN, FREE),
    (HAN, NUMERAL, FREE),
    (HAN, HAN, FREE),
    (HIRAGANA, HIRAGANA, FREE),
    (UNSPACED, UNSPACED, FREE),
    (HAN, HIRAGANA, ENDING),
    (NUMERAL, HIRAGANA, ENDING),
]:
    _BETWEEN[_before][_after] = _gap

# Characters that cannot begin a syllable, and Thai and Lao vowels that cannot end one.
cdef uint8_t[0x3100] _LEANS_BACK, _LEANS_FORWARD
for _char in "ぁぃぅぇぉゃゅょゎゝゞァィゥェォャュョヮッンヽヾー々ะาๅະາ":
    _LEANS_BACK[ord(_char)] = True
for _char in "เแโใไ\u0e31ເແໂໃໄ\u0eb1\u17d2":
    _LEANS_FORWARD[ord(_char)] = True


def gaps_of(const uint32_t[::1] text, const uint8_t[::1] classes, bint by_script):
    marks = np.empty((2, text.shape[0] + 1), np.uint8)
    cdef uint8_t[:, ::1] out = marks
    cdef Line line = Line(text.shape[0], <Py_UCS4*>&text[0], &out[0, 0], &out[1, 0])
    with nogil:
        mark_gaps(&line, &classes[0], by_script)
    return marks[0, : line.size], marks[1]


cdef void mark_gaps(Line* line, const uint8_t* classes, bint by_script) noexcept nogil:
    cdef bint spaced = _mark_clusters(line, classes)
    cdef Py_ssize_t i
    cdef uint8_t before, here
    cdef const Py_UCS4* text = line.text
    for i in range(1, line.size):
        if line.gaps[i] == CLUSTER:
            continue
        before, here = line.scripts[i - 1], line.scripts[i]
        if not by_script and before != SPACE and here != SPACE:
            line.gaps[i] = FREE
            continue
        line.gaps[i] = _BETWEEN[before][here]
        if RUN <= line.gaps[i] <= FREE and (
            (text[i] < 0x3100 and _LEANS_BACK[<int>text[i]])
            or (text[i - 1] < 0x3100 and _LEANS_FORWARD[<int>text[i - 1]])
        ):
            line.gaps[i] = WORD
        elif here == SYMBOL and text[i] == text[i - 1] and _repeats(text[i]):
            line.gaps[i] = WORD
    line.gaps[0] = line.gaps[line.size] = CUT
    if by_script and spaced:
        _join_spaced_words(line)


cdef bint _mark_clusters(Line* line, const uint8_t* classes) noexcept nogil:
    """Give each cluster one script. Tell whether the line holds a digit or a spaced letter."""
    cdef Py_ssize_t i, start = 0
    cdef uint8_t kind, script, last_kind = 0, before = SYMBOL
    cdef bint spaced = False
    for i in range(line.size):
        kind = classes[<int>line.text[i]]
        script = kind & 15
        if (kind | last_kind) > 15 and i and continues_cluster(line.text, classes, start, i):
            if before == SPACE and script != SPACE:  # A space that carries a mark is a symbol.
                line.scripts[start] = before = SYMBOL
            line.gaps[i] = CLUSTER
        else:
            start = i
            before = _script_of_sign(line, classes, i, before) if script == KANA_SIGN else script
            spaced |= DIGIT <= script <= LETTER
            line.gaps[i] = FREE
        line.scripts[i] = before
        last_kind = kind
    return spaced


cdef inline uint8_t _script_of_sign(
    const Line* line, const uint8_t* classes, Py_ssize_t i, uint8_t before
) noexcept nogil:
    if before == KATAKANA:
        return KATAKANA
    if line.text[i] == u"ヶ" or line.text[i] == u"ヵ":  # The counter of 霞ヶ関 and 3ヶ月.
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
