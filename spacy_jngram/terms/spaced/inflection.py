"""Grouping the case and plural variants of words."""

from collections.abc import Collection, Sequence

import numpy as np

from ...languages.known import profile_of

_SHORTEST_SINGULAR = 3


def variant_groups(forms: Sequence[str], lang: str) -> np.ndarray:
    """Number the forms so that case variants, and plurals whose singular occurs, are alike."""
    lowered = [form.lower() for form in forms]
    singular = singulars(set(lowered), lang)
    return numbered([singular[word] for word in lowered])


def singulars(words: Collection[str], lang: str) -> dict[str, str]:
    """Map each word to itself, or to its singular if that is among the words."""
    endings = profile_of(lang).spaced.plurals

    def singular(word: str) -> str:
        for ending, replacement in endings.items():
            if word.endswith(ending):
                stem = word.removesuffix(ending) + replacement
                if len(stem) >= _SHORTEST_SINGULAR and stem in words:
                    return stem
        return word

    return {word: singular(word) for word in words}


def numbered(strings: Sequence[str]) -> np.ndarray:
    """Give equal strings the same number, from 0 up in order of appearance."""
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(string, len(numbers)) for string in strings], np.uint32)
