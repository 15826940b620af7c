"""Finding a string in any case, or only as a whole word."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..files.encoding.decoding import compose_kana
from ..reading.documents.document import LOOKALIKES
from ..reading.normalizing import fold
from ..text.scripts import from_code_points
from ._view import CharacterSearch
from .edges import WordEdges
from .suffix_array import SuffixArray

APOSTROPHES = "'’ʼ"
_LONGEST_FOLD = 3  # One character folds to at most three, as ﬃ does.


class Matches(NamedTuple):
    """Where each match starts and ends in the text of an index, in order."""

    starts: np.ndarray
    ends: np.ndarray

    def take(self, rows: np.ndarray | slice) -> "Matches":
        """Return the matches that an array of indices or a slice selects."""
        return Matches(self.starts[rows], self.ends[rows])


class Searcher:
    """Searches with options, by way of the exact spellings that a string has in the corpus."""

    def __init__(
        self,
        array: SuffixArray,
        alphabet: np.ndarray,
        exact: CharacterSearch,
        normalization: str = LOOKALIKES,
    ) -> None:
        self._normalization = normalization
        self._array = array
        self._alphabet = alphabet
        self._exact = exact

    @cached_property
    def word_edges(self) -> WordEdges:
        """The edges of words, for this alphabet."""
        return WordEdges(self._alphabet)

    @cached_property
    def folded_order(self) -> np.ndarray:
        """Each symbol's place in an order that ignores case, with the edge of a line first."""
        folds = [char.casefold() for char in from_code_points(self._alphabet[1:])]
        places = {each: place for place, each in enumerate(sorted(set(folds)), 1)}
        return np.array([0, *(places[each] for each in folds)])

    @cached_property
    def _cases(self) -> dict[str, list[str]]:
        cases = defaultdict(list)
        for char in from_code_points(self._alphabet[1:]):
            cases[char.casefold()].append(char)
        return dict(cases)

    def as_stored(self, string: str) -> str:
        """Return `string` if it occurs, or else composed and folded as the files were read."""
        return string if self._exact.count(string) else self.as_read(string)

    def as_read(self, string: str) -> str:
        """Return `string` composed and folded as the files were read."""
        return fold(compose_kana(string), self._normalization)

    def other_apostrophes(self, string: str) -> list[str]:
        """Return `string` as it is with each other kind of apostrophe, if it has one."""
        written = (string.translate(dict.fromkeys(map(ord, APOSTROPHES), a)) for a in APOSTROPHES)
        return [each for each in written if each != string]

    def spellings(self, string: str, ignore_case: bool) -> list[str]:
        """Return the exact strings to look for."""
        if not ignore_case:
            return [self.as_stored(string)]
        return self._in_any_case(string) or self._in_any_case(self.as_read(string))

    def _in_any_case(self, string: str) -> list[str]:
        """Grow spellings a character at a time. Only those that occur are grown further."""
        if not (folded := string.casefold()):
            return []
        prefixes: dict[int, list[str]] = defaultdict(list, {0: [""]})
        for done in range(len(folded)):
            for prefix in prefixes.pop(done, ()):
                for end in range(done + 1, min(done + _LONGEST_FOLD, len(folded)) + 1):
                    grown = (prefix + char for char in self._cases.get(folded[done:end], ()))
                    prefixes[end] += filter(self._exact.count, grown)
        return prefixes[len(folded)]

    def starts(self, spelling: str) -> np.ndarray:
        """Return the positions of an exact string, in no particular order."""
        first, end = self._exact.find(spelling)
        return self._array.suffixes[first:end].astype(np.int64)

    def count(self, string: str, ignore_case: bool, whole_word: bool) -> int:
        """Return the number of matches."""
        spellings = self.spellings(string, ignore_case)
        if whole_word:
            return sum(len(self._whole_words(spelling)) for spelling in spellings)
        return sum(map(self._exact.count, spellings))

    def matches(self, string: str, ignore_case: bool, whole_word: bool) -> Matches:
        """Return every match, overlapping ones included."""
        spellings = self.spellings(string, ignore_case)
        found = list(map(self._whole_words if whole_word else self.starts, spellings))
        starts = np.concatenate([np.empty(0, np.int64), *found])
        if len(set(map(len, spellings))) == 1:
            starts.sort()
            return Matches(starts, starts + len(spellings[0]))
        lengths = np.repeat(np.array(list(map(len, spellings)), int), list(map(len, found)))
        order = np.argsort(starts)
        return Matches(starts[order], (starts + lengths)[order])

    def _whole_words(self, spelling: str) -> np.ndarray:
        starts, text = self.starts(spelling), self._array.text
        for offset in (0, len(spelling)):
            at = starts + offset
            starts = starts[self.word_edges.between(text[at - 1], text[at])]
        return starts
