"""The signs, in the counts of a corpus, that a string is a word.

Each is a named number for each candidate. None knows any word, and each is a share or has a limit,
so that it keeps its size as a corpus grows. A *free* occurrence is one with a cut at both ends,
whether or not it is cut inside. Such counts are those of word n-grams, so a string does not gain
by having been chosen in the round before. A word's *head* and *tail* are the two candidates that
are likeliest to make it by chance.
"""

from collections.abc import Iterator

import numpy as np

from ....text.scripts import Script, code_points, scripts_of
from ...kernels._expectation import Side
from ..e_step import Expected
from ..parts import NO_WORD
from .vocabulary import Vocabulary

Signs = Iterator[tuple[str, np.ndarray]]

_LEFT, _RIGHT = 0, 1
_REPETITION_MARKS = ("ๆ", "ໆ", "ៗ")  # Thai, Lao and Khmer write them for a word said twice.
# The rest keep ratios of small counts finite, and outliers in bounds. They are round guesses.
_HALF = 0.5  # Added to a count.
_COMMON_SHARE = 1 / 2000  # A word begins to be common at this share of all words.
_ENOUGH = 30  # More occurrences than this make nothing surer.
_USUAL_OCCURRENCES = 3  # A word's sides are mixed with this many of the usual kind,
_USUAL_NEIGHBOURS = 8  # the neighbours of its part with this many,
_PART_NEIGHBOURS = 4  # and its own neighbours with this many like its part's.
_LEAST_RATIO = 0.1
_MAX_LOG_RATIO = 2.0
_COHESION_RANGE = (-3, 10)
_LEAST_LOG_SHARE = -5
_SEEN_TWICE = 1.5


def lasting_signs(vocabulary: Vocabulary) -> Signs:
    """Yield the signs that no split changes."""
    counts, words = vocabulary.counts, vocabulary.words
    whole, head, tail = vocabulary.parts
    yield "repeated", np.ones(len(words))
    yield "rare", 1 / counts
    firsts = code_points("".join(word[0] for word in words))
    yield "numeral", scripts_of(firsts) == Script.NUMERAL
    marks = np.isin(code_points("".join(words)), list(map(ord, _REPETITION_MARKS)))
    marked = np.add.reduceat(marks, np.cumsum(vocabulary.lengths) - vocabulary.lengths)
    yield "repetition mark", (marked > 0) & (vocabulary.lengths > 1)

    entropies, most = vocabulary.entropies, np.log2(counts + 1)
    is_first, is_last = np.diff(whole, prepend=-1) > 0, np.diff(whole, append=len(words)) > 0
    for side, entropy, part, longest in zip(
        ("left", "right"), entropies, (tail, head), (is_first, is_last), strict=True
    ):
        rise = np.where(vocabulary.lengths == 1, entropy, 0.0)
        rise[whole[longest]] = entropy[whole[longest]] - entropy[part[longest]]
        yield f"{side} entropy rises", _centred(rise, vocabulary.shapes + 1)
        yield f"{side} entropy for its count", entropy / most
        yield f"{side} neighbour is fixed", np.exp2(-entropy)
    yield "lesser entropy", np.minimum(entropies.min(axis=0), np.log2(_ENOUGH))
    yield "lesser entropy for its count", entropies.min(axis=0) / most


