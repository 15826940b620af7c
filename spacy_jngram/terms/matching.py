"""Finding listed terms in new text. A match is a row of first token, end token and term."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..segment.kernels._trie import Trie
from ..text.scripts import Script, code_points, scripts_of
from .settings import Marking
from .spacing import fold_case, is_spaced_list
from .term import TermTable


class TermMatcher:
    """Finds terms, given best first, among the tokens of a text."""

    def __init__(self, terms: Sequence[str], marking: Marking) -> None:
        given = marking.ignore_case
        self._ignore_case = is_spaced_list(terms) if given is None else given
        self._expand = marking.alignment == "expand"
        self._trie = Trie(list(map(fold_case, terms)) if self._ignore_case else terms)

    def find(self, text: str, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Return the matches by place, given the offsets of the tokens. No span comes twice."""
        points = code_points(fold_case(text) if self._ignore_case else text)
        edges = _outside_words(points) if self._expand else np.zeros(len(text) + 1, np.uint8)
        edges[starts] = edges[ends] = True
        first, end, term = self._trie.find_all(points, edges).T
        first_token = np.searchsorted(ends, first, "right")
        end_token = np.searchsorted(starts, end)
        found = np.column_stack([first_token, end_token, term])
        if self._expand:
            has_tokens = first_token < end_token
            return _best_of_each_span(found[has_tokens], (end - first)[has_tokens])
        aligned = starts.take(first_token, mode="clip") == first
        return found[aligned & (ends[end_token - 1] == end)]

    def longest_in(self, text: str) -> np.ndarray:
        """Return the term of each match in text that has no tokens, where none overlap."""
        bounds = np.flatnonzero(_outside_words(code_points(text)))
        starts, ends = bounds[:-1], bounds[1:]
        return longest_only(self.find(text, starts, ends), starts, ends)[:, 2]


def longest_only(found: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Return matches that do not overlap: the longer wins, and then the better term."""
    first, end, term = found.T
    order = np.lexsort((term, starts[first] - ends[end - 1]))
    taken = bytearray(len(starts))
    keep = np.zeros(len(found), bool)
    for place, (left, right, _) in zip(order.tolist(), found[order].tolist(), strict=True):
        if not any(taken[left:right]):
            taken[left:right] = b"\1" * (right - left)
            keep[place] = True
    return found[keep]


def rank_in_document(table: TermTable, matched: np.ndarray) -> TermTable:
    """Rank the terms of one document, given the place in `table` of each of its matches.

    The score is TF-IDF weighted by the term's own score. It is defined for a plain list too.
    """
    places, counts = np.unique(matched, return_counts=True)
    listed = table.take(places)
    rarity = np.log2(1 + (table.documents.max(initial=0) + 1) / (listed.documents + 1))
    scores = counts * rarity * np.log2(2 + listed.scores.clip(min=0))
    evidence = {"corpus_count": listed.counts, "corpus_score": listed.scores}
    return replace(listed, counts=counts, scores=scores, evidence=evidence).ranked()


def _outside_words(points: np.ndarray) -> np.ndarray:
    """Flag the offsets that cut no spaced word or number, so that "cat" is not in "category"."""
    in_word = np.isin(scripts_of(points), (Script.ALPHABET, Script.LETTER, Script.DIGIT))
    edges = np.ones(len(points) + 1, np.uint8)
    edges[1:-1] = ~(in_word[:-1] & in_word[1:])
    return edges


def _best_of_each_span(found: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    first, end, term = found.T
    found = found[np.lexsort((term, -lengths, end, first))]
    return found[np.diff(found[:, :2], axis=0, prepend=-1).any(axis=1)]
