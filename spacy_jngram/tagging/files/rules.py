"""Read the four kinds of rule, and compile them to tries of predicates.

Adoption and rejection rules are those of Fukui and Mitsuhira, Section 2, Tables 3 and 4.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernels._tables import Tables
from ..kernels._trie import RuleTrie
from ..predicates import END, OWN, TOP, Predicates
from ..tabulation import tabulate
from .patterns import MAX_ADOPTION_WORDS, MAX_REJECTION_WORDS, Pattern, PatternReader, expand_gaps
from .sources import Line, Source

MAX_WEIGHT = 100_000
WEIGHT_COST = -64  # A weight of 1 outweighs any difference in dictionary order.
# Breaking a rejection rule costs more than any choice of readings can save.
REJECTION_COST = 1 << 32
# A user's weight of this size or more is a claim: it also outweighs 20 built-in rejection rules,
# more than one reading can break. A user's rejection rule outweighs the heaviest claim.
DECISIVE_WEIGHT = 1000
_CLAIM_COST = -20 * REJECTION_COST // DECISIVE_WEIGHT
EXTRA_REJECTION_COST = -2 * MAX_WEIGHT * _CLAIM_COST
# What a dictionary that lies on top claims for each of its readings.
OWN_ENTRY = Line("your dictionary", 0, f"+{10 * DECISIVE_WEIGHT} {OWN}")
_WEIGHT = re.compile(r"[-+]?[0-9]{1,6}")
_EDIT = re.compile(r"_|[A-Z][\w\[\]]*=[\w,]*(\|[A-Z][\w\[\]]*=[\w,]*)*")


class RuleSet(NamedTuple):
    """Compiled rules. Pattern r of the trie was read from `lines[r]`; a gap makes several.

    Adoption and feature rules have `targets`: for each item of each pattern the predicate to fix or
    the number of the edit to make, or -1.
    Preference rules are also `tabulated`: most lie in tables, and the rest in a smaller trie.
    """

    lines: list[Line]
    trie: RuleTrie
    targets: NDArray[np.int64] = np.empty(0, np.int64)
    tabulated: tuple[Tables, RuleTrie] | None = None
    starts: Sequence[int] = ()  # Where the targets of each pattern start, and the last ones end.

    def targets_of(self, rule: int) -> NDArray[np.int64]:
        """Return a view of the targets of one pattern."""
        return self.targets[self.starts[rule] : self.starts[rule + 1]]


def compile_adoption(sources: Iterable[Source], predicates: Predicates) -> RuleSet:
    """Compile lines of the form `pattern -> one tag or * for each word`."""
    reader = PatternReader(predicates, "a", MAX_ADOPTION_WORDS)
    return _compile_arrow_rules(
        sources, reader, lambda tag, line: predicates.number("", tag, line), "how many -> ad1 aj1"
    )


def compile_features(
    sources: Iterable[Source], predicates: Predicates
) -> tuple[RuleSet, list[str]]:
    """Compile lines of the form `pattern -> features or * for each word`, and list their edits."""
    edits: dict[str, int] = {}

    def number(edit: str, line: Line) -> int:
        if not _EDIT.fullmatch(edit):
            raise line.error(
                f"{edit!r} is not features. Write Number=Sing|Person=3 to set some, "
                "Tense= to remove one, or _ to keep those of the tag table."
            )
        return edits.setdefault(edit, len(edits))

    reader = PatternReader(predicates, "p", MAX_ADOPTION_WORDS)
    return _compile_arrow_rules(sources, reader, number, "<top> VB -> Mood=Imp"), list(edits)


def compile_rejection(sources: Iterable[Source], predicates: Predicates) -> RuleSet:
    """Compile lines that each hold a pattern which cannot occur."""
    lines, patterns, costs = _without_gaps(_rejections(sources, predicates))
    return RuleSet(lines, build_trie(patterns, costs))


def compile_preference(sources: Iterable[Source], predicates: Predicates) -> RuleSet:
    """Compile lines that each hold a weight and a pattern."""
    written = (line for source in sources for line in source.lines())
    lines, patterns, weights = _without_gaps(_preferences(written, predicates, 1))
    costs = [WEIGHT_COST * weight for weight in weights]
    tables, left_out = tabulate(patterns, weights, predicates, WEIGHT_COST)
    rest = build_trie([patterns[rule] for rule in left_out], [costs[rule] for rule in left_out])
    return RuleSet(lines, build_trie(patterns, costs), tabulated=(tables, rest))


def compile_claims(
    rejection: Iterable[Source], preference: Iterable[Source], predicates: Predicates, *, own: bool
) -> RuleSet:
    """Compile the claims: the parts of a user's files that no built-in rule may undo.

    These are the rejection rules and decisive weights of the files that lie on top and, with `own`,
    the readings of a dictionary that does.
    """
    weighted = (line for source in preference if source.extra for line in source.lines())
    decisive = [line for line in weighted if abs(weight_of(line)) >= DECISIVE_WEIGHT]
    rules = _rejections([source for source in rejection if source.extra], predicates)
    if own:
        decisive.append(OWN_ENTRY)
    rules += _preferences(decisive, predicates, _CLAIM_COST)
    lines, patterns, costs = _without_gaps(rules)
    return RuleSet(lines, build_trie(patterns, costs))


def compile_candidates(
    patterns: Sequence[str], predicates: Predicates
) -> tuple[RuleTrie, NDArray[np.int64]]:
    """Compile patterns that have no weight yet.

    A pattern with a gap becomes several, so the array gives the index in `patterns` of each.
    """
    lines = (Line("", number, f"0 {pattern}") for number, pattern in enumerate(patterns))
    owners, plain, costs = _without_gaps(_preferences(lines, predicates, 0))
    return build_trie(plain, costs), np.array([line.number for line in owners], np.int64)


def weight_of(line: Line) -> int:
    """Return the weight of a preference rule, or raise `InputError` if the line is none."""
    weight, *pattern = line.text.split(maxsplit=1)
    if not pattern or not _WEIGHT.fullmatch(weight) or abs(int(weight)) > MAX_WEIGHT:
        raise line.error(
            f"{line.text!r} is not a preference rule. Write a whole number from "
            f"-{MAX_WEIGHT} to {MAX_WEIGHT}, then a pattern: +20 DT NN"
        )
    return int(weight)


def build_trie(patterns: list[list[int]], costs: list[int]) -> RuleTrie:
    """Index plain patterns of predicates, each with what it costs a path to match it."""
    predicates = np.fromiter(chain.from_iterable(patterns), np.int32)
    offsets = np.fromiter(accumulate(map(len, patterns), initial=0), np.int64)
    return RuleTrie(predicates, offsets, np.array(costs, np.int64))


_RuleWithCost = tuple[Line, Pattern, int]


def _rejections(sources: Iterable[Source], predicates: Predicates) -> list[_RuleWithCost]:
    reader = PatternReader(predicates, "p", MAX_REJECTION_WORDS)
    rules = []
    for source in sources:
        cost = EXTRA_REJECTION_COST if source.extra else REJECTION_COST
        for line in source.lines():
            if " -> " in line.text:
                raise line.error(
                    f"{line.text!r} is an adoption rule. A rejection rule is tags alone: ar vt"
                )
            rules.append((line, reader.read(line.text, line), cost))
    return rules


def _preferences(lines: Iterable[Line], predicates: Predicates, unit: int) -> list[_RuleWithCost]:
    reader = PatternReader(predicates, "p", MAX_REJECTION_WORDS)
    weighted = ((line, unit * weight_of(line)) for line in lines)
    return [(line, reader.read(line.text.split(None, 1)[1], line), cost) for line, cost in weighted]


def _without_gaps(rules: list[_RuleWithCost]) -> tuple[list[Line], list[list[int]], list[int]]:
    """Expand the rules' gaps, and return the line, predicates and cost of each plain pattern."""
    lines, patterns, costs = [], [], []
    for line, pattern, cost in rules:
        for plain in expand_gaps(pattern):
            lines.append(line)
            patterns.append(plain)
            costs.append(cost)
    return lines, patterns, costs


