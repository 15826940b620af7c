"""Bits per character against the order of a character model."""

from typing import Any

from ..index.suffix_index import SuffixIndex
from ..lm.characters import CharacterModel
from ..lm.comparing.holdout import characters, hold_out, sample
from ..lm.settings import Settings

_MAX_CHARACTERS = 2_000_000
_ORDERS = range(1, 7)
# The smoothings that fit nothing, so that a dozen models take seconds.
_SMOOTHINGS = {"Kneser-Ney": "kneser-ney", "Witten-Bell": "witten-bell"}


def bits_by_order(lines: list[str]) -> dict[str, Any] | None:
    """Measure models on a held-out tenth of a sample of the lines. It takes two lines."""
    lines = sample(lines, _MAX_CHARACTERS)
    if len(lines) < 2:
        return None
    train, test = hold_out(lines)
    index = SuffixIndex.build(train)

    def bits(order: int, smoothing: str) -> float:
        model = CharacterModel.train(index, Settings("char", order, smoothing))
        return round(model.score(test).bits_per_character, 3)

    return {
        "train": characters(train),
        "test": characters(test),
        "orders": list(_ORDERS),
        "bits": {
            name: [bits(order, smoothing) for order in _ORDERS]
            for name, smoothing in _SMOOTHINGS.items()
        },
    }
