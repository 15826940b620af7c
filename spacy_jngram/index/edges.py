"""Where words and grapheme clusters begin and end in the text of an index."""

from enum import IntEnum
from typing import TYPE_CHECKING

import numpy as np

from ..text.scripts import Grapheme, Script, character_classes, scripts_of
from ._clusters import cluster_edges

if TYPE_CHECKING:
    from .suffix_index import SuffixIndex

# Characters of these classes never join one another. CR LF would, but the index holds neither.
_APART = (Grapheme.OTHER, Grapheme.CONTROL, Grapheme.SYLLABLE)
_FIRST_REACH = 16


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


def to_cluster_edges(index: "SuffixIndex", positions: np.ndarray, *, forward: bool) -> np.ndarray:
    """Move each position that is inside a grapheme cluster to the cluster's end, or its start."""
    moved = positions.copy()
    for row in np.flatnonzero(~_is_plain_edge(index, positions)).tolist():
        position = int(positions[row])
        start, end = (_plain_edge(index, position, step) for step in (-1, 1))
        points = index.alphabet[index.array.text[start:end]]
        edges = start + cluster_edges(points, character_classes())
        moved[row] = edges[edges >= position][0] if forward else edges[edges <= position][-1]
    return moved


def _is_plain_edge(index: "SuffixIndex", positions: np.ndarray) -> np.ndarray:
    """Whether the characters on both sides show an edge, whatever came before them."""
    pairs = index.array.text.take([positions - 1, positions], mode="clip")
    classes = character_classes()[index.alphabet[pairs]] >> 4
    return np.isin(classes, _APART).all(axis=0) | (pairs == 0).any(axis=0)


def _plain_edge(index: "SuffixIndex", position: int, step: int) -> int:
    """The nearest plain edge in one direction. The edge of the line is one."""
    reach = _FIRST_REACH
    while True:
        tried = position + step * np.arange(reach)
        found = tried[_is_plain_edge(index, tried)]
        if len(found):
            return int(found[0])
        reach *= 4
