"""Spell the items by which an induced rule can match one reading of a word."""

import re
from collections import Counter

from ..files.forms import shapes
from ..files.tagset import TagSet
from ..kernels._words import Word
from ..predicates import FORM

# Rules name only plain words and marks: no addresses, no numbers, nothing that is rule syntax.
_NAMEABLE = re.compile(r"'?[^\W\d_]+(['./-][^\W\d_]{0,2}|-[^\W\d_]+)*|[,.;:!?()\"'$%&/-]{1,3}")
_LONGEST_NAME = 30
_START = 3  # letters
# Lower case is the default. Rules that named it would match at nearly every word, and be slow.
_CASES = ("<upper>", "<cap>", "<number>")
_MARKS = ("<acronym>", "<url>", "<hyphen>", "<digit>", "<symbol>")


class ItemNamer:
    """The names of each row's tags.

    A `label` is the Penn tag, with the Universal tag where that tells two readings apart. A `pos`
    is the Universal tag, unless that would only be a second name for the label.
    """

    def __init__(self, tagset: TagSet) -> None:
        pairs = {(row.pos, row.penn) for row in tagset.rows}
        uses = Counter(name for pair in pairs for name in enumerate(pair))
        self.label = [row.pair if uses[1, row.penn] > 1 else row.penn for row in tagset.rows]
        named = zip(tagset.rows, self.label, strict=True)
        self.pos = [row.pos if uses[0, row.pos] > 1 else label for row, label in named]

    def describe(self, word: Word, reading: int) -> dict[str, str]:
        """Return each thing that a template may ask for, as an item; "" where there is none."""
        row, form, held = word.rows[reading], _nameable(word.lower), shapes(word.text)
        lemma = _nameable(word.lemmas[reading].lower())
        first, tags, *source = word.traits
        return {
            "*": "*",
            "label": self.label[row],
            "pos": self.pos[row],
            "form": form_of(word),
            "lemma": lemma and f"<a>{lemma}",
            "first": first,
            "tags": tags,
            "source": "".join(source),
            "case": next((case for case in _CASES if case in held), ""),
            "mark": next((mark for mark in _MARKS if mark in held), ""),
            **{f"end{n}": f"*{form[-n:]}" if len(form) > n + 1 else "" for n in (2, 3, 4)},
            "start": f"{form[:_START]}*" if len(form) > _START + 2 else "",
        }


def form_of(word: Word) -> str:
    """Return the item for a word's form, or "" if rules do not name such words."""
    return FORM + word.lower if _nameable(word.lower) else ""


def _nameable(text: str) -> str:
    return text if len(text) <= _LONGEST_NAME and _NAMEABLE.fullmatch(text) else ""
