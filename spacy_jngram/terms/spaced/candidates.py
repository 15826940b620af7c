"""The word sequences that may be terms, read from a suffix array over words."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from ...index.band import Band, Strings
from ...index.suffix_array import SuffixArray
from .words import Role, Words

# A phrase must occur this many times as often as its words would meet by chance.
_MIN_COHESION = 2


class WordSequences(NamedTuple):
    """Sequences with the same number of words.

    Attributes:
        strings: Where they are in the suffix array.
        symbols: A row of words for each.
        whole: How often each is a whole noun phrase, and not nested in a longer one.
        capitalised: How often each is written as a name.
        named: How often that is a whole name, with no capitals on either side.
        introduced: How often each stands after an article.
        linked: How often a link follows each, as one does "kind" and "number".
        numbered: How often a number follows each, as one does "Figure" and "Article".
    """

    strings: Strings
    symbols: np.ndarray
    whole: np.ndarray
    capitalised: np.ndarray
    named: np.ndarray
    introduced: np.ndarray
    linked: np.ndarray
    numbered: np.ndarray

    def take(self, selection: np.ndarray) -> "WordSequences":
        """Return the candidates that a mask or an array of indices selects."""
        return WordSequences(self.strings.take(selection), *(part[selection] for part in self[1:]))


def word_array(words: Words) -> SuffixArray:
    """Sort the corpus with one symbol for all variants of a word, and 0 where no term can be."""
    text = np.where(words.roles == Role.NONE, 0, words.symbols)
    return SuffixArray.build(text, len(words.counts))


def find(
    array: SuffixArray, words: Words, length: int, min_count: int, filters: Collection[str]
) -> WordSequences:
    """Return the sequences of `length` words that pass the filters."""
    strings, free = _sequences(array, length, min_count)
    roles = words.roles
    phrases = _noun_phrases(words, length)
    if "edges" not in filters:
        allowed = (roles >= Role.VERB) & np.roll(roles >= Role.VERB, 1 - length)
        phrases = allowed if length > 1 else phrases
    else:
        allowed = phrases if length > 1 else roles >= Role.MODIFIER
    keep = _count_marked(array, strings, allowed) > 0
    strings = strings.take(keep)
    nested = np.roll(roles >= Role.MODIFIER, 1) | np.roll(roles == Role.NOUN, -length)
    whole = _count_marked(array, strings, phrases & ~nested)
    if not words.tagged:
        # A verb looks like one more noun, so changing neighbours must show where a phrase ends.
        whole = np.maximum(whole, free[keep])
    names = words.mark(lambda form: form != form.lower()) & np.roll(words.capitals, 1 - length)
    symbols = array.symbols_of(strings).reshape(-1, length)
    whole_names = names & ~np.roll(words.capitals, 1) & ~np.roll(words.capitals, -length)
    marks = (
        names,
        whole_names,
        np.roll(words.articles, 1),
        *(np.roll(flags, -length) for flags in (roles == Role.LINK, words.numbers)),
    )
    found = WordSequences(
        strings, symbols, whole, *(_count_marked(array, strings, m) for m in marks)
    )
    return found if length == 1 else _units(found, words, filters)


def compounds(array: SuffixArray, words: Words) -> np.ndarray:
    """Return a row for each distinct pair of a modifier or noun, and the noun after it."""
    pairs = Strings.join([band.ngrams(2, 1) for band in array.bands()])
    fitting = _count_marked(array, pairs, _noun_phrases(words, 2))
    return array.symbols_of(pairs.take(fitting > 0)).reshape(-1, 2)


def _sequences(array: SuffixArray, length: int, min_count: int) -> tuple[Strings, np.ndarray]:
    """Return the sequences, and the kinds of neighbour beyond one on each one's poorer side."""

    def in_band(band: Band) -> np.ndarray:
        strings = band.ngrams(length, min_count)
        sides = band.left(strings), band.right(strings)
        # Each stop word or punctuation mark counts as a new kind.
        left, right = (side.variety + np.maximum(side.edges, 1) - 1 for side in sides)
        return np.array([*strings, np.minimum(left, right) - 1], np.int64)

    *columns, free = np.hstack(
        [
            np.empty((4, 0), np.int64),
            *array.map_bands(in_band, "Finding terms"),
        ]
    )
    return Strings(*columns), free


def _count_marked(array: SuffixArray, strings: Strings, marks: np.ndarray) -> np.ndarray:
    """Count the occurrences of each string that start at a marked position."""
    ranks = np.flatnonzero(marks[array.suffixes])
    return ranks.searchsorted(strings.first + strings.counts) - ranks.searchsorted(strings.first)


def _units(found: WordSequences, words: Words, filters: Collection[str]) -> WordSequences:
    """Drop the phrases that are always nested, and those whose words meet by chance."""
    if "fragments" in filters:
        found = found.take(found.whole > 0)
    if "cohesion" in filters:
        size = len(words.text)
        by_chance = size * (words.counts[found.symbols] / size).prod(axis=1)
        found = found.take(found.strings.counts >= _MIN_COHESION * by_chance)
    return found


def _noun_phrases(words: Words, length: int) -> np.ndarray:
    """Mark where the pattern of Justeson and Katz (1995) starts: modifiers, a link, and a noun.

    There is at most one link, or two in a Romance language. A link may have its article.
    """
    roles = words.roles
    nominal, nouns, link = roles >= Role.MODIFIER, roles == Role.NOUN, roles == Role.LINK
    opening = link & np.roll(nouns, 1)
    inner = nominal | opening | (link & words.articles & np.roll(opening, 1))
    fits = nominal & np.roll(nouns, 1 - length)
    links = np.zeros(len(roles), np.uint8)
    for offset in range(1, length - 1):
        fits &= np.roll(inner, -offset)
        links += np.roll(opening, -offset)
    return fits & (links <= 1 + words.language.links_make_compounds)
