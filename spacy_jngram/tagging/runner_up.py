"""Why the best reading of a word won: its runner-up, and the preference rules between the two."""

from typing import NamedTuple

import numpy as np

from .analysis import Analysis
from .engine import Engine
from .files.patterns import MAX_GAP_WORDS, MAX_REJECTION_WORDS
from .files.rules import WEIGHT_COST
from .files.sources import Line
from .kernels._lattice import each_match
from .kernels._paths import cheapest
from .kernels._words import lattice_of

# The runner-up's path may differ this many words to each side. Rules that touch those words
# reach further, over the whole window.
_FREE_WORDS = MAX_REJECTION_WORDS
_WINDOW = _FREE_WORDS + MAX_REJECTION_WORDS + MAX_GAP_WORDS


class Contest(NamedTuple):
    """A word's runner-up reading, and by how much each rule favours the best path over its path."""

    reading: int
    weights: dict[int, int]


def contest(analysis: Analysis, engine: Engine, position: int) -> Contest | None:
    """Compare the best path with the best that reads one word otherwise, if another survived."""
    rivals = _rivals(analysis, position)
    if not rivals:
        return None
    low = max(0, position - _WINDOW)
    window, at = slice(low, position + _WINDOW + 1), position - low
    lattice, best = lattice_of(analysis.words[window]), analysis.best[window]
    free = slice(max(0, at - _FREE_WORDS), at + _FREE_WORDS + 1)
    lattice.alive[:] = best
    lattice.alive[free] = analysis.survivors[window][free]
    lattice.alive[at] = rivals
    stages = engine.rejection, engine.claims, engine.preference
    matches = [rules.trie.weigh(lattice) for rules in stages]
    other = cheapest(lattice, np.concatenate(matches), single=True)

    weights: dict[int, int] = {}
    numbers: dict[Line, int] = {}  # One number stands for all the patterns of a rule with a gap.
    for path, sign in ((best, 1), (other, -1)):
        lattice.alive[:] = path
        for pattern, _, _, cost, *_ in each_match(engine.preference.trie.match(lattice)):
            rule = numbers.setdefault(engine.preference.lines[pattern], pattern)
            weights[rule] = weights.get(rule, 0) + sign * cost // WEIGHT_COST
    telling = {rule: weight for rule, weight in weights.items() if weight}
    return Contest(int(other[at]).bit_length() - 1, telling)


def _rivals(analysis: Analysis, position: int) -> int:
    """Return the other survivors as a bit set; only those with another tag, if there are any."""
    best = int(analysis.best[position])
    others = int(analysis.survivors[position]) & ~best
    pairs = [analysis.lexicon.tagset.rows[row].pair for row in analysis.words[position].rows]
    won = pairs[best.bit_length() - 1]
    tagged_otherwise = sum(1 << reading for reading, pair in enumerate(pairs) if pair != won)
    return (others & tagged_otherwise) or others
