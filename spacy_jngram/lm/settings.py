"""The settings of a language model."""

from dataclasses import dataclass

from ..errors import check_choice, check_range
from ..text.scripts import CODE_POINTS
from ._counting import MAX_ORDER

# The default order and smoothing of each unit: the best that we measured.
DEFAULTS = {"char": (8, "adaptive"), "token": (4, "adaptive"), "morpheme": (4, "adaptive")}
SMOOTHINGS = ("adaptive", "tuned", "kneser-ney", "deleted-interpolation", "witten-bell")


@dataclass(frozen=True)
class Settings:
    """How to train a model. An `order` of 0 and a `smoothing` of "" take the unit's defaults.

    `alphabet_size` is the number of characters that there could be, seen or not.
    """

    unit: str = "char"
    order: int = 0
    smoothing: str = ""
    alphabet_size: int = CODE_POINTS

    def __post_init__(self) -> None:
        check_choice("unit", self.unit, DEFAULTS)
        order, smoothing = DEFAULTS[self.unit]
        object.__setattr__(self, "order", self.order or order)
        object.__setattr__(self, "smoothing", self.smoothing or smoothing)
        check_range("order", self.order, 1, MAX_ORDER)
        check_choice("smoothing", self.smoothing, SMOOTHINGS)
        check_range("alphabet_size", self.alphabet_size, 1)
