"""The running words of a tagged text, spelt as they are counted."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..analysis import Analysis
from ..files.forms import SHAPES, fold

UNITS = ("lemma", "surface", "lemma-pos")

_LATIN_LETTER = re.compile("[A-Za-zÀ-ÖØ-öø-ɏＡ-Ｚａ-ｚ]")
# What is left of can't, won't and shan't once n't is a word of its own.
_STEMS = {("ca", "can"), ("wo", "will"), ("sha", "shall")}

Key = tuple[str, str | None]


class Occurrence(NamedTuple):
    """A running word, with its Universal tag."""

    surface: str
    lemma: str
    pos: str
    in_dictionary: bool

    def spelling(self, by: str) -> str:
        """Return the word that this is counted under."""
        return self.surface if by == "surface" else self.lemma

    def key(self, by: str) -> Key:
        """Return what all occurrences of one word share. Capitals make no difference."""
        return self.spelling(by).lower(), self.pos if by == "lemma-pos" else None


Sentence = list[Occurrence]
Lessons = Iterable[tuple[str, Iterable[Sentence]]]


def read_sentences(analysis: Analysis) -> Iterator[Sentence]:
    """Yield each sentence's words: no punctuation, figures, addresses or other scripts."""
    rows = analysis.lexicon.tagset.rows
    choices = analysis.choices()
    for positions in analysis.sentences():
        words = ((analysis.words[position], choices[position]) for position in positions)
        yield [
            _occurrence(word.text, choice.lemma, rows[choice.row].pos, in_dictionary=word.known)
            for word, choice in words
            if _LATIN_LETTER.search(word.text) and not SHAPES["<url>"](word.text)
        ]


def _occurrence(text: str, lemma: str, pos: str, *, in_dictionary: bool) -> Occurrence:
    surface = _spelt_like(fold(text), lemma)
    # A guessed lemma may be no word at all, and could not be found in the text.
    return Occurrence(surface, lemma if in_dictionary else surface, pos, in_dictionary)


def _spelt_like(text: str, lemma: str) -> str:
    """Keep only the capitals that the lemma has, and not those of a heading or a first word."""
    lower = text.lower()
    if (lower, lemma) in _STEMS:
        return lemma
    return lemma + lower[len(lemma) :] if lower.startswith(lemma.lower()) else lower
