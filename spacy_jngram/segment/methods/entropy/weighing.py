"""From the signs of one round to the log weights of candidates and of spelling events.

A word that is no candidate weighs the sum of its spelling events. A candidate weighs that, and
more or less by its own signs. The weights lie in one array: candidates first, then events.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from ....text.scripts import Script, scripts_of
from ..e_step import Expected
from ..parts import NO_WORD
from .evidence import counted_signs, lasting_signs
from .priors import Kind, PriorTerm
from .vocabulary import Vocabulary
from .word_shapes import SHAPES, EventTables, HanPosition, Pattern

# The signs of a Han character, as a string of its own, that tell of its place in words.
_CHARACTER_SIGNS = {
    "rare",
    "left entropy rises",
    "right entropy rises",
    "lesser entropy for its count",
    "free share",
    "common",
    "beyond spelling",
    "after a pause",
    "before a pause",
    "after a number",
    "after another script",
    "before another script",
}
_LENGTHS_TOLD_APART = 4  # Words of this length or more share a prior.
_ENDING_RANGE = (-1, 0.5)  # Of log odds; beyond it, a kana is no surer to be an ending or not.


class Weigher:
    """Lists the terms of the weights of one vocabulary."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        spelling = vocabulary.spelling
        self.size = len(vocabulary) + spelling.events
        self._places = spelling.tables(np.arange(len(vocabulary), self.size))
        alone, first, word = (
            (Kind.KANJI_ALONE, Kind.KANJI_FIRST, Kind.KANJI_WORD)
            if vocabulary.is_japanese
            else (Kind.HAN_ALONE, Kind.HAN_FIRST, Kind.HAN_WORD)
        )
        self._role_kinds = {
            HanPosition.ALONE: alone,
            HanPosition.FIRST: first,
            HanPosition.LATER: word,
        }
        self._role_kinds[HanPosition.STEM] = Kind.STEM
        self._pattern_kinds = {
            Pattern.HAN: word,
            Pattern.ONE_STEM: Kind.INFLECTED,
            Pattern.TWO_STEM: Kind.INFLECTED,
            Pattern.HIRAGANA: Kind.KANA_WORD,
            Pattern.KATAKANA: Kind.KATAKANA,
            Pattern.OTHER: Kind.LETTERS if vocabulary.by_script else Kind.UNBOUNDED,
        }
        kinds = np.array([self._pattern_kinds[pattern] for pattern in Pattern], np.uint8)
        self._kinds = kinds[vocabulary.patterns]
        is_single = vocabulary.lengths == 1
        self._kinds[is_single & (vocabulary.patterns == Pattern.HIRAGANA)] = Kind.KANA_ALONE
        # A symbol has no rival, and a Han character is weighed by its role.
        self._own_signs = ~is_single | (vocabulary.patterns > Pattern.HAN)
        self._hans = vocabulary.numbers_of(spelling.hans)
        self._lasting = [(sign, v.astype(np.float32)) for sign, v in lasting_signs(vocabulary)]

    def terms(self, counts: Expected, spelling_weights: np.ndarray | None) -> Iterator[PriorTerm]:
        """Yield all terms, given the last pass and the log probability of each spelling event."""
        vocabulary = self.vocabulary
        signs = chain(self._lasting, counted_signs(vocabulary, counts))
        if spelling_weights is not None:
            yield from self._spelling_terms(vocabulary.spelling.tables(spelling_weights))
            free = counts.free * (1 - 1 / vocabulary.counts)  # No string may vouch for itself.
            by_chance = vocabulary.spelt.total(spelling_weights) + np.log(counts.words)
            signs = chain(signs, [("beyond spelling", np.log1p(free * np.exp(-by_chance)))])
        yield from self._shape_terms()
        is_known = self._hans != NO_WORD
        for sign, values in signs:
            yield PriorTerm(sign, slice(len(vocabulary)), self._kinds, values * self._own_signs)
            if sign in _CHARACTER_SIGNS:
                of_hans = np.full(len(is_known), float(sign == "rare"))
                of_hans[is_known] = values[self._hans[is_known]]
                yield from self._role_terms(sign, of_hans)
        is_numeral = scripts_of(vocabulary.spelling.hans) == Script.NUMERAL
        yield from self._role_terms("numeral", is_numeral)

    def _role_terms(self, sign: str, values: np.ndarray) -> Iterator[PriorTerm]:
        """Only differences between roles matter, so that of a later character is left at 0."""
        for role in (HanPosition.ALONE, HanPosition.FIRST, HanPosition.STEM):
            yield PriorTerm(sign, self._places.roles[2:, role], self._role_kinds[role], values)

    def _spelling_terms(self, weights: EventTables) -> Iterator[PriorTerm]:
        places = self._places
        for role, kind in self._role_kinds.items():
            yield PriorTerm("spelling", places.roles[:, role], kind, weights.roles[:, role])
        for table, pattern in enumerate(list(Pattern)[Pattern.TWO_STEM :]):
            kind = self._pattern_kinds[pattern]
            yield PriorTerm(
                "spelling", places.pairs[table].ravel(), kind, weights.pairs[table].ravel()
            )

    def _shape_terms(self) -> Iterator[PriorTerm]:
        vocabulary, shapes = self.vocabulary, self._places.shapes
        for pattern, kind in self._pattern_kinds.items():
            yield PriorTerm("word", shapes[pattern], kind, 1.0)
            for length in range(1, _LENGTHS_TOLD_APART):
                yield PriorTerm(f"length {length}", shapes[pattern, length : length + 1], kind, 1.0)
            if pattern >= Pattern.KATAKANA:
                squares = np.arange(SHAPES[1]) ** 2 / 100
                yield PriorTerm("length squared / 100", shapes[pattern], kind, squares)
        yield PriorTerm("two kanji", shapes[Pattern.TWO_STEM], Kind.INFLECTED, 1.0)
        kana = np.flatnonzero(vocabulary.ending_odds)
        numbers = vocabulary.spelling.ids.take(vocabulary.index.alphabet[kana], mode="clip")
        odds = np.log(vocabulary.ending_odds[kana]).clip(*_ENDING_RANGE)
        yield PriorTerm("ending odds", self._places.pairs[0, 0][numbers], Kind.INFLECTED, odds)
