"""A corpus as words, each with the part that it can play in a term."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from ...languages.known import profile_of
from ...languages.profile import Spaced
from .inflection import variant_groups

# Anything but punctuation, symbols and unspaced scripts. Some marks may stand inside a word.
_PLAIN = r"[^\s!-/:-@\[-`{-¿\u2000-\u200b\u2010-\u2bff\u3000-\u9fff\uff00-\uffef]+"
_WORD = re.compile(rf"{_PLAIN}(?:[-‐‑'’&]{_PLAIN})*")
_SIGNED = re.compile(r"[A-Za-z]+(\+\+|#)|[A-Z][A-Za-z]+\.([a-z]{2,3}|[A-Z]{2,3})")  # C++, Node.js
_NUMBER = re.compile("[0-9]{1,2}|I{1,3}")  # As in "type 2 diabetes".
_PARTICLE = "\0"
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

    def mark(self, test: Callable[[str], object]) -> np.ndarray:
        """Mark the positions whose form passes a test."""
        return np.array([bool(test(form)) for form in self.forms], bool)[self.text]

    @cached_property
    def language(self) -> Spaced:
        """What is known of the language."""
        return profile_of(self.lang).spaced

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
    def prepositions(self) -> np.ndarray:
        """Whether each word can link two nouns."""
        return self.mark(lambda form: form.lower() in self.language.links)

    @cached_property
    def numbers(self) -> np.ndarray:
        """Whether each word starts with a digit, or is the bracket before one that does."""
        digits = self.mark(lambda form: form[:1].isdigit())
        return digits | (self.mark("(".__eq__) & np.roll(digits, -1))

    @cached_property
    def articles(self) -> np.ndarray:
        """Whether each word is an article, in the languages whose articles are known."""
        return self.mark(lambda form: form.lower() in self.language.articles)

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


def assign_roles(words: Words, stop_words: Collection[str]) -> Words:
    """Correct the roles that tags gave, or that every word has without them, by the forms."""
    language = words.language
    if language.stems:
        words = _without_particles(words, language.stems(words.forms))
    roles = words.roles
    roles[words.mark(lambda form: not _is_word(form) or form.lower() in language.no_terms)] = 0
    stop_words = set(stop_words).difference(language.nouns)
    stops = words.mark(lambda form: form.lower() in stop_words)
    # Stop lists hold nouns too ("back", "side"), which tags tell apart.
    roles[stops & (roles != Role.NOUN) if words.tagged else stops] = Role.NONE
    links = words.prepositions
    if language.links_make_compounds:
        links = links | (np.roll(links, 1) & words.articles)
    between_nouns = np.roll(roles == Role.NOUN, 1) & np.roll(roles >= Role.MODIFIER, -1)
    roles[links | (between_nouns & words.mark(_NUMBER.fullmatch))] = Role.LINK
    return words


def _without_particles(words: Words, stems: Mapping[str, str]) -> Words:
    """Replace each noun and particle with the noun, and then a mark that ends the phrase."""
    numbers = {form: number for number, form in enumerate([*words.forms, _PARTICLE])}
    renumbered = [
        numbers.setdefault(stems.get(form, form) or _PARTICLE, len(numbers)) if form else 0
        for form in words.forms
    ]
    after = np.flatnonzero(words.mark(stems.get)) + 1
    return replace(
        words,
        forms=list(numbers),
        text=np.insert(np.array(renumbered, np.uint32)[words.text], after, numbers[_PARTICLE]),
        roles=np.insert(words.roles, after, Role.NONE),
        spaces=np.insert(words.spaces, after, True),
    )


def _is_word(form: str) -> bool:
    """Tell a word from punctuation, numbers, addresses, and variables such as "x" and "dr"."""
    if not any(map(str.isalpha, form)) or not _WORD.fullmatch(form):
        return _SIGNED.fullmatch(form) is not None
    shortest = 2 if form[1:] == form[1:].upper() else 3  # As in "EU", "pH" and caseless scripts.
    return len(form) >= shortest and 2 * sum(map(str.isdigit, form)) < len(form)
