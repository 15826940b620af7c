"""The settings of a language model."""

from dataclasses import dataclass

from ..defaults import LANGUAGE_MODEL_UNIT
from ..errors import SettingError, check_choice, check_range
from ..text.scripts import CODE_POINTS
from ._counting import MAX_ORDER

# The default order and smoothing of each unit: the best that we measured.
DEFAULTS = {"char": (6, "adaptive"), "token": (4, "adaptive"), "morpheme": (5, "adaptive")}
SMOOTHINGS = ("adaptive", "tuned", "kneser-ney", "deleted-interpolation", "witten-bell")
COLLECTIONS = ("one-part", "once", "all")
HAND_ONS = ("dictionary", "proportional")
PARTS = 9  # As in section 4.1 of Mori and Yamaji.


@dataclass(frozen=True)
class Settings:
    """How to train a model. An `order` of 0 and a `smoothing` of "" take the unit's defaults.

    `alphabet_size` is the number of characters that there could be, seen or not. The rest are for
    morphemes, and follow Mori and Yamaji's estimate of the entropy of Japanese:

    parts: how many runs of sentences the corpus is cut into. What two of them hold is known.
    collect: the morphemes that teach the spelling of unknown words: those in only `one-part`,
        those seen `once`, or `all`.
    hand_on: who gets the probability that spelling would give to known words: the words of the
        `dictionary` equally, or every unknown word in `proportional` shares.

    A `tokenized` model of tokens takes text that has spaces between them, and uses no tokenizer.
    Raises `SettingError` for a value that is not allowed.

    Examples:
        >>> Settings("token", tokenized=True).order
        4
    """

    unit: str = LANGUAGE_MODEL_UNIT
    order: int = 0
    smoothing: str = ""
    alphabet_size: int = CODE_POINTS
    parts: int = PARTS
    collect: str = COLLECTIONS[0]
    hand_on: str = HAND_ONS[0]
    tokenized: bool = False

    def __post_init__(self) -> None:
        check_choice("unit", self.unit, DEFAULTS)
        order, smoothing = DEFAULTS[self.unit]
        object.__setattr__(self, "order", self.order or order)
        object.__setattr__(self, "smoothing", self.smoothing or smoothing)
        check_range("order", self.order, 1, MAX_ORDER)
        check_choice("smoothing", self.smoothing, SMOOTHINGS)
        check_range("alphabet_size", self.alphabet_size, 1)
        check_range("parts", self.parts, 2, 1000)
        check_choice("collect", self.collect, COLLECTIONS)
        check_choice("hand_on", self.hand_on, HAND_ONS)
        if not isinstance(self.tokenized, bool):
            raise SettingError(f"tokenized is {self.tokenized!r}; give true or false.")
        if self.tokenized and self.unit != "token":
            raise SettingError(f"tokenized is for the unit token, and the unit is {self.unit}.")
