"""Put the simple preference rules into tables, which are quicker than matching patterns.

A rule is simple if it has at most three items, and only one of them, its anchor, asks for more than
a tag. Its weight is then filed under the anchor, by the labels of the other items. A label numbers
a pair of a Universal and a Penn tag.
"""

from collections import Counter, defaultdict
from itertools import chain

from .kernels._tables import Shape, Tables
from .predicates import ANY, END, TOP, Predicates

_MAX_TOTAL = 2**31 - 1  # Tables hold sums of weights in 32 bits.
_UNUSED = (0,)
# The shapes of a pattern of each length, by the place of its anchor.
_SHAPES = {
    1: (Shape.ALONE,),
    2: (Shape.BEFORE, Shape.AFTER),
    3: (Shape.FIRST, Shape.MIDDLE, Shape.LAST),
}
_Labels = dict[int, tuple[int, ...]]


def tabulate(
    patterns: list[list[int]], weights: list[int], predicates: Predicates, unit: int
) -> tuple[Tables, list[int]]:
    """Return the tables, in which a weight of 1 costs `unit`, and the rules that they leave out."""
    of_rows, labels = _labels(patterns, predicates)
    rules: dict[tuple[int, int], list] = defaultdict(list)
    left_out = []
    total = 0
    for rule, (pattern, weight) in enumerate(zip(patterns, weights, strict=True)):
        place = _anchor(pattern, labels)
        total += abs(weight)
        if place is None or total > _MAX_TOTAL:
            left_out.append(rule)
            continue
        shape = _SHAPES[len(pattern)][place]
        others = pattern[:place] + pattern[place + 1 :]
        if len(pattern) == 3 and place != 1 and pattern[1] == ANY:  # Only the far end matters.
            shape = Shape.TWO_AFTER if place else Shape.TWO_BEFORE
            others = [pattern[2 - place]]
        first = labels[others[0]] if len(others) == 2 else _UNUSED
        second = labels[others[-1]] if others else _UNUSED
        rules[pattern[place], shape].append((weight, first, second))
    matched = {predicate for rule in left_out for predicate in patterns[rule]}
    return Tables(dict(rules), of_rows, unit, matched), left_out


def _labels(patterns: list[list[int]], predicates: Predicates) -> tuple[list[int], _Labels]:
    """Return each row's label, and the labels of each predicate that asks for nothing else.

    The labels that rules name most come first, so that the busy weights share cache lines.
    """
    pairs = [row.pair for row in predicates.tagset.rows]
    uses, named = Counter(chain.from_iterable(patterns)), Counter(pairs)
    for predicate, rows in predicates.rows_asked.items():
        asked = {pairs[row] for row in rows}
        named.update(dict.fromkeys(asked, uses[predicate] // max(len(asked), 1)))
    numbers = {pair: number for number, (pair, _) in enumerate(named.most_common(), 1)}
    of_rows = [numbers[pair] for pair in pairs]
    labels: _Labels = {ANY: tuple(numbers.values()), TOP: (0,), END: (0,)}
    for predicate, rows in predicates.rows_asked.items():
        held = {of_rows[row] for row in rows}
        if sum(map(held.__contains__, of_rows)) == len(rows):
            labels[predicate] = tuple(held)
    return of_rows, labels


def _anchor(pattern: list[int], labels: _Labels) -> int | None:
    """Return the place of the predicate to file a pattern under, if labels can replace the rest."""
    places = [place for place, predicate in enumerate(pattern) if predicate not in labels]
    if len(pattern) not in _SHAPES or len(places) > 1:
        return None
    if places:
        return places[0]
    # Any item would do, but <top> is no word, and * fits every one.
    has_tag_in_middle = len(pattern) == 3 and pattern[1] != ANY
    return 1 if pattern[0] == TOP or has_tag_in_middle else 0
