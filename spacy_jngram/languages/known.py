"""Finding the profile of a language. A module here whose name is a language code is one."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from .profile import Profile

_LONGEST_CODE = 3
_NOTHING_KNOWN = Profile()


@cache
def profiles() -> Mapping[str, Profile]:
    """Return the profile of each language that has one, in the order of their codes."""
    names = sorted(module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    codes = [name for name in names if len(name) <= _LONGEST_CODE]
    return {code: importlib.import_module(f".{code}", __package__).PROFILE for code in codes}


def profile_of(lang: str) -> Profile:
    """Return what is known of a language, which may be nothing.

    Examples:
        >>> profile_of("th").is_spaced, profile_of("fi").is_spaced
        (False, True)
    """
    return profiles().get(lang, _NOTHING_KNOWN)


def is_unspaced(lang: str) -> bool:
    """Tell whether the language with this code is written without spaces between words."""
    return not profile_of(lang).is_spaced


@cache
def all_markers(name: str) -> tuple[str, ...]:
    """Return one field of `Markers` for all languages together."""
    return tuple(each for known in profiles().values() for each in getattr(known.markers, name))
