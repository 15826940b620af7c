"""The settings of the tokenizer."""

from dataclasses import dataclass
from typing import NamedTuple

from ..errors import check_choice, check_range
from ..index.band import MAX_LENGTH


class _Defaults(NamedTuple):
    split: str
    units: int  # Times the square root of the number of characters.


_DEFAULTS = {
    "len-freq": _Defaults("fewest", 25),
    "entropy": _Defaults("likeliest", 25),
    "frequent": _Defaults("fewest", 3),
    "distance": _Defaults("longest", 3),
    "multigram": _Defaults("likeliest", 25),
}
METHODS = tuple(_DEFAULTS)
SPLITS = ("fewest", "longest", "likeliest")
BOUNDARIES = ("script", "none")


@dataclass(frozen=True)
class Settings:
    """How to learn and use units. None leaves a choice to the method and the size of the corpus."""

    method: str = "len-freq"
    boundaries: str = "script"
    max_units: int | None = None
    max_length: int | None = None
    min_count: int | None = None
    split: str | None = None

    def __post_init__(self) -> None:
        check_choice("method", self.method, METHODS)
        check_choice("boundaries", self.boundaries, BOUNDARIES)
        check_choice("split", self.split_rule, SPLITS)
        for name, high in (("max_units", None), ("max_length", MAX_LENGTH), ("min_count", None)):
            if getattr(self, name) is not None:
                check_range(name, getattr(self, name), 1, high)

    @property
    def by_script(self) -> bool:
        """Whether scripts and punctuation limit the units."""
        return self.boundaries == "script"

    @property
    def split_rule(self) -> str:
        """`split`, or else the method's own."""
        return _DEFAULTS[self.method].split if self.split is None else self.split

    def unit_limit(self, characters: int) -> int:
        """Return `max_units`, or else a number that grows with the corpus as a vocabulary does."""
        return self.max_units or round(_DEFAULTS[self.method].units * characters**0.5)
