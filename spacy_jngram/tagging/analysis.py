"""What each stage of the tagger left of a text, and its outcome for each token."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .kernels._lattice import Lattice
from .kernels._layout import Layout, outcomes
from .kernels._trie import RuleTrie
from .kernels._words import Choice, Word, lattice_of
from .lexicon import WordLookup


@dataclass
class Stages:
    """What the rules left. A position is a word, or the `BOUNDARY` around each sentence.

    Sets of readings are bit sets over `words[position].rows`.
    """

    lexicon: WordLookup
    words: list[Word]  # With the tags that adoption rules imposed.
    adoptions: NDArray[np.int64]  # A row of (rule, start) for each rule that fixed a word.
    adopted: NDArray[np.uint64]
    survivors: NDArray[np.uint64]
    best: NDArray[np.uint64]
    revisions: NDArray[np.int64]  # The feature rule that decided each word, or -1.
    edits: NDArray[np.int64]  # The number of that rule's edit to its features, or -1.
    rejection_trie: RuleTrie
    preference_trie: RuleTrie

    @cached_property
    def rejections(self) -> NDArray[np.int64]:
        """Each match of a rejection rule, as `RuleTrie.match` returns them."""
        return self.rejection_trie.match(self.lattice(self.adopted))

    @cached_property
    def preferences(self) -> NDArray[np.int64]:
        """Each match of a preference rule. Tagging itself needs only their sums."""
        return self.preference_trie.match(self.lattice(self.survivors))

    def lattice(self, alive: NDArray[np.uint64]) -> Lattice:
        """Return a lattice of the words in which these readings stand."""
        lattice = lattice_of(self.words)
        lattice.alive[:] = alive
        return lattice

    def choices(self) -> list[Choice]:
        """Return the outcome at each position."""
        return outcomes(self.words, self.survivors, self.best, self.edits, self.lexicon.choose)


@dataclass
class Analysis(Stages):
    """The stages of one text, and how its positions stand to its tokens."""

    layout: Layout

    @cached_property
    def texts(self) -> list[str]:
        """The tokens as they were written."""
        return [word.written for word in self.layout.run.tokens]

    @cached_property
    def tokens(self) -> list[int]:
        """The first token at each position; -1 at a boundary."""
        return self.layout.tokens()

    @property
    def parts(self) -> dict[int, list[int]]:
        """All the tokens of each word that has several, under its first."""
        return self.layout.run.parts

    @property
    def looked_up(self) -> list[Word]:
        """The word at each position, before adoption."""
        return self.layout.words

    def sentences(self) -> list[Sequence[int]]:
        """Return the positions of each sentence's words, in the order of the text."""
        boundaries = self.layout.boundaries
        found: list[Sequence[int]] = [range(a + 1, b) for a, b in pairwise(boundaries)]
        for number in {bisect(boundaries, position) - 1 for position in self.layout.asides}:
            words = (position for position in found[number] if self.tokens[position] >= 0)
            found[number] = sorted(words, key=self.tokens.__getitem__)
        return found

    def text(self, position: int) -> str:
        """Return the word at a position as it was written, but on one line."""
        first, spaces = self.tokens[position], self.layout.run.spaces
        tokens = range(first, self.parts.get(first, [first])[-1] + 1)
        return " ".join("".join(self.texts[i] + " " * spaces[i] for i in tokens).split())

    def by_token(self) -> list[Choice]:
        """Return the outcome for each token. Whitespace has row -1 and no tags."""
        return self.layout.by_token(self.choices(), self.lexicon.shares)
