"""The punctuation that is part of a word, as in e-mail, 14:30, C++, .NET, ม.ค. and a URL."""

from ..._native.classes cimport ALPHABET, DIGIT, HIRAGANA, SPACE, UNSPACED
from ._gaps cimport Line
from ._reading cimport (
    LOOKED_AT, char_at, is_capital, is_listed, is_one_of, is_small, is_spaced, is_unspaced, is_wide,
    run_beside, script_at,
)
from ._syllables cimport is_thai_consonant

cdef struct Span:
    Py_ssize_t start
    Py_ssize_t end

cdef struct Before:  # What a spaced word holds before one of its marks.
    bint letters
    int periods


cdef inline Span word_at_mark(const Line* line, Py_ssize_t i) noexcept nogil:
    """Return the characters that the symbol at `i` holds together; none if it stands alone."""
    cdef Py_ssize_t end
    if is_spaced(line, i - 1):
        end = _end_of_address(line, i)
        if end == i and is_spaced(line, i + 1) and _is_inner_mark(line, i):
            end = i + 2
        if end == i and line.scripts[i - 1] == ALPHABET and _suits_letters(line, i):
            end = _end_of_name(line, i)
        return Span(i - (end > i), end)
    if char_at(line, i) != u".":
        return Span(i, i)
    if script_at(line, i - 1) == UNSPACED and _shortens(line, i):
        return Span(_start_of_abbreviation(line, i), i + 1)
    return Span(i, i + 2 if _begins_name(line, i) else i)


cdef inline bint _suits_letters(const Line* line, Py_ssize_t i) noexcept nogil:
    """A full-width mark after a narrow letter is the punctuation of the text around the word."""
    return not is_wide(line.text[i]) or is_wide(line.text[i - 1]) or char_at(line, i) in u"+#&!"


cdef inline bint _is_hyphen(Py_UCS4 char) noexcept nogil:
    return char in u"-\u2010\u2011\u2212"


