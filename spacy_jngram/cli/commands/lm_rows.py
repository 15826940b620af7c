"""The lists that `jngram lm score` prints, each made from one pass over the documents."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Any

from ...batching import batches
from ...errors import InputError
from ...lm.arpa import END
from ...lm.model import LanguageModel, Score
from ...lm.passages import surprising_windows
from ...lm.sentence_units import Cut, Scored, score_cuts
from ...reading.corpus import Document

Results = Iterable[tuple[Document, Cut, Scored]]
Listing = tuple[Sequence[str], Iterable[Sequence[Any]]]

MEASURES = (
    "bits_per_character",
    "perplexity",
    "bits",
    "symbols",
    "characters",
    "sentences",
    "unknown",
)


def scored(model: LanguageModel, read: Iterable[tuple[Document, Cut]]) -> Results:
    """Yield each document with its score."""
    is_empty = True
    for batch in batches(read, lambda pair: len(pair[1].offsets)):
        is_empty = False
        results = score_cuts(model, [cut for _, cut in batch])
        for (document, cut), result in zip(batch, results, strict=True):
            yield document, cut, result
    if is_empty:
        raise InputError("There is no text to score.")


def pooled(results: Results, unit: str) -> Listing:
    """One row, with everything that was counted."""
    total, number = Score(), 0
    for _, _, result in results:
        total, number = total + result.score, number + 1
    if not number:
        raise InputError("No document lies within the thresholds. Widen them.")
    measures = (*MEASURES, "spelling_bits")
    row = (unit, *(getattr(total, name) for name in measures), number)
    return ("unit", *measures, "documents"), [row]


def documents(results: Results) -> Listing:
    """A row for each document."""
    return ("text", "id", *MEASURES), (
        (document.text, document.id, *(getattr(result.score, name) for name in MEASURES))
        for document, _, result in results
    )


def tokens(results: Results) -> Listing:
    """A row for each unit and end symbol."""

    def rows() -> Iterator[tuple[Any, ...]]:
        for document, cut, (_, bits, unknown) in results:
            name = document.id
            units = (_spelled(unit) for sentence in cut.sentences for unit in [*sentence, END])
            for unit, *rest in zip(
                units, cut.offsets, bits.tolist(), unknown.tolist(), strict=True
            ):
                yield unit, name, *rest

    return ("token", "id", "offset", "bits", "unknown"), rows()


def _spelled(unit: str | tuple[str, str]) -> str:
    return unit if isinstance(unit, str) else "/".join(unit)


def passages(results: Results, width: int, top: int) -> Listing:
    """The `top` runs of `width` units with the most bits. None crosses the end of a line."""
    best: list[tuple[float, int, tuple[Any, ...]]] = []
    order = count(0, -1)
    for document, cut, result in results:
        first = 0
        for sentence in cut.sentences:
            bits = result.bits[first : first + len(sentence)]
            floor = best[0][0] if 0 < top == len(best) else 0.0
            for start, end, mean in surprising_windows(bits, width, floor):
                left, right = cut.offsets[first + start], cut.offsets[first + end]
                row = document.text[left:right].rstrip(), document.id, left, mean
                keep = heapq.heappush if len(best) < top else heapq.heappushpop
                keep(best, (mean, next(order), row))
            first += len(sentence) + 1
    rows = [row for _, _, row in sorted(best, reverse=True)]
    return ("text", "id", "offset", "bits_per_unit"), rows
