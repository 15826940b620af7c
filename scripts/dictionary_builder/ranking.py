"""Orders the dictionary so that, for any form, earlier lines are likelier."""

from collections.abc import Mapping

from .entries import Entry, FormIndex
from .sources import Sources
from .tag_table import TagTable
from .treebank import Usage

# What settles the order when neither the treebank nor WordNet has a count.
_CODE_ORDER = {"no": 1, "aj": 2, "pn": 3, "vt": 4, "vi": 5, "ad": 6, "pa": 7}


def rank_entries(entries: Mapping[Entry, int], sources: Sources, usage: Usage) -> list[Entry]:
    """Sort by treebank count, then by the sense count that `entries` gives, then by frequency."""

    def key(entry: Entry) -> tuple[int, int, float, int, str]:
        count = sum(
            usage.count(form, sources.table.pairs(tag, form), entry.lemma)
            for tag, form in entry.tagged_forms()
        )
        zipf = sources.zipf.get(entry.lemma.lower(), 0)
        return -count, -entries[entry], -zipf, _CODE_ORDER.get(entry.code, 0), entry.lemma

    return sorted(entries, key=key)


def leading_entries(ranked: list[Entry], table: TagTable, usage: Usage) -> list[Entry]:
    """One-form entries to put before `ranked`, for forms that differ from the rest of their word.

    The order of whole entries cannot say that "needs" is mostly a verb and "uses" mostly a noun
    while "need" and "use" are both mostly verbs, nor that "based" is mostly a participle.
    """
    index = FormIndex(ranked)
    leading = []
    for form in usage.forms():
        if form not in index:
            continue
        counts = {}
        seen = set()
        for tag, lemma in index.look_up(form):
            pairs = table.pairs(tag, form)
            # vt and vi, or pr1 and pr3, are one reading to the treebank.
            if (meaning := (tuple(pairs), lemma.lower())) not in seen:
                seen.add(meaning)
                counts[tag, lemma] = usage.count(form, pairs, lemma)
        leading += [Entry.single(tag, form, lemma) for tag, lemma in _out_of_place(counts)]
    return leading


def _out_of_place(counts: Mapping[tuple[str, str], int]) -> list[tuple[str, str]]:
    """The fewest keys to move to the front so that the counts never rise."""
    current = list(counts)
    wanted = sorted(current, key=lambda reading: -counts[reading])
    n_moved = 0
    while current != wanted[n_moved:]:
        current.remove(wanted[n_moved])
        n_moved += 1
    return wanted[:n_moved]
