"""A glossary's forbidden and non-preferred forms in a draft."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..bilingual.words import TaggedTexts, WordClass
from ..statuses import Status
from .concepts import Forms, allowed
from .findings import FORBIDDEN, NON_PREFERRED, Flag

_FAULTS = {Status.ADMITTED: NON_PREFERRED, Status.FORBIDDEN: FORBIDDEN}
_BEST_FIRST = [Status.PREFERRED, Status.NONE, Status.ADMITTED, Status.FORBIDDEN]
_SPACE_BY_LATIN = re.compile("(?<=[!-~]) | (?=[!-~])")  # A matter of typesetting.
_SEPARATOR = re.compile("[-‐‑ ]+")


class Use(NamedTuple):
    """Some words that are a form of a concept, or another spelling of one."""

    first: int
    end: int
    concept: int
    status: Status
    form: str


class _Form(NamedTuple):
    text: str
    concept: int
    status: Status
    spelling: str


def uses_of(words: TaggedTexts, concepts: Sequence[Forms]) -> list[Use]:
    """Find the forms of some concepts in any inflection. A form inside a longer one is no use."""
    rows = [(text, at, status) for at, each in enumerate(concepts) for text, status in each.items()]
    listed = TaggedTexts([text for text, *_ in rows], words.tagging)
    bounds = listed.bounds.tolist()
    forms = [_Form(*row, _spelling(listed, *bounds[at : at + 2])) for at, row in enumerate(rows)]
    matches = defaultdict(list)
    for first, end, at in words.find(listed.texts, inflected=True).rows():
        if not (forms[at].text.isupper() and words.written(first, end).islower()):  # IT is no "it".
            matches[first, end].append(forms[at])

    uses, reach = [], 0
    for first, end in sorted(matches, key=lambda run: (run[0], -run[1])):
        if end > reach:
            reach = end
            uses.append(_use(words, first, end, matches[first, end]))
    return uses


def _use(words: TaggedTexts, first: int, end: int, forms: list[_Form]) -> Use:
    """Judge some words by the best of the forms that are spelled as they are."""
    written, spelling = words.written(first, end), _spelling(words, first, end)
    # A glossary may forbid what looks like an inflection of its term, or the term in another case.
    exact = [form for form in forms if form.text == written]
    alike = [form for form in forms if form.spelling == spelling]
    if exact and all(form.status is Status.FORBIDDEN for form in exact):
        alike = exact
    best = min(alike or exact or forms, key=lambda form: _BEST_FIRST.index(form.status))
    if alike or exact or (words.is_spaced and written.isupper()) or best.status in _FAULTS:
        return Use(first, end, best.concept, best.status, best.text)
    return Use(first, end, best.concept, Status.ADMITTED, written)


def unwanted_forms(
    words: TaggedTexts, concepts: Sequence[Forms], uses: Sequence[Use]
) -> Iterator[Flag]:
    """Flag the uses that are forbidden, or are only admitted where another form is preferred."""
    counts = Counter((use.concept, use.form) for use in uses)
    for first, end, concept, status, form in uses:
        expected = next(iter(allowed(concepts[concept])), "")
        has_better = concepts[concept].get(expected) is not Status.ADMITTED
        if status is Status.FORBIDDEN or (status is Status.ADMITTED and has_better):
            text, found = int(words.owners[first]), words.written(first, end)
            times = counts[concept, form], counts[concept, expected]
            yield Flag(text, first, _FAULTS[status], found, expected, *times, expected or found)


def _spelling(words: TaggedTexts, first: int, end: int) -> str:
    """What tells a form from its other spellings, but not from its inflections.

    In spaced text that is where the words are parted, and the capitals inside a name.
    """
    if first == end:
        return ""
    written = words.written(first, end)
    if not words.is_spaced:
        lemma = words.lemmas.values[words.lemmas.codes[end - 1]]
        last = words.written(end - 1, end)
        inflects = words.classes[end - 1] != WordClass.NOUN
        spelled = written.removesuffix(last) + (lemma if inflects else last)
        return _SPACE_BY_LATIN.sub("", spelled).lower()
    parts = (part.removesuffix("s") for part in _SEPARATOR.split(written))
    return " ".join(
        "" if part.isupper() else "".join(filter(str.isupper, part[1:])) for part in parts
    )
