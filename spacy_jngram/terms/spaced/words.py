"""A corpus as words, each with the part that it can play in a term."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from .inflection import variant_groups

_INSIDE = frozenset(",;([&/")  # Punctuation that does not open a sentence.


class Role(IntEnum):
    """What a word can be in a term. Without tags, all but stop words count as nouns."""

    NONE = 0
    LINK = 1
    VERB = 2
    MODIFIER = 3
    NOUN = 4


@dataclass
class Words:
    """The words of a corpus, as parallel arrays.

    Attributes:
        forms: Each distinct word as it is written, after "" for number 0.
        text: The number of each word's form; 0 stands first, and after each document.
        roles: The `Role` of each word.
        spaces: Whether a space follows each word.
        lang: The code of the language.
        tagged: Whether the roles come from part-of-speech tags.
    """

    forms: list[str]
    text: np.ndarray
    roles: np.ndarray
    spaces: np.ndarray
    lang: str
    tagged: bool

    def mark(self, test: Callable[[str], bool]) -> np.ndarray:
        """Mark the positions whose form passes a test."""
        return np.array([test(form) for form in self.forms], bool)[self.text]

    @cached_property
    def groups(self) -> np.ndarray:
        """For each form, a number that it shares with its case and plural variants."""
        return variant_groups(self.forms, self.lang)

    @cached_property
    def symbols(self) -> np.ndarray:
        """The group of each word."""
        return self.groups[self.text]

    @cached_property
    def counts(self) -> np.ndarray:
        """How often each group occurs."""
        return np.bincount(self.symbols)

    @cached_property
    def capitals(self) -> np.ndarray:
        """Whether each word has a capital that the start of a sentence does not explain."""
        opening = np.roll(self.mark(lambda form: not (form[-1:].isalnum() or form in _INSIDE)), 1)
        inner = self.mark(lambda form: form[1:] != form[1:].lower())
        return inner | (self.mark(lambda form: form[:1].isupper()) & ~opening)

    def text_at(self, position: int, length: int) -> str:
        """Return some words exactly as they are written."""
        span = slice(position, position + length)
        pairs = zip(self.text[span].tolist(), self.spaces[span].tolist(), strict=True)
        return "".join([self.forms[form] + " " * space for form, space in pairs]).rstrip(" ")
