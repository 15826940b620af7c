"""How common words are in general language.

A Zipf frequency is log10 of the occurrences in a billion words: 7 for "the", 3 for "rotor".
"""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from ..errors import require
from .built_in import data_folder

FOLDED = "folded"  # Starts the line of a word list that pairs characters with those it uses.


class WordClass(IntEnum):
    """What a listed word usually is, from the likeliest part of a term to the least."""

    NOUN = 1
    NAME = 2
    MODIFIER = 3
    VERB = 4
    NUMBER = 5
    CIRCUMSTANCE = 6  # A noun of time or place that serves as an adverb: 今日, 以前.
    ADVERB = 7
    FUNCTION = 8


class WordList(NamedTuple):
    """The common words of a language as parallel lists, commonest first.

    `folded` maps the code point of a traditional Chinese character to that of the simplified one.
    """

    words: list[str]
    zipf: list[float]
    classes: list[int]
    folded: dict[int, int]


def has_word_list(lang: str) -> bool:
    """Tell whether the common words of an unspaced language are built in."""
    return (data_folder() / "dictionaries" / f"frequency-{lang}.txt").is_file()


def word_list(lang: str) -> WordList:
    """Read the built-in list of a language that has one."""
    listed = WordList([], [], [], {})
    for first, *rest in _lines(f"frequency-{lang}.txt"):
        if first == FOLDED:
            listed.folded.update((ord(old), ord(new)) for old, new in map(tuple, rest))
        else:
            kind, *words = rest
            listed.words.extend(words)
            listed.zipf.extend([float(first)] * len(words))
            listed.classes.extend([WordClass[kind.upper()]] * len(words))
    return listed


@cache
def english_zipf() -> Mapping[str, float]:
    """Return the Zipf frequency (log10 of occurrences per billion words), commonest word first.

    The words are inflected forms, in the letters a to z only.
    """
    zipf: dict[str, float] = {}
    for frequency, *words in _lines("frequency-bands.txt"):
        zipf |= dict.fromkeys(words, float(frequency))
    return MappingProxyType(zipf)


def english_words() -> Iterator[str]:
    """Yield the words of `english_zipf`, without holding them all."""
    return (word for _, *words in _lines("frequency-bands.txt") for word in words)


@cache
def spaced_zipf(lang: str) -> Mapping[str, float]:
    """Return the Zipf frequency of each case-folded word of a language that is written with spaces.

    English is built in. Other languages come from wordfreq, and one that it lacks has no words.

    Raises:
        MissingExtraError: wordfreq is needed, and not installed.
    """
    if lang == "en":
        return english_zipf()
    wordfreq = require("wordfreq", "languages", "Ranking against general language")
    lang = {"no": "nb", "hr": "sh", "bs": "sh", "sr": "sh", "tl": "fil"}.get(lang, lang)
    if lang not in wordfreq.available_languages():
        return {}
    zipf: dict[str, float] = {}
    # Bucket n holds the words whose frequency is -n centibels.
    for centibels, words in enumerate(wordfreq.get_frequency_list(lang)):
        zipf |= dict.fromkeys(words, (900 - centibels) / 100)
    return MappingProxyType(zipf)


def _lines(name: str) -> Iterator[list[str]]:
    lines = (data_folder() / "dictionaries" / name).read_text("utf-8").splitlines()
    return (line.split() for line in lines if line and not line.startswith("'"))
