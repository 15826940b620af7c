"""The strings that may become units, read off the intervals of the index."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...index.band import Band
from ...index.sorted_text import SortedText
from ...index.strings import Strings
from ...index.suffix_array import SuffixArray
from ...index.suffix_index import SuffixIndex
from ...text.scripts import Script, scripts_of
from ..kernels import _candidates
from ..settings import Settings
from .endings import ending_odds

Score = Callable[[Strings], np.ndarray]

_MAX_WITH_ENDING = 3  # A kanji and two kana, as in 占める.
_SLACK = 1.5  # Candidates are cut down to their limit once there are this many times as many.
_ENDING_ODDS = 1.5  # A round value; see `ending_odds`, by which a particle has 1 or less.


@dataclass(frozen=True)
class Candidates:
    """The limits on a unit. No unit holds whitespace.

    Attributes:
        scripts: The script of each symbol.
        max_lengths: The longest unit that each symbol may begin.
        by_script: Whether a unit must keep to one script.
        max_stem: How many kanji may have a kana ending all the same.
        accept: A further test, which returns a mask.
    """

    scripts: np.ndarray
    max_lengths: np.ndarray
    min_count: int
    by_script: bool
    max_stem: int = 1
    accept: Callable[[SortedText, Strings], np.ndarray] | None = None

    @classmethod
    def of(
        cls, index: SuffixIndex, settings: Settings, max_length: int, min_count: int
    ) -> "Candidates":
        """Return the limits of `settings`; `max_length` and `min_count` are the method's own."""
        scripts = scripts_of(index.alphabet)
        max_lengths = np.full(len(scripts), settings.max_length or max_length)
        accept = None
        if settings.by_script:
            endings = ending_odds(index.array, scripts) > _ENDING_ODDS
            accept = partial(_fit_scripts, scripts=scripts, endings=endings)
        min_count = settings.min_count or min_count
        return cls(scripts, max_lengths, min_count, settings.by_script, accept=accept)

    def commonest(self, array: SuffixArray, limit: int | None = None) -> Strings:
        """Return the `limit` commonest candidates, or all of them, in code-point order."""
        limit = limit or len(array) * int(self.max_lengths.max())
        return self.best(array, lambda strings: strings.counts, limit)

    def best(self, array: SuffixArray, score: Score, limit: int) -> Strings:
        """Return the `limit` best candidates in code-point order, which also settles ties.

        A longer string of the same count must not score lower. Memory follows `limit`: once
        enough are held, later bands give only what matches the worst.
        """
        floor = 0.0
        held: list[Strings] = []

        def above_floor(band: Band) -> Strings:
            return self._in_band(band, score, floor)

        for strings in array.map_bands(above_floor, "Finding candidates"):
            held.append(strings)
            if sum(len(part.first) for part in held) > _SLACK * limit:
                held = [_keep_best(Strings.join(held), score, limit)]
                floor = score(held[0]).min()
        return _keep_best(Strings.join(held), score, limit)

    def _in_band(self, band: Band, score: Score, floor: float) -> Strings:
        array = band.array
        found = band.intervals(1, self.max_lengths.max(), min(self.min_count, len(array) + 1))
        found = found.take(score(found.longest_strings()) >= floor)
        symbols = np.searchsorted(array.buckets, found.first, "right") - 1
        limits = np.minimum(found.longest, self.max_lengths[symbols])
        reach = _candidates.reach(
            array.view, self.scripts, found.first, limits, self.by_script, self.max_stem
        )
        strings = found._replace(longest=reach).all_strings()
        strings = strings.take(score(strings) >= floor)
        return strings.take(self.accept(array, strings)) if self.accept else strings


def _fit_scripts(
    array: SortedText, strings: Strings, scripts: np.ndarray, endings: np.ndarray
) -> np.ndarray:
    """Drop a kanji with a particle, and pieces of the words that are always kept whole."""
    starts = array.positions(strings)
    script, second = scripts[array.text[starts]], array.text[starts + 1]
    mixed = np.isin(script, (Script.HAN, Script.NUMERAL)) & (scripts[second] == Script.HIRAGANA)
    is_ending = endings[second] & (strings.lengths <= _MAX_WITH_ENDING)
    keep = ~mixed | (strings.lengths == 1) | is_ending
    whole = (script >= Script.DIGIT) & (script <= Script.KATAKANA)
    keep[whole] = _candidates.count_alone(array.view, scripts, *strings.take(whole)) > 0
    return keep


def _keep_best(strings: Strings, score: Score, limit: int) -> Strings:
    scores = score(strings)
    if len(scores) <= limit:
        return strings
    worst = np.partition(scores, -limit)[-limit]
    keep = scores > worst
    keep[np.flatnonzero(scores == worst)[: limit - np.count_nonzero(keep)]] = True
    return strings.take(keep)
