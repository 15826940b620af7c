"""Errors that a user can cause and mend. The command line prints them without a traceback.

The library's errors and notes name an argument as Python writes it, in backticks and with a value:
`skip_bad=True`, `markup="none"`, or `field=...` for any value. The command line passes each message
through `as_options`, which rewrites these as its own options.
"""

import re
from collections.abc import Collection
from importlib import import_module
from os import PathLike
from typing import Any

_ARGUMENT = re.compile(r'`([a-z][a-z0-9_]*)=(True|False|\.\.\.|"[^"`]*"|[\d.]+)`')


class JngramError(Exception):
    """The base of every error that this package raises on purpose."""


class InputError(JngramError, ValueError):
    """A corpus, list or rule file cannot be used. The message starts with the file and line."""

    def __init__(
        self, message: str, path: str | PathLike[str] | None = None, line: int | None = None
    ) -> None:
        super().__init__(message)
        self.message = message
        self.path = None if path is None else str(path)
        self.line = line

    def __str__(self) -> str:
        line = None if self.line is None else f"line {self.line}"
        place = ", ".join(part for part in (self.path, line) if part)
        return f"{place}: {self.message}" if place else self.message


class SettingError(JngramError, ValueError):
    """A setting or argument has a value that is not allowed."""


class MissingExtraError(SettingError):
    """The work needs a library that is not installed. The message names the extra that has it."""


class NotLearnedError(JngramError, ValueError):
    """A part was used before it learned from text."""


class StorageError(JngramError, ValueError):
    """A saved index or model cannot be opened, or a result cannot be written."""

    @classmethod
    def unwritable(cls, path: str | PathLike[str], error: OSError) -> "StorageError":
        """Return the error for a place that the system would not let us write."""
        cause = error.strerror or error
        return cls(f"{path} cannot be written: {cause}. Mend that, or write to another place.")


def option_name(argument: str) -> str:
    """Return the option that sets an argument, such as --skip-bad for skip_bad."""
    return "--" + argument.replace("_", "-")


def as_options(message: str) -> str:
    """Rewrite the arguments that a message names as options of the command line.

    Examples:
        >>> as_options('Give `skip_bad=True` or `markup="none"`, or change `field=...`.')
        'Give --skip-bad or --markup none, or change --field.'
    """

    def option(match: re.Match[str]) -> str:
        name, value = match.groups()
        if value == "False":
            return option_name(f"no_{name}")
        if value in ("True", "..."):
            return option_name(name)
        return option_name(name) + " " + value.strip('"')

    return _ARGUMENT.sub(option, message)


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    """Refuse a setting that is not one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise SettingError(f"{name} is {value!r}; choose one of: {', '.join(choices)}.")


def check_range(name: str, value: object, low: int, high: int | None = None) -> None:
    """Refuse a setting that is not a whole number from `low` to `high`."""
    number = value.__index__() if hasattr(value, "__index__") else None
    if number is None or isinstance(value, bool) or number < low or (high and number > high):
        allowed = f"of {low} or more" if high is None else f"from {low} to {high:,}"
        raise SettingError(f"{name} is {value!r}; give a whole number {allowed}.")


def require(module: str, extra: str, purpose: str) -> Any:
    """Import a module of an optional library, or say which `extra` installs it for `purpose`."""
    try:
        return import_module(module)
    except ImportError:
        raise MissingExtraError(
            f'{purpose} needs {module.split(".")[0]}. Run: pip install "spacy-jngram[{extra}]"'
        ) from None
