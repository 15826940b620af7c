"""How the ready-made analyzer reads a string where it occurs, and whether that is a whole term.

A *tagging* has a letter for each word, as `languages.profile.ROLES` explains, with the string
between angle brackets and one word on each side: `x<NNS>x`. It is "" if the string cuts a word.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ... import progress
from ...analysis.ready_made import analyze
from ...index.strings import Strings
from ...index.suffix_index import SuffixIndex
from ...languages.profile import UNIVERSAL_ROLES, Grammar
from ...writers.columns import Column, Tokens, bounds_of, runs_of
from .kinds import CONNECTORS, JOINERS, Kind
from .usage import sampled_positions, spread_evenly

_MARGIN = 6  # Characters on each side, which settle the cut and the tags at the edges.
_LOOKED_AT = 32  # Occurrences among which those that stand alone are sought.
_AT_ONCE = 1 << 13
_LINE_EDGE = "."
_NOTHING = "(?!)"  # A pattern that is never found.


class Taggings(NamedTuple):
    """The taggings of sampled occurrences, and the number of the string that each is of."""

    owners: np.ndarray
    roles: Column

    def share(self, patterns: Sequence[str]) -> np.ndarray:
        """Return in what share of each string's whole-word taggings any pattern is found."""
        found = self.roles.each(re.compile("|".join(patterns) or _NOTHING).search, bool)
        return np.bincount(self.owners, found) / self._aligned().clip(1)

    def aligned_share(self) -> np.ndarray:
        """Return the share of each string's taggings in which it cuts no word."""
        return self._aligned() / np.bincount(self.owners)

    def _aligned(self) -> np.ndarray:
        return np.bincount(self.owners, self.roles.each(bool, bool))


def taggings(
    index: SuffixIndex,
    strings: Strings,
    lang: str,
    grammar: Grammar,
    kinds: np.ndarray | None,
    samples: int,
) -> Taggings:
    """Analyze up to `samples` occurrences of each string. Surroundings that overlap are read once.

    Given the `kinds` of the characters, occurrences that stand alone are preferred.
    """
    owners, starts = _samples(index, strings, kinds, samples)
    order = np.argsort(starts, kind="stable")
    owners, starts = owners[order], starts[order]
    ends = starts + strings.lengths[owners]
    roles: list[str] = []
    for at in progress.track(range(0, len(owners), _AT_ONCE), "Tagging terms", unit="batches"):
        roles += _read(index, starts[at : at + _AT_ONCE], ends[at : at + _AT_ONCE], lang, grammar)
    return Taggings(owners, Column.of(roles))


def _samples(
    index: SuffixIndex, strings: Strings, kinds: np.ndarray | None, samples: int
) -> tuple[np.ndarray, np.ndarray]:
    """Return the string and the position of each sample."""
    if kinds is None:
        return sampled_positions(index.array, strings, samples)
    parts = [np.empty((2, 0), np.int64)]
    for at in range(0, len(strings.first), _AT_ONCE):
        batch = strings.take(slice(at, at + _AT_ONCE))
        owners, starts = sampled_positions(index.array, batch, _LOOKED_AT)
        beside = index.array.text[np.array([starts - 1, starts + batch.lengths[owners]])]
        is_alone = (kinds[beside, 0] >= Kind.EDGE).all(axis=0)
        kept = np.flatnonzero(is_alone | (np.bincount(owners, is_alone) == 0)[owners])
        sizes = np.bincount(owners[kept])
        chosen, nth = spread_evenly(sizes, samples)
        kept = kept[bounds_of(sizes)[chosen] + nth]
        parts.append(np.array([owners[kept] + at, starts[kept]]))
        index.array.give_back()
    owners, starts = np.hstack(parts)
    return owners, starts


def _read(
    index: SuffixIndex, starts: np.ndarray, ends: np.ndarray, lang: str, grammar: Grammar
) -> list[str]:
    """Return the tagging of each stretch of the text. They are in the order of their starts."""
    places, texts = _surroundings(index, starts, ends)
    tokens = analyze(lang, texts)
    word_starts = tokens.offsets[:-1]
    word_ends = tokens.offsets[1:] - tokens.spaces
    left, right = places.searchsorted(starts), places.searchsorted(ends)
    first, last = word_starts.searchsorted(left, "right") - 1, word_ends.searchsorted(right)
    is_aligned = (word_starts[first] == left) & (word_ends.take(last, mode="clip") == right)

    letters = _roles(tokens, grammar)
    roles = np.insert(letters, tokens.bounds, ord(_LINE_EDGE)).tobytes().decode()
    shift = tokens.documents[first] + 1  # The edges of lines that now stand before each word.
    spans = zip((first + shift).tolist(), (last + shift + 1).tolist(), is_aligned, strict=True)
    return [
        f"{roles[start - 1]}<{roles[start:end]}>{roles[end]}" if aligned else ""
        for start, end, aligned in spans
    ]


def _surroundings(
    index: SuffixIndex, starts: np.ndarray, ends: np.ndarray
) -> tuple[np.ndarray, list[str]]:
    """Return the positions near some stretches, without line ends, and the text of each run."""
    text = index.array.text
    reached = np.minimum(np.maximum.accumulate(ends) + _MARGIN, len(text))
    begins = np.maximum(starts - _MARGIN, np.append(0, reached[:-1]))
    sizes = reached - begins
    places = np.repeat(reached - np.cumsum(sizes), sizes) + np.arange(sizes.sum())
    places = places[text[places] != 0]
    joined = index.decode(text[places])
    index.array.give_back(text)
    bounds = runs_of(places - np.arange(len(places))).tolist()
    return places, [joined[start:end] for start, end in pairwise(bounds)]


def _roles(tokens: Tokens, grammar: Grammar) -> np.ndarray:
    """Return the role of each token as a byte: by its form, its own tag, or its Universal tag."""

    def by_tag(tag: str) -> str:
        fitting = [start for start in grammar.tags if tag.startswith(start)]
        return grammar.tags[max(fitting, key=len)] if fitting else ""

    def by_features(morph: str) -> str:
        return next((role for each, role in grammar.features.items() if each in morph), "")

    listed = re.compile("|".join(f"({words})" for words in grammar.words.values()) or _NOTHING)

    def by_form(form: str) -> str:
        if form in CONNECTORS + JOINERS:
            return "-"
        if form.isascii() and (form[0].isalpha() or form in "++#"):
            return "F"
        match = listed.fullmatch(form)
        return list(grammar.words)[match.lastindex - 1] if match and match.lastindex else ""

    roles = np.full(len(tokens.spaces), ord("x"), np.uint8)
    for column, role_of in (
        (tokens.fields["pos"], UNIVERSAL_ROLES.get),
        (tokens.fields["tag"], by_tag),
        (tokens.fields["morph"], by_features),
        (tokens.forms, by_form),
    ):
        said = column.cells(role_of).each(lambda role: ord(role or "\0"), np.uint8)
        roles = np.where(said, said, roles)
    return roles
