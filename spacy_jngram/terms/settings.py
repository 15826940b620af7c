"""The settings of the term extractor."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..defaults import MAX_LENGTH
from ..errors import SettingError, check_choice, check_range

METHODS = ("auto", "nagao")
KINDS = ("terms", "phrases")
# What `auto` drops: parts of longer strings, strings that begin or end badly or are no nouns,
# strings whose parts do not hold together, and those below its cut-off.
FILTERS = ("fragments", "edges", "cohesion", "cutoff")
USUAL_MAX_LENGTH = 40  # In characters, for the terms of unspaced text.
SIDES = ("both", "either")
# Table 1 of Nagao and Mori: the kinds of neighbour that lengths 2, 3, 4, 5 and 6 or more need.
THRESHOLDS = {"A": (10, 8, 6, 4, 3), "B": (18, 13, 9, 6, 5), "C": (27, 19, 13, 9, 7)}
SPANS = ("nested", "longest")
ALIGNMENTS = ("strict", "expand")


@dataclass(frozen=True)
class Settings:
    """How to find terms. None leaves a choice to the method and the corpus."""

    method: str = "auto"
    thresholds: str | Sequence[int] = "A"
    sides: str = "both"
    min_count: int | None = None
    min_length: int = 2
    max_length: int | None = None
    kind: str = "terms"
    filters: Sequence[str] = FILTERS
    stop_terms: Sequence[str] = ()
    spaced: bool | None = None
    unknown: bool = False

    def __post_init__(self) -> None:
        check_choice("method", self.method, METHODS)
        check_choice("kind", self.kind, KINDS)
        if (self.method, self.kind) == ("nagao", "phrases"):
            raise SettingError("The method nagao does not tell phrases from terms. Use auto.")
        for name in self.filters:
            check_choice("A filter", name, FILTERS)
        check_choice("sides", self.sides, SIDES)
        if isinstance(self.thresholds, str):
            check_choice("thresholds", self.thresholds, THRESHOLDS)
        elif not self.thresholds:
            raise SettingError("thresholds is empty; give A, B, C or a list such as [10, 8, 6].")
        for variety in self.varieties:
            check_range("A threshold", variety, 1, 2**31)
        check_range("min_length", self.min_length, 1, MAX_LENGTH)
        if self.min_count is not None:
            check_range("min_count", self.min_count, 1, 2**62)
        if self.max_length is not None:
            check_range("max_length", self.max_length, self.min_length, MAX_LENGTH)

    @property
    def varieties(self) -> Sequence[int]:
        """The thresholds for lengths from 2 up; the last holds for all longer strings."""
        return THRESHOLDS[self.thresholds] if isinstance(self.thresholds, str) else self.thresholds


@dataclass(frozen=True)
class Marking:
    """How to mark terms. With `ignore_case=None`, case is ignored if the terms are spaced."""

    spans_key: str = "terms"
    spans: str = "nested"
    alignment: str = "strict"
    ignore_case: bool | None = None

    def __post_init__(self) -> None:
        check_choice("spans", self.spans, SPANS)
        check_choice("alignment", self.alignment, ALIGNMENTS)
