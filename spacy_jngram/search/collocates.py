"""The words that stand near the matches of a query, within their sentences."""

from dataclasses import dataclass

import numpy as np

from ..index.searching import Matches
from ..index.word_text import WordText
from ..text import association
from ..writers.columns import Column

SORTS = ("log_dice", "count", "mi", "t_score", "log_likelihood")
MAX_WINDOW = 1_000


@dataclass(frozen=True)
class Collocate:
    """A word that stands near the node, which is what was looked for.

    Attributes:
        collocate: The word or lemma.
        count: How often it stands in the window of a match.
        log_dice: Typicality, which can be compared between corpora. 14 is always together.
        left: The part of `count` that is before the node.
        right: The part that is after it.
        total: Its count in the whole corpus.
        mi: Mutual information, which favours rare words.
        t_score: Which favours common words.
        log_likelihood: G², made negative for a word that is rarer there than elsewhere.
    """

    collocate: str
    count: int
    log_dice: float
    left: int
    right: int
    total: int
    mi: float
    t_score: float
    log_likelihood: float


def collocates(
    words: WordText,
    matches: Matches,
    units: Column,
    is_listed: np.ndarray,
    window: tuple[int, int],
    min_count: int,
    sort: str,
    limit: int | None,
) -> list[Collocate]:
    """Return the collocates, best first. `units` and `is_listed` have a row for each type."""
    before = _counts_beside(words, matches.starts - 1, -1, window[0])
    after = _counts_beside(words, matches.ends, 1, window[1])
    places, corpus = int(before.sum() + after.sum()), int(words.counts[1:].sum())
    left, right, total = (
        np.bincount(units.codes, counts * is_listed).astype(np.int64)
        for counts in (before, after, words.counts)
    )
    kept = np.flatnonzero(left + right >= min_count)
    kept = np.array(sorted(kept.tolist(), key=units.values.__getitem__), np.int64)
    left, right, total = left[kept], right[kept], total[kept]
    count, expected = left + right, total * (places / max(corpus, 1))
    g2 = association.log_likelihood(count, places, total, corpus)
    columns = {
        "count": count,
        "log_dice": association.log_dice(count, len(matches.starts), total),
        "left": left,
        "right": right,
        "total": total,
        "mi": association.mutual_information(count, expected),
        "t_score": association.t_score(count, expected),
        "log_likelihood": np.where(count < expected, -g2, g2),
    }
    order = np.lexsort((-count, -columns[sort]))[:limit]
    names = map(units.values.__getitem__, kept[order].tolist())
    return list(map(Collocate, names, *(column[order].tolist() for column in columns.values())))


def _counts_beside(words: WordText, beside: np.ndarray, step: int, width: int) -> np.ndarray:
    """Count the types in up to `width` tokens from each of `beside`, up to its sentence's edge."""
    counts = np.zeros(len(words.counts), np.int64)
    for _ in range(width):
        types = words.tokens[beside]
        beside = beside[types > 0] + step
        if not len(beside):
            break
        np.add.at(counts, types[types > 0], 1)
    return counts
