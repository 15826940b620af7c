"""Texts cut into sentences of units, and scored many at a time.

A line is a sentence. Empty lines are left out, but a text with no other is one empty sentence.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, compress, pairwise
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..errors import InputError
from ..text.scripts import LINE_BREAKS
from .model import LanguageModel, Score
from .morphemes.model import MorphemeModel

_Item = TypeVar("_Item")
LINE = re.compile(f"[^{LINE_BREAKS}]+")
_BREAK = re.compile(f"[{LINE_BREAKS}]")


class Cut(NamedTuple):
    """The sentences of a text, and the offset in it of each unit and end symbol."""

    sentences: Sequence[Sequence[Any]]
    offsets: Sequence[int]


class Scored(NamedTuple):
    """A text's score, and an entry for each of its units and end symbols."""

    score: Score
    bits: np.ndarray
    unknown: np.ndarray


class ScoredBatch(NamedTuple):
    """What `Scored` holds, for many texts. Text i has the entries from `bounds[i]` on."""

    totals: list[tuple[Any, ...]]  # The fields of each text's `Score`.
    bounds: list[int]
    bits: np.ndarray
    unknown: np.ndarray


def cut_characters(text: str) -> Cut:
    """Return the lines of a text."""
    if not _BREAK.search(text):
        return Cut([text], range(len(text) + 1))
    lines = list(LINE.finditer(text))
    offsets = chain.from_iterable(range(line.start(), line.end() + 1) for line in lines)
    return Cut([line[0] for line in lines] or [""], list(offsets) or [len(text)])


def cut_pieces(pieces: Iterable[str], units: Iterable[Any] | None = None) -> Cut:
    """Return the lines of the text that `pieces` join to. Whitespace is not a unit.

    `units` gives what stands for each piece, if not the piece itself.
    """
    pieces = list(pieces)
    if not _BREAK.search(text := "".join(pieces)):  # One line needs no loop in Python.
        kept = list(map(str.strip, pieces))
        starts = compress(accumulate(map(len, pieces), initial=0), kept)
        return Cut([list(compress(pieces if units is None else units, kept))], [*starts, len(text)])
    sentences: list[list[Any]] = [[]]
    offsets, offset = [], 0
    for piece, unit in zip(pieces, pieces if units is None else units, strict=True):
        if piece.strip():
            sentences[-1].append(unit)
            offsets.append(offset)
        elif sentences[-1] and (end := _BREAK.search(piece)):
            sentences.append([])
            offsets.append(offset + end.start())
        offset += len(piece)
    if offsets and not sentences[-1]:
        return Cut(sentences[:-1], offsets)
    return Cut(sentences, [*offsets, offset])


def cut_morphemes(text: str, model: MorphemeModel) -> Cut:
    """Return the lines of raw text as the morphemes that a model finds most probable."""
    morphemes = model.segment(text)
    return cut_pieces((form for form, _ in morphemes), morphemes)


def unit_lists(sentences: Iterable[_Item]) -> Iterator[_Item]:
    """Refuse a string where a sentence of tokens is due, as its characters would pass for them."""
    for sentence in sentences:
        if isinstance(sentence, str):
            raise InputError("This model's sentences are lists of its units, not strings.")
        yield sentence


def sentences_of(cuts: Iterable[Cut]) -> Iterator[Sequence[Any]]:
    """Yield the sentences of many texts."""
    return chain.from_iterable(cut.sentences for cut in cuts)


def score_batch(model: LanguageModel, cuts: Sequence[Cut]) -> ScoredBatch:
    """Score one or more texts in one call to the model."""
    sentences = list(sentences_of(cuts))
    surprisal = model.surprisal(sentences)
    sizes = np.array([(len(cut.offsets), len(cut.sentences)) for cut in cuts], np.int64)
    (symbols, lines), (starts, first_lines) = sizes.T, (sizes.cumsum(axis=0) - sizes).T
    bits, spelling, unknown = (np.add.reduceat(each, starts, dtype=float) for each in surprisal)
    characters = np.add.reduceat(list(map(model.characters, sentences)), first_lines)
    columns = bits, spelling, symbols - lines, characters, lines, unknown.astype(np.int64)
    totals = list(zip(*(column.tolist() for column in columns), strict=True))
    bounds = [*starts.tolist(), len(surprisal.bits)]
    return ScoredBatch(totals, bounds, surprisal.bits, surprisal.unknown)


def score_cuts(model: LanguageModel, cuts: Sequence[Cut]) -> Iterator[Scored]:
    """Yield the result of `score_batch` for each text."""
    batch = score_batch(model, cuts)
    for totals, (start, end) in zip(batch.totals, pairwise(batch.bounds), strict=True):
        yield Scored(Score(*totals), batch.bits[start:end], batch.unknown[start:end])
