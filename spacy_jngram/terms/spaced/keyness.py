"""How much more a word belongs to a corpus than to general language."""

import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from ...index.suffix_index import SuffixIndex
from ...text.frequency import english_zipf
from .words import Words

_LETTERS = re.compile(r"[^\W_]+")
# The Zipf frequency of a word too rare to be listed.
_UNLISTED = 1.5


def general_zipf(reference: SuffixIndex | None, lang: str) -> Callable[[str], float]:
    """Return a function from a lower-case word to its log10 occurrences per billion words."""
    if reference is not None:
        counts: Counter[str] = Counter()
        for text in reference.texts():
            counts.update(_LETTERS.findall(text.lower()))
        scale = 9 - math.log10(max(counts.total(), 1))
        zipf = {word: math.log10(count + 0.5) + scale for word, count in counts.items()}
        return partial(_look_up, zipf, math.log10(0.5) + scale)
    if lang == "en":
        return partial(_look_up, english_zipf(), _UNLISTED)
    return _by_length


def _look_up(zipf: Mapping[str, float], unlisted: float, word: str) -> float:
    """Take a compound to be a tenth as common as its rarest part."""
    if word in zipf:
        return zipf[word]
    parts = [zipf.get(part, unlisted) for part in _LETTERS.findall(word)]
    return max(min(parts, default=unlisted) - 1, unlisted)


def _by_length(word: str) -> float:
    """Guess by Zipf's law of abbreviation: the longer a word, the rarer."""
    return max(6 - 0.25 * len(word), _UNLISTED)


def frequencies(
    words: Words, groups: np.ndarray, zipf: Callable[[str], float]
) -> tuple[np.ndarray, np.ndarray]:
    """Return the Zipf frequency of each group of variants, here and in general."""
    counts = np.bincount(groups, np.bincount(words.text, minlength=len(groups)))
    here = np.log10(np.maximum(counts, 1) / len(words.text)) + 9
    general = np.zeros(len(counts))
    np.maximum.at(general, groups, [zipf(form.lower()) for form in words.forms])
    return here, general
