"""A term, and a ranked list of terms held as columns."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import filterfalse, repeat
from typing import Any

import numpy as np

from ..storage.bundles import check_column, pack_strings, unpack_strings
from .glosses import is_abbreviation

COLUMNS = ("term", "count", "score", "documents")
# What a glossary says of a term, beyond its figures.
NOTES = ("variants", "gloss", "example", "source", "translation")
_BETWEEN_VARIANTS = " | "
_EVIDENCE, _NOTE, _OWN = "evidence_", "note_", "own_"


@dataclass(frozen=True, slots=True)
class Term:
    """One entry of a list of terms.

    Attributes:
        text: The term as the corpus usually writes it.
        count: Its occurrences.
        score: What it is ranked by; higher is better.
        documents: The number of documents that hold it.
        evidence: The figures behind the score, by name.
        variants: Its other spellings, such as サーバー for サーバ, or a plural.
        gloss: Its abbreviation, or what the author put in brackets after it; or "".
        example: The sentence that defines it, or else one that uses it; or "".
        source: Where that sentence stands, as in `manual.txt:12`; or "". Equality ignores it.
        translation: The term in the other language of a bilingual glossary; or "".
        columns: The user's own cells, such as a status or a note, by the name of their column.

    Examples:
        >>> Term("サーバ", 12, 3.5, variants=("サーバー",)).variants
        ('サーバー',)
    """

    text: str
    count: int
    score: float
    documents: int = 0
    evidence: Mapping[str, float] = field(default_factory=dict, hash=False)
    variants: tuple[str, ...] = ()
    gloss: str = ""
    example: str = ""
    source: str = field(default="", compare=False)
    translation: str = ""
    columns: Mapping[str, str] = field(default_factory=dict, hash=False)


def join_variants(variants: Iterable[str]) -> str:
    """Return the cell that holds some spellings."""
    return _BETWEEN_VARIANTS.join(variants)


def split_variants(cell: str) -> tuple[str, ...]:
    """Return the spellings in a cell, which a person may have typed without the spaces."""
    return tuple(filter(None, map(str.strip, cell.split("|")))) if cell else ()


@dataclass(frozen=True)
class TermTable:
    """Terms, best first. A million of them take a few arrays, not a million objects.

    `notes` has a column of text for any of `NOTES`, and `columns` has the user's own, in order.
    """

    texts: list[str]
    counts: np.ndarray
    scores: np.ndarray
    documents: np.ndarray
    evidence: dict[str, np.ndarray]
    notes: dict[str, list[str]] = field(default_factory=dict)
    columns: dict[str, list[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        words = [*self.notes.values(), *self.columns.values()]
        sizes = {*map(len, self._figures), *map(len, words)}
        if sizes != {len(self.texts)}:
            raise ValueError("the columns of the terms do not agree in size")

    def __len__(self) -> int:
        return len(self.texts)

    def __iter__(self) -> Iterator[Term]:
        notes = zip(*(self.notes.get(name, repeat("")) for name in NOTES), strict=False)
        for place, (row, (variants, *said)) in enumerate(zip(self.rows(), notes, strict=False)):
            text, count, score, documents, *figures = row
            yield Term(
                text,
                count,
                score,
                documents,
                dict(zip(self.evidence, figures, strict=True)),
                split_variants(variants),
                **dict(zip(NOTES[1:], said, strict=True)),
                columns={name: column[place] for name, column in self.columns.items()},
            )

    @property
    def _figures(self) -> list[np.ndarray]:
        return [self.counts, self.scores, self.documents, *self.evidence.values()]

    @property
    def header(self) -> list[str]:
        """The names of the cells in `rows`."""
        return [*COLUMNS, *self.evidence]

    def rows(self, top: int | None = None) -> Iterator[tuple[Any, ...]]:
        """Yield the best `top` terms, or all, as plain values."""
        return zip(
            self.texts[:top], *(column[:top].tolist() for column in self._figures), strict=True
        )

    def note(self, name: str) -> list[str]:
        """Return one of `NOTES` for each term, with "" where there is none."""
        return self.notes.get(name) or [""] * len(self)

    def with_notes(self, **notes: list[str]) -> "TermTable":
        """Return the table with these columns of `NOTES` added or replaced."""
        return replace(self, notes=self.notes | notes)

    def with_columns(self, columns: Mapping[str, list[str]]) -> "TermTable":
        """Return the table with these columns of the user's own added or replaced."""
        return replace(self, columns={**self.columns, **columns})

    def without_variants(self, is_dropped: Callable[[str], bool]) -> "TermTable":
        """Return the table without the variants that a test picks."""
        if "variants" not in self.notes:
            return self
        kept = (filterfalse(is_dropped, split_variants(cell)) for cell in self.notes["variants"])
        return self.with_notes(variants=list(map(join_variants, kept)))

    def spellings(self) -> dict[str, int]:
        """Map each term, variant and abbreviation to the row of its term.

        A variant that has a row of its own, as a plural has, belongs to the term that names it.
        An abbreviation and its full name belong to the row that has the other as its gloss.
        """
        rows: dict[str, int] = {}
        for row, text in enumerate(self.texts):
            rows.setdefault(text, row)
        taken: set[str] = set()
        for row, cell in enumerate(self.notes.get("variants", ())):
            if cell and self.texts[row] not in taken:
                variants = [each for each in split_variants(cell) if each not in taken]
                rows |= dict.fromkeys(variants, row)
                taken.update([self.texts[row], *variants])
        return self._with_abbreviations(rows)

    def _with_abbreviations(self, rows: dict[str, int]) -> dict[str, int]:
        glossed = [(row, gloss) for row, gloss in enumerate(self.notes.get("gloss", ())) if gloss]
        owners: dict[int, int] = {}  # The rows that have been paired, and the one that stays.
        # Full names claim their abbreviations first.
        for row, gloss in sorted(glossed, key=lambda each: not is_abbreviation(each[1])):
            if is_abbreviation(gloss) == is_abbreviation(self.texts[row]):
                continue
            own = rows[self.texts[row]]
            other = rows.setdefault(gloss, own) if is_abbreviation(gloss) else rows.get(gloss, own)
            if own not in owners and other not in owners:
                owners[own] = owners[other] = own
        return {text: owners.get(row, row) for text, row in rows.items()} if owners else rows

    def take(self, places: np.ndarray) -> "TermTable":
        """Return the terms at these places, in that order."""
        listed = places.tolist()
        return TermTable(
            [self.texts[place] for place in listed],
            self.counts[places],
            self.scores[places],
            self.documents[places],
            {name: column[places] for name, column in self.evidence.items()},
            {name: [column[place] for place in listed] for name, column in self.notes.items()},
            {name: [column[place] for place in listed] for name, column in self.columns.items()},
        )

    def ranked(self) -> "TermTable":
        """Return the terms by falling score; equal ones keep their order."""
        return self.take(np.argsort(-self.scores, kind="stable"))

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the table in a bundle."""
        arrays = {
            **pack_strings("terms", self.texts),
            **pack_strings("columns", list(self.evidence)),
            "counts": self.counts,
            "scores": self.scores,
            "documents": self.documents,
            **{_EVIDENCE + name: column for name, column in self.evidence.items()},
        }
        for name, column in self.notes.items():
            arrays |= pack_strings(_NOTE + name, column)
        if self.columns:  # They are saved by number, since a user's name may suit no file.
            arrays |= pack_strings(_OWN + "names", list(self.columns))
            for number, column in enumerate(self.columns.values()):
                arrays |= pack_strings(f"{_OWN}{number}", column)
        return arrays

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> "TermTable":
        """Restore what `to_arrays` returned. Notes and the user's columns are optional."""
        evidence = {name: arrays[_EVIDENCE + name] for name in unpack_strings("columns", arrays)}
        texts = unpack_strings("terms", arrays)
        for name in ("counts", "documents"):
            check_column(arrays[name], np.integer)
        for column in (arrays["scores"], *evidence.values()):
            check_column(column, np.integer, np.floating)
        saved = [name for name in NOTES if f"{_NOTE}{name}_utf8" in arrays]
        notes = {name: unpack_strings(_NOTE + name, arrays) for name in saved}
        names = unpack_strings(_OWN + "names", arrays) if f"{_OWN}names_utf8" in arrays else []
        own = {name: unpack_strings(f"{_OWN}{n}", arrays) for n, name in enumerate(names)}
        figures = arrays["counts"], arrays["scores"], arrays["documents"]
        return cls(texts, *figures, evidence, notes, own)
