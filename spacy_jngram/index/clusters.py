"""Where grapheme clusters begin and end in the text of an index."""

import numpy as np

from ..text.scripts import Grapheme, character_classes
from ._clusters import cluster_edges
from .indexed_text import IndexedText

# Characters of these classes never join one another. CR LF would, but the index holds neither.
_APART = (Grapheme.OTHER, Grapheme.CONTROL, Grapheme.SYLLABLE)
_FIRST_REACH = 16


def to_cluster_edges(index: IndexedText, positions: np.ndarray, *, forward: bool) -> np.ndarray:
    """Move each position that is inside a grapheme cluster to the cluster's end, or its start."""
    moved = positions.copy()
    for row in np.flatnonzero(~_is_plain_edge(index, positions)).tolist():
        position = int(positions[row])
        start, end = (_plain_edge(index, position, step) for step in (-1, 1))
        points = index.alphabet[index.array.text[start:end]]
        edges = start + cluster_edges(points, character_classes())
        moved[row] = edges[edges >= position][0] if forward else edges[edges <= position][-1]
    return moved


def _is_plain_edge(index: IndexedText, positions: np.ndarray) -> np.ndarray:
    """Whether the characters on both sides show an edge, whatever came before them."""
    pairs = index.array.text.take([positions - 1, positions], mode="clip")
    classes = character_classes()[index.alphabet[pairs]] >> 4
    return np.isin(classes, _APART).all(axis=0) | (pairs == 0).any(axis=0)


def _plain_edge(index: IndexedText, position: int, step: int) -> int:
    """The nearest plain edge in one direction. The edge of the line is one."""
    reach = _FIRST_REACH
    while True:
        tried = position + step * np.arange(reach)
        found = tried[_is_plain_edge(index, tried)]
        if len(found):
            return int(found[0])
        reach *= 4
