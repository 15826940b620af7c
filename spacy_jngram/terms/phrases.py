"""Set phrases, by the frequency curve in section 6 of Nagao and Mori.

Inside a set phrase every stretch is about as frequent as the whole, and a step past either end
makes the count fall away. Cohesion measures the plateau, and the neighbours' entropy the fall.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..index.band import Band, Strings
from ..index.collecting import Origins
from ..index.suffix_index import SuffixIndex
from ..languages.known import profile_of
from ..languages.profile import Unspaced
from ..text.frequency import english_zipf
from ..text.language import guess_language
from ..text.scripts import Script, code_points, scripts_of
from .settings import Settings
from .spacing import is_spaced_corpus
from .term import TermTable
from .unspaced.candidates import NeighbourCounts
from .unspaced.cohesion import cohesion
from .unspaced.edges import MIN_OBJECT_SHARE
from .unspaced.kinds import Kind, kinds_of

_MIN_LENGTH = 4
_MAX_LENGTH = 30
_MIN_ENTROPY = 1.5
_MIN_COHESION = 0.1
_FUNCTION_WORD_ZIPF = 5.8
# Punctuation and line ends. An apostrophe or hyphen inside a word is none.
_CLAUSE_END = re.compile(r"[\n!-&(-,./:-@\[-`{-~¡«»¿،।‒-‘‚-⁞]+|(?<!\w)['’‐-]|['’‐-](?!\w)")


def set_phrases(index: SuffixIndex, settings: Settings) -> TermTable:
    """Return the fixed expressions of a corpus, best first."""
    lang = guess_language(index.texts())
    spaced = is_spaced_corpus(index) if settings.spaced is None else settings.spaced
    usual_count = max(round(len(index) ** 0.4 / 15), 3) if "cutoff" in settings.filters else 2
    if spaced:
        index = SuffixIndex.build(_between_spaces(index), memory=index.array.budget or None)
    finder = _Finder(
        index.alphabet, index.origins, settings, usual_count, profile_of(lang).unspaced, spaced
    )
    *columns, documents, left, right = np.hstack(
        list(index.array.map_bands(finder, "Finding phrases"))
    )
    strings = Strings(*np.array(columns, np.int64))
    texts = [text.strip() for text in index.texts_of(strings)]
    held = cohesion(index.array, strings).weakest
    keep = (held >= _MIN_COHESION) | ("cohesion" not in settings.filters)
    if spaced and lang == "en" and "edges" in settings.filters:
        keep &= np.fromiter(map(_is_english_expression, texts), bool, len(texts))
    fall = np.minimum(left, right).clip(max=3)
    scores = strings.counts * (strings.lengths - 2) ** 2 * fall * held
    evidence = {"left_entropy": left, "right_entropy": right, "cohesion": held}
    table = TermTable(texts, strings.counts, scores, documents.astype(np.int64), evidence)
    return table.take(np.flatnonzero(keep)).ranked()


def _between_spaces(index: SuffixIndex) -> Iterator[str]:
    """Yield each document with a clause a line, and one space on each side of every word.

    A word loses the capital that it has only because it starts a clause.
    """

    @cache
    def usual(word: str) -> str:
        lowered = word[0].lower() + word[1:]
        return lowered if index.count(f" {lowered} ") > 0 and word != "I" else word

    for text in index.texts():
        clauses = filter(None, map(str.split, _CLAUSE_END.split(text)))
        yield "\n".join(" ".join(["", usual(first), *rest, ""]) for first, *rest in clauses)


def _is_english_expression(text: str) -> bool:
    """An expression starts with a function word, and is not waiting for its noun."""
    first, *_, last = text.lower().split()
    is_function = english_zipf().get(first, 0) >= _FUNCTION_WORD_ZIPF
    return is_function and not {first, last} & {"the", "a", "an"}


@dataclass(frozen=True)
class _Finder:
    """Reads the strings of one band whose count falls away at both ends."""

    alphabet: np.ndarray
    origins: Origins
    settings: Settings
    usual_count: int
    language: Unspaced
    spaced: bool

    def __call__(self, band: Band) -> np.ndarray:
        settings, kinds = self.settings, kinds_of(self.alphabet, self.language)
        spaces = 2 * self.spaced  # A phrase of spaced words is found with a space on each side.
        intervals = band.intervals(
            max(settings.min_length, _MIN_LENGTH) + spaces,
            (settings.max_length or _MAX_LENGTH) + spaces,
            settings.min_count or self.usual_count,
        )
        strings = intervals.all_strings()
        strings = strings.take(self._has_shape(band, strings))
        kinds[kinds[:, 0] == Kind.FUNCTION, 0] = Kind.CONTENT  # Phrases are made of these.
        contexts = NeighbourCounts(band, kinds)
        left, right = contexts.open_entropies(strings)
        keep = (np.minimum(left, right) >= _MIN_ENTROPY) | ("fragments" not in settings.filters)
        if "edges" in settings.filters:  # What を follows is a noun, and so belongs with the terms.
            objects = contexts.followers(strings)[:, Kind.OBJECT]
            keep &= objects < MIN_OBJECT_SHARE * strings.counts
        strings = strings.take(keep)
        return np.vstack([*strings, band.documents(strings, self.origins), left[keep], right[keep]])

    def _has_shape(self, band: Band, strings: Strings) -> np.ndarray:
        points = self.alphabet[band.array.symbols_of(strings)]
        scripts, ends = scripts_of(points), np.cumsum(strings.lengths)
        starts = ends - strings.lengths

        def count(*wanted: Script) -> np.ndarray:
            running = np.append(0, np.cumsum(np.isin(scripts, wanted)))
            return running[ends] - running[starts]

        if self.spaced:
            bounded = (scripts[starts] == Script.SPACE) & (scripts[ends - 1] == Script.SPACE)
            words = count(Script.SPACE) - 1
            has_letters = 2 * count(Script.ALPHABET, Script.LETTER) > strings.lengths - words
            return bounded & (words > 1) & has_letters & (count(Script.DIGIT) == 0)
        plain = count(Script.SYMBOL, Script.SPACE, Script.DIGIT, Script.ALPHABET) == 0
        non_starters = self.language.phrase_non_starters
        if not non_starters or "edges" not in self.settings.filters:
            return plain
        is_grammar = (2 * count(Script.HIRAGANA) > strings.lengths) & (
            scripts[ends - 1] == Script.HIRAGANA
        )
        return plain & is_grammar & ~np.isin(points[starts], code_points(non_starters))
