"""Telling the kana that end verbs and adjectives from those that begin particles."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...index.suffix_array import SuffixArray
from ...text.scripts import Script
from .scanning import map_text


def ending_odds(array: SuffixArray, scripts: np.ndarray) -> np.ndarray:
    """Return for each kana how much more than usual it follows a single kanji, as a ratio of odds.

    Stems are single kanji, while particles follow longer nouns too. So む gets much more than 1,
    and を less. Other symbols get 0.

    Args:
        array: The corpus.
        scripts: The script of each symbol.
    """
    is_han, is_kana = np.isin(scripts, (Script.HAN, Script.NUMERAL)), scripts == Script.HIRAGANA
    if not is_kana.any():
        return np.zeros(len(scripts))
    counts = np.zeros(2 * len(scripts), np.int64)
    for part in map_text(array, partial(_count_after_han, is_han), "Finding endings"):
        counts += part
    single, longer = counts.reshape(-1, 2).T * is_kana
    usual = (single.sum() + 1) / (longer.sum() + 1)
    return is_kana * (single / usual + 1) / (longer + 1)


def _count_after_han(is_han: np.ndarray, chunks: Iterator[np.ndarray]) -> np.ndarray:
    """Count each symbol after one Han character, and after more."""
    counts = np.zeros(2 * len(is_han), np.int64)
    for chunk in chunks:
        han = is_han[chunk]
        ends = np.flatnonzero(han[1:-1] & ~han[2:])
        cells = 2 * chunk[ends + 2].astype(np.int64) + han[ends]
        counts += np.bincount(cells, minlength=len(counts))
    return counts
