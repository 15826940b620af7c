"""Tagged sentences as the engine sees them, with the readings that the corpus calls right."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...text.conllu import Sentence
from ...text.conllu import Word as GoldWord
from ..analysis import Analysis
from ..engine import Engine
from ..files.forms import SHAPES, offers
from ..files.sources import Source, Sources
from ..files.tagset import Row, TagSet
from ..kernels._lattice import Lattice
from ..lexicon import Word

# Rules name only plain words and marks: no addresses, no numbers, nothing that is rule syntax.
_NAMEABLE = re.compile(r"'?[^\W\d_]+(['./-][^\W\d_]{0,2}|-[^\W\d_]+)*|[,.;:!?()\"'$%&/-]{1,3}")


class Fold(NamedTuple):
    """Sentences, with the dictionary to look them up in if it is not the usual one.

    A dictionary that was built from the corpus never lacks a word or a tag of it. Rules learned
    with it would trust it too far, so each fold can bring one that was built without it.
    """

    sentences: Sequence[Sentence]
    dictionary: tuple[Source, ...] | None = None


class Item(NamedTuple):
    """What a rule can say of one word read one way. "" is something that it cannot say."""

    word: str
    lemma: str
    label: str  # The Penn tag, with the Universal tag where that tells two readings apart.
    pos: str
    first: str
    tags: str
    shapes: tuple[str, ...]


TOP = Item("", "", "<top>", "<top>", "", "", ())
END = Item("", "", "<end>", "<end>", "", "", ())


@dataclass
class Example:
    """One sentence. `right` has each position's right readings, or 0 if none is offered."""

    analysis: Analysis
    gold: list[GoldWord | None]
    right: NDArray[np.uint64]

    def lattice(self, alive: NDArray[np.uint64]) -> Lattice:
        """Return the lattice of these readings."""
        lattice = Lattice([word.record for word in self.analysis.words])
        lattice.alive[:] = alive
        return lattice

    def allowed(self) -> NDArray[np.uint64]:
        """Return the right readings that survive, or all survivors where none does."""
        kept = self.right & self.analysis.survivors
        return np.where(kept != 0, kept, self.analysis.survivors)


class Describer:
    """Turns words into the items of patterns."""

    def __init__(self, tagset: TagSet) -> None:
        self._rows = tagset.rows
        kinds = Counter(penn for _, penn in {(row.pos, row.penn) for row in tagset.rows})
        self._labels = [row.pair if kinds[row.penn] > 1 else row.penn for row in tagset.rows]
        # A Universal tag with one Penn tag would only be a second name for that label.
        pairs = Counter(pos for pos, _ in {(row.pos, row.penn) for row in tagset.rows})
        named = zip(tagset.rows, self._labels, strict=True)
        self._classes = [row.pos if pairs[row.pos] > 1 else label for row, label in named]
        self.item = cache(self._item)

    def names(self, word: Word) -> list[str]:
        """Return the words by which a rule can name this one: its form and its lemmas."""
        return sorted({_nameable(name.lower()) for name in (word.text, *word.lemmas)} - {""})

    def label_of(self, gold: GoldWord) -> str:
        """Return the label of the tags that the corpus gives, or "" if the table lacks them."""
        rows = (number for number, row in enumerate(self._rows) if is_right(row, gold))
        return next((self._labels[number] for number in rows), "")

    def path(self, example: Example, readings: NDArray[np.uint64]) -> list[Item]:
        """Describe the first of each position's `readings`, between the sentence's edges."""
        pairs = zip(example.analysis.words[1:-1], readings[1:-1].tolist(), strict=True)
        return [TOP, *(self.item(word, next(each_reading(bits))) for word, bits in pairs), END]

    def _item(self, word: Word, reading: int) -> Item:
        row = word.rows[reading]
        first, tags, *unknown = offers([self._rows[r].penn for r in word.rows], known=word.known)
        shapes = (*(shape for shape, holds in SHAPES.items() if holds(word.text)), *unknown)
        form, lemma = (_nameable(text) for text in (word.lower, word.lemmas[reading].lower()))
        return Item(form, lemma, self._labels[row], self._classes[row], first, tags, shapes)


def each_reading(bits: int) -> Iterator[int]:
    """Yield the numbers of the readings in a bit set."""
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def is_right(row: Row, gold: GoldWord) -> bool:
    """Tell whether a row agrees with the tags that the corpus gives."""
    return gold.upos in ("", row.pos) and gold.xpos in ("", row.penn)


def weightless(patterns: Sequence[str]) -> Source:
    """Return a preference file that finds these patterns and changes nothing."""
    return Source("candidates", "\n".join(f"0 {pattern}" for pattern in patterns))


def analyse(sources: Sources, folds: Sequence[Fold]) -> tuple[Engine, list[Example]]:
    """Compile the files and tag the corpus, on its own tokens and sentences."""
    engine = Engine(sources)
    examples = []
    for sentences, dictionary in folds:
        own = engine if dictionary is None else engine.with_dictionary(dictionary)
        examples += [_example(own, sentence.words) for sentence in sentences]
    return engine, examples


def _example(engine: Engine, words: list[GoldWord]) -> Example:
    # Spacing is withheld, so that the rules also work on text that comes as tokens.
    analysis = engine.analyse([word.form for word in words], [1] * len(words), [-1] * len(words))
    gold = [words[token] if token >= 0 else None for token in analysis.tokens]
    rows = engine.tagset.rows
    right = [
        sum(1 << i for i, row in enumerate(word.rows) if not tags or is_right(rows[row], tags))
        for word, tags in zip(analysis.words, gold, strict=True)
    ]
    return Example(analysis, gold, np.array(right, np.uint64))


def _nameable(text: str) -> str:
    return text if len(text) <= 30 and _NAMEABLE.fullmatch(text) else ""
