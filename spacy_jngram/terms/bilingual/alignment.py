"""Which words of a translation stand for which, learned from the translations alone.

IBM model 1 gives the first word table, and an HMM refines it by the order of the words. Both
directions are trained together. Units are first cut into sentences where both sides agree.
"""

from typing import NamedTuple

import numpy as np

from ... import progress
from ...writers.columns import Column, bounds_of, owners_of
from . import _alignment
from .words import TaggedTexts, WordClass, ranges

# Rounds of model 1 and of the HMM. Much text settles in fewer, and each takes longer.
_ROUNDS, _ROUNDS_OF_MUCH, _MUCH = (5, 4), (3, 2), 4_000_000
_AGREEMENT = 0.9
_UNLINKED = 0.2  # The share of words that stand for none.
_SMOOTHING = 0.5  # Counts that each word holds back, so that a rare one explains less.
_LOOKALIKE = 0.5  # Counts that two words get for starting with the same `_PREFIX` letters.
_PREFIX = 4
# How much less likely a link is between a sign and a word, a function word and a content word, and
# a verb and another word.
_MISFITS = (0.3, 0.3, 0.5)
_FIRST_WEIGHT = 0.1
_USUAL_JUMPS = (1, 1, 2, 3, 5, 14, 4, 2, 1, 16)  # Counts to start from: of -4 to 4, and of others.
_UNEVEN = 2.0  # Two sentences differ at most so much in their share of their unit.
_CELLS = 40_000_000  # Pairs of words in a block. Each block is learned alone, to bound memory.
_TINY = 1e-7  # Keeps products of probabilities among the normal floats.


class Links(NamedTuple):
    """For each word, the likeliest word of the other side or -1, and the probability of that."""

    others: np.ndarray
    strengths: np.ndarray