def counted_signs(vocabulary: Vocabulary, counts: Expected) -> Signs:
    """Yield the signs in the expected counts of one pass over the corpus."""
    free, total = counts.free, np.float32(counts.words)
    log_free = np.log(free + _HALF)
    free_share = (free + _HALF) / (vocabulary.counts + 1)
    yield "free share", free_share
    yield "free count", np.minimum(log_free, np.log(_ENOUGH))
    yield "common", np.log1p(free / total / _COMMON_SHARE)

    head, tail = _likeliest_parts(vocabulary, free)
    parted = head != NO_WORD
    yield "has parts", parted
    yield "head's free share", parted * free_share[head]
    yield "tail's free share", parted * free_share[tail]
    cohesion = log_free + np.log(total) - log_free[head] - log_free[tail]
    yield "parts attract", parted * np.clip(cohesion, *_COHESION_RANGE)
    bound = [parted * np.clip(log_free - log_free[p], _LEAST_LOG_SHARE, 0) for p in (head, tail)]
    yield "head is bound", bound[0]
    yield "tail is bound", bound[1]
    yield "either is bound", np.maximum(*bound)

    for name, side, kind, of_parts in (
        ("after a pause", _LEFT, Side.PAUSE, True),
        ("before a pause", _RIGHT, Side.PAUSE, True),
        ("after a number", _LEFT, Side.NUMBER, True),
        ("after another script", _LEFT, Side.OTHER_SCRIPT, False),
        ("before another script", _RIGHT, Side.OTHER_SCRIPT, False),
    ):
        seen = counts.sides[:, side, kind]
        usual = (seen.sum(dtype=float) + 1) / (free.sum(dtype=float) + 1)
        ratio = (seen / usual + _USUAL_OCCURRENCES) / (free + _USUAL_OCCURRENCES)
        sign = np.log(ratio + _LEAST_RATIO)
        yield name, sign
        if of_parts:
            yield f"head {name}", parted * sign[head]
            yield f"tail {name}", parted * sign[tail]

    common = len(counts.neighbours)
    rows = np.flatnonzero(parted[:common] & (free[:common] > _SEEN_TWICE))
    for name, side, part in (("head", _LEFT, head), ("tail", _RIGHT, tail)):
        like, unlike = np.zeros((2, len(free)), np.float32)
        like[rows], unlike[rows] = _compare_neighbours(counts.neighbours[:, side], rows, part[rows])
        yield f"stands like its {name}", like
        yield f"stands unlike its {name}", unlike


def _centred(values: np.ndarray, groups: np.ndarray) -> np.ndarray:
    return values - (np.bincount(groups, values) / np.maximum(np.bincount(groups), 1))[groups]


def _likeliest_parts(vocabulary: Vocabulary, free: np.ndarray) -> np.ndarray:
    """Return a row of heads and a row of tails: the two words likeliest to make each by chance."""
    whole, head, tail = vocabulary.parts
    chances = free[head] * free[tail]
    best = np.zeros(len(free), chances.dtype)
    starts = np.flatnonzero(np.diff(whole, prepend=-1))
    best[whole[starts]] = np.maximum.reduceat(chances, starts)
    chosen = np.flatnonzero((chances == best[whole]) & (chances > 0))
    chosen = chosen[np.diff(whole[chosen], prepend=-1) > 0]
    parts = np.full((2, len(free)), NO_WORD)
    parts[:, whole[chosen]] = head[chosen], tail[chosen]
    return parts


def _compare_neighbours(
    neighbours: np.ndarray, words: np.ndarray, parts: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Measure on one side what a bigram model would know, in nats an occurrence.

    A phrase has on its left what its head has elsewhere: ている follows what て follows. A word
    need not: もの follows verbs, and も does not. The first result is how much better the part's
    neighbours predict the word's than the usual ones do. The second is how much better still the
    word's own other occurrences do.
    """
    usual = neighbours.sum(axis=0) + 1
    usual /= usual.sum()
    own = neighbours[words]
    total = own.sum(axis=1, keepdims=True)
    of_part = np.maximum(neighbours[parts] - own, 0) + _USUAL_NEIGHBOURS * usual
    of_part /= of_part.sum(axis=1, keepdims=True)
    of_rest = (np.maximum(own - 1, 0) + _PART_NEIGHBOURS * of_part) / (total - 1 + _PART_NEIGHBOURS)
    shares = own / (total + _USUAL_OCCURRENCES)
    like, unlike = (
        np.clip((shares * np.log(ratios)).sum(axis=1), -_MAX_LOG_RATIO, _MAX_LOG_RATIO)
        for ratios in (of_part / usual, of_rest / of_part)
    )
    return like, unlike