cdef inline bint _is_inner_mark(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether a mark between two letters or digits joins them."""
    cdef Py_UCS4 char = char_at(line, i)
    cdef Before word
    if line.scripts[i - 1] == DIGIT and line.scripts[i + 1] == DIGIT:
        return _is_in_number(line, i)
    if not _suits_letters(line, i):
        return False
    if _is_hyphen(char) and line.scripts[i - 1] == DIGIT:  # GPT-4-turbo and 1.0.0-rc1.
        word = _word_before(line, i)
        return word.letters or word.periods > 1
    if char == u"&":  # AT&T.
        return is_capital(line, i - 1) and is_capital(line, i + 1)
    return char in u".@_'’-\u2010\u2011"


cdef inline bint _is_in_number(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell a decimal, a time, a date, a fraction or a code from a list or a range."""
    cdef Py_UCS4 char = char_at(line, i)
    cdef Py_ssize_t digits = run_beside(line, i, 1, DIGIT)
    if char == u",":
        return digits == 3
    if char == u":":  # 14:30 and 16:9, or the port of 127.0.0.1:8080.
        return digits <= 2 or _word_before(line, i).periods == 3
    if _is_hyphen(char):
        return _word_before(line, i).letters or _is_in_code(line, i)
    return char in u"./_"


cdef inline bint _is_in_code(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell the hyphen of 2024-03-15, 2024-12 or 〒150-8512 from that of 3-5 or 8:00-09:30."""
    cdef Py_ssize_t left = run_beside(line, i, -1, DIGIT), right = run_beside(line, i, 1, DIGIT)
    cdef Py_UCS4 first = char_at(line, i + 1), before = 0, after = 0
    if script_at(line, i - left - 2) == DIGIT:
        before = char_at(line, i - left - 1)
    if script_at(line, i + right + 2) == DIGIT:
        after = char_at(line, i + right + 1)
    if _is_hyphen(before) or _is_hyphen(after):
        return True
    if is_one_of(before, b":/.") or is_one_of(after, b":/."):
        return False
    if left == 4 and right == 2 and first == u"1":
        return char_at(line, i + 2) <= u"2"
    return (first == u"0" and right > 1) or char_at(line, i - left - 1) == u"〒"


cdef inline Before _word_before(const Line* line, Py_ssize_t i) noexcept nogil:
    cdef Before word = Before(False, 0)
    cdef Py_ssize_t at
    for at in range(i - 1, i - LOOKED_AT, -1):
        if not (is_spaced(line, at) or (char_at(line, at) in u".-" and is_spaced(line, at - 1))):
            break
        word.letters |= line.scripts[at] == ALPHABET
        word.periods += char_at(line, at) == u"."
    return word


cdef inline Py_ssize_t _end_of_name(const Line* line, Py_ssize_t i) noexcept nogil:
    """The end of a name such as C++17, F#, Disney+ or Yahoo! whose mark is at `i`, or else `i`."""
    cdef Py_UCS4 char = char_at(line, i), after = char_at(line, i + 1)
    cdef Py_ssize_t end = i + 1
    if char == u"!":
        return end if _exclaims_name(line, i) else i
    if char == u"+" and after == u"+" and char_at(line, i + 2) != u"+":
        end += 1
    elif char == u"+":  # A sum would go on with a term.
        return end if script_at(line, end) == HIRAGANA or after in u"\0\n、､。｡,)」｣" else i
    elif char not in u"#♯" or not is_capital(line, i - 1) or is_spaced(line, i - 2):
        return i
    return end + (script_at(line, end) == DIGIT)


cdef inline bint _exclaims_name(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell the mark of Yahoo!ニュース or Wham!の from that of OK!次へ or Thank you!また."""
    cdef Py_ssize_t start = i - run_beside(line, i, -1, ALPHABET)
    if is_listed(line, start, i, b" yahoo jeopardy "):  # Known in spaced text too.
        return is_capital(line, start) and char_at(line, i + 1) != u"!"
    if not (is_capital(line, start) and is_small(line, i - 1) and is_unspaced(line, i + 1)):
        return False
    if script_at(line, start - 1) == SPACE and is_spaced(line, start - 2):
        return line.text[i + 1] in u"のをがはに"
    return not is_listed(
        line,
        start,
        i,
        b" bravo bye check cheers congrats cool enjoy get go good goodbye great hello help hey hi"
        b" new nice no oh ok okay oops please sorry stop thanks welcome wow yay yeah yes ",
    )


cdef inline bint _begins_name(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell the period of .NET or .txt from a full stop with no space after it."""
    cdef Py_ssize_t letters = run_beside(line, i, 1, ALPHABET)
    cdef Py_UCS4 before = char_at(line, i - 1)
    if not letters or (is_wide(line.text[i]) and not is_wide(line.text[i + 1])):
        return False
    if script_at(line, i - 1) == SPACE or before in u"([/,\"'“‘「｢『、､。｡・･とやのをがはにでも":
        return True
    if before != u"." and is_listed(line, i + 1, i + 1 + letters, b" net "):
        return True
    # An extension has small letters, and follows a noun where a sentence would end in hiragana.
    if not is_unspaced(line, i - 1) or script_at(line, i - 1) == HIRAGANA or letters > 4:
        return False
    return is_small(line, i + 1) and is_small(line, i + 2) and is_small(line, i + letters)


cdef inline bint _shortens(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether a period after Thai or a like script marks an abbreviation.

    Thai has hardly any full stops, so one must follow what looks like a whole syllable.
    """
    cdef Py_UCS4 last = line.text[i - 1]
    if char_at(line, i + 1) == u".":
        return False
    if not u"ก" <= last <= u"\u0e4e":  # A letter alone, as in the Lao ພ.ສ.
        return run_beside(line, i, -1, UNSPACED) == 1
    if not is_thai_consonant(last):
        return last in u"\u0e34\u0e35" and script_at(line, i + 1) == UNSPACED  # มิ.ย. and มี.ค.
    return script_at(line, i + 1) != SPACE or char_at(line, i - 2) not in (
        u"า\u0e31\u0e36\u0e37\u0e47\u0e49"
    )


cdef inline Py_ssize_t _start_of_abbreviation(const Line* line, Py_ssize_t i) noexcept nogil:
    """Take in up to four consonants that stand apart, and the period of an earlier part."""
    cdef Py_ssize_t at, start = i - run_beside(line, i, -1, UNSPACED)
    if i - start > 4:
        return i - 1
    for at in range(start, i - 1):
        if not is_thai_consonant(line.text[at]):
            return i - 1
    return start - (char_at(line, start - 1) == u"." and script_at(line, start - 2) == UNSPACED)


cdef inline Py_ssize_t _end_of_address(const Line* line, Py_ssize_t i) noexcept nogil:
    """The end of the URL whose `://` or `www.` has its first mark at `i`, or else `i`."""
    cdef Py_UCS4 char = char_at(line, i)
    cdef Py_ssize_t at, depth = 0, end = i
    if not (
        (char == u":" and char_at(line, i + 1) == u"/" and char_at(line, i + 2) == u"/")
        or (char == u"." and is_listed(line, i - 3, i, b" www "))
    ):
        return i
    for at in range(i, line.size):
        char = char_at(line, at)
        depth += (char == u"(") - (char == u")")
        if is_wide(line.text[at]) != is_wide(line.text[i]) or not 32 < char < 127:
            break
        if is_one_of(char, b'"<>[]{}|\\^`') or depth < 0:
            break
        if not is_one_of(char, b".,;:!?'("):
            end = at + 1
    return end
