"""Extended grapheme clusters, by the rules of Unicode Standard Annex 29."""

from libc.stdint cimport uint8_t

from .._native.classes cimport (
    CONSONANT, CONTROL, EXTEND, FLAG, JOINER, LEADING, LINKER, PICTOGRAPH, PREPEND, SPACING,
    SYLLABLE, TRAILING, VOWEL,
)


cdef inline bint continues_cluster(
    const Py_UCS4* text, const uint8_t* classes, Py_ssize_t start, Py_ssize_t i
) noexcept nogil:
    """Tell whether character `i` belongs to the cluster that begins at `start`."""
    cdef int before = classes[<int>text[i - 1]] >> 4, here = classes[<int>text[i]] >> 4
    if before == CONTROL or here == CONTROL:
        return text[i - 1] == 0x0D and text[i] == 0x0A
    if EXTEND <= here <= SPACING or before == PREPEND:
        return True
    if before == LEADING:
        return here == LEADING or here == VOWEL or here == SYLLABLE
    if before == VOWEL or (before == SYLLABLE and (<int>text[i - 1] - 0xAC00) % 28 == 0):
        return here == VOWEL or here == TRAILING
    if before == TRAILING or before == SYLLABLE:
        return here == TRAILING
    if here == FLAG:
        return before == FLAG and (i - 1 == start or classes[<int>text[i - 2]] >> 4 != FLAG)
    if here == PICTOGRAPH and before == JOINER:
        return _after_pictograph(text, classes, start, i - 1)
    return here == CONSONANT and _after_linker(text, classes, start, i)


cdef inline bint _after_pictograph(
    const Py_UCS4* text, const uint8_t* classes, Py_ssize_t start, Py_ssize_t i
) noexcept nogil:
    while i > start and EXTEND <= classes[<int>text[i - 1]] >> 4 <= LINKER:
        i -= 1
    return i > start and classes[<int>text[i - 1]] >> 4 == PICTOGRAPH


cdef inline bint _after_linker(
    const Py_UCS4* text, const uint8_t* classes, Py_ssize_t start, Py_ssize_t i
) noexcept nogil:
    while i > start and EXTEND <= classes[<int>text[i - 1]] >> 4 <= JOINER:
        if text[i - 1] == 0x200C:  # The non-joiner.
            break
        if classes[<int>text[i - 1]] >> 4 == LINKER:
            return True
        i -= 1
    return False
