"""Telling text that is written with spaces between words from text that is not."""

from collections.abc import Iterable

import numpy as np

from ..index.suffix_index import SuffixIndex
from ..languages.known import profiles
from ..text.language import UNKNOWN
from ..text.scripts import Script, code_points, scripts_of


def is_spaced_corpus(index: SuffixIndex) -> bool:
    """Tell whether a corpus is mostly in scripts that are written with spaces."""
    counts = np.diff(index.array.buckets)
    return _is_spaced(np.bincount(scripts_of(index.alphabet), counts, len(Script)))


def is_spaced_list(texts: Iterable[str]) -> bool:
    """Tell whether a list of terms is mostly in scripts that are written with spaces."""
    return _is_spaced(np.bincount(scripts_of(code_points("".join(texts))), minlength=len(Script)))


def unspaced_language(index: SuffixIndex) -> str:
    """Return the code of the unspaced language whose letters weigh most in a corpus."""
    counts, weights = np.diff(index.array.buckets), {UNKNOWN: 0}
    for code, profile in profiles().items():
        if not profile.is_spaced:
            first, last = profile.unspaced.letters
            is_letter = (index.alphabet >= first) & (index.alphabet <= last)
            weights[code] = profile.unspaced.letter_weight * int(counts[is_letter].sum())
    return max(weights, key=weights.__getitem__)


def fold_case(text: str) -> str:
    """Return `text` in lower case, with every character at the offset it had."""
    return text.replace("İ", "i").lower().replace("ς", "σ")


def _is_spaced(counts: np.ndarray) -> bool:
    dense = counts[[Script.HIRAGANA, Script.KATAKANA, Script.HAN, Script.NUMERAL]].sum()
    letters = counts[[Script.ALPHABET, Script.LETTER]].sum()
    # One Han character or kana carries about as much as three letters.
    return bool(letters > 3 * dense + counts[Script.UNSPACED])
