"""Witten-Bell back-off, as Ito and Kohda use it.

After a context seen n times with r kinds of follower, a seen follower gets count / (n + r). The
unseen ones share r / (n + r) in proportion to the order below. See section 3 of their
文字列パターンの N-gram による文節モデルの検討.
"""

import numpy as np

from ..backoff import BackoffModel
from ..counts import NgramCounts


def witten_bell(table: NgramCounts) -> BackoffModel:
    """Estimate a model. Below unigrams, the unseen symbols are equally likely."""
    trie, counts = table.trie, table.counts[0]
    kinds = np.count_nonzero(counts)
    lower = np.where(counts > 0, counts, kinds / (trie.symbols - kinds)) / (counts.sum() + kinds)
    probabilities, weights, links = [lower.astype(np.float32)], [], None
    for level in range(1, trie.order):
        links, counts = trie.links(level, links), table.counts[level]
        followers = np.diff(trie.children[level - 1])
        total = np.maximum(table.sum_by_context(level, counts) + followers, 1)
        unseen_below = 1 - table.sum_by_context(level, lower[links])
        weights.append(
            np.where(followers > 0, followers / total / unseen_below, 1).astype(np.float32)
        )
        lower = counts / np.repeat(total, followers)
        probabilities.append(lower.astype(np.float32))
    return BackoffModel.of_probabilities(trie, probabilities, weights)
