"""Guessing rules for words that are not in the dictionary: `condition… -> tag…`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from .forms import SHAPES, fold, is_trait, traits
from .sources import Line, Source
from .tagset import TagSet

_EDITED = re.compile(r"(.+?):(\S*)>(\S*)")
_KEEP_CASE = ("PROPN", "SYM", "X")


class _Guess(NamedTuple):
    names: str
    ending: str = ""
    replacement: str = ""


class Guesser:
    """The first rule whose conditions all hold decides. With none, a word is a noun."""

    def __init__(self, sources: Iterable[Source], tagset: TagSet) -> None:
        self._tagset = tagset
        self._rules = [_parse(line, tagset) for source in sources for line in source.lines()]
        self._longest = max((len(each) for rule in self._rules for each in rule[0]), default=0)
        self._fallback = [_Guess("no1" if "no" in tagset.columns else tagset.rows[0].tag)]

    def guess(self, text: str) -> list[tuple[int, str]]:
        """Return the rows and lemmas of a word, likeliest first."""
        held = set(traits(text, self._longest))
        guesses = next((tags for needed, tags in self._rules if needed <= held), self._fallback)
        return [
            (row, _lemma(text, guess, self._tagset.rows[row].pos))
            for guess in guesses
            for row in self._tagset.assign(guess.names, text.lower())
        ]


def _lemma(text: str, guess: _Guess, pos: str) -> str:
    lemma = text if pos in _KEEP_CASE else text.lower()
    stem = len(lemma) - len(guess.ending)
    fits = stem > 0 and lemma[stem:].lower() == guess.ending
    return lemma[:stem] + guess.replacement if fits else lemma


def _parse(line: Line, tagset: TagSet) -> tuple[frozenset[str], list[_Guess]]:
    left, _, right = fold(line.text).partition("->")
    conditions = left.lower().split()
    if not conditions or not right.split():
        raise line.error(f"{line.text!r} is not a guessing rule. Write, say, *ies -> no2:ies>y.")
    for condition in conditions:
        if condition != "*" and not is_trait(condition):
            raise line.error(
                f"{condition!r} is not a condition. Write an ending (*ing), a start (un*), "
                f"* for any word, or one of {' '.join(SHAPES)}."
            )
    guesses = []
    for item in right.split():
        edited = _EDITED.fullmatch(item)
        guesses.append(_Guess(*edited.groups()) if edited else _Guess(item))
        tagset.select(guesses[-1].names, line)
    return frozenset(conditions) - {"*"}, guesses
