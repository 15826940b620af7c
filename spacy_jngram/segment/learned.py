"""What a method learns from a corpus."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..storage.bundles import check_column, pack_strings, unpack_strings
from ..text.scripts import CODE_POINTS
from .methods.entropy.unknown_words import UnknownWordModel

if TYPE_CHECKING:  # Splitting starts sooner without the index.
    from ..index.strings import Strings
    from ..index.suffix_index import SuffixIndex

PER_MILLION = 1e6


class Unseen(NamedTuple):
    """The log weight of each spelling event, which prices the words that are not units."""

    spelling: UnknownWordModel
    weights: np.ndarray

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the model in a bundle."""
        hans, letters = self.spelling.hans, self.spelling.letters
        return {"hans": hans, "letters": letters, "spelling": self.weights}

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray], by_script: bool) -> "Unseen | None":
        """Restore what `to_arrays` returned, if the arrays hold it."""
        if "spelling" not in arrays:
            return None
        for name in ("hans", "letters"):
            check_column(arrays[name], np.uint32, below=CODE_POINTS)
        spelling = UnknownWordModel(
            np.array(arrays["hans"]), np.array(arrays["letters"]), by_script
        )
        check_column(arrays["spelling"], np.floating, size=spelling.events, below=np.inf)
        return cls(spelling, np.array(arrays["spelling"]))


class Learned(NamedTuple):
    """What a method has learned.

    Attributes:
        units: With their scores, best first.
        unseen: The model of other words, for the `likeliest` split.
        lone_words: The only single characters and syllables that a split leaves alone, if it
            is to join the others into rare words.
    """

    units: Mapping[str, float]
    unseen: Unseen | None = None
    lone_words: tuple[str, ...] | None = None

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold all this in a bundle."""
        scores = np.fromiter(self.units.values(), np.float64, len(self.units))
        arrays = {"scores": scores, **pack_strings("units", list(self.units))}
        if self.unseen:
            arrays |= self.unseen.to_arrays()
        if self.lone_words is not None:
            arrays |= pack_strings("lone_words", self.lone_words)
        return arrays

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray], by_script: bool) -> "Learned":
        """Restore what `to_arrays` returned. Format 1 has no `lone_words`, and so joins nothing."""
        units = dict(zip(unpack_strings("units", arrays), arrays["scores"].tolist(), strict=True))
        lone = tuple(unpack_strings("lone_words", arrays)) if "lone_words_utf8" in arrays else None
        return cls(units, Unseen.from_arrays(arrays, by_script), lone)

    @classmethod
    def best(
        cls, index: "SuffixIndex", strings: "Strings", scores: np.ndarray, limit: int
    ) -> "Learned":
        """Keep up to `limit` of `strings` whose scores are above zero. Ties keep their order."""
        best = np.argsort(-scores, kind="stable")[: min(limit, np.count_nonzero(scores > 0))]
        words = index.texts_of(strings.take(best))
        return cls(dict(zip(words, map(float, scores[best]), strict=True)))
