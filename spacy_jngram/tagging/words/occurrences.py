"""The running words of a tagged text, spelt as they are counted."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...memo import Memo
from ..analysis import Analysis
from ..cache_sizes import CACHED_WORDS
from ..files.forms import SHAPES
from ..kernels._asides import LATIN_LETTER
from ..lexicon import WordLookup

UNITS = ("lemma", "surface", "lemma-pos", "headword")

# What is left of can't, won't and shan't once n't is a word of its own.
_STEMS = {("ca", "can"), ("wo", "will"), ("sha", "shall")}
# A lone letter is a word only as one of these ("a", "I", "O"), and else an initial or a label.
_LETTER_WORDS = ("DET", "PRON", "AUX", "INTJ")
_FIGURE = re.compile(r"'?[\d,]+(?:st|nd|rd|th|'?s)")
_PARTICIPLES = ("VBG", "VBN", "VBD")

Key = str


class Occurrence(NamedTuple):
    """A running word, with its Universal tag and the model's own.

    has_capital: whether it was written with one, if only to start a sentence.
    parts: the words of a hyphenated compound or a listed phrase.
    headword: one form for all its spellings, if the model gives one.
    """

    surface: str
    lemma: str
    pos: str
    in_dictionary: bool
    tag: str = ""
    has_capital: bool = False
    parts: tuple["Occurrence", ...] = ()
    headword: str = ""

    def spelling(self, by: str) -> str:
        """Return the word that this is counted under."""
        if by == "headword":
            return self.headword or self.lemma
        return self.surface if by == "surface" else self.lemma

    def key(self, by: str) -> Key:
        """Return what all occurrences of one word share. Capitals make no difference."""
        word = self.spelling(by)
        word = word if word.islower() else word.lower()  # A copy would take memory.
        return f"{word}\t{self.pos}" if by == "lemma-pos" else word


Sentence = list[Occurrence]
Uses = tuple[Occurrence, ...]  # The different occurrences of one word.
# The word that starts at each position of an analysis, and where those of several positions end.
Found = list[Occurrence | None]
Lasts = dict[int, int]


class WordFinder:
    """Finds the words of analyses: no punctuation, figures, addresses, labels or glosses.

    `join_more(found, lasts)` may join further words, as a level list does its phrases.
    """

    def __init__(
        self, lexicon: WordLookup, join_more: Callable[[Found, Lasts], None] | None = None
    ) -> None:
        self._rows = lexicon.tagset.rows
        self._join_more = join_more
        self._occurrences = Memo(self._occurrence, CACHED_WORDS)

    def sentences(self, analysis: Analysis) -> Iterator[Sentence]:
        """Yield each sentence's words."""
        at = self.find(analysis)[0].__getitem__
        return (list(filter(None, map(at, positions))) for positions in analysis.sentences())

    def find(self, analysis: Analysis) -> tuple[Found, Lasts]:
        """Return the word that starts at each position, and where those of several end."""
        memo, outcomes = self._occurrences, zip(analysis.words, analysis.choices(), strict=True)
        found = [memo[word.text, word.known, best.lemma, best.row] for word, best in outcomes]
        for position in analysis.layout.asides:
            found[position] = None
        lasts: Lasts = {}
        for first, last in _hyphenated(analysis):
            parts = tuple(filter(None, found[first : last + 1 : 2]))
            if 2 * len(parts) - 2 == last - first:  # Not "10-year-old".
                join(found, lasts, first, last, _compound(parts, found[last + 1]))
        if self._join_more:
            self._join_more(found, lasts)
        return found, lasts

    def _occurrence(self, outcome: tuple[str, bool, str, int]) -> Occurrence | None:
        text, known, lemma, number = outcome
        row = self._rows[number]
        if not LATIN_LETTER.search(text) or SHAPES["<url>"](text) or _FIGURE.fullmatch(text):
            return None
        if row.pos == "NUM" and text[0].isdigit():  # Such as 3bn.
            return None
        if len(text.rstrip(".")) == 1 and text not in "aI" and row.pos not in _LETTER_WORDS:
            return None
        if row.pos == "PROPN" and lemma.islower() and text.istitle():
            lemma = lemma.title()
        surface = _spelt_like(text, lemma)
        # A guessed lemma may be no word at all, and could not be found in the text.
        lemma = lemma if known else surface
        return Occurrence(surface, lemma, row.pos, known, row.penn, text[0].isupper())


def join(found: Found, lasts: Lasts, first: int, last: int, word: Occurrence) -> None:
    """Put one word in the place of those at the positions from `first` to `last`."""
    found[first : last + 1] = [word, *[None] * (last - first)]
    lasts[first] = last


def _hyphenated(analysis: Analysis) -> Iterator[tuple[int, int]]:
    """Yield the first and last position of each run of words that hyphens join with no space."""
    run, first, last = analysis.layout.run, 0, 0
    for at in [at for at, word in enumerate(analysis.words) if word.text == "-"]:
        token = analysis.tokens[at]
        if not token or analysis.tokens[at + 1] != token + 1:
            continue
        if run.spaces[token - 1] or run.spaces[token] or run.tokens[token - 1].text.isspace():
            continue
        if at - 1 != last and last:
            yield first, last
        first, last = first if at - 1 == last else at - 1, at + 1
    if last:
        yield first, last


def _compound(parts: tuple[Occurrence, ...], following: Occurrence | None) -> Occurrence:
    """Return one word for "well-known" or "sisters-in-law", with a part of speech by its shape."""
    first, last = parts[0], parts[-1]
    if first.pos == "PROPN" and (last.pos == "PROPN" or last.has_capital):
        pos = "PROPN"
    elif all(part.pos == "NUM" for part in parts) or (last.pos == "ADV" and len(parts) == 2):
        pos = last.pos
    elif following and following.pos == "NOUN" and last.tag != "NNS":
        pos = "ADJ"
    else:
        pos = "ADJ" if last.pos == "ADJ" or last.tag in _PARTICIPLES else "NOUN"
    surface = "-".join(part.surface for part in parts)
    lemma = "-".join(
        part.lemma if pos == "NOUN" and part.tag == "NNS" else part.surface for part in parts
    )
    known = all(part.in_dictionary for part in parts)
    return Occurrence(surface, lemma, pos, known, "", first.has_capital, parts)


def _spelt_like(text: str, lemma: str) -> str:
    """Keep only the capitals that the lemma has, and not those of a heading or a first word."""
    lower = text.lower()
    if (lower, lemma) in _STEMS:
        return lemma
    return lemma + lower[len(lemma) :] if lower.startswith(lemma.lower()) else lower
