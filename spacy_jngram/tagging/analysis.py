"""What each stage of the tagger left of a text, and its outcome for each token."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ._lattice import Lattice
from ._trie import Trie
from ._words import outcomes
from .lexicon import Choice, Lexicon, Word

_JOINT = re.compile(r"[ -]")


@dataclass
class Analysis:
    """The stages of one text. A position is a word, or the `BOUNDARY` around each sentence.

    Sets of readings are bit sets over `words[position].rows`.
    """

    lexicon: Lexicon
    texts: list[str]
    spaces: Sequence[int]
    boundaries: list[int]
    tokens: list[int]  # The first token at each position; -1 at a boundary.
    parts: dict[int, list[int]]  # All the tokens of a word that has several, under its first.
    looked_up: list[Word]
    words: list[Word]  # As `looked_up`, but with the tags that adoption rules imposed.
    adoptions: NDArray[np.int64]  # A row of (rule, start) for each rule that fixed a word.
    adopted: NDArray[np.uint64]
    rejections: NDArray[np.int64]  # As `Trie.match` returns them.
    survivors: NDArray[np.uint64]
    best: NDArray[np.uint64]
    lattice: Lattice  # Of the survivors.
    preference_trie: Trie

    @cached_property
    def preferences(self) -> NDArray[np.int64]:
        """Each match of a preference rule. Tagging itself needs only their sums."""
        return self.preference_trie.match(self.lattice)

    def sentences(self) -> list[range]:
        """Return the positions of each sentence's words."""
        return [range(before + 1, after) for before, after in pairwise(self.boundaries)]

    def text(self, position: int) -> str:
        """Return the word at a position as it was written, but on one line."""
        first = self.tokens[position]
        tokens = range(first, self.parts.get(first, [first])[-1] + 1)
        return " ".join("".join(self.texts[i] + " " * self.spaces[i] for i in tokens).split())

    def choices(self) -> list[Choice]:
        """Return the outcome at each position."""
        return outcomes(self.words, self.survivors, self.best, self.lexicon.choose)

    def by_token(self) -> list[Choice]:
        """Return the outcome for each token. Whitespace has row -1 and no tags."""
        choices = self.choices()
        joined = sum(map(len, self.parts.values())) - len(self.parts)
        if len(choices) + joined == len(self.texts) + len(self.boundaries):
            return self._without_whitespace(choices)
        chosen = dict(zip(self.tokens, choices, strict=True))
        for first, tokens in self.parts.items():
            chosen.update(zip(tokens, self._share(chosen[first], tokens), strict=True))
        return [chosen.get(i) or Choice(-1, text, "") for i, text in enumerate(self.texts)]

    def _without_whitespace(self, choices: list[Choice]) -> list[Choice]:
        """`by_token` for the usual text, in which it need not visit each token."""
        chosen: list[Choice] = []
        for before, after in pairwise(self.boundaries):
            chosen += choices[before + 1 : after]
        for first, tokens in self.parts.items():
            chosen[first : first + 1] = self._share(chosen[first], tokens)
        return chosen

    def _share(self, choice: Choice, tokens: list[int]) -> list[Choice]:
        """Give a word's tags to each of its tokens, except that punctuation keeps its own."""
        rows = self.lexicon.tagset.rows
        parts = self.lexicon.words(self.texts[token] for token in tokens)
        lettered = [part for part in parts if any(map(str.isalnum, part.text))] or parts
        lemmas = _JOINT.split(choice.lemma)
        if len(lemmas) != len(lettered):
            is_name = rows[choice.row].pos == "PROPN"
            lemmas = [part.text if is_name else part.lemmas[0] for part in lettered]
        remaining = iter(lemmas)
        return [
            choice._replace(lemma=next(remaining)) if part in lettered else self._punctuation(part)
            for part in parts
        ]

    def _punctuation(self, mark: Word) -> Choice:
        """Inside a word, a dash is a hyphen."""
        penn = [self.lexicon.tagset.rows[row].penn for row in mark.rows]
        reading = 1 << (penn.index("HYPH") if "HYPH" in penn else 0)
        return self.lexicon.choose(mark, reading, reading)
