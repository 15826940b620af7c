"""Where sentences end: at a line break, and after a stop that no brackets or quotes enclose."""

from libc.string cimport memset

from ..._native.classes cimport ALPHABET, DIGIT, SPACE
from ._gaps cimport WORD
from ._inner_marks cimport word_at_mark
from ._reading cimport (
    char_at, is_capital, is_listed, is_small, is_spaced, is_unspaced, is_wide, narrow,
    run_beside, script_at,
)

cdef enum:
    PLAIN, STOP, PERIOD, COMMA, BREAK
    DOUBLE_QUOTE, SINGLE_QUOTE  # Marks that may open or close; see `_role_of_quote`.
    OPEN = 8  # OPEN + 2k opens the k-th kind of bracket, and the next number closes it.
    ROLES = 64

cdef uint8_t[0x10000] _ROLES
# The first two kinds of bracket are the quotes, in the order of their roles above.
for _kind, _pairs in enumerate(
    ["", "‘", "「」｢｣", "『』", "（）()", "［］[]", "｛｝{}", "〔〕", "【】", "〈〉", "《》", "“”", "〝〟〝〞", "«»"]
):
    for _place, _char in enumerate(_pairs):
        _ROLES[ord(_char)] = OPEN + 2 * _kind + _place % 2
for _role, _chars in [
    (STOP, "。｡！？!?‼⁇⁈⁉။។।؟"),
    (PERIOD, ".．"),
    (COMMA, "、､，,"),
    (BREAK, "\n\v\f\r\x85\u2028\u2029"),
    (DOUBLE_QUOTE, '"＂'),
    (SINGLE_QUOTE, "'＇’"),
]:
    for _char in _chars:
        _ROLES[ord(_char)] = _role

# Abbreviations that seldom end a sentence, and those that are known by the number after them.
cdef const char* _LEADING = (
    b" al approx assoc asst capt cf col dept dr eq eqs esp fig figs gen gov hon incl lt messrs mlle"
    b" mme mr mrs ms mt pp prof ref refs resp rev sen sgt st univ viz vol vols vs "
)
cdef const char* _NUMBERING = (
    b" alg app apr art aug ca ch chap cor dec def ed ep ex ext feb jan jul jun lem mar no nos nov"
    b" oct op p para prop sec sect sep sept tab tel thm ver "
)
cdef const char* _TRAILING = b" bros co corp etc inc jr ltd sr "

# The beginnings of words that start with the letter of a particle, as とても does, and are none.
_OPENERS = (
    "とて とっ とん とり とろ とれ とる ところ とにかく ともかく ともあれ とくに ときどき ときには "
    "ときおり とうとう とうぜん とうもろこし とつぜん とたん となり とことん とびきり とほほ "
    "はい、 はい。 はい！ はー はっ はじめ はたして がん がっ にん にっ のん もう もし もっ もちろん "
    "もともと もはや やっ やはり やがて なるほど なかなか なに なぜ なお なんと なんだか"
).split()
cdef Py_UCS4[512] _OPENER_LETTERS  # Each with a 0 after it, and one more 0 after the last.
for _place, _char in enumerate("\0".join(_OPENERS)):
    _OPENER_LETTERS[_place] = ord(_char)


cdef struct Enclosures:
    int64_t* stack  # The open brackets and the stops after them, each as place × ROLES + role.
    Py_ssize_t top
    Py_ssize_t[ROLES] unclosed  # How many of each opening role the stack holds.


cdef void mark_sentence_ends(const Line* line, uint8_t* ends, int64_t* stack) noexcept nogil:
    """Set `ends[i]` where a sentence ends with character i, given the line's scripts and gaps.

    `ends` and `stack` each need room for `line.size` items. A bracket that never closes on its
    line encloses nothing, so stops are marked as they come and unmarked when a bracket closes
    around them.
    """
    cdef Enclosures around
    cdef Py_ssize_t i
    cdef int role
    cdef bint stopped = False
    around.stack = stack
    _forget(&around)
    memset(ends, 0, line.size)
    for i in range(line.size):
        if line.scripts[i] > SPACE:
            stopped = False
            continue
        role = _role_at(line, i, &around)
        if role == BREAK:
            ends[i] = True
            _forget(&around)
        elif _opens(role):
            around.unclosed[role] += 1
            _push(&around, i, role)
        elif _closes(role) and around.unclosed[role - 1]:
            _close(&around, ends, role - 1)
        if role == STOP or role == PERIOD:
            stopped = _is_stop(line, i, role)
        else:
            stopped &= _closes(role)
        if stopped and _may_end(line, i, role, _role_at(line, i + 1, &around)):
            ends[i] = True
            _push(&around, i, role)


cdef inline bint _opens(int role) noexcept nogil:
    return role >= OPEN and not role & 1


cdef inline bint _closes(int role) noexcept nogil:
    return role > OPEN and role & 1


cdef inline void _forget(Enclosures* around) noexcept nogil:
    around.top = 0
    memset(around.unclosed, 0, sizeof(around.unclosed))


cdef inline void _push(Enclosures* around, Py_ssize_t i, int role) noexcept nogil:
    around.stack[around.top] = <int64_t>i * ROLES + role
    around.top += 1


