"""The most surprising stretches of a text."""

from collections.abc import Iterator

import numpy as np


def surprising_windows(
    bits: np.ndarray, width: int, floor: float
) -> Iterator[tuple[int, int, float]]:
    """Yield the start, end and mean bits of runs of `width` units, best first and not overlapping.

    Only those above `floor` are found. A shorter sentence is one run, whose bits are divided by
    the full width, so that a stray character on its own line does not outrank a garbled passage.
    """
    span = min(width, len(bits))
    if not span:
        return
    sums = np.concatenate([[0.0], np.cumsum(bits)])
    means = (sums[span:] - sums[:-span]) / width
    starts = np.flatnonzero(means > floor)
    is_free = np.ones(len(means), bool)
    for start in starts[np.argsort(-means[starts], kind="stable")].tolist():
        if is_free[start]:
            is_free[max(start - span + 1, 0) : start + span] = False
            yield start, start + span, float(means[start])
