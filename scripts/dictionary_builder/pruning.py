"""Drops the readings that WordNet lists and running text does not have."""

from collections import Counter

from .entries import Entry, FormIndex
from .sources import Sources
from .treebank import Usage

# A form seen this often has shown all its word classes that matter...
_WELL_KNOWN_COUNT = 25
# ...unless WordNet's tagged senses give a class at least this share of the form.
_MIN_SENSE_SHARE = 0.02
# WordNet's words of one or two letters are mostly units, elements and notes of the scale.
_MAX_SYMBOL_LENGTH = 2
# Everyday uses that those counts would drop, chosen by reading the list of all that they do.
_EVERYDAY = {
    "no": {"fine", "pay"},
    "vt": {"air", "group", "level", "market", "part", "program", "team", "time"},
    "ad": {"clean", "free", "left", "live"},
}


def prune_open_class(sources: Sources, usage: Usage) -> dict[Entry, int]:
    """The open-class entries with their sense counts, less their implausible forms."""
    judge = _Judge(sources, usage)
    kept: dict[Entry, int] = {}
    for entry, senses in sources.open_class.items():
        unwanted = judge.implausible_forms(entry, senses)
        # The -s form is as doubtful as its base form, while caged and canning can only be verbs.
        if entry.lemma in unwanted:
            doubtful = entry.forms[:2] if entry.code in ("vt", "vi") else entry.forms
            unwanted += [form for form in doubtful if not judge.is_attested(entry, form)]
        pruned = entry.without(unwanted) if unwanted else entry
        if any(pruned.forms):
            kept[pruned] = senses
    return kept


class _Judge:
    def __init__(self, sources: Sources, usage: Usage) -> None:
        self._table = sources.table
        self._usage = usage
        self._closed = FormIndex(sources.closed_class)
        self._senses: Counter[str] = Counter()
        self._plural_senses: Counter[str] = Counter()
        for entry, senses in sources.open_class.items():
            for form in set(entry.forms):
                self._senses[form] += senses
            if entry.code == "no" and len(entry.forms) > 1:
                self._plural_senses[entry.forms[1]] += senses

    def implausible_forms(self, entry: Entry, senses: int) -> list[str]:
        return [form for form in entry.forms if form and self._is_implausible(entry, form, senses)]

    def is_attested(self, entry: Entry, form: str) -> bool:
        tags = [tag for tag, tagged in entry.tagged_forms() if tagged == form]
        pairs = [pair for tag in tags for pair in self._table.pairs(tag, form)]
        return form not in self._closed and self._usage.count(form, pairs, entry.lemma) > 0

    def _is_implausible(self, entry: Entry, form: str, senses: int) -> bool:
        if form.lower() in self._closed:
            return True
        if entry.lemma in _EVERYDAY.get(entry.code, ()):
            return False
        is_base = form == entry.lemma
        is_doubtful = (
            len(form) <= _MAX_SYMBOL_LENGTH
            # WordNet lists plurals with a sense of their own (years, men) as base forms.
            or (is_base and entry.code == "no" and self._plural_senses[form] > senses)
            or (
                self._usage.total(form) >= _WELL_KNOWN_COUNT
                and senses <= _MIN_SENSE_SHARE * self._senses[form]
            )
        )
        is_common_word = is_base and entry.code != "no" and senses > _WELL_KNOWN_COUNT
        return (
            is_doubtful
            and not (is_common_word and len(form) <= _MAX_SYMBOL_LENGTH)
            and not any(self.is_attested(entry, f) for f in (entry.forms if is_base else [form]))
        )