def align(source: TaggedTexts, target: TaggedTexts) -> tuple[Links, Links]:
    """Return the links of both sides of some units. One that is not translated gets none."""
    sides = source, target
    firsts, sizes = _sentence_pairs(source, target)
    found = [Links(np.full(len(side), -1), np.zeros(len(side), np.float32)) for side in sides]
    cells = np.cumsum(sizes[0] * sizes[1])
    blocks = np.array_split(np.arange(len(cells)), cells[-1] // _CELLS + 1) if len(cells) else []
    rounds = _ROUNDS_OF_MUCH if np.any(cells > _MUCH) else _ROUNDS
    with progress.task("Aligning words", len(blocks) * sum(rounds), "rounds") as advance:
        for block in blocks:
            rows = [ranges(*each) for each in zip(firsts[:, block], sizes[:, block], strict=True)]
            models = [
                _Model(side, words, lengths)
                for side, words, lengths in zip(sides, rows, sizes[:, block], strict=True)
            ]
            _learn(models, rounds, advance)
            for links, model, own, other in zip(found, models, rows, rows[::-1], strict=True):
                links.others[own], links.strengths[own] = other[model.links], model.strengths
    return found[0], found[1]


class _Model:
    """What is learned of one side, apart from the table of word pairs."""

    def __init__(self, side: TaggedTexts, rows: np.ndarray, lengths: np.ndarray) -> None:
        self.stems, self.words = side.stems.values, side.stems.codes[rows].astype(np.int32)
        counts = np.bincount(self.words).clip(1)
        # For each stem, the share of its uses as a word, as a content word and as a verb.
        uses = side.classes > WordClass.JOINER, side.is_content, side.is_verb
        self.roles = [(np.bincount(self.words, each[rows]) / counts).astype("f4") for each in uses]
        self.is_tagged = "pos" in side.fields
        self.bounds = bounds_of(lengths)
        self.unlinked = np.ones(len(self.words), np.float32)
        self.jump_counts = np.array(_USUAL_JUMPS, np.float64)
        self.links = np.zeros(len(self.words), np.int32)
        self.strengths = np.zeros(len(self.words), np.float32)

    def next_round(self) -> _alignment.Direction:
        """Turn what the last round expected into weights for the next."""
        counts = np.bincount(self.words, self.unlinked) + 0.01
        self.unlinked[:] = (_UNLINKED * counts / counts.sum())[self.words]
        jumps = (self.jump_counts / self.jump_counts.sum()).astype(np.float32)
        self.jump_counts = np.array(_USUAL_JUMPS, np.float64)
        arrays = self.unlinked, jumps, self.jump_counts, self.links, self.strengths
        return _alignment.Direction(self.bounds, *arrays)


def _learn(models: list[_Model], rounds: tuple[int, int], advance: progress.Advance) -> None:
    source, target = models
    cells, *pairs = _alignment.number_pairs(
        source.words, source.bounds, target.words, target.bounds
    )
    prefixes = Column.of(stem[:_PREFIX] for stem in source.stems + target.stems).codes
    are_alike = prefixes[pairs[0]] == prefixes[len(source.stems) + pairs[1]]
    fits = np.ones(len(are_alike), np.float32)
    misfits = _MISFITS if source.is_tagged and target.is_tagged else _MISFITS[:-1]
    for misfit, one, other in zip(misfits, source.roles, target.roles, strict=False):
        fits *= misfit ** np.abs(one[pairs[0]] - other[pairs[1]])
    weights = np.repeat(_FIRST_WEIGHT * fits[:, None], 2, axis=1)
    for with_jumps in [False] * rounds[0] + [True] * rounds[1]:
        counts = np.zeros_like(weights)
        counts[are_alike] = _LOOKALIKE
        directions = source.next_round(), target.next_round()
        _alignment.expect(cells, weights, counts, *directions, with_jumps, _AGREEMENT)
        for column, given in enumerate(pairs[::-1]):
            totals = np.bincount(given, counts[:, column]) + _SMOOTHING
            weights[:, column] = fits * counts[:, column] / totals[given] + _TINY
        advance(1)


def _sentence_pairs(source: TaggedTexts, target: TaggedTexts) -> tuple[np.ndarray, np.ndarray]:
    """Return the first word and the length of each stretch to align, with a row for each side."""
    sides = source, target
    lengths = np.array([np.diff(side.bounds) for side in sides])
    differs = np.array(list(map(str.__ne__, source.texts, target.texts)), bool)
    is_translated = lengths.all(axis=0) & differs

    ends = [np.flatnonzero(side.closes_sentence) + 1 for side in sides]
    owners = [side.owners[end - 1] for side, end in zip(sides, ends, strict=True)]
    counts = [np.bincount(each, minlength=len(differs)) for each in owners]
    is_parallel = is_translated & (counts[0] == counts[1])
    kept = [is_parallel[each] for each in owners]
    sizes = np.array([np.diff(end, prepend=0)[keep] for end, keep in zip(ends, kept, strict=True)])
    firsts = np.array([end[keep] for end, keep in zip(ends, kept, strict=True)]) - sizes
    units = owners[0][kept[0]]
    shares = (sizes + 3) / (lengths[:, units] + 3)
    is_parallel[units[shares.max(axis=0) > _UNEVEN * shares.min(axis=0)]] = False

    is_whole = is_translated & ~is_parallel
    wholes = np.array([side.bounds[:-1][is_whole] for side in sides])
    firsts = np.hstack([firsts[:, is_parallel[units]], wholes])
    sizes = np.hstack([sizes[:, is_parallel[units]], lengths[:, is_whole]])
    return _in_pieces(firsts, sizes)


def _in_pieces(firsts: np.ndarray, sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Cut each stretch that is too long for the kernel into equal parts."""
    pieces = (sizes.max(axis=0) - 1) // _alignment.MAX_WORDS + 1
    owners, ranks = owners_of(bounds_of(pieces)), ranges(np.zeros_like(pieces), pieces)
    starts, ends = (sizes[:, owners] * (ranks + step) // pieces[owners] for step in (0, 1))
    has_words = (starts < ends).all(axis=0)
    return (firsts[:, owners] + starts)[:, has_words], (ends - starts)[:, has_words]
