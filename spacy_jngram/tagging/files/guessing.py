"""Guessing rules for words that are not in the dictionary: `condition… -> tag…`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..memo import Memo
from .forms import SHAPES, affixes, fold, is_affix, shapes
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
    conditions: frozenset[str]
    guesses: list[_Guess]
    adds: bool
    form: str = ""


class Guesser:
    """For an unknown word the first rule whose conditions all hold decides; with none, a noun.

    Rules written with `-> +` add readings to the words that the dictionary has, and those that
    name one form with `<f>` add them to that word, known or not.
    """

    def __init__(self, sources: Iterable[Source], tagset: TagSet) -> None:
        self._tagset = tagset
        rules = [_parse(line, tagset) for source in sources for line in source.lines()]
        self._deciding = [rule for rule in rules if not rule.adds]
        self._adding = [rule for rule in rules if rule.adds and not rule.form]
        self._by_form: dict[str, list[_Guess]] = {}
        for rule in rules:
            if rule.form:
                self._by_form.setdefault(rule.form, []).extend(rule.guesses)
        self._longest = _longest_affix(self._deciding)
        self._adding_for = Memo(self._possible)
        self._fallback = [_Guess("no1" if "no" in tagset.columns else tagset.rows[0].tag)]

    def guess(self, text: str) -> list[tuple[int, str]]:
        """Return the rows and lemmas of an unknown word, likeliest first."""
        held = {*shapes(text), *affixes(text, self._longest)}
        fitting = (rule.guesses for rule in self._deciding if rule.conditions <= held)
        return self._readings(text, next(fitting, self._fallback) + self._named(text))

    def further(self, text: str, readings: list[tuple[int, str]]) -> list[tuple[int, str]]:
        """Return what the rules add to a known word, leaving out the tags that it has."""
        rows = self._tagset.rows
        held, rules, longest = self._adding_for[shapes(text), tuple([row for row, _ in readings])]
        if not rules and not self._named(text):
            return []
        held = held.union(affixes(text, longest))
        guesses = [g for rule in rules if rule.conditions <= held for g in rule.guesses]
        pairs = {rows[row].pair for row, _ in readings}
        added: dict[str, tuple[int, str]] = {}
        for row, lemma in self._readings(text, guesses + self._named(text)):
            if rows[row].pair not in pairs:
                added.setdefault(rows[row].pair, (row, lemma))
        return list(added.values())

    def _named(self, text: str) -> list[_Guess]:
        return self._by_form.get(text.lower(), [])

    def _possible(
        self, kind: tuple[tuple[str, ...], tuple[int, ...]]
    ) -> tuple[set[str], list[_Rule], int]:
        """What holds for a word's shapes and rows, and the adding rules that need only affixes."""
        held = {*kind[0], *(f"<has:{self._tagset.rows[row].penn.lower()}>" for row in kind[1])}
        rules = [rule for rule in self._adding if all(map(is_affix, rule.conditions - held))]
        return held, rules, _longest_affix(rules)

    def _readings(self, text: str, guesses: list[_Guess]) -> list[tuple[int, str]]:
        return [
            (row, _lemma(text, guess, self._tagset.rows[row].pos))
            for guess in guesses
            for row in self._tagset.assign(guess.names, text.lower())
        ]


def _longest_affix(rules: list[_Rule]) -> int:
    return max((len(each) for rule in rules for each in rule.conditions if "*" in each), default=0)


def _lemma(text: str, guess: _Guess, pos: str) -> str:
    is_acronym = pos == "NOUN" and SHAPES["<acronym>"](text)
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
    return _Rule(frozenset(conditions) - {"*"}, guesses, adds, named[1] if named else "")
