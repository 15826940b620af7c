"""How the strings of a list divide into each other."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...text.scripts import code_points
from ..gaps import Gap, gaps_of
from ..kernels._trie import Trie

NO_WORD = -1
_AT_ONCE = 1 << 15


class Halves(NamedTuple):
    """Each way to cut a word into two others, in order of word and then of place."""

    whole: np.ndarray
    head: np.ndarray
    tail: np.ndarray


def find_parts(words: Sequence[str], trie: Trie, gaps: Collection[Gap], by_script: bool) -> Halves:
    """Return the numbers of the words that are two others in a row, and of those two.

    Args:
        words: Strings with no line feed.
        trie: That of `words`.
        gaps: The kinds of gap that may lie between two parts.
        by_script: Whether scripts decide the gaps.

    Among `["学", "習", "学習"]`, word 2 has the head 0 and the tail 1.
    """
    batches = _find_in_batches(words, trie, list(gaps), by_script)
    return Halves(*np.hstack([np.empty((3, 0), np.int32), *batches]))


def _find_in_batches(
    words: Sequence[str], trie: Trie, gaps: list[Gap], by_script: bool
) -> Iterator[np.ndarray]:
    for first in range(0, len(words), _AT_ONCE):
        text = code_points("\n".join(["", *words[first : first + _AT_ONCE], ""]))
        is_break = text == ord("\n")
        is_edge = np.isin(gaps_of(text, by_script=by_script)[1], gaps)
        is_edge[:-1] |= is_break
        is_edge[1:] |= is_break
        start, end, word = trie.find_all(text, is_edge.view(np.uint8)).T
        opens, closes = is_break[start - 1], is_break[end]
        heads, tails = np.full((2, len(text)), NO_WORD)
        heads[end[opens]], tails[start[closes]] = word[opens], word[closes]
        places = np.flatnonzero((heads != NO_WORD) & (tails != NO_WORD))
        whole = first + np.cumsum(is_break)[places] - 1
        yield np.array([whole, heads[places], tails[places]], np.int32)
