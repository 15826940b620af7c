"""The numbers that a guided model splits by, as `_features.pxd` lays them out."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....storage.bundles import check_column
from ....text.scripts import Script
from ...kernels._trie import Trie
from ._best_split import BestSplit
from ._features import (
    BOUND,
    COLUMNS,
    CONTEXTS,
    HINT,
    JOINED,
    LOOSE,
    PARTED,
    SEALED,
    TIE_SHIFT,
    TIES,
    TIGHT,
    TRIPLES,
)
from .marked_text import MarkedText

SCALE = 10  # A weight is saved as a whole number of tenths of a nat, so a row's fit in a byte each.
RULE = 3000.0  # The weight of a context that is a rule: no sum of other weights comes near it.
# What is assumed before any example, in nats. These are round numbers, and were not tuned.
_FOR_HINT = 2.0
_BESIDE_SYMBOL = 6.0


class _Lifting(NamedTuple):
    """How often the examples must cut at a kind of tie, for it to be learned and not a rule."""

    times: int
    share: float


_LIFTED_BY = {TIGHT: _Lifting(3, 0.02), BOUND: _Lifting(3, 0.5)}


@dataclass(frozen=True)
class Weights:
    """A row of weights for each string, and a weight for each context.

    Attributes:
        lines: The strings, with a line feed after each. The words come first, commonest first.
        counts: How common each word is.
    """

    lines: str
    counts: np.ndarray
    rows: np.ndarray
    contexts: np.ndarray

    @classmethod
    def rounded(
        cls, strings: list[str], counts: np.ndarray, rows: np.ndarray, contexts: np.ndarray
    ) -> "Weights":
        """Keep weights that are given in nats. A string is a word if its count is above 0."""
        rows = np.rint(rows * SCALE).clip(-127, 127).astype(np.int8)
        kept = np.flatnonzero((counts > 0) | rows.any(axis=1))
        kept = kept[np.argsort(-counts[kept], kind="stable")]
        return cls(
            "\n".join([*map(strings.__getitem__, kept.tolist()), ""]),
            counts[kept[: np.count_nonzero(counts > 0)]].astype(np.float32),
            rows[kept],
            np.rint(contexts * SCALE).astype(np.int16),
        )

    @cached_property
    def strings(self) -> list[str]:
        """The string of each row."""
        return self.lines.split("\n")[:-1]

    @cached_property
    def words(self) -> list[str]:
        """The strings that are known as words."""
        return self.lines.split("\n", len(self.counts))[:-1]

    @cached_property
    def kernel(self) -> BestSplit:
        """What splits by these weights."""
        return BestSplit(Trie(self.lines), self.rows, self.contexts, len(self.counts))

    def in_nats(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the rows and the contexts as real numbers."""
        return self.rows / np.float32(SCALE), self.contexts / np.float32(SCALE)

    def to_arrays(self, name: str) -> dict[str, np.ndarray]:
        """Return the arrays that hold the weights in a bundle, with names that start alike."""
        return {
            f"{name}_strings": pack_lines(self.lines),
            f"{name}_counts": self.counts,
            f"{name}_rows": self.rows.ravel(),
            f"{name}_contexts": self.contexts,
        }

    @classmethod
    def from_arrays(cls, name: str, arrays: dict[str, np.ndarray]) -> "Weights":
        """Restore what `to_arrays` returned."""
        lines = unpack_lines(arrays[f"{name}_strings"])
        counts, rows, contexts = (
            arrays[f"{name}_{part}"] for part in ("counts", "rows", "contexts")
        )
        check_column(counts, np.float32, below=np.inf)
        check_column(rows, np.int8, size=lines.count("\n") * COLUMNS)
        check_column(contexts, np.int16, size=CONTEXTS)
        if len(counts) * COLUMNS > len(rows):
            raise ValueError("there are more words than strings")
        return cls(lines, counts, rows.reshape(-1, COLUMNS), contexts)


def pack_lines(lines: str) -> np.ndarray:
    """Return a text as an array. Most of an unspaced script's characters take two bytes so."""
    return np.frombuffer(lines.encode("utf-16-le", "surrogatepass"), np.uint8)


def unpack_lines(array: np.ndarray) -> str:
    """Return the text that `pack_lines` was given."""
    return array.tobytes().decode("utf-16-le", "surrogatepass")


def first_contexts(has_hints: bool) -> np.ndarray:
    """Return the context weights of a model that has seen no example."""
    contexts = np.zeros(CONTEXTS, np.float32)
    ties = _ties(contexts)
    ties[LOOSE, Script.SYMBOL, :] = ties[LOOSE, :, Script.SYMBOL] = _BESIDE_SYMBOL
    ties[LOOSE, Script.SPACE, :] = ties[LOOSE, :, Script.SPACE] = RULE
    ties[[TIGHT, BOUND, SEALED]] = -RULE
    if has_hints:
        contexts[HINT : HINT + 2] = -_FOR_HINT, _FOR_HINT
    return contexts


def lift_rules(contexts: np.ndarray, text: MarkedText) -> None:
    """Let the ties that the examples often cut be learned, from the odds that they show."""
    places = tie_contexts(text)
    cuts, joins = (
        _ties(np.bincount(places[text.marks == mark], minlength=TRIPLES))
        for mark in (PARTED, JOINED)
    )
    for tie, least in _LIFTED_BY.items():
        lifted = (cuts[tie] >= least.times) & (cuts[tie] > least.share * (cuts + joins)[tie])
        lifted &= _ties(contexts)[tie] < -RULE / 2
        lifted[Script.SPACE, Script.SPACE] = False
        _ties(contexts)[tie, lifted] = np.log((cuts[tie, lifted] + 1) / (joins[tie, lifted] + 1))


def tie_contexts(text: MarkedText) -> np.ndarray:
    """Return the place among the contexts of each gap's tie and its two scripts."""
    scripts = text.codes.astype(np.int16) & 15
    ties = text.codes.astype(np.int16) >> TIE_SHIFT & 3
    return TIES + (ties << 8 | np.roll(scripts, 1) << 4 | scripts)


def _ties(contexts: np.ndarray) -> np.ndarray:
    """A view by tie, script before and script after."""
    return contexts[TIES:TRIPLES].reshape(4, 16, 16)
