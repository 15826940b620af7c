"""Tagged sentences as the engine sees them, with the readings that the corpus calls right."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...progress import track
from ...reading.conllu import Sentence
from ...reading.conllu import Word as GoldWord
from ..analysis import Stages
from ..engine import Engine
from ..evaluation import gold_words, is_right
from ..files.sources import Source, Sources
from ..kernels._words import Word

# Where no documents are marked, a run of this length stands for one: twice the mean of EWT's.
DOCUMENT_SENTENCES = 50
Sets = NDArray[np.uint64]


class Fold(NamedTuple):
    """Sentences, with the dictionary to look them up in if it is not the usual one.

    A dictionary that was built from the corpus never lacks a word or a tag of it. Rules learned
    with it would trust it too far, so each fold can bring one that was built without it.
    """

    sentences: Sequence[Sentence]
    dictionary: tuple[Source, ...] | None = None


@dataclass
class Examples:
    """A whole corpus in one run of positions, with a boundary at each end of each sentence.

    `right` has the readings that agree with the corpus, in the lemma too if any does, and
    `right_pos` those whose Universal tag agrees. A word that the corpus does not tag may have any.
    """

    engine: Engine
    words: list[Word]
    gold: list[GoldWord | None]
    documents: list[int]
    sentences: list[slice]
    survivors: Sets
    best: Sets
    right: Sets
    right_pos: Sets

    def allowed(self) -> Sets:
        """Return the survivors that are right, or else come nearest to it."""
        return _either(self.right & self.survivors, self.allowed_pos())

    def allowed_pos(self) -> Sets:
        """Return the survivors with the right Universal tag, or all where none has it."""
        return _either(self.right_pos & self.survivors, self.survivors)


def documents(
    sentences: Sequence[Sentence], longest: int = DOCUMENT_SENTENCES
) -> list[list[Sentence]]:
    """Group sentences at each `# newdoc id`, and after every `longest` of them."""
    groups: list[list[Sentence]] = []
    for sentence in sentences:
        if not groups or "newdoc id" in sentence.meta or len(groups[-1]) >= longest:
            groups.append([])
        groups[-1].append(sentence)
    return groups


def each_reading(bits: int) -> Iterator[int]:
    """Yield the numbers of the readings in a bit set."""
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def analyse(sources: Sources, folds: Sequence[Fold]) -> Examples:
    """Compile the files and tag the corpus, on its own tokens and sentences."""
    engine = Engine(sources)
    runs: list[Stages] = []
    gold: list[GoldWord | None] = []
    numbers: list[int] = []
    sentences: list[slice] = []
    for fold, dictionary in folds:
        own = engine if dictionary is None else engine.with_dictionary(dictionary)
        words: list[Word] = []
        for document in track(documents(fold), "Looking words up", unit="documents"):
            number = numbers[-1] + 1 if numbers else 0
            for tagged in gold_words(document):
                # Spacing is withheld, so that the rules also work on text that comes as tokens.
                tokens = own.lexicon.words(word.form for word in tagged)
                layout = own.lay_out_part(tokens, b"\1" * len(tokens), b"\xff" * len(tokens))
                sentences.append(slice(len(gold), len(gold) + len(layout.words)))
                words += layout.words
                gold += [tagged[token] if token >= 0 else None for token in layout.tokens()]
                numbers += [number] * len(layout.words)
        runs.append(own.run(words))
    words = [word for run in runs for word in run.words]
    survivors = np.concatenate([run.survivors for run in runs])
    best = np.concatenate([run.best for run in runs])
    right, right_pos = _right_readings(engine, words, gold)
    return Examples(engine, words, gold, numbers, sentences, survivors, best, right, right_pos)


def _right_readings(engine: Engine, words: list[Word], gold: list[GoldWord | None]) -> Sets:
    table = engine.tagset.rows

    @cache
    def fitting(word: Word, upos: str, xpos: str, lemma: str) -> tuple[int, int]:
        rows, tags = [table[row] for row in word.rows], GoldWord("", "", upos, xpos)
        right = _bits(is_right(tags, row.pos, row.penn) for row in rows)
        with_lemma = right & _bits(each.lower() == lemma.lower() for each in word.lemmas)
        return with_lemma or right, _bits(upos in ("", row.pos) for row in rows)

    sets = [
        fitting(word, tags.upos, tags.xpos, tags.lemma) if tags else (1, 1)
        for word, tags in zip(words, gold, strict=True)
    ]
    return np.array(sets, np.uint64).reshape(-1, 2).T.copy()


def _bits(truths: Iterable[bool]) -> int:
    return sum(truth << place for place, truth in enumerate(truths))


def _either(first: Sets, second: Sets) -> Sets:
    return np.where(first != 0, first, second)
