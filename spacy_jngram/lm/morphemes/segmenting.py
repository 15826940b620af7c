"""The most probable morphemes of raw text."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import cast

import numpy as np

from ...errors import SettingError
from ...index._clusters import cluster_edges
from ...text.scripts import character_classes, code_points, from_code_points
from ..backoff import BackoffModel, SymbolModel
from ..smoothing.adaptive import AdaptiveModel
from ..smoothing.deleted_interpolation import InterpolatedModel
from ._ngrams import Automaton
from ._viterbi import MATCH, CutKind, best_path
from .known import Morpheme, by_tag
from .lexicon import Lexicon
from .unknown_words import UnknownWords

_LINES = re.compile(r".{1,8000}[^\n]*\n?", re.DOTALL)  # Whole lines, a few pages at a time.
_SPACE = re.compile(r"\s+")


class MorphemeSegmenter:
    """Joins the n-grams, the words that a model lists, and its spellers in one search."""

    def __init__(
        self,
        symbols: SymbolModel,
        known: list[Morpheme],
        listed: list[Morpheme],
        unknown_words: dict[str, UnknownWords],
    ) -> None:
        self._ngrams = _automaton(symbols)
        self._tags, self._unknown_words = list(unknown_words), list(unknown_words.values())
        self._first_unknown = len(known) + 1
        numbers = {tag: number for number, tag in enumerate(self._tags)}
        forms = [form for form, _ in known]
        entries = [(0, 0, numbers[tag], symbol, 0.0) for symbol, (_, tag) in enumerate(known, 1)]
        for tag, own in by_tag(listed).items():
            forms += own
            symbol = self._first_unknown + numbers[tag]
            entries += [(0, 0, numbers[tag], symbol, bits) for bits in unknown_words[tag].bits(own)]
        self._lexicon, self._entries = Lexicon(forms), np.array(entries, MATCH)

    def segment(self, text: str, beam: float) -> list[Morpheme]:
        """Return morphemes and runs of white space whose forms join to the text."""
        if not beam >= 0:
            raise SettingError(f"beam is {beam!r}; give a number of bits, 0 or more.")
        return [found for lines in _LINES.findall(text) for found in self._segment(lines, beam)]

    def _segment(self, text: str, beam: float) -> Iterator[Morpheme]:
        is_edge = np.zeros(len(text) + 1, bool)
        is_edge[cluster_edges(code_points(text), character_classes())] = True
        gaps = list(_gaps(text, is_edge))
        kept = np.ones(len(text), bool)
        for start, end in gaps:
            kept[start:end] = False
        offsets = np.flatnonzero(kept)
        tags = {start: "" for start, _ in gaps}
        if len(offsets):
            cuts = np.append(is_edge[offsets] * CutKind.FREE, 0).astype(np.uint8)
            cuts[np.searchsorted(offsets, [end for _, end in gaps])] = [
                CutKind.SENTENCE_END if "\n" in text[start:end] else CutKind.FORCED
                for start, end in gaps
            ]
            cuts[-1] = CutKind.SENTENCE_END
            for start, tag in self._search(from_code_points(code_points(text)[kept]), cuts, beam):
                tags[int(offsets[start])] = self._tags[tag]
        for start, end in pairwise([*sorted(tags), len(text)]):
            yield text[start:end], tags[start]

    def _search(self, text: str, cuts: np.ndarray, beam: float) -> list[tuple[int, int]]:
        starts, ends, numbers = self._lexicon.find(code_points(text), np.flatnonzero(cuts[:-1]))
        matches = self._entries[numbers]
        matches["start"], matches["end"] = starts, ends
        characters = self._unknown_words[0].speller.alphabet.numbers(text)
        spelling = np.array([words.speller.steps(characters) for words in self._unknown_words])
        spelling[:, 0] -= [[words.gain] for words in self._unknown_words]
        matches = matches[cuts[ends] > 0]
        return best_path(self._ngrams, matches, spelling, cuts, self._first_unknown, beam)


def _gaps(text: str, is_edge: np.ndarray) -> Iterator[tuple[int, int]]:
    """Yield the runs of white space, less a space that shares its cluster with a mark."""
    for run in _SPACE.finditer(text):
        start, end = run.start() + (not is_edge[run.start()]), run.end() - (not is_edge[run.end()])
        if start < end:
            yield start, end


def _automaton(symbols: SymbolModel) -> Automaton:
    if isinstance(symbols, InterpolatedModel):
        return Automaton(symbols.trie, symbols.frequencies, None, symbols.weights, symbols.floor)
    # What an adaptive model learns from the sentence so far cannot be a state of the search.
    ngrams = symbols.backoff if isinstance(symbols, AdaptiveModel) else cast(BackoffModel, symbols)
    return Automaton(ngrams.trie, ngrams.costs, ngrams.backoffs)


Segmenter = MorphemeSegmenter  # Its released name.
