"""Entries for the readings that the treebank has and the other sources lack."""

import re
from collections.abc import Iterable

from .entries import Entry, FormIndex
from .sources import Sources
from .treebank import Reading, Usage

# Words, abbreviations, small numbers and short runs of signs. This keeps out addresses, telephone
# numbers and the characters that mean something in a dictionary line.
_LISTABLE = re.compile(
    r"'?[^\W\d_]+(?:['&/-][^\W\d_]+)*['.$]?|(?:[^\W\d_]{1,2}\.)+[^\W\d_]?|\d\d?"
    r"|[^\w\s,*^=\\¥]{1,4}|[:;]-?[DPpd]"
)
_INFLECTED_CODES = ("no", "vt")
# Rarer readings of a form are mostly slips of the writer or of the annotation.
_MIN_SHARE = 0.004
_MIN_SINGLETON_SHARE = 0.02
_MIN_TYPO_SHARE = 0.02
# One word written for another (there for their, bush for Bush) is listed only if that is a habit.
_MIN_CONFUSIONS = 4
# A word seen once is listed only if it is in general use.
_MIN_SINGLETON_ZIPF = 2.5


def attested_entries(known: Iterable[Entry], sources: Sources, usage: Usage) -> list[Entry]:
    """The entries to add to `known` so that it offers every trustworthy reading in `usage`."""
    index = FormIndex(known)
    closed = FormIndex(sources.closed_class)
    added = []
    for form in filter(_LISTABLE.fullmatch, usage.forms()):
        for reading, count in usage.readings(form):
            tag = sources.table.tag_for(reading.pair, form)
            if tag is None or _is_offered(form, reading, index, sources):
                continue
            if not _is_trustworthy(form, reading, count, index, sources, usage):
                continue
            for entry in _entries_for(tag, form, reading.lemma, closed, sources):
                index.add(entry)
                added.append(entry)
    return added


def _is_offered(form: str, reading: Reading, index: FormIndex, sources: Sources) -> bool:
    return any(
        lemma.lower() == reading.lemma.lower() and reading.pair in sources.table.pairs(tag, form)
        for tag, lemma in index.look_up(form)
    )


def _is_trustworthy(
    form: str, reading: Reading, count: int, index: FormIndex, sources: Sources, usage: Usage
) -> bool:
    share = count / usage.total(form)
    if not _LISTABLE.fullmatch(reading.lemma):
        return False
    if form != form.lower() and reading.lemma.islower() and not reading.is_name:
        return False  # judged already, under the lower-case form
    if usage.is_typo(form, reading) or reading.penn == "GW":
        return count >= (_MIN_CONFUSIONS if index.look_up(form) else 2) and share >= _MIN_TYPO_SHARE
    if not index.look_up(form):
        return count > 1 or sources.zipf.get(form.lower(), 0) >= _MIN_SINGLETON_ZIPF
    if reading.is_name and form.islower():
        return count >= _MIN_CONFUSIONS and share >= _MIN_TYPO_SHARE
    return share >= (_MIN_SHARE if count > 1 else _MIN_SINGLETON_SHARE)


def _entries_for(
    tag: str, form: str, lemma: str, closed: FormIndex, sources: Sources
) -> list[Entry]:
    """The whole word, if `form` is one of its inflections; otherwise that form alone."""
    code = tag[:2]
    if code in _INFLECTED_CODES and lemma.isalpha() and len(lemma) > 2 and lemma not in closed:
        entries = sources.inflector.entries(code, lemma)
        if any((tag, form) in entry.tagged_forms() for entry in entries):
            return [entry.without(f for f in entry.forms if f in closed) for entry in entries]
    return [Entry.single(tag, form, lemma)]
