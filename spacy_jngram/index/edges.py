"""Where words begin and end in the text of an index."""

from enum import IntEnum

import numpy as np

from ..text.scripts import Grapheme, Script, character_classes, scripts_of


class Run(IntEnum):
    """Kinds of character. Two of one kind, other than `NONE`, belong to the same word."""

    NONE = 0
    SPACED = 1
    KATAKANA = 2
    HIRAGANA = 3
    HAN = 4
    UNSPACED = 5


_RUNS = {
    Script.DIGIT: Run.SPACED,
    Script.ALPHABET: Run.SPACED,
    Script.LETTER: Run.SPACED,
    Script.KATAKANA: Run.KATAKANA,
    Script.KANA_SIGN: Run.KATAKANA,
    Script.HIRAGANA: Run.HIRAGANA,
    Script.HAN: Run.HAN,
    Script.NUMERAL: Run.HAN,
    Script.UNSPACED: Run.UNSPACED,
}


class WordEdges:
    """Tells from two adjacent symbols whether a word can end between them."""

    def __init__(self, alphabet: np.ndarray) -> None:
        by_script = np.array([_RUNS.get(script, Run.NONE) for script in Script], np.uint8)
        self.runs = by_script[scripts_of(alphabet)]
        is_accent = (alphabet >= 0x300) & (alphabet <= 0x36F)
        self.runs[is_accent | (alphabet == ord("_"))] = Run.SPACED
        self.runs[(alphabet >= 0xE0100) & (alphabet <= 0xE01EF)] = Run.HAN  # Variation selectors.
        classes = character_classes()[alphabet] >> 4
        self.is_mark = (classes >= Grapheme.EXTEND) & (classes <= Grapheme.SPACING)

    def between(self, before: np.ndarray, after: np.ndarray) -> np.ndarray:
        """Return whether there is an edge in each pair."""
        run = self.runs[before]
        return ((run == Run.NONE) | (run != self.runs[after])) & ~self.is_mark[after]
