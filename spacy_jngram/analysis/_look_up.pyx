"""Finding a form's entries in the blocks of a dictionary. `dictionary.py` describes the lines."""

cimport cython
from cpython.unicode cimport PyUnicode_Compare, PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ

from .analyses import Analysis, katakana

cpdef enum:
    FIRST_DIGIT = 0x20  # A number in a line is one character, so many places above this,
    SURROGATES = 0xD800  # and further still if it would reach these.
    SURROGATE_COUNT = 0x800

SPELLED = "\f"  # Stands for a reading that is the stem in katakana.
cdef object _new = tuple.__new__


@cython.final
cdef class LookUp:
    """`blocks[n]` is the text of the lines from `first_stems[n]` on, each ended by a line feed.

    `paradigms[n]` maps each of `endings` that the paradigm has to a list of its cells.
    """

    cdef list first_stems
    cdef object blocks, paradigms
    cdef set endings
    cdef Py_ssize_t longest_ending

    def __cinit__(self, list first_stems not None, blocks, paradigms, set endings not None):
        self.first_stems, self.blocks, self.paradigms = first_stems, blocks, paradigms
        self.endings, self.longest_ending = endings, max(map(len, endings), default=0)

    def __call__(self, str form not None):
        """Return the analyses of a form, each with its rank."""
        cdef dict found = {}
        cdef Py_ssize_t cut
        for cut in range(max(len(form) - self.longest_ending, 1), len(form) + 1):
            ending = form[cut:]
            if ending in self.endings:
                self._add_stem(form, form[:cut], ending, found)
        return found

    cdef int _add_stem(self, str form, str stem, str ending, dict found) except -1:
        cdef Py_ssize_t number = self._block_of(stem), start, end
        if number < 0:
            return 0
        cdef str block = <str?>self.blocks[number]
        end = _after_stem(block, stem)
        while 0 <= end < len(block) and block[end] == "\t":
            start = end = end + 1
            while end < len(block) and _at(block, end) not in "\t\n":
                end += 1
            if end - start >= 3:
                cells = self.paradigms[_number(block[start + 1])].get(ending)
                if cells is not None:
                    _add_lexeme(form, stem, block[start:end], cells, found)
        return 0

    cdef Py_ssize_t _block_of(self, str stem) except -2:
        cdef Py_ssize_t low = 0, high = len(self.first_stems), middle
        while low < high:
            middle = (low + high) // 2
            if PyUnicode_Compare(stem, self.first_stems[middle]) < 0:
                high = middle
            else:
                low = middle + 1
        return low - 1


cdef inline Py_ssize_t _number(Py_UCS4 digit) noexcept:
    return <Py_ssize_t>digit - FIRST_DIGIT - (SURROGATE_COUNT if <int>digit >= SURROGATES else 0)


cdef inline Py_UCS4 _at(str text, Py_ssize_t place) noexcept:
    return PyUnicode_READ(PyUnicode_KIND(text), PyUnicode_DATA(text), place)


cdef Py_ssize_t _after_stem(str block, str stem) noexcept:
    """Return the place of the tab after `stem` at the start of a line, or -1, by bisection."""
    cdef Py_ssize_t low = 0, high = len(block), size = len(stem), start, at
    cdef Py_UCS4 wanted
    while low < high:
        start = (low + high) // 2
        while start > low and _at(block, start - 1) != "\n":
            start -= 1
        at = start
        while at - start < size and at + 1 < high and _at(block, at) == _at(stem, at - start):
            at += 1
        wanted = _at(stem, at - start) if at - start < size else <Py_UCS4>"\t"
        if _at(block, at) == wanted:
            return at
        if _at(block, at) > wanted:
            high = start
            continue
        at = max(at, (low + high) // 2)
        while at < high and _at(block, at) != "\n":
            at += 1
        low = at + 1
    return -1


cdef int _add_lexeme(str form, str stem, str lexeme, list cells, dict found) except -1:
    cdef Py_ssize_t rank = _number(lexeme[0]), parting = lexeme.index("\v", 2), stripped
    cdef str reading = lexeme[2:parting], headword = lexeme[parting + 1 :], lemma, added, read_as
    if reading == SPELLED:
        reading = katakana(stem)
    for _, read_as, stripped, added, tag, pos, features in cells:
        lemma = form[: len(form) - stripped] + added
        analysis = _new(Analysis, (tag, pos, features, lemma, reading + read_as, headword or lemma))
        found[analysis] = min(rank, <Py_ssize_t>found.get(analysis, rank))
    return 0
