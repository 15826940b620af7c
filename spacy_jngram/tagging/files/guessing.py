"""Guessing rules for words that are not in the dictionary: `condition… -> tag…`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...memo import Memo
from ..cache_sizes import CACHED_WORDS
from .forms import SHAPES, fold, is_affix, shapes
from .sources import Line, Source
from .tagset import TagSet

_EDITED = re.compile(r"(.+?):(\S*)>(\S*)")
_GROUPED = re.compile(r"\d{1,3}(,\d{3})+(\.\d+)?")
_HAS = re.compile(r"<has:[^\s>]+>")
_FORM = re.compile(r"<f>(\S+)")
_KEEP_CASE = ("PROPN", "SYM", "X")


class _Guess(NamedTuple):
    names: str
    ending: str = ""
    replacement: str = ""


class _Rule(NamedTuple):
    conditions: frozenset[str]  # All but affixes.
    endings: list[str]
    starts: list[str]
    guesses: list[_Guess]
    adds: bool
    form: str = ""


class Guesser:
    """The guessing rules. The first that fits an unknown word decides; with none, it is a noun.

    Rules written with `-> +` add readings to the words that the dictionary has, and those that
    name one form with `<f>` add them to that word, known or not.
    """

    def __init__(self, sources: Iterable[Source], tagset: TagSet) -> None:
        self._tagset = tagset
        rules = [_parse(line, tagset) for source in sources for line in source.lines()]
        deciding = [rule for rule in rules if not rule.adds]
        self._adding = [rule for rule in rules if rule.adds and not rule.form]
        self._by_form: dict[str, list[_Guess]] = {}
        for rule in rules:
            if rule.form:
                self._by_form.setdefault(rule.form, []).extend(rule.guesses)
        self._deciding_for: Memo[tuple[str, ...], list[_Rule]] = Memo(
            lambda held: [rule for rule in deciding if rule.conditions <= set(held)], CACHED_WORDS
        )
        self._adding_for = Memo(self._may_add, CACHED_WORDS)
        self._fallback = [_Guess("no1" if "no" in tagset.columns else tagset.rows[0].tag)]

    def guess(self, text: str) -> list[tuple[int, str]]:
        """Return the rows and lemmas of an unknown word, likeliest first."""
        fitting = _fitting(self._deciding_for[shapes(text)], text.lower(), first=True)
        return self._readings(text, (fitting or self._fallback) + self._named(text))

    def further(self, text: str, readings: list[tuple[int, str]]) -> list[tuple[int, str]]:
        """Return what the rules add to a known word, leaving out the tags that it has."""
        rules = self._adding_for[shapes(text), tuple([row for row, _ in readings])]
        guesses = _fitting(rules, text.lower()) + self._named(text)
        if not guesses:
            return []
        rows = self._tagset.rows
        pairs = {rows[row].pair for row, _ in readings}
        added: dict[str, tuple[int, str]] = {}
        for row, lemma in self._readings(text, guesses):
            if rows[row].pair not in pairs:
                added.setdefault(rows[row].pair, (row, lemma))
        return list(added.values())

    def _named(self, text: str) -> list[_Guess]:
        return self._by_form.get(text.lower(), [])

    def _may_add(self, kind: tuple[tuple[str, ...], tuple[int, ...]]) -> list[_Rule]:
        """The adding rules that a word's shapes and rows allow."""
        held = {*kind[0], *(f"<has:{self._tagset.rows[row].penn.lower()}>" for row in kind[1])}
        return [rule for rule in self._adding if rule.conditions <= held]

    def _readings(self, text: str, guesses: list[_Guess]) -> list[tuple[int, str]]:
        return [
            (row, _lemma(text, guess, self._tagset.rows[row].pos))
            for guess in guesses
            for row in self._tagset.assign(guess.names, text.lower())
        ]


def _fitting(rules: list[_Rule], lower: str, *, first: bool = False) -> list[_Guess]:
    """Return the guesses of the rules whose affixes a word has, or of the first such rule."""
    guesses = []
    for rule in rules:
        if all(map(lower.endswith, rule.endings)) and all(map(lower.startswith, rule.starts)):
            guesses += rule.guesses
            if first:
                break
    return guesses


def _lemma(text: str, guess: _Guess, pos: str) -> str:
    is_acronym = pos == "NOUN" and SHAPES["<acronym>"](text.removesuffix("s"))
    lemma = text if pos in _KEEP_CASE or is_acronym else text.lower()
    if pos == "NUM" and _GROUPED.fullmatch(lemma):
        return lemma.replace(",", "")
    stem = len(lemma) - len(guess.ending)
    fits = stem > 0 and lemma[stem:].lower() == guess.ending
    return lemma[:stem] + guess.replacement if fits else lemma


def _parse(line: Line, tagset: TagSet) -> _Rule:
    left, _, right = fold(line.text).partition("->")
    adds = right.lstrip().startswith("+")
    right = right.strip().removeprefix("+")
    conditions = left.lower().split()
    if not conditions or not right.split():
        raise line.error(f"{line.text!r} is not a guessing rule. Write, say, *ies -> no2:ies>y.")
    named = _FORM.fullmatch(conditions[0]) if adds and len(conditions) == 1 else None
    for condition in () if named else conditions:
        if not (
            condition in ("*", *SHAPES)
            or is_affix(condition)
            or (adds and _HAS.fullmatch(condition))
        ):
            raise line.error(
                f"{condition!r} is not a condition. Write an ending (*ing), a start (un*), "
                f"* for any word, or one of {' '.join(SHAPES)}."
            )
    guesses = []
    for item in right.split():
        edited = _EDITED.fullmatch(item)
        guesses.append(_Guess(*edited.groups()) if edited else _Guess(item))
        tagset.select(guesses[-1].names, line)
    affixes = set(filter(is_affix, conditions))
    endings = [affix[1:] for affix in affixes if affix[0] == "*"]
    starts = [affix[:-1] for affix in affixes if affix[0] != "*"]
    others = frozenset(conditions) - affixes - {"*"}
    return _Rule(others, endings, starts, guesses, adds, named[1] if named else "")
