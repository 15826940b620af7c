"""From the words of a corpus to its ranked terms."""

import math

import numpy as np

from ...index.suffix_index import SuffixIndex
from ..settings import Settings
from ..term import TermTable
from .candidates import find, word_array
from .general import general_zipf
from .scoring import EVIDENCE, Scorer
from .variants import VariantCounter
from .words import Words

MAX_WORDS = 8
_MIN_SCORE = 1.5
_SHORTEST_LIST = 20


def terms_of(words: Words, settings: Settings, reference: SuffixIndex | None = None) -> TermTable:
    """Return the terms of a corpus, best first."""
    figures, evidence = _spellings(words, settings, reference)
    scores = evidence.sum(axis=0)
    *_, counts, _ = figures
    order = np.lexsort((-counts, -scores))
    if "cutoff" in settings.filters:
        order = order[: _usual_size(scores, len(words.text))]
    lengths, positions, counts, documents = figures[:, order]
    texts = list(map(words.text_at, positions.tolist(), lengths.tolist()))
    columns = dict(zip(EVIDENCE, evidence[:, order], strict=True))
    return TermTable(texts, counts, scores[order], documents, columns)


def _spellings(
    words: Words, settings: Settings, reference: SuffixIndex | None
) -> tuple[np.ndarray, np.ndarray]:
    """Return each spelling's length in words, position, count and documents, and its evidence."""
    array = word_array(words)
    scorer, counter = (
        Scorer(array, words, general_zipf(words, reference)),
        VariantCounter(array, words),
    )
    usual_count = _usual_min_count(len(words.text)) if "cutoff" in settings.filters else 1
    min_count = settings.min_count or usual_count
    figures, evidence = [], []
    for length in range(1, MAX_WORDS + 1):
        found = find(array, words, length, min(min_count, len(words.text)), settings.filters)
        owners, positions, characters, counts, documents = counter.variants(found.strings, length)
        keep = (counts >= min_count) & (characters >= settings.min_length)
        keep &= characters <= (settings.max_length or math.inf)
        lengths = np.full(len(keep), length)
        figures.append(np.array([lengths, positions, counts, documents])[:, keep])
        evidence.append(scorer.evidence(found, owners[keep], counts[keep]))
    return np.hstack(figures), np.hstack(evidence)


def _usual_min_count(size: int) -> int:
    """Return 1 up to 200,000 words, where many terms occur once, and one more each tenfold."""
    return max(math.ceil(math.log10(size / 20_000)), 1)


def _usual_size(scores: np.ndarray, size: int) -> int:
    """Return how many terms score well, under a ceiling that grows as a vocabulary does."""
    good = int(np.count_nonzero(scores >= _MIN_SCORE))
    return max(min(good, math.ceil(0.45 * size**0.75)), _SHORTEST_LIST)
