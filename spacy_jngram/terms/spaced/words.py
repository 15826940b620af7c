"""A corpus as words, each with the part that it can play in a term."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

# Endings of regular plurals, and what the singular has in their place.
_PLURAL_S = (("s", ""),)
_PLURALS = {
    "en": (*_PLURAL_S, ("ies", "y"), ("es", ""), ("ves", "f"), ("ses", "sis")),
    "fr": (*_PLURAL_S, ("aux", "al"), ("x", "")),
    "es": (*_PLURAL_S, ("iones", "ión"), ("es", "")),
    "pt": (*_PLURAL_S, ("ções", "ção"), ("es", "")),
    "nl": (*_PLURAL_S, ("en", "")),
    "de": (("n", ""), ("en", ""), ("e", "")),
}
_SHORTEST_SINGULAR = 3


class Role(IntEnum):
    """What a word can be in a term. Without tags, all but stop words count as nouns."""

    NONE = 0
    LINK = 1
    VERB = 2
    PARTICIPLE = 3
    ADJECTIVE = 4
    NOUN = 5


class Words(NamedTuple):
    """The words of a corpus, as parallel arrays.

    Attributes:
        forms: Each distinct word as it is written, after "" for number 0.
        text: The number of each word's form; 0 stands first, last and between documents.
        roles: The `Role` of each word.
        spaces: Whether a space follows each word.
        starts: Each document's first position.
        tagged: Whether the roles come from part-of-speech tags.
    """

    forms: list[str]
    text: np.ndarray
    roles: np.ndarray
    spaces: np.ndarray
    starts: np.ndarray
    tagged: bool

    def spell(self, position: int, length: int) -> str:
        """Return some words exactly as they are written."""
        span = slice(position, position + length)
        pairs = zip(self.text[span].tolist(), self.spaces[span].tolist(), strict=True)
        return "".join([self.forms[form] + " " * space for form, space in pairs]).rstrip(" ")


def variant_groups(forms: Sequence[str], lang: str) -> np.ndarray:
    """Number the forms so that case variants, and plurals whose singular occurs, are alike."""
    lowered = [form.lower() for form in forms]
    seen = set(lowered)
    endings = _PLURALS.get(lang, ())

    def singular(word: str) -> str:
        for ending, replacement in endings:
            if word.endswith(ending):
                stem = word.removesuffix(ending) + replacement
                if len(stem) >= _SHORTEST_SINGULAR and stem in seen:
                    return stem
        return word

    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(singular(word), len(numbers)) for word in lowered], "u4")
