"""Section 4 of Nagao and Mori: the strings with many kinds of neighbour."""

from functools import partial

import numpy as np

from ..defaults import MAX_LENGTH
from ..index.band import Band, Strings
from ..index.collecting import Origins
from ..index.suffix_index import SuffixIndex
from .settings import Settings
from .term import TermTable


def nagao_terms(index: SuffixIndex, settings: Settings) -> TermTable:
    """Return the strings whose neighbour variety reaches the thresholds, commonest first."""
    found = index.array.map_bands(partial(_in_band, settings=settings, origins=index.origins))
    first, counts, lengths, documents, left, right = np.hstack(list(found))
    texts = list(index.texts_of(Strings(first, counts, lengths)))
    evidence = {"left_variety": left, "right_variety": right}
    return TermTable(texts, counts, counts.astype(np.float64), documents, evidence).ranked()


def _in_band(band: Band, settings: Settings, origins: Origins) -> np.ndarray:
    varieties = np.array(settings.varieties)

    def needed(strings: Strings) -> np.ndarray:
        return varieties.take(strings.lengths - 2, mode="clip")

    min_count = max(settings.min_count or 1, int(varieties.min()))
    intervals = band.intervals(settings.min_length, settings.max_length or MAX_LENGTH, min_count)
    if settings.sides == "both" and varieties.min() > 1:
        strings = intervals.longest_strings()
    else:
        strings = intervals.all_strings()
    strings = strings.take(strings.counts >= needed(strings))
    both = np.array([band.left(strings).variety, band.right(strings).variety], np.int64)
    reached = both >= needed(strings)
    keep = reached.sum(axis=0) >= (2 if settings.sides == "both" else 1)
    strings = strings.take(keep)
    return np.vstack([*strings, band.documents(strings, origins), both[:, keep]])
