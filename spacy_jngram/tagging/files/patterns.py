"""The patterns that all rules share, read into predicates.

Words, tags and `*` are those of Fukui and Mitsuhira, Tables 3 and 4. A gap that scans up to a
barrier comes from Constraint Grammar, but holds for one reading of the sentence at a time, like
the rest of a pattern. It stands for one plain pattern for each length that it may take.
"""

import re
from collections.abc import Iterator
from itertools import product

from ..predicates import ANY, END, FORM, TOP, Predicates
from .forms import is_trait
from .sources import Line

# The states of a search can double with each word that a rejection rule names.
MAX_REJECTION_WORDS = 12
MAX_ADOPTION_WORDS = 100
# These bounds keep time linear: a pattern stands for at most 153 plain ones.
MAX_GAPS = 2
MAX_GAP_WORDS = 16
GAP, NOT = "<gap>", "<not>"
_LOOSE_MARKER = re.compile(r"(<[abfpq]>)\s+")
_ELEMENT = re.compile(r"(?:<([abfpq])>)?(.+?)(?:<p>(.+))?")

Pattern = list[int]
"""A predicate for each item. A gap is negative: `~predicate`, which each word in it satisfies."""


class PatternReader:
    """Turns patterns into predicates. `default` is the marker of an item that has none."""

    def __init__(self, predicates: Predicates, default: str, longest: int) -> None:
        self._predicates = predicates
        self._default = default
        self._longest = longest
        self._known: dict[str, tuple[int, ...]] = {"*": (ANY,), "<top>": (TOP,), "<end>": (END,)}

    def read(self, text: str, line: Line) -> Pattern:
        """Return the pattern that `text` spells. A mistake raises `InputError` for `line`."""
        if _LOOSE_MARKER.search(text):
            text = _LOOSE_MARKER.sub(r"\1", text)
        text = text.replace("<top>", " <top> ")
        pattern: Pattern = []
        for element in text.split():
            pattern += self._known.get(element) or self._read_item(element, line)
        words = len(pattern) - pattern.count(TOP) - pattern.count(END) - text.count(GAP)
        if not 0 < words <= self._longest:
            raise line.error(f"The pattern has {words} words. Give it 1 to {self._longest}.")
        if TOP in pattern[1:] or END in pattern[:-1]:
            raise line.error(
                f"{text.strip()!r} runs over the edge of a sentence. "
                "Put <top>, <b> or <q> only first in a pattern, and <end> only last."
            )
        return self._with_barriers(pattern, line) if GAP in text else pattern

    def _with_barriers(self, pattern: Pattern, line: Line) -> Pattern:
        """End each gap where the items before it could start again, so that the nearest count.

        A search then follows one start of a gap at a time, and not every subset of them.
        """
        gaps = [place for place, predicate in enumerate(pattern) if predicate < 0]
        if len(gaps) > MAX_GAPS:
            raise line.error(f"The pattern has {len(gaps)} gaps. Give it at most {MAX_GAPS}.")
        start = 0
        for gap in gaps:
            if gap in (start, len(pattern) - 1) or pattern[start] == ANY:
                raise line.error(
                    f"{line.text!r} has a gap that nothing holds in place. Start the items before "
                    "it with a word, a tag or <top>, and put an item or <end> after it."
                )
            if pattern[start] != TOP:
                pattern[gap] = ~self._predicates.without(~pattern[gap], [pattern[start]])
            start = gap + 1
        return pattern

    def _read_item(self, element: str, line: Line) -> tuple[int, ...]:
        is_gap = element.startswith(GAP)
        wanted, *unwanted = element.removeprefix(GAP).split(NOT)
        is_first = wanted.startswith(("<b>", "<q>")) and len(wanted) > len("<b>")
        if GAP in element[1:] or not all(unwanted) or (is_gap and is_first):
            raise line.error(
                f"{element!r} is not an item. Write, say, <not>VERB, <gap>ADV or <gap><not>VERB."
            )
        predicate = self._predicates.without(
            self._predicate(wanted or "*", line), [self._predicate(one, line) for one in unwanted]
        )
        item = ~predicate if is_gap else predicate
        self._known[element] = (TOP, item) if is_first else (item,)
        return self._known[element]

    def _predicate(self, element: str, line: Line) -> int:
        parts = _ELEMENT.fullmatch(element)
        marker, body, tags = parts.groups("") if parts else ("", element, "")
        is_word = bool(tags) or is_trait(body.split("|")[0])
        if marker == "f":
            return self._predicates.number(FORM + body, tags, line)
        if body == "*":
            return self._predicates.number("", tags, line)
        if (marker or ("a" if is_word else self._default)) in "ab":
            return self._predicates.number(body, tags, line)
        return self._predicates.number("", element.removeprefix(f"<{marker}>"), line)


def expand_gaps(pattern: Pattern, beside: list[int] | None = None) -> Iterator[list[int]]:
    """Yield the plain patterns that a pattern stands for, shortest first.

    With `beside`, which has a value for each item, yield those values in place of the predicates.
    """
    if min(pattern) >= 0:
        yield beside or pattern
        return
    values = beside or [~predicate if predicate < 0 else predicate for predicate in pattern]
    gaps = [place for place, predicate in enumerate(pattern) if predicate < 0]
    for lengths in sorted(product(range(MAX_GAP_WORDS + 1), repeat=len(gaps)), key=sum):
        if sum(lengths) <= MAX_GAP_WORDS:
            plain = values.copy()
            for gap, length in zip(gaps[::-1], lengths, strict=True):
                plain[gap : gap + 1] = [values[gap]] * length
            yield plain
