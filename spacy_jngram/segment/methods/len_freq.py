"""Units by length × frequency, after section 3 of Okada and Yamamoto (see docs/papers.md).

Equation 1 is the score, and 2 and 3 its recalculation. With `boundaries="none"` that is all.
With script boundaries, strings whose parts meet by chance are no units, and the characters that
are words by themselves are listed, so that the splitter can join the others into rare words.
"""

from collections.abc import Mapping

import numpy as np

from ...index.strings import Strings
from ...index.suffix_array import SuffixArray
from ...index.suffix_index import SuffixIndex
from ...text.scripts import Script, code_points, scripts_of
from ..gaps import Gap, gaps_of
from ..kernels._trie import Trie
from ..learned import Learned
from ..settings import Settings
from .candidates import Candidates
from .parts import find_parts

MAX_LENGTH = 20
MIN_COUNT = 2
_LOOKED_UP_AT_ONCE = 1 << 16
# Round values, chosen by word F1 on the five test sets. Stricter ones score higher still, but
# break the compounds that this method is for.
_MIN_TOGETHERNESS = 0.1  # The count of a unit, over the geometric mean of those of its parts,
_MIN_TIMES_CHANCE = 100  # or else over the count that chance would give it.
_LONE_SHARE = 0.005  # Of all characters, for a unit to be a word alone.
_LONE_KANA_SHARE = 0.01
_PARTICLE_SHARE = 0.015  # A rarer kana is no particle, so with another it is likelier a word,
_MIN_PAIR_TOGETHERNESS = 0.04  # as この is.
_MIN_LONE_COUNT = 3
_SYLLABLE = "ดี"  # A Thai one, which binds to nothing on either side.


def learn_len_freq(index: SuffixIndex, settings: Settings) -> Learned:
    """Return the best units with their recalculated scores, best first.

    From ten lines of `abc` and `Settings(boundaries="none")`, `abc` scores 30, and `ab`, which
    never occurs without it, is no unit.
    """
    max_units = settings.unit_limit(len(index))
    candidates = Candidates.of(index, settings, MAX_LENGTH, MIN_COUNT)
    # The recalculation lowers at most two strings for each unit, so no string below the best
    # 3 × max_units can rise into the result.
    strings = candidates.best(index.array, _scores, 3 * max_units)
    if settings.by_script:
        words = list(index.texts_of(strings))
        index.array.give_back(index.array.text)  # A budget has room for the text or the words.
        fits = _hold_together(words, strings.counts, len(index)) & _are_whole(words)
        strings = strings.take(fits)
        del words
    strings = strings._replace(counts=_recalculate(index.array, strings, max_units))
    learned = Learned.best(index, strings, _scores(strings), max_units)
    if not settings.by_script:
        return learned
    return learned._replace(lone_words=_lone_words(learned.units, len(index)))


def _hold_together(words: list[str], counts: np.ndarray, characters: int) -> np.ndarray:
    """Flag the strings that cannot be cut into parts that meet by chance, as の and こと do."""
    whole, head, tail = find_parts(words, Trie(words), [Gap.FREE], by_script=True)
    count, product = counts[whole].astype(float), counts[head].astype(float) * counts[tail]
    holds = count >= _MIN_TOGETHERNESS * np.sqrt(product)
    holds |= count * characters >= _MIN_TIMES_CHANCE * product
    is_kana = scripts_of(code_points("".join(word[0] for word in words))) == Script.HIRAGANA
    holds |= is_kana[tail] & ~is_kana[head]  # The cut lies inside an ending, as in 用い|る.
    is_bound = counts < _PARTICLE_SHARE * characters
    is_pair = is_kana & np.fromiter((len(word) == 2 for word in words), bool, len(words))
    is_pair = is_pair[whole] & (is_bound[head] | is_bound[tail])
    holds |= is_pair & (count >= _MIN_PAIR_TOGETHERNESS * np.sqrt(product))
    return np.bincount(whole[~holds], minlength=len(words)) == 0


def _are_whole(words: list[str]) -> np.ndarray:
    """Flag the strings that neither begin nor end inside a syllable, beside a whole one."""
    gaps = gaps_of(code_points(_SYLLABLE.join(["", *words, ""])))[1]
    lengths = np.fromiter(map(len, words), np.int64, len(words))
    ends = np.cumsum(lengths + len(_SYLLABLE))
    return (gaps[ends - lengths] > Gap.WORD) & (gaps[ends] > Gap.WORD)


def _lone_words(units: Mapping[str, float], characters: int) -> tuple[str, ...]:
    """Return the short units that are common enough to be words by themselves, as の and 的 are."""
    lone = []
    for unit, score in units.items():
        count = score / len(unit)
        if count >= max(_LONE_SHARE * characters, _MIN_LONE_COUNT):
            is_kana = scripts_of(code_points(unit))[0] == Script.HIRAGANA
            if not is_kana or count >= _LONE_KANA_SHARE * characters:
                lone.append(unit)
    return tuple(lone)


def _scores(strings: Strings) -> np.ndarray:
    return strings.lengths * strings.counts


def _recalculate(array: SuffixArray, strings: Strings, max_units: int) -> np.ndarray:
    """Return the counts of `strings`, which are in code-point order, after equation 2.

    A string loses the count of the best unit that is one character longer, and of no other.
    """
    scores = _scores(strings)
    walked = np.argsort(-scores, kind="stable")[:max_units]
    walked = walked[strings.lengths[walked] > 1]
    in_order = np.argsort(walked)  # Searches in the order of the index stay in the cache.
    keys = strings.keys()
    corrector = np.full(len(keys), len(walked))

    def shorter(first: int) -> tuple[np.ndarray, np.ndarray]:
        turns = in_order[first : first + _LOOKED_UP_AT_ONCE]
        units = strings.take(walked[turns])
        parts = [array.substrings(units, start, units.lengths - 1).keys() for start in (0, 1)]
        return np.concatenate(parts), np.tile(turns, 2)

    batches = range(0, len(walked), _LOOKED_UP_AT_ONCE)
    for wanted, turns in array.map(shorter, batches, "Scoring units"):
        places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        found = keys[places] == wanted
        np.minimum.at(corrector, places[found], turns[found])
    return strings.counts - np.append(strings.counts[walked], 0)[corrector]
