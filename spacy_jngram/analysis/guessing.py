"""Candidate analyses for a word that no dictionary has, from its shape and its last letters.

Rare words of the examples stand for unknown ones, as in TnT (Brants, ANLP 2000, section 2.3).
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ._lattice import LENGTH_BITS, shape_of
from .analyses import Analysis, lemma_rule

_LONGEST_SUFFIX = 3
_EMOJI, _SIGN = (shape_of(each) >> LENGTH_BITS for each in "😀+")
_MIN_WORDS = 4  # That end alike, for their suffix to say anything.
_MIN_SHARE = 0.015
_MOST_BY_SHAPE, _MOST_BY_SUFFIX = 8, 5


class Guess(NamedTuple):
    """Tags, and a lemma that is the form less `stripped` characters, plus `added`."""

    tag: str
    pos: str
    features: str
    stripped: int
    added: str


# Keyed by a suffix, by the number of a shape with no length, and by None for any word.
Guesses = dict[str | int | None, list[Guess]]


def guess(guesses: Guesses, form: str) -> list[Guess]:
    """Return the guesses for the longest known suffix of a word, and then those for its shape."""
    shape = shape_of(form) >> LENGTH_BITS
    by_shape = guesses.get(shape) or guesses.get(None, [])
    if shape == _EMOJI:  # Most treebanks have none, and the rest would make names of them.
        like = (guesses.get(shape) or guesses.get(_SIGN) or by_shape)[0]
        return [like._replace(pos="SYM") if like.pos else like]
    for length in range(min(_LONGEST_SUFFIX, len(form) - 1), 0, -1):
        if by_suffix := guesses.get(form[-length:]):
            return by_suffix + by_shape
    return by_shape


def learn_guesses(rare_words: Iterable[tuple[str, Analysis]]) -> Guesses:
    """Return the commonest analyses of each shape and suffix among some words."""
    counts: dict[str | int | None, Counter[Guess]] = defaultdict(Counter)
    for form, analysis in rare_words:
        rule = Guess(*analysis[:3], *lemma_rule(form, analysis.lemma))
        shortest = max(rule.stripped, 1)
        for length in range(shortest, min(_LONGEST_SUFFIX, len(form) - 1) + 1):
            counts[form[-length:]][rule] += 1
        for key in (shape_of(form) >> LENGTH_BITS, None):
            counts[key][rule._replace(stripped=0, added="")] += 1
    guesses: Guesses = {}
    for known, rules in counts.items():
        is_suffix, total = isinstance(known, str), rules.total()
        if total >= _MIN_WORDS or not is_suffix:
            best = rules.most_common(_MOST_BY_SUFFIX if is_suffix else _MOST_BY_SHAPE)
            guesses[known] = [rule for rule, count in best if count >= _MIN_SHARE * total] or [
                best[0][0]
            ]
    return guesses
