"""A term, and a ranked list of terms held as columns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..storage import check_column, pack_strings, unpack_strings

COLUMNS = ("term", "count", "score", "documents")
_EVIDENCE = "evidence_"


@dataclass(frozen=True, slots=True)
class Term:
    """A term with its count, its score, the documents that hold it and the score's evidence."""

    text: str
    count: int
    score: float
    documents: int = 0
    evidence: Mapping[str, float] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class TermTable:
    """Terms, best first. A million of them take a few arrays, not a million objects."""

    texts: list[str]
    counts: np.ndarray
    scores: np.ndarray
    documents: np.ndarray
    evidence: dict[str, np.ndarray]

    def __post_init__(self) -> None:
        if any(len(column) != len(self.texts) for column in self._columns):
            raise ValueError("the columns of the terms do not agree in size")

    def __len__(self) -> int:
        return len(self.texts)

    def __iter__(self) -> Iterator[Term]:
        for text, count, score, documents, *evidence in self.rows():
            yield Term(
                text, count, score, documents, dict(zip(self.evidence, evidence, strict=True))
            )

    @property
    def _columns(self) -> list[np.ndarray]:
        return [self.counts, self.scores, self.documents, *self.evidence.values()]

    @property
    def header(self) -> list[str]:
        """The names of the cells in `rows`."""
        return [*COLUMNS, *self.evidence]

    def rows(self, top: int | None = None) -> Iterator[tuple[Any, ...]]:
        """Yield the best `top` terms, or all, as plain values."""
        return zip(
            self.texts[:top], *(column[:top].tolist() for column in self._columns), strict=True
        )

    def take(self, places: np.ndarray) -> "TermTable":
        """Return the terms at these places, in that order."""
        return TermTable(
            [self.texts[place] for place in places.tolist()],
            self.counts[places],
            self.scores[places],
            self.documents[places],
            {name: column[places] for name, column in self.evidence.items()},
        )

    def ranked(self) -> "TermTable":
        """Return the terms by falling score; equal ones keep their order."""
        return self.take(np.argsort(-self.scores, kind="stable"))

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the table in a bundle."""
        return {
            **pack_strings("terms", self.texts),
            **pack_strings("columns", list(self.evidence)),
            "counts": self.counts,
            "scores": self.scores,
            "documents": self.documents,
            **{_EVIDENCE + name: column for name, column in self.evidence.items()},
        }

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray]) -> "TermTable":
        """Restore what `to_arrays` returned."""
        evidence = {name: arrays[_EVIDENCE + name] for name in unpack_strings("columns", arrays)}
        texts = unpack_strings("terms", arrays)
        for name in ("counts", "documents"):
            check_column(arrays[name], np.integer)
        for column in (arrays["scores"], *evidence.values()):
            check_column(column, np.integer, np.floating)
        return cls(texts, arrays["counts"], arrays["scores"], arrays["documents"], evidence)
