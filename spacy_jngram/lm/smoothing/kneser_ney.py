"""Interpolated modified Kneser-Ney, with the discounts of Chen and Goodman.

See "An Empirical Study of Smoothing Techniques for Language Modeling" (1998).
"""

from dataclasses import replace

import numpy as np

from ..backoff import BackoffModel
from ..counts import NgramCounts
from .interpolation import Level, Shares, interpolate

FALLBACK_DISCOUNTS = (0.5, 1.0, 1.5)  # Those of KenLM's --discount_fallback.


def discounts(adjusted: np.ndarray) -> tuple[float, ...]:
    """Return the discounts for counts of 1, 2, and 3 or more.

    A tiny or repetitive corpus lacks some counts of counts, and gets fixed discounts instead.
    """
    times = [np.count_nonzero(adjusted == count) for count in (1, 2, 3, 4)]
    if not all(times):
        return FALLBACK_DISCOUNTS
    y = times[0] / (times[0] + 2 * times[1])
    found = tuple(k - (k + 1) * y * times[k] / times[k - 1] for k in (1, 2, 3))
    return found if min(found) > 0 else FALLBACK_DISCOUNTS


class _KneserNey:
    unknown_share = 0.0

    def __init__(self) -> None:
        self.fallen_back: list[int] = []  # The orders that got the fixed discounts.

    def shares(self, level: Level) -> Shares:
        found = discounts(level.adjusted)
        if found is FALLBACK_DISCOUNTS:
            self.fallen_back.append(level.number + 1)
        by_count = np.array([0, *found])

        def divide(
            counts: np.ndarray, adjusted: np.ndarray, last: np.ndarray, owners: np.ndarray
        ) -> tuple[np.ndarray, np.ndarray, float]:
            escape = by_count.take(adjusted, mode="clip")
            return adjusted - escape, escape, 0.0

        return divide


def kneser_ney(table: NgramCounts) -> BackoffModel:
    """Estimate a model. The table's counts are used up."""
    smoother = _KneserNey()
    model = interpolate(table, smoother)
    return replace(model, fallback_orders=tuple(smoother.fallen_back))
