"""Numbers that describe a string, whatever it spells: what lets a few examples teach much.

The weight of a feature is shared by all strings of one length, so it holds for strings that no
example has. A feature is 0 where there is no evidence, and otherwise of the order of 1.
"""

from collections.abc import Mapping

import numpy as np

from ....index.suffix_index import SuffixIndex
from ....text.scripts import Script, scripts_of
from ...kernels._trie import Trie
from ..candidates import Candidates
from ..entropy.autonomy import branching_entropies
from ._features import SHORT
from ._usage import IS_WORD, QUESTIONS, tally
from .marked_text import MarkedText, fold_all
from .model import BRANCHING_FEATURES, USAGE_FEATURES, FeatureRows

SEEN_AS_WORD = QUESTIONS + 1  # Its place among the features of `usage`.
_MAX_STRINGS = 150_000  # The commonest strings of the raw text that are described.
_LONG_WORDS = 12  # The most characters of such a string in katakana, Thai and their like.
_SMOOTHING = 0.2  # Added to each count. Chosen with the schedules in `learning.py`.


def branching(index: SuffixIndex) -> FeatureRows:
    """Describe the repeated strings of a raw text by their counts and their neighbours.

    The features are the count; the entropy of the next character on each side, and how much it rose
    with the last character (Jin and Tanaka-Ishii, COLING/ACL 2006); and the least mutual
    information of two halves.
    """
    scripts = scripts_of(index.alphabet)
    lengths = np.where(np.isin(scripts, (Script.KATAKANA, Script.UNSPACED)), _LONG_WORDS, SHORT)
    found = Candidates(scripts, lengths, 2, False).commonest(index.array, _MAX_STRINGS)
    if not len(found.first):
        return FeatureRows([], np.zeros((0, BRANCHING_FEATURES), np.float32))
    left, right = branching_entropies(index.array, found)
    strings = list(index.texts_of(found))
    index.array.give_back(index.array.text)
    numbers = {string: number for number, string in enumerate(strings)}
    heads, tails = (
        np.array([numbers.get(string[part], number) for number, string in enumerate(strings)])
        for part in (slice(-1), slice(1, None))
    )
    counts = np.log(found.counts)
    firsts, lasts = (np.array([numbers.get(each[end], 0) for each in strings]) for end in (0, -1))
    apart = np.maximum(counts[heads] + counts[lasts], counts[firsts] + counts[tails])
    is_long = found.lengths > 1
    features = [
        np.ones(len(strings)),
        counts / 4,
        left / 3,
        right / 3,
        np.minimum(left, right) / 2,
        (left - left[tails]) / 2,
        (right - right[heads]) / 2,
        is_long * (counts + np.log(len(index)) - apart - 3) / 3,
        (counts - counts[heads]) / 3,
        (counts - counts[tails]) / 3,
    ]
    kept = np.flatnonzero((found.lengths <= SHORT) | (np.minimum(left, right) > 0))
    kept = kept[np.argsort(-found.counts[kept], kind="stable")]
    rows = np.column_stack(features)[kept].astype(np.float32)
    return FeatureRows(fold_all([strings[number] for number in kept.tolist()]), rows)


def listing(words: Mapping[str, float]) -> FeatureRows:
    """Describe the words of a list: that they are listed, and how common beside the rest."""
    counts = np.log(np.fromiter(words.values(), np.float64, len(words)))
    commonness = (counts - np.median(counts)) / 3 if words else counts
    features = np.column_stack([np.ones(len(words)), commonness]).astype(np.float32)
    return FeatureRows(fold_all(list(words)), features)


def no_usage(strings: int) -> np.ndarray:
    """Return counts of zero, for `count_usage` or `tally` to add to."""
    return np.zeros((strings, QUESTIONS, 2), np.int32)


def count_usage(trie: Trie, text: MarkedText, counts: np.ndarray) -> np.ndarray:
    """Add to `counts` how `text` cuts each string of `trie`, and return them."""
    tally(text.matches(trie), text.marks, counts)
    return counts


def usage(counts: np.ndarray) -> np.ndarray:
    """Describe strings by how a text cuts them: the odds of each question, and how often a word."""
    logs = np.log(counts.astype(np.float32) + np.float32(_SMOOTHING))
    features = np.empty((len(counts), USAGE_FEATURES), np.float32)
    features[:, :QUESTIONS] = (logs[:, :, 1] - logs[:, :, 0]) / 2
    features[:, [QUESTIONS, SEEN_AS_WORD]] = counts[:, IS_WORD] > 0
    features[:, -1] = (logs[:, IS_WORD, 1] - np.log(np.float32(_SMOOTHING))) / 3
    return features
