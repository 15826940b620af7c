"""Candidate analyses for a word that no dictionary has, from its shape and its last letters.

Rare words of the examples stand for unknown ones, as in TnT (Brants, ANLP 2000, section 2.3).
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ._lattice import LENGTH_BITS, shape_of
from .analyses import Analysis, lemma_rule

_LONGEST_SUFFIX = 3
_SIGN = shape_of("+") >> LENGTH_BITS
_SIGNS = "PUNCT", "SYM"
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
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
    """Return the guesses for the longest known suffix of a word, and then those for its shape.

    Treebanks have too few odd signs and figures to learn from, so a word with no letter or digit is
    always `PUNCT` or `SYM`, and no other word is. Nor is one that starts with a letter a `NUM`.
    """
    shape, for_any = shape_of(form) >> LENGTH_BITS, guesses.get(None, [])
    rules = guesses.get(shape) or for_any
    if rules and not _LETTER_OR_DIGIT.search(form):
        return [_sign(form, guesses.get(shape, []) + guesses.get(_SIGN, []) + for_any)]
    for length in range(min(_LONGEST_SUFFIX, len(form) - 1), 0, -1):
        if by_suffix := guesses.get(form[-length:]):
            rules = by_suffix + rules
            break
    ruled_out = (*_SIGNS, "NUM") if form.isascii() and form[0].isalpha() else _SIGNS
    fitting = [rule for rule in rules if rule.pos not in ruled_out]
    return fitting or [rule for rule in for_any if rule.pos not in ruled_out] or rules


def _sign(form: str, rules: list[Guess]) -> Guess:
    """The tag is that of the commonest sign in the examples that is like it."""
    pos = "PUNCT" if unicodedata.category(form[0])[0] == "P" else "SYM"
    like = next((rule for rule in rules if rule.pos in _SIGNS), rules[0])
    return like._replace(pos=pos) if like.pos else like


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
