"""Why the best reading of a word won: its runner-up, and the preference rules between the two."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .analysis import Analysis
from .engine import Engine
from .files.rules import MAX_REJECTION_WORDS, WEIGHT_COST
from .kernels._paths import cheapest
from .kernels._words import lattice_of

# The runner-up's path may differ this many words to each side, and rules see as far again.
_REACH = MAX_REJECTION_WORDS


class Contest(NamedTuple):
    """A word's runner-up reading, and by how much each rule favours the best path over its path."""

    reading: int
    weights: dict[int, int]


def each_match(matches: NDArray[np.int64]) -> Iterator[list[int]]:
    """Yield each match of `Trie.match`: rule, start, length, cost and the sets of readings."""
    cells, start = matches.tolist(), 0
    while start < len(cells):
        end = start + 4 + cells[start + 2]
        yield cells[start:end]
        start = end


def contest(analysis: Analysis, engine: Engine, position: int) -> Contest | None:
    """Compare the best path with the best that reads one word otherwise, if another survived."""
    rivals = _rivals(analysis, position)
    if not rivals:
        return None
    low = max(0, position - 2 * _REACH)
    window, at = slice(low, position + 2 * _REACH + 1), position - low
    lattice, best = lattice_of(analysis.words[window]), analysis.best[window]
    free = slice(max(0, at - _REACH), at + _REACH + 1)
    lattice.alive[:] = best
    lattice.alive[free] = analysis.survivors[window][free]
    lattice.alive[at] = rivals
    matches = [rules.trie.weigh(lattice) for rules in (engine.rejection, engine.preference)]
    other = cheapest(lattice, np.concatenate(matches), single=True)

    weights: dict[int, int] = {}
    for path, sign in ((best, 1), (other, -1)):
        lattice.alive[:] = path
        for rule, _, _, cost, *_ in each_match(engine.preference.trie.match(lattice)):
            weights[rule] = weights.get(rule, 0) + sign * cost // WEIGHT_COST
    telling = {rule: weight for rule, weight in weights.items() if weight}
    return Contest(int(other[at]).bit_length() - 1, telling)


def _rivals(analysis: Analysis, position: int) -> int:
    """The other survivors, and if possible only those that spaCy would tag otherwise."""
    best = int(analysis.best[position])
    others = int(analysis.survivors[position]) & ~best
    pairs = [analysis.lexicon.tagset.rows[row].pair for row in analysis.words[position].rows]
    won = pairs[best.bit_length() - 1]
    return others & sum(1 << i for i, pair in enumerate(pairs) if pair != won) or others
