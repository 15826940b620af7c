"""Weights for preference rules, by an averaged perceptron that must win by a margin.

Each sentence is tagged with the wrong readings favoured by the margin. If a wrong one wins, the
rules of the right path gain and those of the winner lose. The result is the mean of the weights
over all turns. The settings were chosen on the corpora that the benchmark marks as tuned on.
"""

import random
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...progress import task, track
from ..files.rules import WEIGHT_COST, compile_candidates
from ..kernels._lattice import Lattice, single_matches
from ..kernels._paths import cheapest
from ..kernels._words import Word, lattice_of
from ..lexicon import BOUNDARY
from ..predicates import FORM, Predicates
from ._factors import Factors
from .examples import Examples, Sets

_EPOCHS = 5
# By how much a right reading must beat one with another Penn tag, and how much more if the
# Universal tag differs too.
_MARGIN = 200
_POS_MARGIN = 160
# Each rule sits out so many sentences of 256, so that the others learn to do without it. One that
# names a word sits out more often, as other text has other words.
_ABSENCE = 56
_WORD_ABSENCE = 96
_USE_POWER = 0.4  # A rule's worth is its weight, times its number of updates to this power.


class _TrainingSentence(NamedTuple):
    """A sentence, with its matches of the rules in use and of the candidate patterns."""

    lattice: Lattice
    survivors: Sets
    allowed: Sets
    fixed: NDArray[np.int64]  # Matches of the rules in use.
    handicaps: NDArray[np.int64]  # Matches that favour the wrong readings by the margin.
    factors: Factors


class Perceptron:
    """Weighs candidate patterns so that, beside the rules in use, they lead to the right tags."""

    def __init__(self, examples: Examples, patterns: Sequence[str]) -> None:
        self._problems = _problems(examples, patterns)
        names_a_word = np.array([FORM in each or "<a>" in each for each in patterns], bool)
        self._absence = np.where(names_a_word, _WORD_ABSENCE, _ABSENCE).astype(np.uint8)
        self.weights = np.zeros(len(patterns), np.int64)
        self._uses = np.zeros(len(patterns), np.int64)
        self._shuffler = random.Random(0)

    def train(self, step: int) -> None:
        """Improve `weights`, starting from those that there are. A mistake moves each by `step`."""
        presence = 1 - self._absence / 256
        costs = np.rint(self.weights * WEIGHT_COST / presence).astype(np.int64)
        late, problems, turn = np.zeros_like(costs), self._problems, 0
        with task("Weighing rules", _EPOCHS * len(problems), "sentences") as advance:
            for _ in range(_EPOCHS):
                self._shuffler.shuffle(problems)
                for problem in problems:
                    turn += 1
                    rules, signs = self._correction(problem, costs, turn).T
                    if len(rules):
                        change = signs * (step * WEIGHT_COST)
                        np.add.at(costs, rules, change)
                        np.add.at(late, rules, change * turn)
                        self._uses[rules] += 1
                advance(len(problems))
        self.weights = np.rint(presence * (costs - late / max(turn, 1)) / WEIGHT_COST).astype(int)

    def keep_best(self, count: int) -> None:
        """Forget all but the `count` patterns that are worth most. Their weights stay."""
        worth = np.abs(self.weights) * self._uses**_USE_POWER
        self.weights[np.argsort(-worth, kind="stable")[count:]] = 0
        wanted = (self.weights != 0).view(np.uint8)
        for problem in self._problems:
            problem.factors.keep(wanted)

    def _correction(
        self, problem: _TrainingSentence, costs: NDArray[np.int64], turn: int
    ) -> NDArray[np.int64]:
        """Return the rules that the right path and its strongest rival disagree on, with a sign."""
        lattice, survivors, allowed, fixed, handicaps, factors = problem
        matches = factors.priced(costs, self._absence, turn)
        lattice.alive[:] = survivors
        rival = cheapest(lattice, np.concatenate([fixed, matches, handicaps]), single=True)
        if (rival & allowed).all():
            return np.empty((0, 2), np.int64)
        lattice.alive[:] = allowed
        right = cheapest(lattice, np.concatenate([fixed, matches]), single=True)
        return factors.difference(right, rival, self._absence, turn)


def _problems(examples: Examples, patterns: Sequence[str]) -> list[_TrainingSentence]:
    engine, predicates = examples.engine, Predicates(examples.engine.tagset)
    trie, owners = compile_candidates(patterns, predicates)

    @cache
    def record(word: Word) -> bytes:
        if word is BOUNDARY:
            return word.record
        return predicates.record(word.text, word.rows, word.lemmas, word.traits, 0)

    allowed, allowed_pos = examples.allowed(), examples.allowed_pos()
    problems = []
    for span in track(examples.sentences, "Matching patterns", unit="sentences"):
        words, survivors = examples.words[span], examples.survivors[span]
        if np.array_equal(survivors, allowed[span]):
            continue
        lattice, matching = lattice_of(words), Lattice(list(map(record, words)))
        lattice.alive[:] = matching.alive[:] = survivors
        hard = np.append(engine.rejection.trie.weigh(lattice), engine.claims.trie.weigh(lattice))
        # Where the corpus breaks a hard rule, no weight can follow it. Aim at the nearest path.
        wrong = single_matches(survivors & ~allowed[span], 1)
        allowed[span] = cheapest(lattice, np.concatenate([hard, wrong]), single=False)
        fixed = np.concatenate([hard, engine.preference.trie.weigh(lattice)])
        handicaps = [
            single_matches(survivors & ~right, margin * WEIGHT_COST)
            for right, margin in (
                (allowed[span], _MARGIN),
                (allowed_pos[span] | allowed[span], _POS_MARGIN),
            )
        ]
        factors = Factors(trie.match(matching), survivors, owners)
        problem = lattice, survivors, allowed[span], fixed, np.concatenate(handicaps), factors
        problems.append(_TrainingSentence(*problem))
    return problems
