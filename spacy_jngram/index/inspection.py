"""What the counts say about one string, after sections 5 and 6 of Nagao and Mori."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..errors import check_range
from ..text.scripts import character_classes, code_points
from ._clusters import cluster_edges
from .continuations import Counted, continuations
from .indexed_text import IndexedText

_CURVE_LENGTHS = 5


@dataclass(frozen=True)
class Side:
    """What stands on one side of a string.

    Attributes:
        variety: The number of kinds of neighbouring character.
        entropy: The entropy of the neighbouring character, in bits.
        neighbours: The commonest such characters; "" is the edge of a line.
        continuations: The commonest words, each with any space between it and the string.
    """

    variety: int
    entropy: float
    neighbours: list[Counted]
    continuations: list[Counted]


@dataclass(frozen=True)
class Window:
    """A point of the frequency curve: the text that starts at `offset` in the string."""

    offset: int
    text: str
    count: int


@dataclass(frozen=True)
class Curve:
    """The counts of a window of one length, slid over a string and one character off each end."""

    length: int
    windows: list[Window]


@dataclass(frozen=True)
class Split:
    """A string as two parts.

    Attributes:
        parts: The two parts.
        across: Substrings that cross the cut: each part with one character of the other, and
            those two characters.
        strength: How many times commoner a part is than itself with a character of the other,
            for the part where that is less. Near 1, the string is not a compound.
    """

    parts: list[Counted]
    across: list[Counted]
    strength: float


@dataclass(frozen=True)
class Inspection:
    """A string's count, its number of documents, its two sides, its curves and its best split."""

    text: str
    count: int
    documents: int
    left: Side
    right: Side
    curves: list[Curve]
    split: Split | None


def inspect(index: IndexedText, string: str, top: int) -> Inspection:
    """Look into a string, listing up to `top` neighbours and continuations a side."""
    check_range("top", top, 0)
    string = index.searcher.as_stored(string)
    found = index.searcher.starts(string)
    documents = int(
        np.count_nonzero(np.bincount(index.origins.documents_at(found).astype(np.int64)))
    )
    left, right = (_side(index, string, side, top) for side in ("left", "right"))
    lengths = range(len(string), 1, -1)[:_CURVE_LENGTHS]
    curves = [Curve(length, list(_windows(index, string, length))) for length in lengths]
    split = _best_split(index, string)
    return Inspection(string, len(found), documents, left, right, curves, split)


def _side(index: IndexedText, string: str, side: str, top: int) -> Side:
    neighbours = index.neighbours(string, side)
    commonest = [Counted(*pair) for pair in list(neighbours.counts.items())[:top]]
    words = continuations(index, string, side, top)
    return Side(neighbours.variety, neighbours.entropy, commonest, words)


def _windows(index: IndexedText, string: str, length: int) -> Iterator[Window]:
    """A window that hangs over an end takes the commonest character there, as in Figure 8."""
    head, tail = string[: length - 1], string[1 - length :]
    if before := _commonest_neighbour(index, head, "left"):
        yield Window(-1, before.text + head, before.count)
    for offset in range(len(string) - length + 1):
        text = string[offset : offset + length]
        yield Window(offset, text, index.count(text))
    if after := _commonest_neighbour(index, tail, "right"):
        yield Window(len(string) - len(tail), tail + after.text, after.count)


def _commonest_neighbour(index: IndexedText, string: str, side: str) -> Counted | None:
    counts = index.neighbours(string, side).counts
    return next((Counted(char, count) for char, count in counts.items() if char), None)


def _cuts(string: str) -> list[tuple[int, int]]:
    """Where a first part can end and a second start: at spaces, or else between any clusters."""
    spaces = [match.span() for match in re.finditer(r"(?<=\S)\s+(?=\S)", string)]
    edges = cluster_edges(code_points(string), character_classes())[1:-1].tolist()
    return spaces or [(edge, edge) for edge in edges]


def _best_split(index: IndexedText, string: str) -> Split | None:
    """The cut whose weaker part is strongest; the other part settles ties. Both must occur."""
    best, best_ratios = None, [0.0, 0.0]
    for end, start in _cuts(string):
        parts = [Counted(text, index.count(text)) for text in (string[:end], string[start:])]
        crossing = string[: start + 1], string[end - 1 :], string[end - 1 : start + 1]
        across = [Counted(text, index.count(text)) for text in crossing]
        ratios = sorted(parts[side].count / max(across[side].count, 1) for side in (0, 1))
        if ratios[0] and ratios > best_ratios:
            others = [each for each in dict.fromkeys(across) if each.text != string]
            best, best_ratios = Split(parts, others, ratios[0]), ratios
    return best
