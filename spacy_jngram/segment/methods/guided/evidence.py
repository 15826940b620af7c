"""Choosing the strings that a base keeps, and describing each by word lists."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ....batching import batches
from ....index.suffix_index import SuffixIndex
from ...kernels._trie import Trie
from ...widths import widen
from . import string_features
from ._features import COLUMNS, LONGEST, SHORT
from .examples import CUT, raw_text
from .learning import words_of
from .marked_text import MarkedText, fold, fold_all

_CHARACTERS_AT_ONCE = 1_000_000
_NGRAM_SAMPLE = 10_000_000  # The most characters of one source whose n-grams are counted.
_COUNTS_SHARE = 0.05  # The most of the size that goes to the counts of words, which are the units.
_COUNT_BYTES = 4


class WordList(NamedTuple):
    """A word list, with the count of each folded word, and its entries as examples."""

    words: Counter[str]
    entries: list[str]

    @classmethod
    def of(cls, counts: Mapping[str, float]) -> "WordList":
        """Read entries with their counts. An entry with whitespace is a phrase, cut into words."""
        counts = {entry: count for entry, count in counts.items() if count}
        entries = [CUT.join(widen(entry).split()) for entry in counts]
        words: Counter[str] = Counter()
        for entry, count in zip(fold_all(entries), counts.values(), strict=True):
            for word in entry.split():
                words[word] += count  # type: ignore[assignment]
        return cls(words, entries)


class Evidence(NamedTuple):
    """The strings that get a row, how common each is as a word, and their features."""

    strings: list[str]
    counts: np.ndarray
    features: np.ndarray

    @classmethod
    def gather(cls, examples: Sequence[str], lists: Sequence[WordList], size: int) -> "Evidence":
        """Choose as many strings as fit in `size` bytes, and describe them by the `lists`."""
        words = words_of(examples)
        sources: list[Mapping[str, float]] = [words, _ngrams(examples)]
        sources += [_listed_words(each.words) for each in lists]
        counted = words.most_common(int(size * _COUNTS_SHARE / _COUNT_BYTES))
        strings = _fitting(_best_first(sources), size - len(counted) * _COUNT_BYTES)
        numbers = {string: number for number, string in enumerate(strings)}
        counts = np.zeros(len(strings), np.float32)
        for word, count in counted:
            if word in numbers:
                counts[numbers[word]] = count
        trie = Trie(strings)
        columns = [np.zeros((len(strings), 0), np.float32)]
        for each in lists:
            columns += [string_features.listing(each.words).of(numbers), _usage(trie, each.entries)]
        return cls(strings, counts, np.hstack(columns))


def _listed_words(words: Counter[str]) -> dict[str, float]:
    """Leave out what needs no row, as the scripts alone keep it whole, or can have none."""
    return {w: count for w, count in words.items() if len(w) <= LONGEST and not w.isascii()}


def _ngrams(examples: Sequence[str]) -> dict[str, int]:
    """Count the repeated strings of up to three characters."""
    step = sum(map(len, examples)) // _NGRAM_SAMPLE + 1
    index = SuffixIndex.build(fold("\n".join(map(raw_text, examples[::step]))).split())
    return dict(chain(*(index.ngrams(length, 2) for length in range(1, SHORT))))


def _best_first(sources: Iterable[Mapping[str, float]]) -> list[str]:
    """Merge rankings by reciprocal rank, which needs no common scale of counts."""
    worth: Counter[str] = Counter()
    for counts in sources:
        values = -np.fromiter(counts.values(), np.float64, len(counts))
        last_of_equals = np.searchsorted(np.sort(values), values, side="right")
        worth.update(dict(zip(counts, (1 / last_of_equals).tolist(), strict=True)))
    return [string for string, _ in worth.most_common()]


def _fitting(strings: list[str], size: int) -> list[str]:
    """Return the first strings that a saved model holds in `size` bytes.

    The byte order mark that "utf-16" writes takes as much room as a string's line feed.
    """
    sizes = np.fromiter((len(each.encode("utf-16", "surrogatepass")) for each in strings), np.int64)
    totals = np.cumsum(sizes + COLUMNS)
    return strings[: np.searchsorted(totals, size)]


def _usage(trie: Trie, examples: Iterable[str]) -> np.ndarray:
    counts = string_features.no_usage(trie.size)
    for part in batches(examples, len, _CHARACTERS_AT_ONCE):
        string_features.count_usage(trie, MarkedText.of(part), counts)
    return string_features.usage(counts)
