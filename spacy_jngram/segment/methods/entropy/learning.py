"""Words from raw text: branching entropy gives a first split, and a unigram model refines it.

Each round counts words over all splits of the corpus, then weighs a word as

    (its count without one occurrence + kinds of word × probability of its spelling) / all words

times the prior of its shape. Leaving one occurrence out stops a string from voting for itself,
so a rare word must be earned by its spelling.
"""

import numpy as np

from ....index.band import Strings
from ....index.suffix_index import SuffixIndex
from ....text.scripts import Script, scripts_of
from ...kernels._trie import Trie
from ...lattices import weighted_lattice
from ...learned import PER_MILLION, Learned, Unseen
from ...settings import Settings
from ..candidates import Candidates
from ..e_step import Expected, expected_counts
from .autonomy import autonomy
from .priors import first_guess, shape_priors
from .unknown_words import UnknownWordModel, WordEvents
from .word_shapes import Pattern

_ROUNDS = 5
_CANDIDATES_A_UNIT = 6
_DISCOUNT = 0.1
_FIRST_AUTONOMY = 1.6
# How much autonomy still counts once there are counts, by pattern.
_AUTONOMY = {Pattern.HAN: 0.2, Pattern.KATAKANA: 0.2, Pattern.OTHER: 0.9}
_MAX_LENGTHS = {
    Script.SYMBOL: 1,
    Script.KATAKANA: 16,
    Script.HIRAGANA: 6,
    Script.HAN: 6,
    Script.NUMERAL: 6,
    Script.UNSPACED: 16,
}
_MAX_LENGTH_ACROSS_SCRIPTS = 8
_IMPOSSIBLE = -100.0


def learn_entropy(index: SuffixIndex, settings: Settings) -> Learned:
    """Return words with their weights per million words, and the model of unseen words."""
    max_units = settings.unit_limit(len(index))
    strings = _candidates(index, settings).commonest(
        index.array, _CANDIDATES_A_UNIT * max(max_units, 10_000)
    )
    words = list(index.texts_of(strings))
    spelling = UnknownWordModel.of(index, settings.by_script)
    spelt = spelling.spell(words)
    patterns, shapes = spelling.shapes(spelt)
    possible = (shapes >= 0) | (strings.lengths == 1)
    freedom = autonomy(index.array, strings, words, shapes + 1)

    priors = shape_priors(index, spelling)
    repeated, unseen = first_guess(spelling, priors)
    weights = spelt.total(repeated) + _FIRST_AUTONOMY * freedom / strings.lengths
    bonus = spelt.total(priors) + freedom * _by_key(_AUTONOMY, patterns)
    trie = Trie(words)
    for _ in range(_ROUNDS):
        allowed = np.where(possible, weights, _IMPOSSIBLE)
        lattice = weighted_lattice(trie, allowed, Unseen(spelling, unseen))
        counts = expected_counts(index, lattice, settings.by_script)
        seen, base = _estimate(counts, strings, spelling, spelt)
        with np.errstate(divide="ignore"):
            weights = np.log(seen + np.exp(spelt.total(base)) * (shapes >= 0)) + bonus
        weights, unseen = np.maximum(weights, _IMPOSSIBLE), base + priors

    kept = np.argsort(-seen, kind="stable")[: min(max_units, np.count_nonzero(seen))]
    kept = kept[np.argsort(-weights[kept], kind="stable")]
    scores = np.exp(weights[kept]) * PER_MILLION
    units = {words[i]: float(f"{score:.6g}") for i, score in zip(kept, scores, strict=True)}
    return Learned(units, Unseen(spelling, unseen.astype(np.float32)))


def _candidates(index: SuffixIndex, settings: Settings) -> Candidates:
    scripts = scripts_of(index.alphabet)
    if settings.by_script:
        lengths = _by_key(_MAX_LENGTHS, scripts).astype(np.int64)
    else:
        lengths = np.full(len(scripts), _MAX_LENGTH_ACROSS_SCRIPTS)
    lengths = np.minimum(lengths, settings.max_length or lengths)
    return Candidates(scripts, lengths, max(settings.min_count or 2, 2), settings.by_script, 2)


def _estimate(
    counts: Expected, strings: Strings, spelling: UnknownWordModel, spelt: WordEvents
) -> tuple[np.ndarray, np.ndarray]:
    """Return the probability that each candidate has by its count, and the spelling weights."""
    events = counts.events + spelt.tally(np.minimum(counts.units, 1), len(counts.events))
    kinds = spelling.tables(events).shapes.sum() + 1
    total = counts.units.sum() + counts.others + kinds
    base = spelling.estimate(events)
    spelling.tables(base).shapes[:] += np.log(kinds / total) - 0.6
    left_out = counts.units * (1 - 1 / strings.counts) - _DISCOUNT
    return np.maximum(left_out, 0) / total, base


def _by_key(values: dict, keys: np.ndarray) -> np.ndarray:
    """Look each key up, with 0 for those not listed."""
    return np.select([keys == key for key in values], list(values.values()), 0.0)
