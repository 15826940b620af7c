"""The pattern classes of Ito and Kohda's section 2.4.

Near patterns are grouped so that no two groups share a context.
"""

import numpy as np

from ....index.suffix_index import SuffixIndex
from ...settings import Settings
from ..candidates import Candidates
from .contexts import Contexts
from .string_patterns import MAX_LENGTH

MIN_COUNT = 3  # Rarer strings have a distance of 0 by chance.


def learn_classes(index: SuffixIndex, max_patterns: int) -> dict[str, int]:
    """Return the patterns of the nearest pairs, each with the number of its class.

    Of equally near patterns the commoner come first, and then the lower in code-point order.
    """
    candidates = Candidates.of(index, Settings(boundaries="none"), MAX_LENGTH, MIN_COUNT)
    strings = candidates.commonest(index.array)
    distances = Contexts.of(index.array, strings).class_distances()
    nearest = np.lexsort((-strings.counts, distances))[:max_patterns]
    strings = strings.take(nearest[np.isfinite(distances[nearest])])
    classes = _components(Contexts.of(index.array, strings))
    return dict(zip(index.texts_of(strings), classes, strict=True))


def _components(table: Contexts) -> list[int]:
    """Join the patterns that share a context by union-find, and name each class by its first."""
    parents = list(range(table.size))

    def root(pattern: int) -> int:
        while parents[pattern] != pattern:
            parents[pattern] = parents[parents[pattern]]
            pattern = parents[pattern]
        return pattern

    first_seen: dict[int, int] = {}
    for pattern, context in zip(table.patterns.tolist(), table.contexts.tolist(), strict=True):
        low, high = sorted((root(pattern), root(first_seen.setdefault(context, pattern))))
        parents[high] = low
    return [root(pattern) for pattern in range(table.size)]
