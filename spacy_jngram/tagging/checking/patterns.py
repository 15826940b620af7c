"""Patterns as sets of words and rows, for testing whether one is more general than another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..files.forms import is_affix, spellings
from ..files.patterns import MAX_ADOPTION_WORDS, PatternReader
from ..files.rules import DECISIVE_WEIGHT
from ..files.sources import Line
from ..files.tagset import TagSet
from ..predicates import END, FORM, TOP, Predicates
from .findings import EXTRA, Files


class Item(NamedTuple):
    """What a pattern asks of a word: any of `words`, read as any of `rows`. Empty asks nothing.

    A gap, like an edge, matches only its like. An item that rules out some words has a
    number in `but`, which only equal items share.
    """

    words: frozenset[str]
    rows: frozenset[int]
    is_edge: bool = False
    but: int = 0

    def includes(self, other: "Item") -> bool:
        """Tell whether every reading that fits `other` fits this item."""
        if self.is_edge or other.is_edge:
            return self == other
        if self.but not in (0, other.but):
            return False
        if self.rows and not (other.rows and other.rows <= self.rows):
            return False
        return not self.words or (
            bool(other.words) and all(self.words & implied(word) for word in other.words)
        )


Pattern = tuple[Item, ...]
_ANY = Item(frozenset(), frozenset())
_NO_ROW = frozenset({-1})


class Rule(NamedTuple):
    """A rule, with the tags that it fixes by position, or its weight."""

    line: Line
    layer: int
    pattern: Pattern
    targets: dict[int, Item]
    weight: int = 0

    @property
    def is_claim(self) -> bool:
        """Whether this is a user's preference rule that outweighs every built-in rule."""
        return self.layer == EXTRA and abs(self.weight) >= DECISIVE_WEIGHT


def implied(condition: str) -> set[str]:
    """Return a condition, and the shorter affixes or the word that hold wherever it does."""
    if not is_affix(condition):
        return {condition, condition.removeprefix(FORM)}
    if condition[0] == "*":
        return {f"*{condition[start:]}" for start in range(1, len(condition))}
    return {f"{condition[:end]}*" for end in range(1, len(condition))}


class RuleReader:
    """Reads well-formed rules. Patterns that are spelt differently but mean the same are equal."""

    def __init__(self, tagset: TagSet) -> None:
        self._tagset = tagset
        self._predicates = Predicates(tagset)
        self._readers = {
            marker: PatternReader(self._predicates, marker, MAX_ADOPTION_WORDS) for marker in "ap"
        }
        self._items = {
            edge: Item(frozenset(self._predicates.names[edge][:1]), frozenset(), is_edge=True)
            for edge in (TOP, END)
        }

    def adoption(self, files: Files) -> Iterator[Rule]:
        """Yield the adoption rules in the order in which they apply."""
        for line, layer in files.lines("adoption"):
            left, _, right = line.text.rpartition("->")
            pattern = self._pattern(left, "a", line)
            targets = {
                position: self._item(self._predicates.number("", tag, line), line)
                for position, tag in enumerate(right.split(), pattern[0].is_edge)
                if tag != "*"
            }
            yield Rule(line, layer, pattern, targets)

    def features(self, files: Files) -> Iterator[Rule]:
        """Yield the feature rules in the order in which they apply. A target asks for nothing."""
        for line, layer in files.lines("features"):
            left, _, right = line.text.rpartition("->")
            pattern = self._pattern(left, "p", line)
            edits = enumerate(right.split(), pattern[0].is_edge)
            yield Rule(line, layer, pattern, {at: _ANY for at, edit in edits if edit != "*"})

    def rejection(self, files: Files) -> Iterator[Rule]:
        """Yield the rejection rules."""
        for line, layer in files.lines("rejection"):
            yield Rule(line, layer, self._pattern(line.text, "p", line), {})

    def preference(self, files: Files) -> Iterator[Rule]:
        """Yield the preference rules."""
        for line, layer in files.lines("preference"):
            weight, pattern = line.text.split(maxsplit=1)
            yield Rule(line, layer, self._pattern(pattern, "p", line), {}, int(weight))

    def _pattern(self, text: str, marker: str, line: Line) -> Pattern:
        return tuple(
            self._item(predicate, line) for predicate in self._readers[marker].read(text, line)
        )

    def _item(self, predicate: int, line: Line) -> Item:
        if predicate not in self._items:
            self._items[predicate] = self._new_item(predicate, line)
        return self._items[predicate]

    def _new_item(self, predicate: int, line: Line) -> Item:
        if predicate < 0:
            return _ANY._replace(is_edge=True, but=predicate)
        if predicate in self._predicates.rows_asked:
            return Item(frozenset(), self._predicates.rows_asked[predicate] or _NO_ROW)
        words, tags = self._predicates.names[predicate]
        if not words:
            bases = (base for each, base, _ in self._predicates.exceptions if each == predicate)
            return next((self._item(base, line)._replace(but=predicate) for base in bases), _ANY)
        marker = FORM * words.startswith(FORM)
        words = words.removeprefix(FORM)
        listed = [words] if words == "|" else filter(None, words.split("|"))
        return Item(
            frozenset(marker + spelling for word in listed for spelling in spellings(word)),
            self._tagset.select(tags, line) if tags else frozenset(),
        )


class PatternIndex:
    """A trie of rules, which finds those that match wherever a given pattern does."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._edges: dict[tuple[int, Item], int] = {}
        self._ending: dict[int, list[int]] = defaultdict(list)
        self._by_word: dict[str, set[Item]] = defaultdict(set)
        self._including: dict[Item, list[Item]] = {}
        for number, rule in enumerate(rules):
            node = 0
            for item in rule.pattern:
                node = self._edges.setdefault((node, item), len(self._edges) + 1)
                for word in item.words or [""]:
                    self._by_word[word].add(item)
            self._ending[node].append(number)

    def covering(self, pattern: Pattern) -> list[tuple[int, int]]:
        """Return (rule, start), in order, for each rule that includes a stretch of `pattern`."""
        found = []
        walks: list[tuple[int, int]] = []
        for position, item in enumerate(pattern):
            walks = [
                (child, start)
                for node, start in [*walks, (0, position)]
                for general in self._generalise(item)
                if (child := self._edges.get((node, general)))
            ]
            found += [(rule, start) for node, start in walks for rule in self._ending.get(node, ())]
        return sorted(found)

    def _generalise(self, item: Item) -> list[Item]:
        if item not in self._including:
            keys = {"", *implied(min(item.words, default=""))}
            candidates = {other for key in keys for other in self._by_word.get(key, ())}
            self._including[item] = [other for other in candidates if other.includes(item)]
        return self._including[item]
