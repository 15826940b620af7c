"""Keywords: the words that are commoner in one corpus than in another, in both directions."""

from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...text.association import keyness, log_ratio
from .counts import MILLION, WordCounter


@dataclass(frozen=True)
class Keyword:
    """A word's counts in two corpora.

    Attributes:
        word: The lemma or form.
        total: Its count in the first corpus.
        other: Its count in the second.
        log_likelihood: How sure the difference is: 3.84 is p < 0.05, and 15.13 is p < 0.0001.
        log_ratio: How large it is: 1 is twice as common in the first corpus, and -1 in the second.
        per_million: Its count in a million running words of the first corpus.
        other_per_million: The same for the second.
        pos: The Universal tag, in a count by `lemma-pos`.
        level: With a level list, as for `WordCount`.
    """

    word: str
    total: int
    other: int
    log_likelihood: float
    log_ratio: float
    per_million: float
    other_per_million: float
    pos: str | None = None
    level: str | None = None


def compare(own: WordCounter, other: WordCounter) -> list[Keyword]:
    """Return every word of either tally, by falling log-likelihood.

    Raises:
        InputError: One of the corpora has no words.
    """
    for tally, which in ((own, "first"), (other, "second")):
        if not tally.running_words:
            raise InputError(f"The {which} corpus has no words. Give two texts in one language.")
    keys = sorted(own.keys() | other.keys())
    counts = np.array([list(map(tally.total, keys)) for tally in (own, other)], np.int64)
    sizes = np.array([own.running_words, other.running_words])
    measures = [keyness(counts, sizes), log_ratio(counts, sizes), *(MILLION * counts.T / sizes).T]
    numbers = zip(*(column.tolist() for column in (*counts, *measures)), strict=True)
    rows = []
    for key, figures in zip(keys, numbers, strict=True):
        word, pos, level = own.label(own.uses(key) + other.uses(key))
        rows.append(replace(Keyword(word, *figures), pos=pos, level=level))
    return sorted(rows, key=lambda row: -row.log_likelihood)
