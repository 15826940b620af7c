"""Keeping a command's output off the files that it reads."""

import glob
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ..errors import SettingError

OUTPUT_OPTIONS = ("output", "plot")
_NOT_READ = (*OUTPUT_OPTIONS, "scratch")


def refuse_to_replace_input(options: Mapping[str, Any]) -> None:
    """Refuse an output file that another option names, or a folder or glob that holds it."""
    for output in filter(None, map(options.get, OUTPUT_OPTIONS)):
        if not os.path.isfile(output):  # noqa: PTH113 (unlike Path, never raises)
            continue
        file = Path(output).resolve()
        places = [file, *file.parents]
        if any(source.samefile(place) for source in _inputs(options) for place in places):
            raise SettingError(
                f"{output} is part of the input, so it was left alone. Write to another place."
            )


def _inputs(options: Mapping[str, Any]) -> Iterator[Path]:
    for name, value in options.items():
        is_path = isinstance(value, Path | list | tuple) or (name == "model" and value)
        if is_path and name not in _NOT_READ:
            for given in value if isinstance(value, list | tuple) else [value]:
                yield from filter(Path.exists, map(Path, _matches(str(given))))


def _matches(source: str) -> list[str]:
    name = os.path.expanduser(source)  # noqa: PTH111 (Path refuses an unknown user)
    return [name] if os.path.lexists(name) else glob.glob(name, recursive=True)  # noqa: PTH207
