"""The classes of characters, for Python and the kernels. A class is `grapheme << 4 | script`.

Saved models and `text/character_classes.txt` hold these numbers, so add members only at the end.
"""

# Classes of characters that behave alike at word boundaries.
cpdef enum Script:
    SYMBOL  # Punctuation, symbols, emoji and controls.
    SPACE
    DIGIT
    ALPHABET  # Latin, Greek and Cyrillic.
    LETTER  # Other scripts that are written with spaces.
    KATAKANA
    HIRAGANA
    HAN
    NUMERAL  # Han numerals.
    UNSPACED  # Thai, Lao, Khmer, Myanmar and their like.
    KANA_SIGN  # ー, ヶ and other signs that take the script of what they follow.


# The classes of Unicode Standard Annex 29.
cpdef enum Grapheme:
    OTHER
    CONTROL
    EXTEND
    LINKER
    JOINER
    SPACING
    PREPEND
    FLAG
    PICTOGRAPH
    CONSONANT
    LEADING
    VOWEL
    TRAILING
    SYLLABLE
