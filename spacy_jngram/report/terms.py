"""The best terms, each with what a click on it shows."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from ..index.concordance import Hit
from ..index.continuations import Counted
from ..index.inspection import Inspection, Side, Split
from ..index.suffix_index import SuffixIndex
from ..terms.glossary import with_examples
from ..terms.term import Term, TermTable
from .names import short_names

_MAX_TERMS = 2_000
_CONCORDANCE_LINES = 20_000  # Shared among the terms.
_MOST_LINES = 40
_NEIGHBOURS = 6
_CURVES = 3


def term_entries(
    index: SuffixIndex, table: TermTable, *, spaced: bool, budget: int
) -> list[dict[str, Any]]:
    """Describe the terms, best first, until they fill `budget` bytes of JSON."""
    terms = list(islice(with_examples(index, table, _MAX_TERMS), _MAX_TERMS))
    lines = min(_CONCORDANCE_LINES // max(len(terms), 1), _MOST_LINES)
    files = short_names(index.origins.sources)
    entries = (_entry(index, term, files, lines, spaced) for term in terms)
    return list(within_budget(entries, budget))


def within_budget(records: Iterable[Any], budget: int) -> Iterator[Any]:
    """Yield the first records, as many as take `budget` bytes in the page."""
    for record in records:
        text = json.dumps(record, ensure_ascii=False, separators=(",", ":"))
        # The page spells each of these characters with six bytes.
        budget -= len(text.encode(errors="replace")) + 5 * sum(map(text.count, "<>&'"))
        if budget < 0:
            return
        yield record


def _entry(
    index: SuffixIndex, term: Term, files: dict[str, str], lines: int, spaced: bool
) -> dict[str, Any]:
    found = index.kwic(
        term.text, context=36 if spaced else 16, limit=lines, ignore_case=spaced, whole_word=spaced
    )
    entry = {
        "text": term.text,
        "count": term.count,
        "documents": term.documents,
        "score": round(term.score, 2),
        "matches": found.total,
        "lines": [[hit.left, hit.keyword, hit.right, _where(hit, files)] for hit in found],
        "variants": term.variants,
        "gloss": term.gloss,
        "example": term.example,
        "source": _shortened(term.source, files),
    }
    # An inspection counts characters, and in spaced text would find "cat" in "category".
    return entry if spaced else entry | _inspected(index.inspect(term.text, top=_NEIGHBOURS))


def _where(hit: Hit, files: dict[str, str]) -> str:
    return replace(hit, file=files[hit.file]).where if hit.file else ""


def _shortened(source: str, files: dict[str, str]) -> str:
    """Name the file as the page does elsewhere, without the folders that all files share."""
    splits = (source.rpartition(mark) for mark in (":", ", "))
    return next((files[file] + mark + place for file, mark, place in splits if file in files), "")


def _inspected(found: Inspection) -> dict[str, Any]:
    return {
        "left": _side(found.left),
        "right": _side(found.right),
        "split": _split(found.split) if found.split else None,
        "curves": [
            [[window.text, window.count, window.offset] for window in curve.windows]
            for curve in found.curves[:_CURVES]
        ],
    }


def _side(side: Side) -> dict[str, Any]:
    return {
        "variety": side.variety,
        "entropy": round(side.entropy, 2),
        "characters": _pairs(side.neighbours),
        "words": _pairs(side.continuations),
    }


def _split(split: Split) -> dict[str, Any]:
    strength = round(split.strength, 1)
    return {"parts": _pairs(split.parts), "across": _pairs(split.across), "strength": strength}


def _pairs(counted: list[Counted]) -> list[tuple[str, int]]:
    return [(each.text, each.count) for each in counted]
