"""Where sentences end: at a line break, and after a stop that no pair of brackets encloses."""

from libc.string cimport memset

from ..._native.classes cimport ALPHABET, DIGIT, SPACE
from ._gaps cimport WORD

cdef enum:
    PLAIN, STOP, PERIOD, COMMA, BREAK, QUOTE
    OPEN = 8  # OPEN + 2k opens the k-th kind of bracket, and the next number closes it.

cdef uint8_t[0x10000] _ROLES
for _role, _chars in [
    (STOP, "。｡！？!?‼⁇⁈⁉။។।؟"),
    (PERIOD, ".．"),
    (COMMA, "、､，,"),
    (BREAK, "\n\v\f\r\x85\u2028\u2029"),
    (QUOTE, "\"'’"),
]:
    for _char in _chars:
        _ROLES[ord(_char)] = _role
for _kind, _pairs in enumerate(
    ["「」｢｣", "『』", "（）()", "［］[]", "｛｝{}", "〔〕", "【】", "〈〉", "《》", "“”", "〝〟"]
):
    for _place, _char in enumerate(_pairs):
        _ROLES[ord(_char)] = OPEN + 2 * _kind + _place % 2


cdef inline int _role_at(const Line* line, Py_ssize_t i) noexcept nogil:
    if not 0 <= i < line.size or line.scripts[i] > SPACE or line.text[i] > 0xFFFF:
        return PLAIN
    return _ROLES[<int>line.text[i]]


cdef inline bint _closes(int role) noexcept nogil:
    return role > OPEN and role & 1


cdef void mark_sentence_ends(const Line* line, uint8_t* ends, int64_t* stack) noexcept nogil:
    """Set `ends[i]` where a sentence ends with character i. `stack` is room for the brackets.

    A bracket that never closes on its line encloses nothing, so stops are marked as they come
    and unmarked when a bracket closes around them. The stack holds both, in order.
    """
    cdef Py_ssize_t i, top = 0
    cdef Py_ssize_t[32] unclosed
    cdef int role
    cdef bint stopped = False
    memset(ends, 0, line.size)
    memset(unclosed, 0, sizeof(unclosed))
    for i in range(line.size):
        role = _role_at(line, i)
        if role == BREAK:
            ends[i], top = True, 0
            memset(unclosed, 0, sizeof(unclosed))
        elif role >= OPEN and not _closes(role):
            unclosed[role] += 1
            stack[top] = i
            top += 1
        elif _closes(role) and unclosed[role - 1]:
            top = _close(line, ends, stack, top, unclosed, role - 1)
        stopped = (
            role == STOP
            or (role == PERIOD and _is_full_stop(line, i))
            or (stopped and (role == QUOTE or _closes(role)))
        )
        if stopped and _may_end(line, i, role):
            ends[i] = True
            stack[top] = i
            top += 1


cdef Py_ssize_t _close(
    const Line* line,
    uint8_t* ends,
    int64_t* stack,
    Py_ssize_t top,
    Py_ssize_t* unclosed,
    int opener,
) noexcept nogil:
    """Pop everything down to the last `opener`; return the new height of the stack."""
    cdef int role = PLAIN
    while role != opener:
        top -= 1
        role = _role_at(line, stack[top])
        ends[stack[top]] = False
        if role >= OPEN and not _closes(role):
            unclosed[role] -= 1
    return top


cdef bint _may_end(const Line* line, Py_ssize_t i, int role) noexcept nogil:
    """Tell whether what follows a stop, or the bracket after a stop, can begin a sentence."""
    cdef int after = _role_at(line, i + 1)
    if i + 1 == line.size or line.gaps[i + 1] <= WORD:
        return False
    if STOP <= after <= COMMA or _closes(after):
        return False
    if after == QUOTE and (i + 2 == line.size or line.scripts[i + 2] == SPACE):
        return False
    if line.text[i] in u"。｡．":
        return True
    # 「行こう。」と言った and えっ！と驚いた go on, and so does （…です。）の例.
    if _closes(role):
        return line.text[i + 1] not in u"とっをがはにのもやでな"
    return line.text[i + 1] not in u"とっ"


cdef bint _is_full_stop(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell a full stop from the period of an ellipsis, an initial, a title or a list number."""
    cdef Py_ssize_t start = i
    cdef Py_UCS4 after = line.text[i + 2] if i + 2 < line.size else 0
    if i == 0 or line.text[i - 1] == line.text[i]:
        return False
    if not DIGIT <= line.scripts[i - 1] <= ALPHABET:
        return True
    if line.text[i] == u"." and i + 1 < line.size and (
        line.scripts[i + 1] > SPACE or u"a" <= after <= u"z"
    ):
        return False
    start -= 1
    while start > 0 and i - start < 4 and line.gaps[start] <= WORD:
        start -= 1
    if line.scripts[start] == DIGIT:
        return start > 0 and _role_at(line, start - 1) != BREAK
    return not _is_abbreviation(line, start, i)


cdef bint _is_abbreviation(const Line* line, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Tell whether a word is like J, U.S or Mrs: a capital, then a period or no vowel."""
    cdef Py_ssize_t i
    if end - start > 3 or not u"A" <= line.text[start] <= u"Z":
        return False
    for i in range(start + 1, end):
        if line.text[i] == u".":
            return True
        if not u"b" <= line.text[i] <= u"z" or line.text[i] in u"eiouy":
            return False
    return True
