"""Why a string is in a list of terms, or what keeps it out."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, islice
from typing import Any

from ..defaults import MAX_LENGTH
from ..index.suffix_index import SuffixIndex
from .settings import FILTERS, USUAL_MAX_LENGTH, Settings
from .spacing import fold_case
from .term import TermTable

# Tells whether the string is listed under some settings, which never include the cut-off.
Admits = Callable[[Settings], bool]

_SMALLEST_SHARE = 0.05
_REASONS = {
    "fragments": "it is nearly always part of a longer word or phrase",
    "edges": "it does not begin or end as a noun does, or holds a function word",
    "cohesion": "its parts mostly occur apart",
}
_RARE = "it occurs too seldom, or scores too low, for a corpus of this size"


def ranking_of(table: TermTable, text: str) -> list[str]:
    """Return lines with the rank and evidence of a term or variant, or none if it is not listed."""
    spellings = table.spellings()
    alike = (each for each in spellings if fold_case(each) == fold_case(text))
    spelling = text if text in spellings else next(alike, None)
    if spelling is None:
        return []
    head = table.texts[spellings[spelling]]
    lines = [f"{spelling} is a variant of {head}."] if head != spelling else []
    row = table.texts.index(spelling if spelling in table.texts else head)
    term = next(islice(table, row, None))
    lines.append(
        f"{term.text} is number {row + 1:,} of {len(table):,}, with the score {term.score:.2f}. "
        f"It occurs {_counted(term.count, 'time')}, in {_counted(term.documents, 'document')}."
    )
    shown = sorted(term.evidence.items(), key=lambda item: -item[1])
    return lines + [
        f"  {name:<18}{value:8.2f}" for name, value in shown if abs(value) >= _SMALLEST_SHARE
    ]


def absence_of(index: SuffixIndex, settings: Settings, text: str, admits: Admits) -> list[str]:
    """Return lines that say why a string is not listed, and which options would list it.

    The options are tried before they are given.
    """
    count = index.count(text) or index.count(text, ignore_case=True)
    if not count:
        return [f"{text} does not occur in the corpus."]
    opening = f"{text} is not listed. It occurs {_counted(count, 'time')}."
    if fold_case(text) in map(fold_case, settings.stop_terms):
        return [opening, "It is a stop term. To keep it, take it out of `stop_terms=...`."]
    if len(text) > MAX_LENGTH:
        return [opening, f"No term has more than {MAX_LENGTH} characters."]
    limits: dict[str, Any] = {}
    reasons = []
    if len(text) < settings.min_length:
        limits["min_length"] = len(text)
        reasons.append(f"  It has fewer than {settings.min_length} characters.")
    if len(text) > (settings.max_length or len(text)):
        limits["max_length"] = len(text)
        reasons.append(f"  It has more than {settings.max_length} characters.")
    if count < (settings.min_count or 0):
        limits["min_count"] = count
        reasons.append(f"  It occurs fewer than {settings.min_count} times.")
    for off, more in _relaxations(settings, text):
        filters = [name for name in settings.filters if name not in (*off, "cutoff")]
        if admits(replace(settings, filters=filters, **{**limits, **more})):
            reasons += [f"  The filter {name} drops it: {_REASONS[name]}." for name in off]
            if "max_length" in more:
                reasons.append("  It is longer than terms usually are.")
            options = [f"`{name}={n}`" for name, n in (limits | more).items()]
            if names := [*off, *{"cutoff"}.intersection(settings.filters)]:
                options.append('`no_filter="{}"`'.format(",".join(names)))
            reasons = reasons or [f"  The filter cutoff drops it: {_RARE}."]
            return [opening, *reasons, f"To keep it, give {' '.join(options)}"]
    if settings.method == "nagao":
        return [opening, "It has too few kinds of neighbour. Give lower `thresholds=...`."]
    remedy = "No setting lists it. To mark it in text, add it to a list for `jngram edit --terms`."
    return [opening, "It holds punctuation, a number or grammar that no candidate has.", remedy]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _relaxations(settings: Settings, text: str) -> Iterator[tuple[tuple[str, ...], dict[str, Any]]]:
    """Yield filters to turn off and limits to move, the smallest changes first."""
    names = [name for name in FILTERS if name in settings.filters and name in _REASONS]
    longer = {"max_length": len(text)} if len(text) > USUAL_MAX_LENGTH else {}
    for size in range(len(names) + 1) if settings.method == "auto" else ():
        for off in combinations(names, size):
            yield off, longer
            yield off, longer | {"min_count": 1}
