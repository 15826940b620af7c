"""What the guided model sees of a text. Training and splitting share these definitions.

A split scores the sum over its cuts and its words:

- A cut scores the weights of its contexts, and one column of the row of each short string near it.
- A word scores the weight of its shape, and the last column of its own row if it has one.

A *hint* is whether an unsupervised model, learned from the same raw text, cuts at a gap.
"""

from libc.stdint cimport int32_t, uint8_t, uint32_t

from ...._native.classes cimport ALPHABET, DIGIT, SPACE, SYMBOL, UNSPACED
from ...kernels._gaps cimport CLUSTER, WORD, Line

cpdef enum:
    SHORT = 4  # Strings up to this length weigh on the gaps around them.
    LONGEST = 20  # No longer string has a row.
    COLUMNS = 8  # The weights in a string's row: one for each of 7 gaps, then WORD_COLUMN.
    WORD_COLUMN = 7
    LEAD = 2  # The first column is for the gap this far before the string's start.
    PAD = 3  # How many characters a context reaches to either side.
    SHAPES_A_SCRIPT = 8  # Room for the lengths 1 to SHORT, and one for all longer words.

# Where each table starts among the context weights.
cpdef enum:
    TIES = 0  # By tie, script before and script after.
    TRIPLES = 1024  # Four tables, each by three scripts in a row.
    HINT = 17408  # By the unsupervised model's choice at this gap.
    HINTS_AROUND = 17410  # By its choices at five gaps.
    HINT_AND_SCRIPTS = 17442  # By its choices at three gaps, and two scripts.
    SHAPES = 19490  # By a word's first script and its length.
    CONTEXTS = 19618

# How firmly the scripts alone tie a character to the one before it.
cpdef enum:
    LOOSE
    TIGHT  # As in a number, a Latin word or a syllable.
    BOUND  # The same beside punctuation, as in a date, or anywhere in a name like C++ or H2O.
    SEALED  # Inside a grapheme cluster.

# What is known of a gap for certain.
cpdef enum:
    UNMARKED
    JOINED
    PARTED

# A character's code is its script, its tie and whether the unsupervised model cuts before it.
cpdef enum:
    SIGN = 15  # The script of a vowel sign or tone mark in an unspaced script.
    TIE_SHIFT = 4
    HINT_SHIFT = 6
    EDGE = 65  # SPACE with a hinted cut: what lies beyond both ends of a text.

cdef enum:
    CONTEXTS_A_GAP = 8


cdef inline uint32_t narrow(uint32_t char) noexcept nogil:
    """The plain form of a full-width ASCII character; any other as it is."""
    return char - 0xFEE0 if 0xFF01 <= char <= 0xFF5E else char


cdef inline uint32_t fold(uint32_t char) noexcept nogil:
    """The character as the model's strings hold it: ASCII is narrow, and every digit is 0."""
    char = narrow(char)
    return 0x30 if 0x30 <= char <= 0x39 else char


cdef inline void write_codes(const Line* line, uint8_t* codes) noexcept nogil:
    """Write the codes, with no hints. `codes` has room for PAD more on either side."""
    cdef Py_ssize_t i, start = 0
    cdef int script, tie, before = SPACE
    cdef bint has_symbol, is_name = False
    for i in range(PAD):
        codes[-1 - i] = codes[line.size + i] = EDGE
    for i in range(line.size):
        script, tie = line.scripts[i], LOOSE
        if line.gaps[i] > WORD:
            start, is_name = i, False
        elif line.gaps[i] == CLUSTER:
            script, tie = SIGN if script == UNSPACED else script, SEALED
        else:
            has_symbol = before == SYMBOL or script == SYMBOL
            is_name |= before == ALPHABET and script != ALPHABET
            is_name |= has_symbol and before != DIGIT and script != DIGIT
            tie = BOUND if has_symbol or is_name else TIGHT
            while is_name and start < i - 1:
                start += 1
                if codes[start] >> TIE_SHIFT == TIGHT:
                    codes[start] += (BOUND - TIGHT) << TIE_SHIFT
        codes[i], before = script | tie << TIE_SHIFT, line.scripts[i]


cdef inline void find_contexts(const uint8_t* code, int32_t* found) noexcept nogil:
    """List the CONTEXTS_A_GAP contexts of the gap before the character with this code."""
    cdef int32_t i, scripts = 0, hints = 0
    for i in range(-PAD, PAD):
        scripts = scripts << 4 | code[i] & 15
        hints = hints << 1 | code[i] >> HINT_SHIFT
    cdef int32_t pair = scripts >> 8 & 255
    found[0] = TIES + ((code[0] >> TIE_SHIFT & 3) << 8 | pair)
    for i in range(4):
        found[1 + i] = TRIPLES + (i << 12 | scripts >> 4 * i & 4095)
    found[5] = HINT + (hints >> 2 & 1)
    found[6] = HINTS_AROUND + (hints & 31)
    found[7] = HINT_AND_SCRIPTS + ((hints >> 1 & 7) << 8 | pair)


cdef inline int32_t first_shape(uint8_t code) noexcept nogil:
    """The shape of a one-character word that starts so. Those of longer words follow it."""
    return SHAPES + (code & 15) * SHAPES_A_SCRIPT
