"""Grouping the case and plural variants of words."""

from collections.abc import Sequence

import numpy as np

# Endings of regular plurals, and what the singular has in their place.
_PLURALS = {
    "en": {"s": "", "ies": "y", "es": "", "ves": "f", "ses": "sis"},
    "fr": {"s": "", "aux": "al", "x": ""},
    "es": {"s": "", "iones": "ión", "es": ""},
    "pt": {"s": "", "ções": "ção", "es": ""},
    "nl": {"s": "", "en": ""},
    "de": {"n": "", "en": "", "e": ""},
}
_SHORTEST_SINGULAR = 3


def variant_groups(forms: Sequence[str], lang: str) -> np.ndarray:
    """Number the forms so that case variants, and plurals whose singular occurs, are alike."""
    lowered = [form.lower() for form in forms]
    seen, endings = set(lowered), _PLURALS.get(lang, {})

    def singular(word: str) -> str:
        for ending, replacement in endings.items():
            if word.endswith(ending):
                stem = word.removesuffix(ending) + replacement
                if len(stem) >= _SHORTEST_SINGULAR and stem in seen:
                    return stem
        return word

    return numbered([singular(word) for word in lowered])


def numbered(strings: Sequence[str]) -> np.ndarray:
    """Give equal strings the same number, from 0 up in order of appearance."""
    numbers: dict[str, int] = {}
    return np.array([numbers.setdefault(string, len(numbers)) for string in strings], np.uint32)
