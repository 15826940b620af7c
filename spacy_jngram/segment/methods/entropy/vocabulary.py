"""The candidate words of a corpus, with all that is known of them before any split."""

import numpy as np

from ....index.suffix_index import SuffixIndex
from ....text.scripts import Script, scripts_of
from ...gaps import Gap
from ...kernels._trie import Trie
from ...settings import Settings
from ..candidates import Candidates
from ..endings import ending_odds
from ..parts import NO_WORD, find_parts
from .autonomy import branching_entropies
from .unknown_words import UnknownWordModel
from .word_shapes import MAX_LENGTHS, Pattern

# Round values. Few of the candidates become units, and the last limit bounds memory.
_CANDIDATES_A_UNIT = 4
_FEWEST_CANDIDATES = 60_000
_MOST_CANDIDATES = 600_000
_MAX_STEM = 2
_MAX_LENGTHS = {
    Script.SYMBOL: 1,
    Script.KATAKANA: MAX_LENGTHS[Pattern.KATAKANA],
    Script.HIRAGANA: MAX_LENGTHS[Pattern.HIRAGANA],
    Script.HAN: _MAX_STEM + MAX_LENGTHS[Pattern.TWO_STEM],
    Script.NUMERAL: _MAX_STEM + MAX_LENGTHS[Pattern.TWO_STEM],
    Script.UNSPACED: MAX_LENGTHS[Pattern.OTHER],
}
_MAX_LENGTH_ACROSS_SCRIPTS = 8
_OWN_KINDS = 24  # This many of the commonest letters are each a kind of neighbour of their own.
_JAPANESE_KANA = 0.1  # Hiragana for each Han character: Japanese has 1 or so, Chinese next to none.


class Vocabulary:
    """The repeated strings that have the shape of a word, commonest first.

    Attributes:
        words, counts, lengths: The text of each, its occurrences and its characters.
        entropies: A row of left and a row of right branching entropy.
        spelling: Numbers the spelling events of this corpus.
        spelt: The events of the words.
        patterns, shapes: The `Pattern` of each word, and a number for that with its length; -1
            for a symbol.
        parts: How the words divide into each other.
        kinds: The kind of neighbour that each symbol of the index is.
        ending_odds: Those of each symbol.
        is_japanese: Whether the Han characters of this corpus are kanji.
    """

    def __init__(self, index: SuffixIndex, settings: Settings) -> None:
        array, scripts = index.array, scripts_of(index.alphabet)
        self.index, self.by_script = index, settings.by_script
        self.spelling = UnknownWordModel.of(index, settings.by_script)
        strings = _candidates(scripts, settings).commonest(array, _limit(settings, len(index)))
        entropies = branching_entropies(array, strings).astype(np.float32)
        words = np.array(list(index.texts_of(strings)), object)
        array.give_back(array.text)

        spelt = self.spelling.spell(words.tolist())
        patterns, shapes = self.spelling.shapes(spelt)
        order = np.lexsort((strings.lengths, -strings.counts))
        order = order[((shapes >= 0) | (strings.lengths == 1))[order]]
        self.words: list[str] = words[order].tolist()
        self.counts, self.lengths = strings.counts[order], strings.lengths[order]
        self.entropies = entropies[:, order]
        self.spelt = spelt.take(order)
        self.patterns, self.shapes = patterns[order], shapes[order]
        self.trie = Trie(self.words)
        may_cut = [gap for gap in Gap if gap >= Gap.RUN]
        self.parts = find_parts(self.words, self.trie, may_cut, settings.by_script)

        occurrences = np.diff(array.buckets)
        self.kinds = _kinds(scripts, occurrences)
        self.ending_odds = ending_odds(array, scripts)
        by_script = np.bincount(scripts, occurrences, len(Script))
        self.is_japanese = by_script[Script.HIRAGANA] > _JAPANESE_KANA * by_script[Script.HAN]

    def __len__(self) -> int:
        return len(self.words)

    def numbers_of(self, characters: np.ndarray) -> np.ndarray:
        """Return the number of the word that each of these code points is alone, or `NO_WORD`."""
        numbers = np.full(len(characters), NO_WORD)
        start, end, word = self.trie.find_all(characters, np.ones(len(characters) + 1, np.uint8)).T
        numbers[start[end == start + 1]] = word[end == start + 1]
        return numbers


def _limit(settings: Settings, characters: int) -> int:
    units = settings.unit_limit(characters)
    return max(min(_CANDIDATES_A_UNIT * units, _MOST_CANDIDATES), _FEWEST_CANDIDATES, units)


def _candidates(scripts: np.ndarray, settings: Settings) -> Candidates:
    if settings.by_script:
        lengths = np.array([_MAX_LENGTHS.get(script, 0) for script in Script], np.int64)[scripts]
    else:
        lengths = np.full(len(scripts), _MAX_LENGTH_ACROSS_SCRIPTS, np.int64)
    lengths = np.minimum(lengths, settings.max_length or lengths)
    min_count = max(settings.min_count or 2, 2)
    return Candidates(scripts, lengths, min_count, settings.by_script, _MAX_STEM)


def _kinds(scripts: np.ndarray, occurrences: np.ndarray) -> np.ndarray:
    """Let a neighbour be known by its script, or by itself if it is a very common letter."""
    kinds = np.maximum(scripts, Script.SPACE).astype(np.uint8) - np.uint8(Script.SPACE)
    ranked = np.argsort(-occurrences, kind="stable")
    own = ranked[scripts[ranked] >= Script.KATAKANA][:_OWN_KINDS]
    kinds[own] = len(Script) - Script.SPACE + np.arange(len(own))
    return kinds
