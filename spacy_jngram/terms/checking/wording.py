"""A glossary's forbidden and non-preferred forms in a draft."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..bilingual.words import TaggedTexts, WordClass, WordRuns
from ..statuses import Status
from .concepts import Forms, allowed
from .findings import FORBIDDEN, NON_PREFERRED, Flag

_ORDER = {Status.ADMITTED: 1, Status.FORBIDDEN: 2}


class Use(NamedTuple):
    """Some words that are a form of a concept. One that is spelled as none is only admitted."""

    first: int
    end: int
    concept: int
    status: Status


def uses_of(words: TaggedTexts, concepts: Sequence[Forms]) -> list[Use]:
    """Find the forms of some concepts in any inflection. A form inside a longer one is no use."""
    forms = [
        (form, number, status)
        for number, each in enumerate(concepts)
        for form, status in each.items()
    ]
    texts = [form for form, *_ in forms]
    listed = TaggedTexts(texts, words.tagging)
    spellings = [
        _spelling(listed, *listed.bounds[at : at + 2].tolist()) for at in range(len(forms))
    ]
    matches = defaultdict(list)
    for first, end, at in words.find(texts, inflected=True).rows():
        matches[first, end].append(at)

    uses, reach = [], 0
    for first, end in sorted(matches, key=lambda run: (run[0], -run[1])):
        if end <= reach:
            continue
        reach, written, spelling = end, words.written(first, end), _spelling(words, first, end)
        found = matches[first, end]
        alike = [
            at for at in found if spellings[at] == spelling or texts[at].lower() == written.lower()
        ]
        # Case counts where two forms differ in nothing else, as JavaScript and Javascript do.
        if len({texts[at].lower() for at in alike}) < len({texts[at] for at in alike}):
            alike = [at for at in alike if texts[at] == written] or alike
        _, concept, status = min(
            (forms[at] for at in alike or found), key=lambda form: _ORDER.get(form[2], 0)
        )
        uses.append(
            Use(first, end, concept, status if alike or status in _ORDER else Status.ADMITTED)
        )
    return uses


def unwanted_forms(
    words: TaggedTexts, concepts: Sequence[Forms], uses: Sequence[Use]
) -> Iterator[Flag]:
    """Flag the uses that are forbidden, or are only admitted where another form is preferred."""
    counts = Counter(
        (use.concept, use.status in _ORDER and _spelling(words, *use[:2])) for use in uses
    )
    for first, end, concept, status in uses:
        forms, found = concepts[concept], words.written(first, end)
        expected = next(iter(allowed(forms)), "")
        if status is Status.ADMITTED and forms.get(expected) is Status.ADMITTED:
            continue
        if status in _ORDER:
            kind = FORBIDDEN if status is Status.FORBIDDEN else NON_PREFERRED
            times = counts[concept, _spelling(words, first, end)], counts[concept, False]
            yield Flag(
                int(words.owners[first]), first, kind, found, expected, *times, expected or found
            )


def as_runs(uses: Sequence[Use]) -> WordRuns:
    """Return uses as arrays, with the number of each one's concept."""
    return WordRuns(*np.array([use[:3] for use in uses], np.int64).reshape(-1, 3).T)


def _spelling(words: TaggedTexts, first: int, end: int) -> str:
    """What a form shares with its inflections, but not with its other spellings."""
    if first == end:
        return ""
    if not words.is_spaced:
        return words.uninflected(first, end).lower()
    stems = words.stems
    kept = (at for at in range(first, end) if words.classes[at] != WordClass.JOINER)
    spaces = len(re.findall(r"[-‐‑ ]+", words.written(first, end)))
    return "".join(stems.values[stems.codes[at]] for at in kept) + " " * spaces
