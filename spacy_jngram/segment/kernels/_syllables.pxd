"""Where the spelling of Thai, Lao, Khmer, Myanmar or a Tai script shows that a syllable goes on."""

from ..._native.classes cimport UNSPACED
from ._gaps cimport Line
from ._reading cimport char_at, script_at


cdef inline bint is_thai_consonant(Py_UCS4 char) noexcept nogil:
    return u"ก" <= char <= u"ฮ"


cdef inline bint _is_leading_vowel(Py_UCS4 char) noexcept nogil:
    """Tell whether this vowel is written before its consonant."""
    return char in u"เแโใไເແໂໃໄ\u19b5\u19b6\u19b7\u19ba\uaab5\uaab6\uaab9\uaabb\uaabc"


cdef inline bint continues_syllable(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether the cluster at `i` must stay with the one before it."""
    return _is_final(line, i) or _wants_more(line, i - 1)


cdef inline bint _is_final(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether this letter can only close a syllable."""
    cdef Py_UCS4 char = line.text[i], mark = char_at(line, i + 1)
    if char == u"ฯ":  # It ends a shortened word, but also begins ฯลฯ and ฯพณฯ.
        return char_at(line, i + 2) != u"ฯ" and char_at(line, i + 3) != u"ฯ"
    if is_thai_consonant(char) and script_at(line, i + 1) != UNSPACED:
        return mark != u"."  # With a period, it may be an abbreviation.
    if mark in u"\u0e34\u0e38\u1037":  # These may stand before the next kind of mark.
        mark = char_at(line, i + 2)
    # The signs of Thai, Lao, Khmer and Myanmar for a consonant that is silent or has no vowel.
    return mark in u"\u0e4c\u0ecc\u17cb\u17cd\u1039\u103a"


cdef inline bint _wants_more(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether a syllable cannot end with the character at `i`."""
    if line.text[i] in u"\u0e48\u0e49\u0e4a\u0e4b\u0ec8\u0ec9\u0eca\u0ecb":  # Tone marks.
        i -= 1
    cdef Py_UCS4 char = char_at(line, i), before = char_at(line, i - 1)
    if _is_leading_vowel(char) or char in u"\u1039\u17d2\u1a60":  # Or it stacks the next letter.
        return True
    if char in u"\u0e31\u0e37\u0eb1\u0ebb":  # Vowels of closed syllables, as in วัน and คืน.
        return True
    if char == u"\u0e36":  # So is that of ถึง, but for รึ, หึ and อึ.
        return before not in u"รหอ"
    if char == u"\u0e47":  # And that of เป็น, but for ก็.
        return before != u"ก" or char_at(line, i - 2) in u"เแ"
    if char in u"\u0e34\u0e35":  # The middle of a vowel in parts, as in เกิด and เสีย.
        return char_at(line, i - 2) == u"เ"
    # A consonant with no vowel is no word, but for ณ.
    return is_thai_consonant(char) and char != u"ณ" and script_at(line, i - 1) != UNSPACED
