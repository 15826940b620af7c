"""What the package knows about characters: their script, and their part in grapheme clusters."""

from collections.abc import Iterable
from enum import IntEnum
from functools import cache
from pathlib import Path

import numpy as np

CODE_POINTS = 0x110000
LINE_BREAKS = "\n\v\f\r\x85\u2028\u2029"
CLASSES_FILE = Path(__file__).with_name("character_classes.txt")

_UNSPACED_LANGUAGES = {"ja", "zh", "th", "lo", "km", "my"}
_GUESSED_FROM = 100_000


class Script(IntEnum):
    """Classes of characters that behave alike at word boundaries. `_classes.pxd` repeats them."""

    SYMBOL = 0  # Punctuation, symbols, emoji and controls.
    SPACE = 1
    DIGIT = 2
    ALPHABET = 3  # Latin, Greek and Cyrillic.
    LETTER = 4  # Other scripts that are written with spaces.
    KATAKANA = 5
    HIRAGANA = 6
    HAN = 7
    NUMERAL = 8  # Han numerals.
    UNSPACED = 9  # Thai, Lao, Khmer, Myanmar and their like.
    KANA_SIGN = 10  # ー, ヶ and other signs that take the script of what they follow.


class Grapheme(IntEnum):
    """The classes of Unicode Standard Annex 29. `_classes.pxd` repeats them."""

    OTHER = 0
    CONTROL = 1
    EXTEND = 2
    LINKER = 3
    JOINER = 4
    SPACING = 5
    PREPEND = 6
    FLAG = 7
    PICTOGRAPH = 8
    CONSONANT = 9
    LEADING = 10
    VOWEL = 11
    TRAILING = 12
    SYLLABLE = 13


def code_points(text: str) -> np.ndarray:
    """Return the code points of `text`."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


def from_code_points(points: np.ndarray) -> str:
    """Return the string with these code points."""
    return points.astype("<u4", copy=False).tobytes().decode("utf-32-le", "surrogatepass")


@cache
def character_classes() -> np.ndarray:
    """Return `Grapheme << 4 | Script` for every code point."""
    lines = CLASSES_FILE.read_text(encoding="ascii").splitlines()
    rows = [[int(field, 16) for field in line.split()] for line in lines if line[0] != "#"]
    firsts, classes = np.array(rows).T
    return np.repeat(classes.astype(np.uint8), np.diff(firsts, append=CODE_POINTS))


def scripts_of(points: np.ndarray) -> np.ndarray:
    """Return the `Script` of each code point."""
    return character_classes()[points] & 0xF


def is_unspaced(lang: str) -> bool:
    """Tell whether the language with this code is written without spaces between words."""
    return lang in _UNSPACED_LANGUAGES


def guess_language(texts: Iterable[str]) -> str:
    """Return "ja", "zh", "th" or "en" by the scripts at the start of a corpus, or else "xx"."""
    sample = ""
    for text in texts:
        sample += text[: _GUESSED_FROM - len(sample)]
        if len(sample) == _GUESSED_FROM:
            break
    points = code_points(sample)
    counts = np.bincount(scripts_of(points), minlength=len(Script))
    kana = counts[Script.HIRAGANA] + counts[Script.KATAKANA]
    han = counts[Script.HAN] + counts[Script.NUMERAL]
    thai = np.count_nonzero((points >= 0xE00) & (points < 0xE80))
    # One Han character or kana carries about as much as three letters.
    weights = {
        "xx": counts[Script.LETTER] + counts[Script.UNSPACED] - thai,
        "ja" if 20 * kana > han else "zh": 3 * (kana + han),
        "th": thai,
        "en": counts[Script.ALPHABET],
    }
    return max(weights, key=weights.__getitem__)
