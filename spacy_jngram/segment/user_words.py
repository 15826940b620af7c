"""A user's own words, matched across full and half width."""

import unicodedata
from collections.abc import Iterable
from functools import cache

import numpy as np

from ..errors import InputError
from ..text.scripts import LINE_BREAKS
from .kernels._trie import Trie
from .kernels._user_words import UserWords

MAX_WORD_LENGTH = 1000


def checked_words(words: Iterable[str]) -> list[str]:
    """Return the words without padding, and refuse what cannot be a token."""
    if isinstance(words, str | bytes):
        raise InputError("Give a list of words, or the path of a file that holds one.")
    checked = []
    for word in words:
        bare = word.removeprefix("\ufeff").strip() if isinstance(word, str) else ""
        if not 0 < len(bare) <= MAX_WORD_LENGTH or not set(bare).isdisjoint(LINE_BREAKS):
            raise InputError(
                f"{word!r:.60} cannot be a word: give a str of 1 to {MAX_WORD_LENGTH:,} "
                "characters on one line."
            )
        checked.append(bare)
    return checked


def compile_words(words: Iterable[str]) -> UserWords:
    """Return the kernel that keeps these words whole."""
    folds = _width_folds()
    table = np.zeros(max(folds) + 1, np.uint32)
    for point, folded in folds.items():
        table[point] = sum(ord(char) << 16 * place for place, char in enumerate(folded))
    return UserWords(Trie([word.translate(folds) for word in words]), table)


@cache
def _width_folds() -> dict[int, str]:
    """Map width variants to their plain form. Voiced kana come apart, as half-width ones are."""
    points = [0x3000, *range(0x3041, 0x3097), *range(0x30A1, 0x30FF), *range(0xFF01, 0xFFEF)]
    folds = {point: unicodedata.normalize("NFKD", chr(point)) for point in points}
    return {point: folded for point, folded in folds.items() if folded != chr(point)}
