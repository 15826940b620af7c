"""Short names for files, as a page or a plot shows them."""

from collections.abc import Iterable
from itertools import takewhile
from pathlib import PurePath


def short_names(paths: Iterable[str]) -> dict[str, str]:
    """Return each path without the folders that all of them share."""
    parts = {path: PurePath(path).parts for path in paths}
    shared = len(_shared_start(each[:-1] for each in parts.values()))
    return {path: str(PurePath(*each[shared:])) if each else "" for path, each in parts.items()}


def corpus_title(paths: Iterable[str]) -> str:
    """Return the name of the only file, or else of the folder that holds them all."""
    return PurePath(*_shared_start(PurePath(path).parts for path in paths)).name


def _shared_start(paths: Iterable[tuple[str, ...]]) -> list[str]:
    levels = zip(*paths, strict=False)
    return [names[0] for names in takewhile(lambda names: len(set(names)) == 1, levels)]
