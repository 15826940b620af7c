"""A query as a tree: conditions on one token, and patterns of several."""

from dataclasses import dataclass

ATTRIBUTES = ("word", "lemma", "pos", "tag", "headword", "morph", "lc", "lemma_lc")


@dataclass(frozen=True)
class Value:
    """The whole of an attribute is `text`, or matches it as a regular expression."""

    attribute: str
    text: str
    is_regex: bool = False
    ignore_case: bool = False
    ignore_accents: bool = False


@dataclass(frozen=True)
class Not:
    """A token that fails a condition."""

    condition: "Condition"


@dataclass(frozen=True)
class AllOf:
    """A token that meets every condition. With none, it is any token."""

    conditions: tuple["Condition", ...] = ()


@dataclass(frozen=True)
class AnyOf:
    """A token that meets one of the conditions."""

    conditions: tuple["Condition", ...]


@dataclass(frozen=True)
class Edge:
    """The start or the end of a sentence."""


@dataclass(frozen=True)
class Series:
    """Patterns that follow one another."""

    patterns: tuple["Pattern", ...]


@dataclass(frozen=True)
class Choice:
    """One of several patterns."""

    patterns: tuple["Pattern", ...]


@dataclass(frozen=True)
class Repetition:
    """A pattern from `fewest` to `most` times. None is no limit."""

    pattern: "Pattern"
    fewest: int
    most: int | None


Condition = Value | Not | AllOf | AnyOf | Edge
Pattern = Condition | Series | Choice | Repetition
