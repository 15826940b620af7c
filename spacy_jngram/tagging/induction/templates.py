"""The forms that induced preference rules take, and the patterns of those forms in a corpus.

An item of a template is a key of `ItemNamer.describe`, or two joined by a colon: `form:label`
stands for `<f>that<p>DET/DT`. Brackets mark the word whose reading is in question.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ..lexicon import BOUNDARY
from .examples import Examples, Sets
from .naming import ItemNamer

# Each group's comment heads its rules in the file.
TEMPLATES = {
    "Tags, alone and in pairs": ["[label]", "[pos]", "label [label]", "[label] label", "pos [pos]"],
    "Three tags in a row, or with one word between": [
        *("label label [label]", "label [label] label", "[label] label label"),
        *("pos [pos] pos", "pos pos [label]", "label * [label]", "[label] * label"),
    ],
    "How often a word has a tag": ["[form:label]", "[form:pos]", "[lemma:pos]"],
    "What the dictionary offers for a word": [
        *("[first:label]", "[tags:label]", "[source:label]"),
        *("label [first:label]", "[first:label] label", "pos [first:pos]", "[first:pos] pos"),
        *("label [tags:label]", "[tags:label] label", "label [source:pos]", "[source:pos] label"),
    ],
    "Endings and starts": [
        *(f"[{part}:label]" for part in ("end2", "end3", "end4", "start")),
        *("pos [end2:label]", "[end2:pos] pos"),
    ],
    "Capitals, digits and signs": [
        *("[case:label]", "[mark:label]", "case [case:pos]", "[case:pos] case"),
        *("label [case:pos]", "[case:pos] label", "case [mark:pos]", "[mark:pos] case"),
        *("case [case:pos] case", "case * [case:pos]", "[case:pos] * case"),
        *("label [case:pos] label", "case [first:pos]", "[form:pos] case"),
    ],
    "A word's tag, by the tags beside it": [
        *("label [form:label]", "[form:label] label", "pos [form:pos]", "[form:pos] pos"),
        *("pos [form:label] pos", "[form:label] pos pos", "pos pos [form:label]"),
        *("[form:label] * label", "label * [form:label]"),
    ],
    "A tag, by the word before it": [
        *("form [label]", "lemma [label]", "lemma [pos]", "lemma * [label]"),
        *("lemma pos [label]", "lemma * * [label]", "label form [label]", "form [label] pos"),
    ],
    "A tag, by the word after it": [
        *("[label] form", "[pos] form", "[label] tags", "[label] * form", "pos [label] form"),
    ],
    "Two words together": [
        *("form [form:label]", "[form:label] form", "lemma [lemma:pos]", "[lemma:pos] lemma"),
        *("[form:label] first", "lemma * [form:label]"),
    ],
}
_MIN_COUNT = 3  # A rarer pattern says little of other text, and would be cut later.
_TAGS = ("label", "pos")


def candidates(examples: Examples) -> dict[str, str]:
    """Map to its group each pattern of the right path at a choice, or of the best at an error."""
    allowed = examples.allowed()
    path = _Paths(examples, allowed, examples.best)
    places = np.flatnonzero(
        np.concatenate([examples.survivors != allowed, examples.best & allowed == 0])
    )
    found: dict[str, str] = {}
    for group, templates in TEMPLATES.items():
        for template in templates:
            found |= {p: group for p in sorted(path.patterns(template, places)) if p not in found}
    return found


class _Paths:
    """Paths through the corpus, end to end, as a column of numbers for each key of a template."""

    def __init__(self, examples: Examples, *paths: Sets) -> None:
        names = ItemNamer(examples.engine.tagset)
        numbers = {(BOUNDARY, 1): 0}
        firsts = (path & (~path + np.uint64(1)) for path in paths)
        steps = (
            step for path in firsts for step in zip(examples.words, path.tolist(), strict=True)
        )
        self._steps = np.array([numbers.setdefault(step, len(numbers)) for step in steps], np.int64)
        self._described: list[dict[str, str]] = [{}] + [
            names.describe(word, bit.bit_length() - 1) for word, bit in list(numbers)[1:]
        ]
        self._columns: dict[str, tuple[NDArray[np.int64], list[str]]] = {}

    def patterns(self, template: str, places: NDArray[np.intp]) -> Iterator[str]:
        """Yield the patterns of one form that occur often enough around these places."""
        items = template.split()
        focus = next(i for i, item in enumerate(items) if item[0] == "[")
        keys = [item.strip("[]") for item in items]
        codes, spellings = np.zeros(len(places), np.int64), []
        fits = np.ones(len(places), bool)
        for i, key in enumerate(keys):
            column, texts = self._column(key)
            numbers = column[np.clip(places + i - focus, 0, len(column) - 1)]
            is_outer = i in (0, len(keys) - 1) and key in (*_TAGS, "case")
            fits &= (numbers > 1) | ((numbers == 0) & is_outer)
            codes = codes * len(texts) + numbers
            spellings.append(["<top>" if i < focus else "<end>", *texts[1:]])
        kinds, counts = np.unique(codes[fits], return_counts=True)
        rows = np.unravel_index(kinds[counts >= _MIN_COUNT], list(map(len, spellings)))
        for row in zip(*(numbers.tolist() for numbers in rows), strict=True):
            yield " ".join(texts[number] for texts, number in zip(spellings, row, strict=True))

    def _column(self, key: str) -> tuple[NDArray[np.int64], list[str]]:
        """Number the items for a key: 0 is a boundary, and 1 a word that has no such item."""
        if key not in self._columns:
            what, _, tag = key.partition(":")
            numbers = {"<edge>": 0, "": 1}
            texts = (
                f"{each[what]}<p>{each[tag]}" if tag and each[what] else each[what]
                for each in self._described[1:]
            )
            of_steps = np.array([0, *(numbers.setdefault(text, len(numbers)) for text in texts)])
            self._columns[key] = of_steps[self._steps], list(numbers)
        return self._columns[key]
