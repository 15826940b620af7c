"""Units by the multigram model of Deligne and Bimbot, as in section 2.2 of Ito and Kohda.

A text is a sequence of independent patterns, whose probabilities EM fits over all splits.
"""

import numpy as np

from ....index.suffix_index import SuffixIndex
from ...kernels._trie import Trie
from ...lattices import weighted_lattice
from ...learned import PER_MILLION, Learned
from ...settings import Settings
from ..candidates import Candidates
from ..e_step import expected_counts
from .string_patterns import MAX_LENGTH

ROUNDS = 4  # Both before and after the candidates are cut down to `max_units`.
MIN_COUNT = 2  # With strings seen once, the likeliest model just recites the corpus.
_CANDIDATES_A_UNIT = 4  # Round values: EM starts from this many,
_MIN_EXPECTED = 0.01  # and drops a pattern that it expects less often than this.


def learn_multigram(index: SuffixIndex, settings: Settings) -> Learned:
    """Return patterns with their probabilities per million."""
    limit = settings.unit_limit(len(index))
    candidates = Candidates.of(index, settings, MAX_LENGTH, MIN_COUNT)
    strings = candidates.commonest(index.array, _CANDIDATES_A_UNIT * limit)
    counts = strings.counts.astype(np.float64)
    for _ in range(2):
        counts = reestimate(index, list(index.texts_of(strings)), counts, settings.by_script)
        kept = np.sort(np.argsort(-counts, kind="stable")[:limit])
        kept = kept[counts[kept] >= _MIN_EXPECTED]
        strings, counts = strings.take(kept), counts[kept]
    return Learned.best(index, strings, (PER_MILLION * counts / counts.sum()).round(6), limit)


def reestimate(
    index: SuffixIndex, patterns: list[str], counts: np.ndarray, by_script: bool
) -> np.ndarray:
    """Return the expected counts of `patterns` after some rounds of EM from `counts`."""
    index.array.give_back(index.array.text)  # A budget has room for the text or the trie.
    trie = Trie(patterns)
    for _ in range(ROUNDS):
        with np.errstate(divide="ignore"):
            weights = np.log(counts / (counts.sum() or 1))
        lattice = weighted_lattice(trie, weights)
        counts = expected_counts(index, lattice, by_script, description="Fitting patterns").units
    return counts
