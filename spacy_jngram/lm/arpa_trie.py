"""A back-off model from n-grams that are listed in any order, and perhaps pruned."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..index.suffix_array import symbol_type
from .arpa import LOG10_PER_BIT, NEVER
from .backoff import BackoffModel
from .trie import NgramTrie


class Listed(NamedTuple):
    """The n-grams of one length, one a row, with their costs and back-off costs in bits."""

    rows: np.ndarray
    costs: np.ndarray
    backoffs: np.ndarray


def backoff_model(levels: list[Listed], symbols: int) -> BackoffModel:
    """Build the trie, in which every n-gram needs its prefix and its suffix.

    One that pruning removed comes back with the cost that backing off gives it, so no score moves.
    """
    levels = list(levels)
    for number in reversed(range(1, len(levels) - 1)):
        longer = _keys(levels[number + 1].rows[:, :-1]), _keys(levels[number + 1].rows[:, 1:])
        levels[number] = _completed(levels[number], np.concatenate(longer))
    levels[-1] = _completed(levels[-1], _keys(levels[-1].rows))
    levels[0] = _completed(levels[0], _keys(np.arange(symbols).reshape(-1, 1)))
    np.nan_to_num(levels[0].costs, copy=False, nan=NEVER / LOG10_PER_BIT)
    children = []
    for lower, level in pairwise(levels):
        keys, missing = _keys(lower.rows), np.isnan(level.costs)
        parents = np.searchsorted(keys, _keys(level.rows[:, :-1]))
        suffixes = np.searchsorted(keys, _keys(level.rows[missing, 1:]))
        level.costs[missing] = lower.backoffs[parents[missing]] + lower.costs[suffixes]
        children.append(np.searchsorted(parents, np.arange(len(keys) + 1)).astype(np.uint32))
    words = [level.rows[:, -1].astype(symbol_type(symbols)) for level in levels]
    _, costs, backoffs = zip(*levels, strict=True)
    return BackoffModel(NgramTrie(words, children), list(costs), list(backoffs[:-1]))


def _keys(rows: np.ndarray) -> np.ndarray:
    """Return a string of bytes for each row, which sorts as the row does."""
    return np.ascontiguousarray(rows, ">u4").view(f"S{4 * rows.shape[1]}").ravel()


def _completed(level: Listed, needed: np.ndarray) -> Listed:
    """Sort a level, and add the `needed` n-grams that it lacks, with a cost of NaN."""
    own = _keys(level.rows)
    keys = np.sort(np.concatenate([own, needed]), kind="stable")
    keys = np.concatenate([keys[:1], keys[1:][keys[1:] != keys[:-1]]])
    costs, backoffs = np.full(len(keys), np.nan, np.float32), np.zeros(len(keys), np.float32)
    places = np.searchsorted(keys, own)
    costs[places], backoffs[places] = level.costs, level.backoffs
    return Listed(keys.view(">u4").reshape(-1, level.rows.shape[1]), costs, backoffs)
