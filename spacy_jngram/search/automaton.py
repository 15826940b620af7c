"""Finding a pattern in a text of word types, by Glushkov's position automaton."""

from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ..errors import SettingError
from ..index.searching import Matches
from ..index.word_text import WordText
from ..index.workers import ordered_map
from ..writers.columns import bounds_of
from ._scanning import scan
from .patterns import Choice, Condition, Pattern, Repetition, Series

MAX_PARTS = 3_000
_NO_LIMIT = 1 << 40


def find(pattern: Pattern, words: WordText, meeting: Callable[[Condition], np.ndarray]) -> Matches:
    """Return the first token and the end of each match that lies inside no other, in order.

    No match is empty, and none leaves its sentence. `meeting` tells which types meet a condition.
    """
    automaton = _Automaton(pattern)
    if not automaton.tests:
        return Matches(*np.empty((2, 0), np.int64))
    passes = np.array(list(map(meeting, automaton.tests)))
    tests = np.array(automaton.test_of, np.int32)
    opening = np.logical_or.reduce(passes[np.unique(tests[list(automaton.follows[0])])])
    masks = dict(zip(automaton.tests, passes, strict=True))
    required = _rarest_required(pattern, masks, words.counts) or _Required(opening, 0)
    tables = (
        passes.view(np.uint8),
        tests,
        bounds_of(list(map(len, automaton.follows))).astype(np.int32),
        np.fromiter(chain.from_iterable(automaton.follows), np.int32),
        np.isin(np.arange(len(tests)), list(automaton.accepting)).view(np.uint8),
        opening.view(np.uint8),
        required.types.view(np.uint8),
        min(required.reach, _NO_LIMIT),
    )

    def scan_stretch(stretch: tuple[int, int]) -> np.ndarray:
        first, end = stretch[0] - 1, stretch[1]  # With the edge before it.
        found = scan(words.tokens[first:end], *tables)
        found += first
        return found

    stretches = list(words.stretches(1, len(words.tokens)))
    run: Any = ordered_map if len(stretches) > 1 else map
    found = np.concatenate([np.empty((0, 2), np.int64), *run(scan_stretch, stretches)])
    return Matches(found[:, 0], found[:, 1])


class _Fragment(NamedTuple):
    """The states with which a part of a pattern can start and end, and whether it can be empty."""

    firsts: frozenset[int] = frozenset()
    lasts: frozenset[int] = frozenset()
    is_optional: bool = True


class _Automaton:
    """A state for the start, and one for each condition of a pattern with repetitions written out.

    Attributes:
        tests: The number of each distinct condition.
        test_of: The number of the condition on which each state is entered.
        follows: The states that can come after each.
        accepting: The states in which a match can end.
    """

    def __init__(self, pattern: Pattern) -> None:
        self.tests: dict[Condition, int] = {}
        self.test_of = [0]
        self.follows: list[set[int]] = [set()]
        self._parts = 0
        whole = self._build(pattern)
        self.follows[0], self.accepting = set(whole.firsts), whole.lasts

    def _build(self, pattern: Pattern) -> _Fragment:
        self._parts += 1
        if self._parts > MAX_PARTS:
            raise SettingError(
                f"The query has over {MAX_PARTS:,} parts once its repetitions are written out. "
                "Give smaller numbers, or use * or +."
            )
        match pattern:
            case Series(patterns):
                whole = _Fragment()
                for each in patterns:
                    whole = self._join(whole, self._build(each))
                return whole
            case Choice(patterns):
                firsts, lasts, optional = zip(*map(self._build, patterns), strict=True)
                return _Fragment(frozenset(chain(*firsts)), frozenset(chain(*lasts)), any(optional))
            case Repetition():
                return self._repeat(pattern)
        state = frozenset([len(self.follows)])
        self.follows.append(set())
        self.test_of.append(self.tests.setdefault(pattern, len(self.tests)))
        return _Fragment(state, state, False)

    def _repeat(self, repetition: Repetition) -> _Fragment:
        """Build from the end: x{1,3} is x(x(x)?)?, which has fewer links than x x? x? has."""
        whole = _Fragment()
        if repetition.most is None:
            whole = self._build(repetition.pattern)
            self._join(whole, whole)
            whole = whole._replace(is_optional=True)
        else:
            for _ in range(repetition.most - repetition.fewest):
                whole = self._join(self._build(repetition.pattern), whole)
                whole = whole._replace(is_optional=True)
        for _ in range(repetition.fewest):
            whole = self._join(self._build(repetition.pattern), whole)
        return whole

    def _join(self, left: _Fragment, right: _Fragment) -> _Fragment:
        for state in left.lasts:
            self.follows[state] |= right.firsts
        return _Fragment(
            left.firsts | right.firsts if left.is_optional else left.firsts,
            left.lasts | right.lasts if right.is_optional else right.lasts,
            left.is_optional and right.is_optional,
        )


class _Required(NamedTuple):
    """Every match has a token of one of these types, at most `reach` tokens after its start."""

    types: np.ndarray
    reach: int


def _rarest_required(
    pattern: Pattern, masks: dict[Condition, np.ndarray], counts: np.ndarray
) -> _Required | None:
    """Choose the tokens to look for first, so that the automaton runs only near them."""
    match pattern:
        case Series(patterns):
            options, before = [], 0
            for each in patterns:
                if found := _rarest_required(each, masks, counts):
                    options.append(_Required(found.types, before + found.reach))
                before += _longest(each)
            return min(options, key=lambda option: counts @ option.types, default=None)
        case Choice(patterns):
            options = list(filter(None, (_rarest_required(p, masks, counts) for p in patterns)))
            if len(options) < len(patterns):
                return None
            types, reaches = zip(*options, strict=True)
            return _Required(np.any(types, axis=0), max(reaches))
        case Repetition(inner, fewest, _):
            return _rarest_required(inner, masks, counts) if fewest else None
    return _Required(masks[pattern], 0)


def _longest(pattern: Pattern) -> int:
    match pattern:
        case Series(patterns):
            return sum(map(_longest, patterns))
        case Choice(patterns):
            return max(map(_longest, patterns))
        case Repetition(inner, _, most):
            return _NO_LIMIT if most is None else most * _longest(inner)
    return 1
