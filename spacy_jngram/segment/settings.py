"""The settings of the tokenizer."""

from dataclasses import dataclass

from ..errors import check_choice, check_range
from ..index.band import MAX_LENGTH

METHODS = ("len-freq", "entropy")
BOUNDARIES = ("script", "none")


@dataclass(frozen=True)
class Settings:
    """How to learn units. None leaves a limit to the method and the size of the corpus."""

    method: str = "len-freq"
    boundaries: str = "script"
    max_units: int | None = None
    max_length: int | None = None
    min_count: int | None = None

    def __post_init__(self) -> None:
        check_choice("method", self.method, METHODS)
        check_choice("boundaries", self.boundaries, BOUNDARIES)
        for name, high in (("max_units", None), ("max_length", MAX_LENGTH), ("min_count", None)):
            if getattr(self, name) is not None:
                check_range(name, getattr(self, name), 1, high)

    @property
    def by_script(self) -> bool:
        """Whether scripts and punctuation limit the units."""
        return self.boundaries == "script"

    def unit_limit(self, characters: int) -> int:
        """Return `max_units`, or else a number that grows with the corpus as a vocabulary does."""
        return self.max_units or round(25 * characters**0.5)
