"""Reading around a place in a line whose scripts are marked. No read leaves the line."""

from libc.string cimport strchr, strstr

from ..._native.classes cimport ALPHABET, DIGIT, KATAKANA, LETTER, SPACE
from ._gaps cimport Line

cdef enum:
    LOOKED_AT = 32  # No rule reads further from its mark, so time stays linear on any text.
    LONGEST_LISTED = 12


cdef inline bint is_wide(Py_UCS4 char) noexcept nogil:
    return 0xFF01 <= char <= 0xFF5E


cdef inline Py_UCS4 narrow(Py_UCS4 char) noexcept nogil:
    return <int>char - 0xFEE0 if is_wide(char) else char


cdef inline bint is_one_of(Py_UCS4 char, const char* ascii) noexcept nogil:
    return 0 < char < 128 and strchr(ascii, char) != NULL


cdef inline Py_UCS4 char_at(const Line* line, Py_ssize_t i) noexcept nogil:
    """The character, with full-width ASCII narrowed; 0 outside the line."""
    return narrow(line.text[i]) if 0 <= i < line.size else 0


cdef inline int script_at(const Line* line, Py_ssize_t i) noexcept nogil:
    return line.scripts[i] if 0 <= i < line.size else SPACE


cdef inline bint is_spaced(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether this is a digit, or a letter of a script that is written with spaces."""
    return DIGIT <= script_at(line, i) <= LETTER


cdef inline bint is_unspaced(const Line* line, Py_ssize_t i) noexcept nogil:
    return script_at(line, i) >= KATAKANA


cdef inline bint is_capital(const Line* line, Py_ssize_t i) noexcept nogil:
    return u"A" <= char_at(line, i) <= u"Z"


cdef inline bint is_small(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether this is a small letter of ASCII, Latin-1, Greek or Cyrillic."""
    cdef Py_UCS4 char = char_at(line, i)
    return script_at(line, i) == ALPHABET and (
        u"a" <= char <= u"z" or u"ß" <= char <= u"ÿ" or u"ά" <= char <= u"ώ" or u"а" <= char <= u"џ"
    )


cdef inline Py_ssize_t run_beside(
    const Line* line, Py_ssize_t i, Py_ssize_t step, int script
) noexcept nogil:
    """Count the characters of one script after `i`, or with a `step` of -1 before it."""
    cdef Py_ssize_t count = 0
    while count < LOOKED_AT and script_at(line, i + step * (count + 1)) == script:
        count += 1
    return count


cdef inline bint is_listed(
    const Line* line, Py_ssize_t start, Py_ssize_t end, const char* words
) noexcept nogil:
    """Look a word up, in any case, among small ASCII words that have a space on each side."""
    cdef char[LONGEST_LISTED + 3] key
    cdef Py_ssize_t i, size = end - start
    if not 0 < size <= LONGEST_LISTED:
        return False
    for i in range(size):
        if char_at(line, start + i) > 127:
            return False
        key[i + 1] = <int>char_at(line, start + i) | 0x20
    key[0] = key[size + 1] = b" "
    key[size + 2] = 0
    return strstr(words, key) != NULL
