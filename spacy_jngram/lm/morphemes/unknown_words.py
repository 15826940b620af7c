"""The unknown-word model: the probability of a form, given its part of speech.

A speller would also spell the known words, which never come this way. Their probability is
handed on: to all unknown words in proportion, or to the words of a dictionary in equal shares.
See Mori and Yamaji, "An Estimate of an Upper Bound for the Entropy of Japanese",
sections 3.3 and 4.2.2.
"""

import math
from collections.abc import Sequence

import numpy as np

from ...storage.bundles import check_column
from ...text.scripts import CODE_POINTS
from ..model import prefixed, unprefixed
from ..settings import Settings
from ..smoothing.deleted_interpolation import InterpolatedModel
from .known import Census, Morpheme, by_tag
from .spelling import Alphabet, Speller


class UnknownWords:
    """The unknown words of one part of speech.

    Attributes:
        speller: The character bigrams.
        gain: The bits that every form saves when the shares are in proportion.
    """

    def __init__(self, speller: Speller, known: Sequence[str], listed: Sequence[str]) -> None:
        self.speller = speller
        self._listed = frozenset(listed)
        known_mass = float(np.exp2(-speller.bits(known)).sum())
        self._share = known_mass / len(listed) if listed else 0.0
        self.gain = 0.0 if listed else -math.log2(max(1 - known_mass, 1e-6))

    def bits(self, forms: Sequence[str]) -> np.ndarray:
        """Return -log2 of the probability of each of some forms that are not known."""
        bits = self.speller.bits(forms) - self.gain
        if self._share:
            listed = np.fromiter((form in self._listed for form in forms), bool, len(forms))
            bits[listed] = -np.logaddexp2(-bits[listed], math.log2(self._share))
        return bits


class Spellers:
    """A speller for each part of speech that has examples, and one `pooled` from all of them."""

    def __init__(self, pooled: Speller, own: dict[str, Speller]) -> None:
        self.pooled = pooled
        self._own = own

    def __getitem__(self, tag: str) -> Speller:
        return self._own.get(tag, self.pooled)

    @classmethod
    def train(cls, census: Census, settings: Settings) -> "Spellers":
        """Learn from the examples of unknown words in a corpus."""
        alphabet = Alphabet(census.alphabet, settings.alphabet_size)
        examples = _spelled(census.examples(settings.collect)) or _spelled(census.morphemes)
        own = {
            tag: Speller.train(alphabet, forms, settings.parts)
            for tag, forms in by_tag(examples).items()
        }
        return cls(Speller.train(alphabet, [form for form, _ in examples], settings.parts), own)

    def to_arrays(self, tags: Sequence[str]) -> dict[str, np.ndarray]:
        """Return the arrays for a bundle, in which a speller goes by its place in `tags`."""
        arrays = prefixed("pooled", self.pooled.bigrams.to_arrays())
        for number, tag in enumerate(tags):
            if tag in self._own:
                arrays |= prefixed(f"speller{number}", self._own[tag].bigrams.to_arrays())
        return {"alphabet": self.pooled.alphabet.points, **arrays}

    @classmethod
    def from_arrays(
        cls, settings: Settings, tags: Sequence[str], arrays: dict[str, np.ndarray]
    ) -> "Spellers":
        """Restore what `to_arrays` returned."""
        check_column(arrays["alphabet"], np.integer, below=CODE_POINTS)
        alphabet = Alphabet(arrays["alphabet"], settings.alphabet_size)
        own = {
            tag: Speller(alphabet, InterpolatedModel.from_arrays(found))
            for number, tag in enumerate(tags)
            if (found := unprefixed(f"speller{number}", arrays))
        }
        pooled = InterpolatedModel.from_arrays(unprefixed("pooled", arrays))
        return cls(Speller(alphabet, pooled), own)


def _spelled(morphemes: list[Morpheme]) -> list[Morpheme]:
    return [morpheme for morpheme in morphemes if morpheme[0]]
