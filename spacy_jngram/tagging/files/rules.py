"""Read adoption, rejection and preference rules, and compile them to tries of predicates."""

import re
from collections.abc import Iterable
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernels._tables import Tables
from ..kernels._trie import Trie
from ..predicates import ANY, END, TOP, Predicates
from ..tabulation import tabulate
from .forms import is_trait
from .sources import Line, Source

# The states of a search can double with each word that a rejection rule spans.
MAX_REJECTION_WORDS = 12
MAX_ADOPTION_WORDS = 100
# Breaking a rejection rule costs more than any choice of readings can save.
REJECTION_COST = 1 << 32
EXTRA_REJECTION_COST = 1000 * REJECTION_COST
MAX_WEIGHT = 100_000
WEIGHT_COST = -64  # A weight of 1 outweighs any difference in dictionary order.
_WEIGHT = re.compile(r"[-+]?[0-9]{1,6}")
_LOOSE_MARKER = re.compile(r"(<[abpq]>)\s+")
_ELEMENT = re.compile(r"(?:<([abpq])>)?(.+?)(?:<p>(.+))?")


class RuleSet(NamedTuple):
    """Compiled rules. Rule r was read from `lines[r]`.

    Adoption rules have `targets`: the predicate to fix, or -1, for each element of each pattern.
    Preference rules are also `tabulated`: most lie in tables, and the rest in a smaller trie.
    """

    lines: list[Line]
    trie: Trie
    targets: NDArray[np.int64] = np.empty(0, np.int64)
    tabulated: tuple[Tables, Trie] | None = None


class PatternReader:
    """Turns patterns into predicates. `default` is the marker of an element that has none."""

    def __init__(self, predicates: Predicates, default: str, longest: int) -> None:
        self._predicates = predicates
        self._default = default
        self._longest = longest
        self._known: dict[str, tuple[int, ...]] = {"*": (ANY,), "<top>": (TOP,), "<end>": (END,)}

    def read(self, text: str, line: Line) -> list[int]:
        """Return the predicates of a pattern."""
        if _LOOSE_MARKER.search(text):
            text = _LOOSE_MARKER.sub(r"\1", text)
        text = text.replace("<top>", " <top> ")
        pattern: list[int] = []
        for element in text.split():
            pattern += self._known.get(element) or self._learn(element, line)
        words = len(pattern) - pattern.count(TOP) - pattern.count(END)
        if not 0 < words <= self._longest:
            raise line.error(f"The pattern has {words} words. Give it 1 to {self._longest}.")
        if TOP in pattern[1:] or END in pattern[:-1]:
            raise line.error(
                f"{text.strip()!r} runs over the edge of a sentence. "
                "Put <top>, <b> or <q> only first in a pattern, and <end> only last."
            )
        return pattern

    def _learn(self, element: str, line: Line) -> tuple[int, ...]:
        parts = _ELEMENT.fullmatch(element)
        marker, body, tags = parts.groups("") if parts else ("", element, "")
        is_word = bool(tags) or is_trait(body.split("|")[0])
        if body == "*":
            predicate = self._predicates.number("", tags, line)
        elif (marker or ("a" if is_word else self._default)) in "ab":
            predicate = self._predicates.number(body, tags, line)
        else:
            predicate = self._predicates.number("", element.removeprefix(f"<{marker}>"), line)
        self._known[element] = (TOP, predicate) if marker in ("b", "q") else (predicate,)
        return self._known[element]


def compile_adoption(sources: Iterable[Source], predicates: Predicates) -> RuleSet:
    """Compile lines of the form `pattern -> one tag or * for each word`."""
    reader = PatternReader(predicates, "a", MAX_ADOPTION_WORDS)
    lines = [line for source in sources for line in source.lines()]
    patterns, targets = [], []
    for line in lines:
        left, arrow, right = line.text.rpartition("->")
        if not arrow:
            raise line.error(f"{line.text!r} has no ->. Write a rule as: how many -> ad1 aj1")
        patterns.append(reader.read(left, line))
        targets += _targets(patterns[-1], right.split(), predicates, line)
    return RuleSet(lines, build_trie(patterns, [0] * len(lines)), np.array(targets, np.int64))


def compile_rejection(sources: Iterable[Source], predicates: Predicates) -> RuleSet:
    """Compile lines that each hold a pattern which cannot occur."""
    reader = PatternReader(predicates, "p", MAX_REJECTION_WORDS)
    lines, patterns, costs = [], [], []
    for source in sources:
        for line in source.lines():
            if " -> " in line.text:
                raise line.error(
                    f"{line.text!r} is an adoption rule. A rejection rule is tags alone: ar vt"
                )
            lines.append(line)
            patterns.append(reader.read(line.text, line))
            costs.append(EXTRA_REJECTION_COST if source.extra else REJECTION_COST)
    return RuleSet(lines, build_trie(patterns, costs))


def compile_preference(sources: Iterable[Source], predicates: Predicates) -> RuleSet:
    """Compile lines that each hold a weight and a pattern."""
    reader = PatternReader(predicates, "p", MAX_REJECTION_WORDS)
    lines = [line for source in sources for line in source.lines()]
    patterns, weights = [], []
    for line in lines:
        weight, *pattern = line.text.split(maxsplit=1)
        if not pattern or not _WEIGHT.fullmatch(weight) or abs(int(weight)) > MAX_WEIGHT:
            raise line.error(
                f"{line.text!r} is not a preference rule. Write a whole number from "
                f"-{MAX_WEIGHT} to {MAX_WEIGHT}, then a pattern: +20 DT NN"
            )
        patterns.append(reader.read(pattern[0], line))
        weights.append(int(weight))
    costs = [WEIGHT_COST * weight for weight in weights]
    tables, left_out = tabulate(patterns, weights, predicates, WEIGHT_COST)
    rest = build_trie([patterns[rule] for rule in left_out], [costs[rule] for rule in left_out])
    return RuleSet(lines, build_trie(patterns, costs), tabulated=(tables, rest))


def build_trie(patterns: list[list[int]], costs: list[int]) -> Trie:
    """Index patterns of predicates, each with what it costs a path to match it."""
    predicates = np.fromiter(chain.from_iterable(patterns), np.int32)
    offsets = np.fromiter(accumulate(map(len, patterns), initial=0), np.int64)
    return Trie(predicates, offsets, np.array(costs, np.int64))


def _targets(pattern: list[int], tags: list[str], predicates: Predicates, line: Line) -> list[int]:
    before, after = pattern.count(TOP), pattern.count(END)
    words = len(pattern) - before - after
    if len(tags) != words:
        raise line.error(
            f"{line.text!r} has {words} on the left of -> and {len(tags)} on the right. "
            "Give one tag or * for each word."
        )
    fixed = [-1 if tag == "*" else predicates.number("", tag, line) for tag in tags]
    return [-1] * before + fixed + [-1] * after
