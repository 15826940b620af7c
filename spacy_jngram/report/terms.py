"""The best terms, each with what a click on it shows."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any

import numpy as np

from ..index.concordance import Concordance, Hit
from ..index.continuations import Counted
from ..index.inspection import Inspection, Side, Split
from ..index.suffix_index import SuffixIndex
from ..terms.glossary import entries, with_examples
from ..terms.term import Term, TermTable
from .names import short_names

_MAX_TERMS = 2_000
_CONCORDANCE_LINES = 20_000  # Shared among the terms.
_MOST_LINES, _MOST_TRANSLATED_LINES = 40, 6  # A translation takes the bytes of several lines.
_NEIGHBOURS = 6
_CURVES = 3


def glossary_of(index: SuffixIndex, table: TermTable) -> TermTable:
    """Return the rows of `terms --glossary`, with examples for those that the page may show."""
    merged = entries(table)
    return merged if any(merged.note("example")) else with_examples(index, merged, _MAX_TERMS)


def term_entries(
    index: SuffixIndex, table: TermTable, *, spaced: bool, budget: int
) -> list[dict[str, Any]]:
    """Describe the entries of a glossary, best first, until they fill `budget` bytes of JSON."""
    terms = list(islice(table, _MAX_TERMS))
    spellings = defaultdict(list)
    for spelling, row in table.spellings().items():
        spellings[row].append(spelling)
    lines = min(_CONCORDANCE_LINES // max(len(terms), 1), _MOST_LINES)
    if any(term.translation for term in terms):
        lines = min(lines, _MOST_TRANSLATED_LINES)
    files = short_names(index.origins.sources)
    described = (
        _entry(
            index,
            term,
            _concordance(index, spellings[row] or [term.text], lines, spaced),
            files,
            spaced,
        )
        for row, term in enumerate(terms)
    )
    return list(within_budget(described, budget))


def within_budget(records: Iterable[Any], budget: int) -> Iterator[Any]:
    """Yield the first records, as many as take `budget` bytes in the page."""
    for record in records:
        text = json.dumps(record, ensure_ascii=False, separators=(",", ":"))
        # The page spells each of these characters with six bytes.
        budget -= len(text.encode(errors="replace")) + 5 * sum(map(text.count, "<>&'"))
        if budget < 0:
            return
        yield record


def _concordance(index: SuffixIndex, spellings: list[str], lines: int, spaced: bool) -> Concordance:
    """Return each spelling's first match, and then the earliest. None lies inside another."""
    options: dict[str, Any] = {"ignore_case": spaced, "whole_word": spaced}
    context = 36 if spaced else 16
    found = [index.kwic(each, context=context, limit=lines, **options) for each in spellings]
    if len(found) == 1:
        return found[0]
    hits: list[Hit] = []
    for hit in sorted(chain(*found), key=lambda hit: (hit.document, hit.offset, -len(hit.keyword))):
        last = hits[-1] if hits and hits[-1].document == hit.document else None
        if last is None or hit.offset >= last.offset + len(last.keyword):
            hits.append(hit)
    firsts = {hit.keyword.casefold(): hit for hit in reversed(hits)}
    kept = set(islice(dict.fromkeys([*firsts.values(), *hits]), lines))
    matches = [index.searcher.matches(each, spaced, spaced) for each in spellings]
    starts, ends = (np.concatenate(column) for column in zip(*matches, strict=True))
    order = np.lexsort((-ends, starts))
    nested = starts[order][1:] < np.maximum.accumulate(ends[order])[:-1]
    return Concordance(len(starts) - int(nested.sum()), [hit for hit in hits if hit in kept])


def concordance_lines(hits: Iterable[Hit], files: dict[str, str]) -> list[list[str]]:
    """Return the three parts of each line, its place, and any translation."""
    lines = []
    for hit in hits:
        line = [hit.left, hit.keyword, hit.right, _where(hit, files)]
        lines.append([*line, hit.translation] if hit.translation else line)
    return lines


def _entry(
    index: SuffixIndex, term: Term, found: Concordance, files: dict[str, str], spaced: bool
) -> dict[str, Any]:
    entry = {
        "text": term.text,
        "count": term.count,
        "documents": term.documents,
        "score": round(term.score, 3),
        "matches": found.total,
        "lines": concordance_lines(found, files),
        "variants": term.variants,
        "gloss": term.gloss,
        "translation": term.translation,
        "example": term.example,
        "source": _shortened(term.source, files),
    }
    if term.columns:
        entry["columns"] = term.columns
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
