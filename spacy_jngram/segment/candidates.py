"""The strings that may become units, read off the intervals of the index."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..index.band import Band, Strings
from ..index.suffix_array import SuffixArray
from ..index.suffix_index import SuffixIndex
from ..text.scripts import Script, scripts_of
from . import _candidates

Score = Callable[[Strings], np.ndarray]

_MAX_WITH_ENDING = 3  # A kanji and two kana, as in 占める.
_ENDING_ODDS = 1.5
_CHUNK = 1 << 20


@dataclass(frozen=True)
class Candidates:
    """The limits on a unit. `scripts` and `endings` have an entry for each symbol."""

    scripts: np.ndarray
    endings: np.ndarray | None  # None puts no limit on scripts.
    max_length: int
    min_count: int

    @classmethod
    def of(
        cls, index: SuffixIndex, by_script: bool, max_length: int, min_count: int
    ) -> "Candidates":
        """Return the limits for one corpus."""
        scripts = scripts_of(index.alphabet)
        endings = _kana_endings(index.array.text, scripts) if by_script else None
        return cls(scripts, endings, max_length, min(min_count, len(index) + 1))

    def in_band(self, band: Band, score: Score, floor: float) -> Strings:
        """Return the candidates that score `floor` or more. Longer must never score lower."""
        found = band.intervals(1, self.max_length, self.min_count)
        found = found.take(score(found.longest_strings()) >= floor)
        by_script = self.endings is not None
        reach = _candidates.reach(
            band.array.view, self.scripts, found.first, found.longest, by_script
        )
        strings = found._replace(longest=reach).all_strings()
        strings = strings.take(score(strings) >= floor)
        if self.endings is None:
            return strings
        return strings.take(self._fit_scripts(band.array, strings, self.endings))

    def _fit_scripts(self, array: SuffixArray, strings: Strings, endings: np.ndarray) -> np.ndarray:
        """Drop a kanji with a particle, and pieces of the words that are always kept whole."""
        starts = array.positions(strings)
        first, second = array.text[starts], array.text[starts + 1]
        script = self.scripts[first]
        mixed = (script == Script.HAN) & (self.scripts[second] == Script.HIRAGANA)
        is_ending = endings[second] & (strings.lengths <= _MAX_WITH_ENDING)
        keep = ~mixed | (strings.lengths == 1) | is_ending
        whole = (script >= Script.DIGIT) & (script <= Script.KATAKANA)
        alone = _candidates.count_alone(array.view, self.scripts, *strings.take(whole))
        keep[whole] = alone >= self.min_count
        return keep


def _kana_endings(text: np.ndarray, scripts: np.ndarray) -> np.ndarray:
    """Tell for each symbol whether it is a kana that follows a single kanji unusually often.

    Stems of verbs and adjectives are single kanji, while particles follow longer nouns too.
    """
    is_han = (scripts == Script.HAN) | (scripts == Script.NUMERAL)
    is_kana = scripts == Script.HIRAGANA
    counts = np.zeros(2 * len(scripts), np.int64)
    for start in range(0, len(text), _CHUNK):
        chunk = text[start : start + _CHUNK + 2]
        han = is_han[chunk]
        ends = np.flatnonzero(han[1:-1] & ~han[2:])
        counts += np.bincount(
            2 * chunk[ends + 2].astype(np.int64) + han[ends], minlength=len(counts)
        )
    single, longer = counts.reshape(-1, 2).T * is_kana
    usual_odds = (single.sum() + 1) / (longer.sum() + 1)
    return single > _ENDING_ODDS * usual_odds * (longer + 0.25)


def best_strings(array: SuffixArray, candidates: Candidates, score: Score, limit: int) -> Strings:
    """Return the `limit` best candidates in code-point order, which also settles ties.

    Memory follows `limit`: once enough are held, later bands give only what beats the worst.
    """
    floor = 0.0
    held: list[Strings] = []

    def above_floor(band: Band) -> Strings:
        return candidates.in_band(band, score, floor)

    for strings in array.map_bands(above_floor):
        held.append(strings)
        if sum(len(part.first) for part in held) > 1.5 * limit:
            held = [_keep_best(Strings.join(held), score, limit)]
            floor = score(held[0]).min()
    return _keep_best(Strings.join(held), score, limit)


def _keep_best(strings: Strings, score: Score, limit: int) -> Strings:
    scores = score(strings)
    if len(scores) <= limit:
        return strings
    worst = np.partition(scores, -limit)[-limit]
    keep = scores > worst
    keep[np.flatnonzero(scores == worst)[: limit - np.count_nonzero(keep)]] = True
    return strings.take(keep)
