"""Rejection rules that the corpus all but never contradicts."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..files.sources import Sources
from . import _matches, templates
from .examples import Describer, Fold, analyse, each_reading, weightless

LEVELS = 3
_MIN_REJECTED = 40
_REJECTED_AN_ERROR = 400


def rejection_rules(sources: Sources, folds: Sequence[Fold], level: int) -> list[str]:
    """Return the patterns of one level that often fit a wrong reading among right neighbours."""
    engine, examples = analyse(sources, folds)
    describer = Describer(engine.tagset)
    wrong: Counter[str] = Counter()
    for example in examples:
        allowed = example.allowed()
        path = describer.path(example, allowed)
        ruled_out = _matches.near_misses(example.analysis.rejections, allowed)
        rivals = example.analysis.survivors & ~allowed & ~ruled_out
        for i in np.flatnonzero(rivals).tolist():
            right, word = path[i], example.analysis.words[i]
            items = (describer.item(word, reading) for reading in each_reading(int(rivals[i])))
            for path[i] in {item.label: item for item in items}.values():
                wrong.update(templates.rejections(path, i)[level])
            path[i] = right
    # A quotation mark's tag at the start of a line would make it a comment.
    counts = {f"<p>{p}" if p[0] == "'" else p: n for p, n in wrong.items() if n >= _MIN_REJECTED}
    patterns = sorted(counts, key=lambda pattern: (-counts[pattern], pattern))
    errors = _times_right(sources, folds, patterns)
    return [
        pattern
        for pattern, n in zip(patterns, errors, strict=True)
        if counts[pattern] >= _MIN_REJECTED + _REJECTED_AN_ERROR * n
    ]


def _times_right(sources: Sources, folds: Sequence[Fold], patterns: list[str]) -> list[int]:
    """Count how often the right reading of a sentence holds each pattern."""
    engine, examples = analyse({**sources, "preference": (weightless(patterns),)}, folds)
    counts = np.zeros((len(patterns), 1), np.int64)
    for example in examples:
        matches = engine.preference.trie.match(example.lattice(example.right))
        _matches.tally(matches, example.right, counts)
    return counts[:, 0].tolist()
