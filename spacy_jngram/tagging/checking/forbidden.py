"""Adoption and preference rules that ask for what a hard rule forbids."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..files.forms import is_trait
from ..files.rules import DECISIVE_WEIGHT
from ..lexicon import WordLookup
from ..predicates import FORM
from .findings import BUILT_IN, EXTRA, Files, Finding, cite, override
from .patterns import Item, PatternIndex, Rule


class Prohibitions:
    """The rejection rules, set against the rules of the stages before and after them."""

    def __init__(self, rules: Sequence[Rule], lexicon: WordLookup, files: Files) -> None:
        self.index = PatternIndex(rules)
        self._rules = rules
        self._lexicon = lexicon
        self._files = files

    def against_adoption(self, rules: Sequence[Rule]) -> Iterator[Finding]:
        """Find adoption rules that leave only forbidden readings."""
        for rule in rules:
            outcome = tuple(
                self._outcome(item, rule.targets.get(position))
                for position, item in enumerate(rule.pattern)
            )
            clashes = (
                self._rules[number]
                for number, start in self.index.covering(outcome)
                if any(0 <= at - start < len(self._rules[number].pattern) for at in rule.targets)
            )
            if other := next((o for o in clashes if self._reviews(rule, o)), None):
                yield _clash(rule, other)

    def against_preference(
        self, rules: Sequence[Rule], adoption: Sequence[Rule] = ()
    ) -> Iterator[Finding]:
        """Find a user's preference rules that come too late, after a hard rule has decided."""
        naming = defaultdict(list)
        for hard in (*adoption, *self._rules):
            for at, item in enumerate(hard.pattern):
                for word in item.words:
                    naming[word.removeprefix(FORM)].append((hard, at))
        index = PatternIndex(adoption)
        for rule in (rule for rule in rules if rule.layer != BUILT_IN and rule.weight):
            covering = self.index.covering(rule.pattern) if rule.weight > 0 else []
            blocking = [self._rules[number] for number, _ in covering]
            blocking += [
                adoption[number]
                for number, start in index.covering(rule.pattern)
                for at in adoption[number].targets
                if _decides(adoption[number], at, rule.pattern[start + at], rule.weight)
            ]
            # A rule on one word is meant for all its uses, so it counts if only some are decided.
            for word in sorted(rule.pattern[0].words) if len(rule.pattern) == 1 else ():
                named = naming.get(word.removeprefix(FORM), ())
                blocking += [h for h, at in named if _decides(h, at, rule.pattern[0], rule.weight)]
            if other := next((h for h in blocking if h.layer == EXTRA or not rule.is_claim), None):
                yield _blocked(rule, other)

    def _reviews(self, rule: Rule, other: Rule) -> bool:
        return self._files.reviews(max(rule.layer, other.layer))

    def _outcome(self, item: Item, target: Item | None) -> Item:
        """Return what a word can be once a rule has acted.

        A tag on the left leaves the word's other readings alive, so it does not count.
        """
        if item.is_edge:
            return item
        offered = self._offered(item.words)
        if target is None:
            return item._replace(rows=offered)
        # If the word has none of the target's readings, the rule imposes them.
        return item._replace(rows=(target.rows & offered) or target.rows)

    def _offered(self, words: frozenset[str]) -> frozenset[int]:
        forms = [word.removeprefix(FORM) for word in words]
        if any(map(is_trait, forms)):
            return frozenset()
        return frozenset(row for word in self._lexicon.words(forms) for row in word.rows)


def _decides(hard: Rule, at: int, item: Item, weight: int) -> bool:
    """Tell whether item `at` of a hard rule leaves nothing for this weight on `item` to do."""
    if not item.rows:
        return False
    if not hard.targets:
        return weight > 0 and item.rows <= hard.pattern[at].rows
    if at not in hard.targets:
        return False
    return hard.targets[at].rows.isdisjoint(item.rows) == (weight > 0)


def _blocked(rule: Rule, hard: Rule) -> Finding:
    remedy = f"To win, give it a weight of {DECISIVE_WEIGHT} or more, in a file that lies on top."
    if hard.layer == EXTRA:
        remedy = "Narrow that rule, or delete one of the two."
    message = f"{rule.line.text!r} has no effect where {cite(hard.line)} has decided. {remedy}"
    return Finding(rule.line, "shadowed", message)


def _clash(adoption: Rule, rejection: Rule) -> Finding:
    if adoption.layer != BUILT_IN or rejection.layer == BUILT_IN:
        message = f"{adoption.line.text!r} gives tags that {cite(rejection.line)} forbids."
        if rejection.layer == BUILT_IN and adoption.layer != BUILT_IN:
            remedy = "Adoption wins, so keep it if that is what you mean."
            return Finding(adoption.line, "override", f"{message} {remedy}")
        return Finding(adoption.line, "conflict", f"{message} Change the tags, or narrow one rule.")
    if rejection.layer == EXTRA:
        return override(rejection.line, adoption.line)
    message = (
        f"{rejection.line.text!r} has no effect where {cite(adoption.line)} has fixed the tags. "
        "To win, put it in a file that lies on top."
    )
    return Finding(rejection.line, "shadowed", message)
