"""Which morphemes and characters of a corpus count as known, and which teach spelling.

See Mori and Yamaji, "An Estimate of an Upper Bound for the Entropy of Japanese",
sections 4.1 and 4.2.1.
"""

from collections.abc import Iterable
from itertools import compress, pairwise

import numpy as np

from ...errors import InputError
from ...text.scripts import code_points
from ..smoothing.deleted_interpolation import part_edges
from ..vocabulary import number_units

Morpheme = tuple[str, str]


class Census:
    """A corpus of morphemes, cut into parts. Known is what two or more parts hold.

    Attributes:
        morphemes: The distinct morphemes, in order of first use.
        text: The corpus, in which the first of them is 1.
        is_known: For each of them, whether it is known.
        alphabet: The known characters, as sorted code points.
    """

    def __init__(self, sentences: Iterable[Iterable[Morpheme]], parts: int) -> None:
        self.morphemes, self.text = number_units(sentences)
        if not any(form.strip() for form, _ in self.morphemes):
            raise InputError("There is no text to train a language model on.")
        held = [
            np.setdiff1d(self.text[first:last], [0]).astype(np.intp) - 1
            for first, last in pairwise(part_edges(self.text, parts))
        ]
        self.is_known = np.bincount(np.concatenate(held)) >= 2
        characters = [
            np.unique(code_points("".join(self.morphemes[number][0] for number in part.tolist())))
            for part in held
        ]
        points, spread = np.unique(np.concatenate(characters), return_counts=True)
        self.alphabet = points[spread >= 2]

    @property
    def known(self) -> list[Morpheme]:
        """The known morphemes."""
        return list(compress(self.morphemes, self.is_known))

    def examples(self, collect: str) -> list[Morpheme]:
        """Return the occurrences that stand for unknown words; all, if the method finds none."""
        numbers = self.text[self.text != 0].astype(np.intp) - 1
        chosen = np.bincount(numbers) == 1 if collect == "once" else ~self.is_known
        if collect != "all" and chosen.any():
            numbers = numbers[chosen[numbers]]
        return [self.morphemes[number] for number in numbers.tolist()]


def by_tag(morphemes: Iterable[Morpheme]) -> dict[str, list[str]]:
    """Return the forms of each part of speech."""
    forms: dict[str, list[str]] = {}
    for form, tag in morphemes:
        forms.setdefault(tag, []).append(form)
    return forms
