"""From words to a ranked list of terms."""

import numpy as np

from ...index.suffix_index import SuffixIndex
from ..settings import Settings
from ..term import TermTable
from .candidates import find, word_array
from .keyness import frequencies, general_zipf
from .words import Words, variant_groups


def terms_of(
    words: Words, settings: Settings, reference: SuffixIndex | None, lang: str
) -> TermTable:
    """Return the terms of a corpus, best first."""
    groups = variant_groups(words.forms, lang)
    array = word_array(words, groups)
    here, general = frequencies(words, groups, general_zipf(reference, lang))
    texts, counts, scores = [], [], []
    for length in range(1, 5):
        found = find(array, words, length, settings.min_count or 2)
        found = found.take(found.whole > 0)
        keyness = (here - general)[array.spell(found.strings)].reshape(-1, length).mean(axis=1)
        texts += [words.spell(at, length) for at in array.positions(found.strings).tolist()]
        counts.append(found.strings.counts)
        scores.append(keyness + np.log10(found.whole))
    total = np.concatenate(counts)
    return TermTable(texts, total, np.concatenate(scores), np.ones_like(total), {}).ranked()
