"""How common words are outside the corpus, as Zipf frequencies: log10 per billion words."""

import logging
import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from ...errors import MissingExtraError
from ...index.suffix_index import SuffixIndex
from ...text.frequency import spaced_zipf
from ...text.language import UNKNOWN
from ..reference import Reference
from .words import Words

# Letters and digits, with the marks that combine with them.
_PARTS = re.compile(r"[^\s!-/:-@\[-`{-¿\u2000-\u206f\u0964\u060c\u3000-\u3002]+")
_UNLISTED = 1.5


def general_zipf(words: Words, reference: Reference | None) -> np.ndarray:
    """Return the general frequency of each group of variants: that of its commonest form."""
    zipf = _source(reference, words.lang)
    general = np.zeros(len(words.counts))
    np.maximum.at(general, words.groups, [zipf(form.casefold()) for form in words.forms])
    return general


def _source(reference: Reference | None, lang: str) -> Callable[[str], float]:
    if reference is None:
        listed = _listed(lang)
        return partial(_look_up, listed, _UNLISTED) if listed else _by_length
    counts: Counter[str] = Counter()
    if isinstance(reference, SuffixIndex):
        for text in reference.texts():
            counts.update(_PARTS.findall(text.casefold()))
    else:
        counts.update({word.casefold(): count for word, count in reference.counts.items()})
    once = 9 - math.log10(max(counts.total(), 1))
    zipf = {word: once + math.log10(count) for word, count in counts.items()}
    # A small reference lacks most words, and those are far rarer than the ones it has once.
    return partial(_look_up, zipf, min(once - 0.5, (once + _UNLISTED) / 2))


def _listed(lang: str) -> Mapping[str, float]:
    try:
        return {} if lang == UNKNOWN else spaced_zipf(lang)
    except MissingExtraError as error:
        message = "General words may rank high, as only their length tells them apart. %s"
        logging.getLogger("spacy_jngram").warning(message, error)
        return {}


def _look_up(zipf: Mapping[str, float], unlisted: float, word: str) -> float:
    """Take a compound to be a tenth as common as its rarest part."""
    if word in zipf:
        return zipf[word]
    parts = [zipf.get(part, unlisted) for part in _PARTS.findall(word)]
    return max(min(parts, default=unlisted) - 1, unlisted)


def _by_length(word: str) -> float:
    """Guess by Zipf's law of abbreviation: the longer a word, the rarer."""
    return max(6 - 0.25 * len(word), _UNLISTED)
