"""Passes over the text of an index, a stretch at a time, on its threads or its cluster."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from ...index.sorted_text import SortedText
from ...index.suffix_array import SuffixArray

_Result = TypeVar("_Result")
# A result may be as large as a vocabulary, so a stretch is long. It is read in shorter chunks,
# whose temporary arrays stay in the cache.
STRETCH = 1 << 22
_CHUNK = 1 << 17
_FEWEST_STRETCHES = 4  # So that threads have work in a small corpus too.
_SHORTEST_STRETCH = 1 << 16
_NEAR = 1 << 13  # How far a chunk may run on to reach the end of its line.


def map_text(
    array: SuffixArray, function: Callable[[Iterator[np.ndarray]], _Result], description: str
) -> Iterator[_Result]:
    """Apply `function` to the chunks of each stretch of the text, and yield the results in order.

    A chunk holds whole lines, unless a line is longer, and ends with the symbol 0. Stretches
    have at most `STRETCH` symbols, and do not depend on the number of workers.

    Args:
        array: The index. Its budget is kept, and on its cluster `function` must pickle.
        function: Gets an iterator of arrays of symbols.
        description: Names the pass in the display of progress.
    """
    size = len(array.text)
    step = min(max(size // _FEWEST_STRETCHES + 1, _SHORTEST_STRETCH), STRETCH - _CHUNK)
    stretches = list(pairwise([*range(0, size, step), size]))
    return array.map(partial(_run, array, function), stretches, description)


def _run(
    array: SortedText, function: Callable[[Iterator[np.ndarray]], _Result], stretch: tuple[int, int]
) -> _Result:
    result = function(_chunks(array.text, *stretch))
    array.give_back(array.text)
    return result


def _chunks(text: np.ndarray, first: int, end: int) -> Iterator[np.ndarray]:
    marks = [_next_edge(text, mark) for mark in (*range(first, end, _CHUNK), end)]
    for start, stop in pairwise(marks):
        if stop > start:
            yield np.append(text[start:stop], text.dtype.type(0))


def _next_edge(text: np.ndarray, mark: int) -> int:
    """Return the first edge of a line from `mark` on, or `mark` if none is near."""
    near = text[mark : mark + _NEAR]
    return mark + int((near == 0).argmax()) if len(near) else mark
