"""What an update changes in a glossary: counts, marks, empty translations and new rows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ...index.suffix_index import SuffixIndex
from ...languages.known import profile_of
from ...reading.lists.entry import Columns, Entry, WordList
from ..bilingual.pairs import EVIDENCE_COLUMNS
from ..glosses import is_abbreviation
from ..spelling import likely_variants, spelling_keys
from ..statuses import FORBIDDEN_COLUMNS, cell_called, forms_in, is_rejected
from ..term import Term, split_variants

Cells = dict[str, Any]  # By our own names of the columns.

CHANGE = "change"
NEW, MISSING, TRANSLATED = "new", "missing", "translated"


class GlossaryUpdate(NamedTuple):
    """What an update did to a glossary.

    Attributes:
        added: The terms that were added.
        missing: The glossary's terms that do not occur in the corpus.
        translated: Those whose empty translation was filled in.
    """

    added: list[str]
    missing: list[str]
    translated: list[str]


@dataclass
class Changes:
    """New cells for the rows of a glossary, and new rows. `languages` are those of both sides."""

    glossary: WordList
    languages: tuple[str, str]
    refreshed: list[tuple[Entry, Cells]] = field(default_factory=list)
    rows: list[Cells] = field(default_factory=list)

    def summary(self) -> GlossaryUpdate:
        """Return the terms that each kind of change is to."""

        def marked(mark: str) -> list[str]:
            return [entry.word for entry, cells in self.refreshed if cells[CHANGE] == mark]

        return GlossaryUpdate(
            [row["term"] for row in self.rows], marked(MISSING), marked(TRANSLATED)
        )

    def for_table(self, table: Columns) -> "TableEdits":
        """Return the edits of one table or sheet. New rows go to the first."""
        refreshed = [each for each in self.refreshed if each[0].columns is table]
        rows = self.rows if table is self.glossary.tables[0] else []
        width = max([len(table.header), *(len(entry.row) for entry, _ in refreshed)])
        names = {name for cells in (*rows, *(cells for _, cells in refreshed)) for name in cells}
        word = table.roles.get("word", 0)
        places = {name: at for name in names if (at := table.position(name)) not in (None, word)}
        wanted = ("translation", "count", CHANGE) if table.header else ()
        added = [name for name in wanted if name in names and name not in places]
        places |= {"term": word} | {name: width + at for at, name in enumerate(added)}

        def placed(cells: Cells, entry: Entry | None = None) -> dict[int, Any]:
            return {
                places[name]: value
                for name, value in cells.items()
                if name in places and _is_change(name, value, entry.get(name) if entry else "")
            }

        return TableEdits(
            {places[name]: name for name in added},
            [(entry.line, placed(cells, entry)) for entry, cells in refreshed],
            list(map(placed, rows)),
        )


class TableEdits(NamedTuple):
    """Cells by their column from 0: of the header, each old row with its line, and new rows."""

    header: dict[int, Any]
    cells: list[tuple[int, dict[int, Any]]]
    rows: list[dict[int, Any]]


def _is_change(name: str, value: Any, old: str) -> bool:
    """A mark never takes the place of the user's own words."""
    if name == CHANGE and old not in ("", NEW, MISSING, TRANSLATED):
        return False
    return ("" if value is None else str(value)) != old


class Matching:
    """Which of the terms that were found the glossary has already, in any spelling."""

    def __init__(self, glossary: WordList, found: Sequence[Term], lang: str) -> None:
        forms = [list(_forms(entry)) for entry in glossary]
        spellings = [[term.text, *term.variants] for term in found]
        texts = list({text: None for each in (*forms, *spellings) for text in each})
        keys = dict(zip(texts, spelling_keys(texts, lang, inflected=True), strict=True))
        known = {keys[text] for each in forms for text in each}
        rows = list(zip(found, spellings, strict=True))
        by_key = {keys[text]: term for term, each in reversed(rows) for text in each}
        self.is_new = [known.isdisjoint(map(keys.__getitem__, each)) for each in spellings]
        self.terms = [by_key.get(keys[entry.word]) for entry in glossary]


def lacks_translation(entry: Entry) -> bool:
    """Tell whether a row awaits one. If it has a confidence, the user has deleted ours."""
    return not (entry.get("translation") or entry.get("confidence") or is_rejected(entry.cells))


def refreshed(
    entry: Entry, term: Term | None, pair: Mapping[str, Any], index: SuffixIndex, lang: str
) -> Cells:
    """Return the new cells of a row, given the `term` that was found for it, and its `pair`."""
    count, documents = (term.count, term.documents) if term else _occurrences(entry, index, lang)
    cells: Cells = {"count": count, "documents": documents, CHANGE: "" if count else MISSING}
    if pair.get("translation"):
        names = "translation", *EVIDENCE_COLUMNS, "example", "source"
        has_example = bool(entry.get("example"))
        filled = {name: pair[name] for name in names[: -3 if has_example else None]}
        cells |= {name: cell for name, cell in filled.items() if not entry.get(name)}
        cells[CHANGE] = TRANSLATED
    return cells


def _forms(entry: Entry) -> Iterator[str]:
    yield entry.word
    yield from split_variants(entry.get("variants"))
    yield from forms_in(cell_called(entry.cells, FORBIDDEN_COLUMNS))
    yield from (each.text for each in entry.wordings)
    if is_abbreviation(entry.get("gloss")):
        yield entry.get("gloss")


def _occurrences(entry: Entry, index: SuffixIndex, lang: str) -> tuple[int, int]:
    """Count a term that the extractor does not list, in its spellings and its regular plurals."""
    profile = profile_of(lang)
    forms = {entry.word, *split_variants(entry.get("variants")), *likely_variants(entry.word, lang)}
    for plural, singular in profile.spaced.plurals.items() if profile.is_spaced else ():
        words = entry.word.split()
        for at in {0, len(words) - 1} if words else ():
            for old, new in ((singular, plural), (plural, singular)):
                if words[at].endswith(old):
                    inflected = words[at].removesuffix(old) + new
                    forms.add(" ".join([*words[:at], inflected, *words[at + 1 :]]))
    found = (
        index.searcher.matches(form, profile.is_spaced, profile.is_spaced or form.isascii()).starts
        for form in forms
        if form
    )
    starts = np.unique(np.concatenate(list(found)))
    return len(starts), len(np.unique(index.origins.documents_at(starts)))
