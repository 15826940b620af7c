"""Correctly cut sentences, as a guided model keeps them.

An example is kept as one string: its characters, with `CUT` where two words meet, `OPEN` at a gap
that the example says nothing of, and a space where the text has one between two spaced words.
"""

from collections.abc import Iterable
from itertools import chain

CUT, OPEN = "\t", "\f"


def text_of(example: str) -> str:
    """Return the characters of an example, with no whitespace."""
    return "".join(example.split())


def raw_text(example: str) -> str:
    """Return the text that an example is of."""
    return example.replace(CUT, "").replace(OPEN, "")


def accumulated(earlier: Iterable[str], later: Iterable[str]) -> tuple[str, ...]:
    """Return both lots, oldest first. A fully cut sentence replaces earlier ones of its text."""
    by_text: dict[str, list[str]] = {}
    for example in filter(None, chain(earlier, later)):
        same = by_text.setdefault(text_of(example), [])
        same[:] = [*(each for each in same if OPEN in example and each != example), example]
    return tuple(chain.from_iterable(by_text.values()))
