"""Preference rules, weighted by an averaged perceptron that must win by a margin."""

import random
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..engine import Engine
from ..files.rules import WEIGHT_COST
from ..files.sources import Sources
from ..kernels._paths import cheapest
from . import _matches, templates
from .examples import Describer, Example, Fold, analyse, weightless

_MIN_COUNT = 2
_EPOCHS = 8
_STEP = 4  # What one mistake adds to a weight, so that averages can be whole numbers.
_MARGIN = 70 * _STEP


def preference_rules(sources: Sources, folds: Sequence[Fold], max_rules: int) -> list[str]:
    """Return rules that, beside those in `sources`, best lead to the corpus's tags."""
    patterns = _candidates(*analyse(sources, folds))
    weights, uses = _train(sources, folds, patterns)
    if np.count_nonzero(weights) > max_rules:
        best = np.argsort(-np.abs(weights) * uses**0.3, kind="stable")[:max_rules]
        patterns = [patterns[i] for i in sorted(best)]
        weights, _ = _train(sources, folds, patterns)
    rules = zip(weights.tolist(), patterns, strict=True)
    return [f"{weight:+d} {pattern}" for weight, pattern in rules if weight]


def _candidates(engine: Engine, examples: list[Example]) -> list[str]:
    """List what the right path holds where it has a choice, and the best path where it errs."""
    describer = Describer(engine.tagset)
    counts: Counter[str] = Counter()
    for example in examples:
        allowed, analysis = example.allowed(), example.analysis
        for readings, places in (
            (allowed, analysis.survivors != allowed),
            (analysis.best, analysis.best & allowed == 0),
        ):
            path = describer.path(example, readings)
            for i in np.flatnonzero(places).tolist():
                counts.update(set(templates.preferences(path, i)))
    return sorted(pattern for pattern, count in counts.items() if count >= _MIN_COUNT)


def _train(
    sources: Sources, folds: Sequence[Fold], patterns: list[str]
) -> tuple[np.ndarray, np.ndarray]:
    """Return the weight of each pattern, and in how many updates it took part."""
    files = (*sources["preference"], weightless(patterns))
    engine, examples = analyse({**sources, "preference": files}, folds)
    fixed = len(engine.preference.lines) - len(patterns)
    costs = np.zeros(len(engine.preference.lines), np.int64)
    costs[:fixed] = [
        WEIGHT_COST * int(line.text.split()[0]) for line in engine.preference.lines[:fixed]
    ]
    late, uses = np.zeros((2, len(costs)), np.int64)
    shuffler, turn = random.Random(0), 0
    for _ in range(_EPOCHS):
        shuffler.shuffle(examples)
        for example in examples:
            turn += 1
            _matches.reprice(example.analysis.preferences, costs)
            rules, signs = _correction(example)
            rules, change = rules[rules >= fixed], signs[rules >= fixed] * _STEP * WEIGHT_COST
            np.add.at(costs, rules, change)
            np.add.at(late, rules, change * turn)
            uses[rules] += 1
    weights = np.rint((costs - late / max(turn, 1)) / WEIGHT_COST).astype(np.int64)
    return weights[fixed:], uses[fixed:]


def _correction(example: Example) -> tuple[np.ndarray, np.ndarray]:
    """Return the rules that the right path and its strongest rival disagree on, with +1 or -1."""
    analysis, allowed = example.analysis, example.allowed()
    matches = np.concatenate([analysis.rejections, analysis.preferences])
    places = np.flatnonzero(analysis.survivors != allowed)
    handicaps = np.empty((len(places), 5), np.int64)  # Matches of one word each.
    handicaps[:] = 0, 0, 1, -_MARGIN * WEIGHT_COST, 0
    handicaps[:, 1], handicaps[:, 4] = places, allowed[places].view(np.int64)
    lattice = example.lattice(analysis.survivors)
    rival = right = cheapest(lattice, np.append(matches, handicaps), single=True)
    if not (rival & allowed).all():
        lattice.alive[:] = allowed
        right = cheapest(lattice, matches, single=True)
    return _matches.difference(analysis.preferences, right, rival)