cdef void _close(Enclosures* around, uint8_t* ends, int opener) noexcept nogil:
    """Pop everything down to the last `opener`, and unmark the stops among it."""
    cdef int role = PLAIN
    while role != opener:
        around.top -= 1
        role = around.stack[around.top] % ROLES
        ends[around.stack[around.top] // ROLES] = False
        around.unclosed[role] -= _opens(role)


cdef inline int _role_at(const Line* line, Py_ssize_t i, const Enclosures* around) noexcept nogil:
    if not 0 <= i < line.size or line.scripts[i] > SPACE or line.text[i] > 0xFFFF:
        return PLAIN
    cdef int role = _ROLES[<int>line.text[i]]
    if role == DOUBLE_QUOTE or role == SINGLE_QUOTE:
        return _role_of_quote(line, i, around, role)
    return role


cdef int _role_of_quote(
    const Line* line, Py_ssize_t i, const Enclosures* around, int role
) noexcept nogil:
    """Tell by its neighbours whether a quote opens, closes, or is a sign as in don't and 5"."""
    cdef int opener = OPEN + 2 * (role - DOUBLE_QUOTE)
    cdef bint begins = script_at(line, i - 1) == SPACE or char_at(line, i - 1) in u"(["
    if role == SINGLE_QUOTE and (
        script_at(line, i + 1) == DIGIT or (is_spaced(line, i - 1) and is_spaced(line, i + 1))
    ):
        return PLAIN
    if script_at(line, i + 1) == SPACE or line.text[i] == u"’":
        return PLAIN if begins else opener + 1
    if around.unclosed[opener] and not begins:
        return opener + 1
    return PLAIN if is_spaced(line, i - 1) else opener


cdef bint _may_end(const Line* line, Py_ssize_t i, int role, int next_role) noexcept nogil:
    """Tell whether what follows a stop, or the bracket after a stop, can begin a sentence."""
    if i + 1 == line.size or line.gaps[i + 1] <= WORD:
        return False
    if STOP <= next_role <= COMMA or _closes(next_role):
        return False
    if line.text[i] in u"。｡．":
        return True
    # 「行こう。」と言った and えっ！と驚いた go on, and so do （…です。）の例 and "Go." he said.
    if line.text[i + 1] in u"とっ" or (_closes(role) and line.text[i + 1] in u"をがはにのもやでな"):
        return _is_opener(line, i + 1)
    return not (_closes(role) and line.text[i + 1] == u" " and is_small(line, i + 2))


cdef bint _is_opener(const Line* line, Py_ssize_t start) noexcept nogil:
    cdef const Py_UCS4* opener = _OPENER_LETTERS
    cdef Py_ssize_t length
    cdef bint matches
    while opener[0]:
        length, matches = 0, True
        while opener[length]:
            matches &= char_at(line, start + length) == narrow(opener[length])
            length += 1
        if matches:
            return True
        opener += length + 1
    return False


cdef bint _is_stop(const Line* line, Py_ssize_t i, int role) noexcept nogil:
    """Tell a stop from a mark that belongs to a word, which may be one of the user's."""
    if line.gaps[i] <= WORD or word_at_mark(line, i).end > i:
        return False
    if role == PERIOD:
        return _is_full_stop(line, i)
    # The ? of a query, where no boundaries have made its URL one word.
    return not (line.text[i] == u"?" and 32 < char_at(line, i - 1) < 127 and is_small(line, i + 1))


cdef bint _is_full_stop(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell a full stop from the period of an ellipsis, an abbreviation or a list number."""
    cdef int before = script_at(line, i - 1)
    if i == 0 or line.text[i - 1] == line.text[i]:
        return False
    if not DIGIT <= before <= ALPHABET:
        return True
    if line.text[i] == u"." and (script_at(line, i + 1) > SPACE or is_small(line, i + 2)):
        return False
    cdef Py_ssize_t start = i - run_beside(line, i, -1, before)
    if before == DIGIT:
        return i - start > 3 or (start > 0 and char_at(line, start - 1) not in u"\n\r\u2028\u2029")
    return not _is_abbreviation(line, start, i)


cdef bint _is_abbreviation(const Line* line, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Tell whether the letters from `start` are shortened by the period at `end`."""
    cdef Py_ssize_t after = end + 1 + (char_at(line, end + 1) == u" ")
    if is_listed(line, start, end, _LEADING):
        return not (is_listed(line, start, end, b" ms ") and is_small(line, start))  # Of time.
    if is_listed(line, start, end, _TRAILING):
        return is_unspaced(line, after) or char_at(line, after) == u"("
    if script_at(line, after) == DIGIT and is_listed(line, start, end, _NUMBERING):
        return True
    if is_wide(line.text[end]) and not is_wide(line.text[end - 1]):
        return False
    if char_at(line, start - 1) == u"." and script_at(line, start - 2) == ALPHABET:
        return end - start == 1  # U.S. and e.g., but not example.com.
    if script_at(line, start - 1) == DIGIT or (
        char_at(line, start - 1) == u"-" and is_spaced(line, start - 2)
    ):
        return False  # The letters only end a longer word, as in 3D and type-B.
    # Text that has other stops uses the period of a short word for no more than this.
    if end - start <= 6 and _follows_unspaced(line, start) and _has_other_stop(line, end):
        return True
    return is_capital(line, start) and end - start <= 3 and _has_no_vowel(line, start + 1, end)


cdef inline bint _follows_unspaced(const Line* line, Py_ssize_t i) noexcept nogil:
    i -= char_at(line, i - 1) == u" "
    return is_unspaced(line, i - 1) or char_at(line, i - 1) in u"、､"


cdef bint _has_other_stop(const Line* line, Py_ssize_t i) noexcept nogil:
    """Tell whether 。 comes before the next period or the end of the line."""
    cdef Py_ssize_t at
    for at in range(i + 1, line.size):
        if line.text[at] in u"。｡.．\n":
            return line.text[at] in u"。｡"
    return False


cdef bint _has_no_vowel(const Line* line, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start, end):
        if not u"b" <= char_at(line, i) <= u"z" or char_at(line, i) in u"eiouy":
            return False
    return True
