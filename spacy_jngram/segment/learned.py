"""What a method learns from a corpus."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..storage import check_column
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
    """Units with their scores, best first, and perhaps a model of other words."""

    units: Mapping[str, float]
    unseen: Unseen | None = None

    @classmethod
    def best(
        cls, index: "SuffixIndex", strings: "Strings", scores: np.ndarray, limit: int
    ) -> "Learned":
        """Keep up to `limit` of `strings` whose scores are above zero. Ties keep their order."""
        best = np.argsort(-scores, kind="stable")[: min(limit, np.count_nonzero(scores > 0))]
        words = index.texts_of(strings.take(best))
        return cls(dict(zip(words, map(float, scores[best]), strict=True)))
