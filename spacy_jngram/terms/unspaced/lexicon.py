"""Cutting text into the common words of its language, to find edges, classes and frequencies."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...index.suffix_index import SuffixIndex
from ...languages.known import profiles
from ...segment.kernels._trie import Trie
from ...segment.segmenter import Segmenter
from ...segment.settings import Settings
from ...text.frequency import WordClass, WordList, has_word_list, word_list
from ...text.scripts import (
    CODE_POINTS,
    Grapheme,
    Script,
    character_classes,
    code_points,
    scripts_of,
)
from ._words import UNLISTED, cheapest_cut

# What a word that no list has is taken for: a little rarer than the rarest listed.
UNLISTED_ZIPF = 2.0
MARK = 0  # The class of punctuation and whitespace, beside those of `WordClass`.
_FUNCTION_UNITS = 40  # So many of the commonest units that a tokenizer learns are grammar.
_LEADING = code_points("".join(each.unspaced.leading_vowels for each in profiles().values()))
_TRAILING = code_points("".join(each.unspaced.trailing_vowels for each in profiles().values()))


class CutWords(NamedTuple):
    """The words of a text, as parallel arrays. `words` numbers the listed ones."""

    starts: np.ndarray
    ends: np.ndarray
    words: np.ndarray
    zipf: np.ndarray
    classes: np.ndarray

    def take(self, selection: np.ndarray) -> "CutWords":
        """Return the words that a mask or an array of indices selects."""
        return CutWords(*(column[selection] for column in self))


class UnigramTokenizer:
    """A unigram tokenizer over a list of words. `lang` is given if the list is built in."""

    def __init__(self, listed: WordList, lang: str | None = None) -> None:
        self.lang = lang
        self._listed = None if lang else listed
        self._trie = Trie(listed.words)
        # The last entries are those of `UNLISTED`.
        self._zipf = np.array([*listed.zipf, UNLISTED_ZIPF])
        self._classes = np.array([*listed.classes, WordClass.NOUN], np.uint8)
        self._costs = np.rint(10 * (9 - self._zipf)).astype(np.int64)
        self._folded = np.arange(CODE_POINTS, dtype=np.uint32)
        self._folded[list(listed.folded)] = list(listed.folded.values())

    def __reduce__(self) -> tuple[Any, ...]:
        return (built_in, (self.lang,)) if self.lang else (UnigramTokenizer, (self._listed,))

    def cut(self, points: np.ndarray) -> CutWords:
        """Return the likeliest words of some code points. A Latin word or a number is one word."""
        points = self._folded[points]
        scripts, edges = scripts_of(points), _edges(points)
        matches = self._trie.find_all(points, edges)
        ends, words = cheapest_cut(matches, self._costs, edges, self._costs[UNLISTED])
        starts = np.append(0, ends)[:-1]
        classes = self._classes[words]
        classes[scripts[starts] == Script.DIGIT] = WordClass.NUMBER
        classes[(scripts[starts] == Script.HIRAGANA) & (words == UNLISTED)] = WordClass.FUNCTION
        classes[scripts[starts] <= Script.SPACE] = MARK
        return CutWords(starts, ends, words, self._zipf[words], classes)

    def cut_each(self, texts: Sequence[str]) -> tuple[np.ndarray, CutWords]:
        """Return the words of some strings, without their marks, and the string that each is in.

        The offsets are those in that string.
        """
        cut = self.cut(code_points("\n".join(texts)))
        cut = cut.take(cut.classes != MARK)
        origins = np.cumsum([0, *(len(text) + 1 for text in texts)])
        owners = origins.searchsorted(cut.starts, "right") - 1
        shift = origins[owners]
        return owners, cut._replace(starts=cut.starts - shift, ends=cut.ends - shift)


@cache
def built_in(lang: str) -> UnigramTokenizer:
    """Return the lexicon of a language whose word list is built in."""
    return UnigramTokenizer(word_list(lang), lang)


def lexicon_for(index: SuffixIndex, lang: str) -> UnigramTokenizer:
    """Return the built-in lexicon, or else the units that our tokenizer learns from the corpus.

    Learned units tell nothing of general language, so all but the commonest count as rare nouns.
    """
    if has_word_list(lang):
        return built_in(lang)
    units = Segmenter.learn(index, Settings("entropy")).units
    per_billion = 1e9 * np.array(list(units.values())) / max(sum(units.values()), 1)
    is_grammar = np.arange(len(units)) < min(_FUNCTION_UNITS, len(units) // _FUNCTION_UNITS)
    classes = np.where(is_grammar, WordClass.FUNCTION, WordClass.NOUN)
    return UnigramTokenizer(
        WordList(list(units), np.log10(per_billion).tolist(), classes.tolist(), {})
    )


def _edges(points: np.ndarray) -> np.ndarray:
    """Flag the offsets that lie inside no Latin word, number, or syllable's written parts."""
    classes = character_classes()[points]
    scripts, graphemes = classes & 0xF, classes >> 4
    is_latin = (scripts == Script.ALPHABET) | (scripts == Script.DIGIT)
    clings = (graphemes == Grapheme.EXTEND) | (graphemes == Grapheme.SPACING)
    clings |= np.isin(points, _TRAILING)
    inside = (is_latin[:-1] & is_latin[1:]) | clings[1:] | np.isin(points[:-1], _LEADING)
    edges = np.ones(len(points) + 1, np.uint8)
    edges[1:-1] = ~inside | (scripts[:-1] == Script.SPACE) | (scripts[1:] == Script.SPACE)
    return edges
