"""From the words of a corpus to its ranked terms."""

import math

import numpy as np

from ... import progress
from ...index.suffix_index import SuffixIndex
from ..cues import attach, read_sites
from ..reference import Reference
from ..settings import Settings
from ..term import TermTable, join_variants
from .candidates import find, word_array
from .general import general_zipf
from .scoring import WEIGHTS, Scorer, marked_by_authors
from .variants import VariantCounter
from .words import Words

MAX_WORDS = 8
_SURELY_NESTED = 3  # So many occurrences show that "gaz à effet" always goes on to "de serre".
# The score that a term needs, with tags and without. Nothing else limits the length of a list.
_MIN_SCORE = {True: 2.0, False: 2.4}
_SAFE_SCORE, _HIGH_SCORE = 2.75, 3.0
_SHORTEST_LIST = 20  # A short text gives little evidence, so its best terms need only:
_LOWEST_SCORE = 0.5


def terms_of(
    index: SuffixIndex, words: Words, settings: Settings, reference: Reference | None = None
) -> TermTable:
    """Return the terms of a corpus, best first. `index` holds its characters.

    Each spelling has a row, and the shortest that is listed names the others as its variants.
    """
    figures, evidence = _spellings(words, settings, reference)
    lengths, positions, counts, documents, groups = figures
    texts = list(map(words.text_at, positions.tolist(), lengths.tolist()))
    groups = np.unique(groups, return_inverse=True)[1]
    numbers = dict(zip(map(str.lower, texts), groups.tolist(), strict=True))
    cues = attach(read_sites(index), numbers, len(texts), str.lower)
    columns = dict(zip(WEIGHTS, evidence, strict=True))
    columns["name"] += marked_by_authors(cues)[groups]
    # That a string is a name can put it on the list. Only use can put it at the top.
    excess = (evidence.sum(axis=0) - _SAFE_SCORE).clip(0)
    columns["name"] -= np.minimum(columns["name"], excess / counts**0.25)
    # Nor does a rare spelling rise with the usual one: it keeps a share of the lead, by its use.
    usual = np.zeros(len(texts))
    np.maximum.at(usual, groups, counts)
    lead = (evidence.sum(axis=0) - _HIGH_SCORE).clip(0)
    columns["form"] -= lead * (1 - np.log1p(counts) / np.log1p(usual[groups]))
    scores = evidence.sum(axis=0)

    order = np.lexsort((-counts, -scores))
    listed = len(order)
    if "cutoff" in settings.filters:
        least = min(int(np.sum(scores >= _LOWEST_SCORE)), _SHORTEST_LIST)
        listed = max(int(np.sum(scores >= _MIN_SCORE[words.tagged])), least)
    spellings: dict[int, list[int]] = {}
    for row in order[:listed].tolist():
        spellings.setdefault(groups[row], []).append(row)
    heads = {group: min(rows, key=lambda row: len(texts[row])) for group, rows in spellings.items()}
    for row in order[listed:].tolist():
        spellings.get(groups[row], []).append(row)
    variants, glosses = [""] * len(texts), [""] * len(texts)
    for group, head in heads.items():
        variants[head] = join_variants(texts[row] for row in spellings[group] if row != head)
        glosses[head] = cues.glosses.get(group, "")
    notes = {"variants": variants, "gloss": glosses}
    return TermTable(texts, counts, scores, documents, columns, notes).take(order[:listed])


def _spellings(
    words: Words, settings: Settings, reference: Reference | None
) -> tuple[np.ndarray, np.ndarray]:
    """Return each spelling's length in words, position, count, documents and term; and evidence."""
    array = word_array(words)
    scorer = Scorer(array, words, general_zipf(words, reference))
    counter = VariantCounter(array, words)
    usual_count = _usual_min_count(len(words.text)) if "cutoff" in settings.filters else 1
    min_count = settings.min_count or usual_count
    figures, evidence = [], []
    longer = np.empty(0, np.int64)
    for length in progress.track(range(MAX_WORDS, 0, -1), "Weighing terms", unit="lengths"):
        found = find(array, words, length, min(min_count, len(words.text)), settings.filters)
        if "fragments" in settings.filters and length > 1:
            # With the ranks of a longer term, it never occurs but as that one's start.
            ranks = found.strings.first << 32 | found.strings.counts
            found = found.take(~np.isin(ranks, longer))
            longer = np.append(longer, ranks[ranks & 0xFFFFFFFF >= _SURELY_NESTED])
        owners, positions, characters, counts, documents = counter.variants(found.strings, length)
        keep = (counts >= min_count) & (characters >= settings.min_length)
        keep &= characters <= (settings.max_length or math.inf)
        lengths, groups = np.full(len(keep), length), found.strings.keys()[owners]
        figures.append(np.array([lengths, positions, counts, documents, groups])[:, keep])
        evidence.append(scorer.evidence(found, owners[keep], counts[keep]))
    return np.hstack(figures[::-1]), np.hstack(evidence[::-1])


def _usual_min_count(size: int) -> int:
    """Return 1 up to 200,000 words, where many terms occur once, and one more each tenfold."""
    return max(math.ceil(math.log10(size / 20_000)), 1)
