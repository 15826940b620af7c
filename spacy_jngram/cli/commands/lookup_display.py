"""Concordances and inspections as text for people, aligned by screen width."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any

from rich.cells import cell_len

from ...index.concordance import Hit
from ...index.continuations import Counted
from ...index.inspection import Curve, Inspection, Side, Split
from ..output import printable

# Line breaks, and the controls that would turn the rest of a row round.
_DISORDERING = re.compile("[\n\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_DECIMALS = 4
_BAR = 30
_COMPOUND = 2  # The strength of a split below which it is called weak.


def rounded(cells: Iterable[Any]) -> list[Any]:
    """Return the cells of a row, with no more decimals than anyone reads."""
    return [round(cell, _DECIMALS) + 0.0 if isinstance(cell, float) else cell for cell in cells]


def _shown(text: str) -> str:
    return _DISORDERING.sub(lambda match: ascii(match[0])[1:-1], printable(text))


def _padded(cells: list[str], *, flush_right: bool = False) -> list[str]:
    widths = list(map(cell_len, cells))
    widest = max(widths, default=0)
    pads = (" " * (widest - width) for width in widths)
    return [
        pad + cell if flush_right else cell + pad for pad, cell in zip(pads, cells, strict=True)
    ]


def concordance_lines(rows: list[Hit]) -> Iterator[str]:
    """Yield a line for each row, with the keywords in one column, and any translation below."""
    places = _padded([_shown(row.where) for row in rows])
    lefts = _padded([_shown(row.left) for row in rows], flush_right=True)
    for place, left, row in zip(places, lefts, rows, strict=True):
        yield f"{place}  {left} {_shown(row.keyword)} {_shown(row.right)}".rstrip(" ")
        if row.translation:
            yield f"{' ' * cell_len(place)}  {_shown(row.translation)}"


def inspection_lines(found: Inspection) -> Iterator[str]:
    """Yield the lines of a report on one string."""
    counts = f"{counted(found.count, 'occurrence')} in {counted(found.documents, 'document')}"
    yield f"{_shown(found.text)}: {counts}"
    if found.count:
        yield from _side_lines("Left", found.left)
        yield from _side_lines("Right", found.right)
    if found.split:
        yield from _split_lines(found.text, found.split)
    if found.curves:
        yield from _curve_lines(found.curves)


def counted(count: int, noun: str) -> str:
    """Return a number with its noun, as in "2 files"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _listed(strings: list[Counted], separator: str = ", ") -> str:
    return separator.join(f"{_label(each.text)} ({each.count:,})" for each in strings) or "none"


def _label(text: str) -> str:
    if not text:
        return "<edge>"
    return _shown(text.strip(" \u3000")) or "<space>"


def _side_lines(name: str, side: Side) -> Iterator[str]:
    yield ""
    yield f"{name}: variety {side.variety:,}, entropy {side.entropy:.2f} bits"
    yield f"  neighbours     {_listed(side.neighbours)}"
    yield f"  continuations  {_listed(side.continuations)}"


def _split_lines(text: str, split: Split) -> Iterator[str]:
    verdict = "" if split.strength >= _COMPOUND else " (weak: a part seldom stands alone)"
    yield ""
    yield f"Best split: {_shown(text)} = {_listed(split.parts, ' + ')}"
    yield f"  strength       {split.strength:,.1f}{verdict}"
    yield f"  across the cut {_listed(split.across)}"


def _curve_lines(curves: list[Curve]) -> Iterator[str]:
    rows = [(curve, window) for curve in curves for window in curve.windows]
    texts = _padded([_shown(window.text) for _, window in rows])
    counts = _padded([f"{window.count:,}" for _, window in rows], flush_right=True)
    scale = _BAR / math.log1p(max(1, *(window.count for _, window in rows)))
    yield ""
    yield "Frequency curve, by length of window (logarithmic bars)"
    for (curve, window), text, count in zip(rows, texts, counts, strict=True):
        length = curve.length if window is curve.windows[0] else ""
        bar = "#" * round(scale * math.log1p(window.count))
        yield f"{length:>4}  {text}  {count}  {bar}".rstrip()
