"""Adoption and preference rules that ask for what a rejection rule forbids."""

from collections.abc import Iterator, Sequence

from ..files.forms import is_trait
from ..lexicon import Lexicon
from .findings import BUILT_IN, Files, Finding, cite
from .patterns import Item, PatternIndex, Rule


class Prohibitions:
    """The rejection rules, set against the rules of the stages before and after them."""

    def __init__(self, rules: Sequence[Rule], lexicon: Lexicon, files: Files) -> None:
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

    def against_preference(self, rules: Sequence[Rule]) -> Iterator[Finding]:
        """Find a user's preference rules that favour what rejection has already dropped."""
        for rule in rules:
            if rule.layer != BUILT_IN and rule.weight > 0:
                for number, _ in self.index.covering(rule.pattern)[:1]:
                    message = (
                        f"{rule.line.text!r} favours what {cite(self._rules[number].line)} has "
                        "already dropped. Write an adoption rule in its place."
                    )
                    yield Finding(rule.line, "shadowed", message)

    def _reviews(self, rule: Rule, other: Rule) -> bool:
        return self._files.reviews(max(rule.layer, other.layer))

    def _outcome(self, item: Item, target: Item | None) -> Item:
        """Return what a word can be once a rule has acted.

        A tag on the left leaves the word's other readings alive, so it does not count.
        """
        if item.is_edge:
            return item
        offered = self._offered(item.words)
        rows = (target.rows & offered or target.rows) if target else offered
        return Item(item.words, rows)

    def _offered(self, words: frozenset[str]) -> frozenset[int]:
        if any(map(is_trait, words)):
            return frozenset()
        return frozenset(row for word in self._lexicon.words(words) for row in word.rows)


def _clash(adoption: Rule, rejection: Rule) -> Finding:
    if adoption.layer != BUILT_IN or rejection.layer == BUILT_IN:
        message = f"{adoption.line.text!r} gives tags that {cite(rejection.line)} forbids."
        if rejection.layer == BUILT_IN != adoption.layer:
            remedy = "Adoption wins, so keep it if that is what you mean."
            return Finding(adoption.line, "override", f"{message} {remedy}")
        return Finding(adoption.line, "conflict", f"{message} Change the tags, or narrow one rule.")
    message = (
        f"{rejection.line.text!r} has no effect where {cite(adoption.line)} has fixed the tags. "
        "Write an adoption rule for those words."
    )
    return Finding(rejection.line, "shadowed", message)
