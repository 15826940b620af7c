"""Inflected forms: from the SPECIALIST tables where they have the word, else by rule."""

import gzip
import re
from collections.abc import Mapping
from pathlib import Path

from .entries import Entry

_PARTS = {"no": "noun", "vt": "verb", "vi": "verb", "aj": "adj", "ad": "adv"}
_CONSONANT_Y = re.compile(r"[^aeiou]y$")
_SIBILANT = re.compile(r"(s|x|z|ch|sh)$")
_SAME_IN_PLURAL = re.compile(
    r"\w*(fish|deer|sheep)|(air|space|hover)craft|(sub)?species|series|offspring|cattle|clergy"
    r"|bison|buffalo|elk|moose|swine|salmon|trout|cod|shrimp|squid|youth|police|personnel"
)

Columns = list[list[str]]
"""The spellings of each inflected column of an entry."""
Tables = Mapping[tuple[str, str], Columns]


def read_specialist(path: Path) -> dict[tuple[str, str], Columns]:
    """Map (part of speech, base form) to its columns, from lemminflect's infl_lu.csv.gz."""
    tables = {}
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        for line in lines:
            base, part, *fields = line.strip().split(",")
            columns = [[form for form in field.split("/") if form.isalpha()] for field in fields]
            if part == "verb":
                past, participle, gerund, third = columns
                columns = [third, gerund, past, participle or past]
            tables[part, base] = columns
    return tables


class Inflector:
    """Makes whole dictionary entries out of base forms."""

    def __init__(
        self,
        specialist: Tables,
        irregular: Mapping[tuple[str, str], list[str]],
        zipf: Mapping[str, float],
    ) -> None:
        self._specialist = specialist
        self._irregular = irregular
        self._zipf = zipf

    def entries(self, code: str, base: str) -> list[Entry]:
        """One entry, and one more for each further spelling in use (learned, learnt)."""
        columns = [self._in_use(spellings) for spellings in self._columns(code, base)]
        n_entries = max([1, *map(len, columns)])
        return [
            Entry(code, (base, *(column[n] if n < len(column) else "" for column in columns)), base)
            for n in range(n_entries)
        ]

    def _in_use(self, spellings: list[str]) -> list[str]:
        return [form for form in dict.fromkeys(spellings) if form in self._zipf] or spellings[:1]

    def _columns(self, code: str, base: str) -> Columns:
        part = _PARTS.get(code, "")
        listed = self._specialist.get((part, base))
        irregular = self._irregular.get((part, base), [])
        if part == "noun":
            return [self._plurals(base, listed[0] if listed else [], irregular)]
        if part == "verb":
            return self._conjugate(base, listed, irregular)
        return listed or []

    def _plurals(self, base: str, listed: list[str], irregular: list[str]) -> list[str]:
        # SPECIALIST repeats the singular as the plural of every noun that can be a mass noun.
        plurals = [form for form in listed + irregular if form != base]
        if _SAME_IN_PLURAL.fullmatch(base):
            return [base, *plurals]
        if plurals:
            return plurals
        if base.endswith("man") and (men := f"{base[:-2]}en") in self._zipf:
            return [men]
        regular = add_s(base)
        has_no_plural = bool(listed) or base.endswith(("s", "ing"))
        return [] if has_no_plural and regular not in self._zipf else [regular]

    def _conjugate(self, base: str, listed: Columns | None, irregular: list[str]) -> Columns:
        if listed is None:
            gerund = [form for form in irregular if form.endswith("ing")] or [_add_ing(base)]
            past = [f for f in irregular if not f.endswith(("ing", "s"))] or [_add_ed(base)]
            return [[add_s(base)], gerund, past, past]
        third, gerund, past, participle = listed
        # Where a verb has a regular past beside an irregular one, it serves as a participle too.
        if all(form in past for form in participle):
            participle = participle + [form for form in past if form.endswith("ed")]
        return [third, gerund, past, participle]


def add_s(base: str) -> str:
    """The regular plural or third person."""
    if _CONSONANT_Y.search(base):
        return f"{base[:-1]}ies"
    return f"{base}es" if _SIBILANT.search(base) else f"{base}s"


def _add_ed(base: str) -> str:
    return f"{base[:-1]}ied" if _CONSONANT_Y.search(base) else f"{base.removesuffix('e')}ed"


def _add_ing(base: str) -> str:
    keeps_e = base.endswith(("ee", "oe", "ye"))
    return f"{base if keeps_e else base.removesuffix('e')}ing"