def _compile_arrow_rules(
    sources: Iterable[Source],
    reader: PatternReader,
    number: Callable[[str, Line], int],
    example: str,
) -> RuleSet:
    """Compile rules with an arrow. `number` reads one item of the right side."""
    lines: list[Line] = []
    patterns: list[list[int]] = []
    targets: list[int] = []
    for line in (line for source in sources for line in source.lines()):
        left, arrow, right = line.text.rpartition("->")
        if not arrow:
            raise line.error(f"{line.text!r} has no ->. Write a rule as: {example}")
        pattern, items = reader.read(left, line), right.split()
        before, after = pattern.count(TOP), pattern.count(END)
        if len(items) != len(pattern) - before - after:
            raise line.error(
                f"{line.text!r} has {len(pattern) - before - after} on the left of -> and "
                f"{len(items)} on the right. Give one tag or * for each word and each gap."
            )
        given = [-1 if item == "*" else number(item, line) for item in items]
        patterns += expand_gaps(pattern)
        targets += chain.from_iterable(expand_gaps(pattern, [-1] * before + given + [-1] * after))
        lines += [line] * (len(patterns) - len(lines))
    trie, starts = build_trie(patterns, [0] * len(lines)), accumulate(map(len, patterns), initial=0)
    return RuleSet(lines, trie, np.array(targets, np.int64), starts=list(starts))
