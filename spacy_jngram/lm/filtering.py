"""Which documents a filter keeps: those that are neither too surprising, too dull nor repetitive.

Bits alone cannot find repeated spam. A phrase that is said twenty times costs as many bits a
character as when it is said once, or fewer, so repetition is measured apart from any model.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, SettingError

KEEP = 98
_RUN = 4  # Runs of 3 to 6 characters do about equally well.
_STRETCH = 500  # Without this, a long text would seem repetitive for its common words.
_HARMLESS_REPETITION = 0.3  # A phrase that is said twice has about 0.4.


def repetition(text: str) -> float:
    """Return the share of a text's runs of four characters that occur earlier, in each 500.

    Examples:
        >>> repetition("今すぐ購入！" * 10) > 0.8, repetition("吾輩は猫である。")
        (True, 0.0)
    """
    runs = len(text) - _RUN + 1
    distinct = sum(
        len({text[at : at + _RUN] for at in range(start, min(start + _STRETCH, runs))})
        for start in range(0, runs, _STRETCH)
    )
    return 1 - distinct / runs if runs > 0 else 0.0


@dataclass(frozen=True)
class Thresholds:
    """The bits per character, and the `repetition`, within which a document is kept.

    Raises:
        SettingError: No document could lie within them.

    Examples:
        >>> good = [(text, model.score([text]).bits_per_character) for text in texts]
        >>> limits = Thresholds.like(good)
        >>> limits.fault("今すぐ購入！" * 10, limits.max_bits)
        'repetitive'
    """

    min_bits: float = -math.inf
    max_bits: float = math.inf
    max_repetition: float = 1.0

    def __post_init__(self) -> None:
        if not self.min_bits <= self.max_bits:
            raise SettingError(
                f"No score lies from {self.min_bits} to {self.max_bits}. "
                "Check `min_bits=...` and `max_bits=...`."
            )
        if not 0 <= self.max_repetition <= 1:
            raise SettingError(
                f"max_repetition is {self.max_repetition}; give a share from 0 to 1."
            )

    @classmethod
    def like(cls, good: Iterable[tuple[str, float]], keep: float = KEEP) -> "Thresholds":
        """Return thresholds that keep about `keep` per cent of some good documents.

        `good` has the text and the bits per character of each. The model must not have been
        trained on them, or they would set the thresholds far too low.

        Raises:
            InputError: There is no document.
            SettingError: `keep` is not above 0 and at most 100.
        """
        if not 0 < keep <= 100:
            raise SettingError(f"keep is {keep}; give a percentage above 0, such as 98.")
        measures = np.array([(bits, repetition(text)) for text, bits in good])
        if not len(measures):
            raise InputError("There is no good text to set the thresholds by.")
        tail = (100 - keep) / 2
        low, high = np.percentile(measures[:, 0], [tail, 100 - tail])
        repeated = max(np.percentile(measures[:, 1], 100 - tail), _HARMLESS_REPETITION)
        # Rounded outwards, they can be typed in as they are printed.
        return cls(
            math.floor(low * 100) / 100, *(math.ceil(x * 100) / 100 for x in (high, repeated))
        )

    def fault(self, text: str, bits_per_character: float) -> str | None:
        """Return "repetitive", "too predictable" or "too surprising"; None if the text is kept."""
        if self.max_repetition < 1 and repetition(text) > self.max_repetition:
            return "repetitive"
        if bits_per_character < self.min_bits:
            return "too predictable"
        return "too surprising" if bits_per_character > self.max_bits else None
