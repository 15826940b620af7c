"""Frequency bands: how far down the list of common English words a word stands."""

import re
import unicodedata
from bisect import bisect_left
from functools import cache
from itertools import islice

from ...text.frequency import english_words
from .occurrences import Occurrence

_LAST_RANKS = (1_000, 2_000, 3_000, 5_000, 10_000)
BANDS = (*(f"{rank // 1_000}k" for rank in _LAST_RANKS), "rarer", "names")


def band(occurrence: Occurrence) -> str:
    """Return the band of a word's form or of its lemma, whichever is the commoner."""
    if occurrence.pos == "PROPN":
        return "names"
    return BANDS[min(_level(occurrence.surface), _level(occurrence.lemma))]


def _level(word: str) -> int:
    """The list has only the letters a to z, so `e-mail` is as rare as its rarest part."""
    letters = unicodedata.normalize("NFKD", word.lower())
    parts = re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    rarer = len(_LAST_RANKS)
    return max((_levels().get(part, rarer) for part in parts), default=rarer)


@cache
def _levels() -> dict[str, int]:
    common = islice(english_words(), _LAST_RANKS[-1])
    return {word: bisect_left(_LAST_RANKS, rank) for rank, word in enumerate(common, 1)}
