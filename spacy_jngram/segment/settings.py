"""The settings of the tokenizer."""

import os
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from ..defaults import MAX_LENGTH
from ..errors import SettingError, check_choice, check_range

GUIDED = "guided"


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
METHODS = tuple(_DEFAULTS)  # Those that learn from raw text alone.
_DEFAULTS[GUIDED] = _DEFAULTS["entropy"]
SPLITS = ("fewest", "longest", "likeliest")
BOUNDARIES = ("script", "none")
# These can change in a model that has learned. The others need it to learn again.
CHANGEABLE = ("split", "sentences")


@dataclass(frozen=True)
class Settings:
    """How to learn and use units. None leaves a choice to the method and the size of the corpus.

    `spacy_jngram.blank` describes each. A `base` makes `guided` the method.

    Raises:
        SettingError: A value is not allowed, or not beside another.
    """

    method: str = "len-freq"
    boundaries: str = "script"
    max_units: int | None = None
    max_length: int | None = None
    min_count: int | None = None
    split: str | None = None
    sentences: bool = True
    base: str | None = None

    def __post_init__(self) -> None:
        check_choice("method", self.method, tuple(_DEFAULTS))
        check_choice("boundaries", self.boundaries, BOUNDARIES)
        check_choice("split", self.split_rule, SPLITS)
        for name, high in (("max_units", None), ("max_length", MAX_LENGTH), ("min_count", None)):
            if getattr(self, name) is not None:
                check_range(name, getattr(self, name), 1, high)
        if not isinstance(self.sentences, bool):
            raise SettingError(f"sentences is {self.sentences!r}; give true or false.")
        if self.base is not None:
            self._check_base()
        if self.is_guided and self.split_rule != "likeliest":
            raise SettingError(
                "The guided method always takes the likeliest split. Leave out split."
            )

    def _check_base(self) -> None:
        """The base need not exist: a pipeline that was saved from it holds all that it needs."""
        if not isinstance(self.base, str | os.PathLike):
            raise SettingError(f"base is {self.base!r}; give a name or a path.")
        object.__setattr__(self, "base", os.fspath(self.base))
        if self.method == Settings.method:
            object.__setattr__(self, "method", GUIDED)
        for name, value in self.given().items():
            if name not in ("base", *CHANGEABLE) and value != GUIDED:
                raise SettingError(f"{name} cannot be {value!r} beside a base. Leave it out.")

    @classmethod
    def of(cls, settings: dict[str, Any]) -> "Settings":
        """Return the settings that a user named, and refuse an unknown setting or base."""
        from .bases import base_folder  # Here, as every `spacy.blank` imports this module.

        for name in settings:
            check_choice("A tokenizer setting", name, [field.name for field in fields(cls)])
        named = cls(**settings)
        if named.base is not None:
            base_folder(named.base)
        return named

    def given(self) -> dict[str, Any]:
        """Return the settings that differ from their defaults."""
        return {
            name: value for name, value in vars(self).items() if value != getattr(Settings, name)
        }

    @property
    def is_guided(self) -> bool:
        """Whether the method learns from examples too."""
        return self.method == GUIDED

    def require_guided(self) -> None:
        """Raise `SettingError` if the method takes no examples."""
        if not self.is_guided:
            raise SettingError(
                f"The method {self.method} learns from raw text alone. For examples, a lexicon and "
                'review, use `method="guided"` or a ready-made model.'
            )

    @property
    def by_script(self) -> bool:
        """Whether scripts and punctuation limit the units."""
        return self.boundaries == "script"

    @property
    def widens(self) -> bool:
        """Whether half-width kana are read as full-width ones."""
        return self.by_script or self.is_guided

    @property
    def split_rule(self) -> str:
        """`split`, or else the method's own."""
        return _DEFAULTS[self.method].split if self.split is None else self.split

    def unit_limit(self, characters: int) -> int:
        """Return `max_units`, or else a number that grows with the corpus as a vocabulary does."""
        return self.max_units or round(_DEFAULTS[self.method].units * characters**0.5)
