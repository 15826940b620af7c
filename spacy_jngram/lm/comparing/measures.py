"""Measuring one choice of units by adjusted perplexity, and by true bits per character.

Adjusted perplexity is from section 3 of Ito and Kohda,
文字列パターンの N-gram による文節モデルの検討.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from ...index.suffix_index import SuffixIndex
from ..characters import CharacterModel
from ..model import LanguageModel
from ..settings import Settings
from ..tokens import TokenModel

Sentences = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Units:
    """The training and test text in some units.

    Attributes:
        classes: The name of the class of each unit that has one.
    """

    name: str
    train: Sentences
    test: Sentences
    boundaries: str | None = None
    split: str | None = None
    extracted: int | None = None
    classes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class UnitRow:
    """A row of the table. The two measures are by order, and lower is better.

    Attributes:
        units: A tokenizer method, or characters, classes, gold morphemes or listed morphemes.
        extracted: How many patterns were learned or listed.
        used: How many kinds of unit the split training text has, single characters included.
        unknown_characters: Ito and Kohda's n_u: the test characters in units unseen in training.
        unknown_kinds: Their m: how many of those characters differ.
    """

    units: str
    boundaries: str | None
    split: str | None
    extracted: int | None
    used: int
    unknown_characters: int
    unknown_kinds: int
    adjusted_perplexity: dict[int, float]
    bits_per_character: dict[int, float]

    @property
    def label(self) -> str:
        """The units with what sets them apart from other rows, as in a legend."""
        details = [
            f"{self.extracted:,} patterns" if self.extracted is not None else "",
            f"boundaries {self.boundaries}" if self.boundaries else "",
            self.split,
        ]
        return f"{self.units} ({', '.join(filter(None, details))})" if any(details) else self.units


def adjusted_perplexity(bits: float, symbols: int, unknown: int, unknown_kinds: int) -> float:
    """Return (P × m^-n_u)^(-1/n), where `bits` is -log2 P with one symbol for all unknown units."""
    return 2 ** ((bits + unknown * math.log2(max(unknown_kinds, 1))) / symbols)


def measure(units: Units, orders: Sequence[int], smoothing: str) -> UnitRow:
    """Train a model of each order on the training text, and score the test text."""
    counts = Counter(chain.from_iterable(units.train))
    unknown = "".join(unit for unit in chain.from_iterable(units.test) if unit not in counts)
    unknowns = len(unknown), len(set(unknown))
    symbols = sum(len(unit) for unit in chain.from_iterable(units.test)) + len(units.test)
    emission = _emission_bits(units, counts)
    train, test = (_as_classes(part, units.classes) for part in (units.train, units.test))
    perplexities, bits = {}, {}
    for order in orders:
        score = _train(train, order, smoothing).score(test)
        total = score.bits + emission
        perplexities[order] = adjusted_perplexity(total - score.spelling_bits, symbols, *unknowns)
        bits[order] = total / symbols
    described = units.name, units.boundaries, units.split, units.extracted
    return UnitRow(*described, len(counts), *unknowns, perplexities, bits)


def _train(sentences: Sentences, order: int, smoothing: str) -> LanguageModel:
    """Sentences that are plain strings are sequences of characters."""
    if isinstance(sentences[0], str):
        index = SuffixIndex.build(map(str, sentences))
        return CharacterModel.train(index, Settings("char", order, smoothing))
    return TokenModel.train(sentences, Settings("token", order, smoothing))


def _as_classes(sentences: Sentences, classes: Mapping[str, str]) -> Sentences:
    if not classes:
        return sentences
    return [[classes.get(unit, unit) for unit in sentence] for sentence in sentences]


def _emission_bits(units: Units, counts: Counter[str]) -> float:
    """Return -log2 of P(class → pattern) over the test text, by relative frequency in training."""
    totals: Counter[str] = Counter()
    for pattern, name in units.classes.items():
        totals[name] += counts[pattern]
    patterns = (unit for unit in chain.from_iterable(units.test) if unit in units.classes)
    return math.fsum(math.log2(totals[units.classes[each]] / counts[each]) for each in patterns)
