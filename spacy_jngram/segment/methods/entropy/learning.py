"""Words from raw text: rounds of counting and weighing, and a unigram model of the result.

The first pass cuts wherever it may. Each round then weighs the candidates by the signs in the last
pass, and counts again over all splits. The words of the last pass, with their frequencies, are the
model; it needs no signs to split, and its scores are plain enough to edit.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from ....index.suffix_index import SuffixIndex
from ...kernels._lattice import Lattice
from ...lattices import finest_lattice, weighted_lattice
from ...learned import PER_MILLION, Learned, Unseen
from ...settings import Settings
from ..e_step import Expected, expected_counts
from .fragments import find_fragments
from .priors import Priors, PriorTerm, built_in_priors, weigh
from .unknown_words import IMPOSSIBLE
from .vocabulary import Vocabulary
from .weighing import Weigher
from .word_shapes import Pattern

_COMMON = 30_000  # This many candidates have their neighbours counted by kind; the rest are rare.
# These are round values, chosen by word F1 on the five test sets. It changes little near them.
_SHARPNESS = 5.0  # The last pass multiplies all log weights by this, to count the best split alone.
_MIN_COUNT = 0.5  # A unit is chosen at least this often,
_MIN_SHARE = 0.5  # and for this share of its free occurrences unless it is one character.
_UNSEEN_PRIOR = -2.0  # Added to the log probability of a word that is no unit,
_UNSEEN_HAN_PRIORS = (0.0, 1.0)  # unless it has one or two Han characters.
_LONE_SHARE = 0.0015  # A kana is a word by itself if it is this share of all words,
_MIN_LONE_COUNT = 2.5  # and is chosen this often.
# Guessing longer words than these makes splitting slower, and no better.
_MAX_GUESSED = {Pattern.HAN: 2, Pattern.ONE_STEM: 1, Pattern.TWO_STEM: 0}


def learn_entropy(
    index: SuffixIndex, settings: Settings, priors: Sequence[Priors] | None = None
) -> Learned:
    """Learn the words of a corpus, with no word list and no known cut.

    Args:
        index: The corpus. Passes over it keep to its budget, and run on its cluster.
        settings: The limits on units.
        priors: A table for each round, in place of the built-in ones.

    Returns:
        The words with their frequencies per million words, and the model of unseen words.
    """
    *earlier, last = built_in_priors() if priors is None else priors
    rounds = Rounds(index, settings)
    for table in earlier:
        rounds.advance(table)
    rounds.advance({sign: _SHARPNESS * row for sign, row in last.items()})
    return rounds.unigram_model(settings.unit_limit(len(index)))


class Rounds:
    """The learner between two passes over a corpus: its candidates and their latest counts."""

    def __init__(self, index: SuffixIndex, settings: Settings) -> None:
        self.vocabulary = Vocabulary(index, settings)
        self.weigher = Weigher(self.vocabulary)
        self._done = 0
        self._counts = self._count(finest_lattice(self.vocabulary.trie))

    def terms(self) -> Iterator[PriorTerm]:
        """Yield the terms of the next round's weights. Before any split, no spelling is known."""
        return self.weigher.terms(self._counts, self._spelling() if self._done else None)

    def advance(self, priors: Priors) -> None:
        """Weigh the candidates, and count them again."""
        vocabulary = self.vocabulary
        own, events = np.split(weigh(self.terms(), priors, self.weigher.size), [len(vocabulary)])
        words = own + vocabulary.spelt.total(events)
        if self._done:
            words[find_fragments(vocabulary, self._counts)] = IMPOSSIBLE
        lattice = weighted_lattice(vocabulary.trie, words, Unseen(vocabulary.spelling, events))
        self._done += 1
        del self._counts  # It is large, and so is the next.
        self._counts = self._count(lattice)

    def unigram_model(self, max_units: int) -> Learned:
        """Return up to `max_units` words of the last pass, and the spelling of all others."""
        vocabulary, counts = self.vocabulary, self._counts
        is_unit = (counts.units > _MIN_SHARE * counts.free) | (vocabulary.lengths == 1)
        kept = np.flatnonzero(is_unit & (counts.units > _MIN_COUNT))
        kept = kept[np.argsort(-counts.units[kept], kind="stable")[:max_units]]
        scores = counts.units[kept] / counts.words * PER_MILLION
        words = (vocabulary.words[word] for word in kept)
        units = {word: float(f"{score:.6g}") for word, score in zip(words, scores, strict=True)}

        events = self._spelling()
        shapes = vocabulary.spelling.tables(events).shapes
        shapes += _UNSEEN_PRIOR
        shapes[Pattern.HAN, 1:3] += np.subtract(_UNSEEN_HAN_PRIORS, _UNSEEN_PRIOR)
        # A stray kana weighs as a word seen once, or it would pull the words beside it apart.
        shapes[Pattern.HIRAGANA, 1] = -np.log(counts.words)
        vocabulary.spelling.tables(events).pairs[Pattern.HIRAGANA - Pattern.TWO_STEM] = 0
        for pattern, length in _MAX_GUESSED.items():
            shapes[pattern, length + 1 :] = IMPOSSIBLE
        is_lone = counts.units[kept] >= max(_LONE_SHARE * counts.words, _MIN_LONE_COUNT)
        is_lone &= vocabulary.patterns[kept] == Pattern.HIRAGANA
        lone_words = tuple(vocabulary.words[word] for word in kept[is_lone])
        unseen = Unseen(vocabulary.spelling, events.astype(np.float32))
        return Learned(units, unseen, lone_words if vocabulary.by_script else None)

    def _count(self, lattice: Lattice) -> Expected:
        vocabulary = self.vocabulary
        return expected_counts(
            vocabulary.index,
            lattice,
            vocabulary.by_script,
            kinds=vocabulary.kinds,
            common=min(_COMMON, len(vocabulary)),
            description=f"Finding words, pass {self._done + 1}",
        )

    def _spelling(self) -> np.ndarray:
        """Return log weights of events that add up to the chance of a new word with that spelling.

        Each distinct word counts once, and new words are as likely as Witten and Bell estimate.
        """
        spelling, counts = self.vocabulary.spelling, self._counts
        once = self.vocabulary.spelt.tally(np.minimum(counts.units, 1), spelling.events)
        events = counts.events + once
        distinct = spelling.tables(events).shapes.sum() + 1
        weights = spelling.estimate(events)
        spelling.tables(weights).shapes[:] += np.log(distinct / (counts.words + distinct))
        return weights
