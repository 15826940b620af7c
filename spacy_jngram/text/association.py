"""Measures of association and keyness, on arrays of counts. `docs/search.md` has the formulas."""

import numpy as np


def log_dice(together: np.ndarray, node: int, collocate: np.ndarray) -> np.ndarray:
    """Return logDice (Rychlý 2008), which does not depend on the size of the corpus."""
    return 14 + np.log2(2 * together / (node + collocate))


def mutual_information(observed: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """Return pointwise mutual information in bits (Church and Hanks 1990)."""
    return np.log2(observed / expected)


def t_score(observed: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """Return the t-score (Church, Gale, Hanks and Hindle 1991)."""
    return (observed - expected) / np.sqrt(observed)


def log_likelihood(inside: np.ndarray, size: int, total: np.ndarray, corpus: int) -> np.ndarray:
    """Return G² (Dunning 1993) of words that fill `inside` of `size` places in a corpus.

    Windows that overlap count a place twice, so a cell that would be negative is taken as 0.
    """
    outside = np.maximum(total - inside, 0)
    cells = np.array([[inside, size - inside], [outside, np.maximum(corpus - size - outside, 0)]])
    cells = cells.astype(float)
    expected = cells.sum(axis=1, keepdims=True) * cells.sum(axis=0) / cells.sum(axis=(0, 1))
    return np.maximum(2 * _times_log_ratio(cells, expected).sum(axis=(0, 1)), 0)


def keyness(counts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Return the log-likelihood of Rayson and Garside (2000), given a row for each corpus."""
    expected = sizes[:, None] * (counts.sum(axis=0) / sizes.sum())
    return np.maximum(2 * _times_log_ratio(counts, expected).sum(axis=0), 0)


def log_ratio(counts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Return the log ratio of Hardie (2014) for two such rows. A count of 0 is taken as 0.5.

    In a much smaller corpus, half an occurrence can be the higher rate. The ratio is then 0.
    """
    rates = np.maximum(counts, 0.5) / sizes[:, None]
    ratios = np.log2(rates[0] / rates[1])
    is_reversed = np.where(ratios > 0, counts[0], counts[1]) == 0
    return np.where(is_reversed, 0.0, ratios)


def _times_log_ratio(observed: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """O ln(O / E), which is 0 where O is."""
    ratios = np.divide(observed, expected, out=np.ones(observed.shape), where=observed > 0)
    return observed * np.log(ratios)
