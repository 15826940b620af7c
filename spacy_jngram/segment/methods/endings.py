"""Telling the kana that end verbs and adjectives from those that begin particles."""

import numpy as np

from ...text.scripts import Script

_CHUNK = 1 << 20


def ending_odds(text: np.ndarray, scripts: np.ndarray) -> np.ndarray:
    """Return for each kana how much more than usual it follows a single kanji, as a ratio of odds.

    Stems are single kanji, while particles follow longer nouns too. Other symbols get 0.
    """
    is_han = np.isin(scripts, (Script.HAN, Script.NUMERAL))
    counts = np.zeros(2 * len(scripts), np.int64)
    for start in range(0, len(text), _CHUNK):
        chunk = text[start : start + _CHUNK + 2]
        han = is_han[chunk]
        ends = np.flatnonzero(han[1:-1] & ~han[2:])
        cells = 2 * chunk[ends + 2].astype(np.int64) + han[ends]
        counts += np.bincount(cells, minlength=len(counts))
    is_kana = scripts == Script.HIRAGANA
    single, longer = counts.reshape(-1, 2).T * is_kana
    usual = (single.sum() + 1) / (longer.sum() + 1)
    return is_kana * (single / usual + 1) / (longer + 1)
