"""From the files, folders and globs that a user names to a list of files."""

import glob
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..errors import InputError
from .encoding.decoding import check_is_text
from .streams import STDIN, NotTextError, Source, note

Sources = Source | Iterable[Source]

_HIDDEN = re.compile(r"\.|~\$|(?:__MACOSX|desktop\.ini|Thumbs\.db)$", re.IGNORECASE)


def expand_sources(sources: Sources, encoding: str | None = None) -> list[str]:
    """List the files of `sources` in reading order; `-` stays as it is.

    Folders and globs give their text files in natural order, with a note for each hidden or
    binary file that is left out. A source that gives no file is an error.
    """
    if isinstance(sources, str | os.PathLike):
        sources = [sources]
    return [path for source in sources for path in _expand(os.fspath(source), encoding)]


def _expand(source: str, encoding: str | None) -> list[str]:
    name = os.path.expanduser(source)  # noqa: PTH111 (Path would respell what the user gave)
    if os.path.isdir(name):  # noqa: PTH112 (unlike Path, never raises)
        matches = [name]
    elif name == STDIN or os.path.lexists(name):
        return [name]
    else:
        matches = sorted(glob.glob(name, recursive=True), key=_natural_key)  # noqa: PTH207
    if not matches:
        problem = "no file matches" if re.search(r"[*?[]", name) else "no such file or folder"
        raise InputError(f"{problem}. Check the path.", source)
    # `**` matches both a folder and the files in it.
    found = dict.fromkeys(path for match in matches for path in _walk(match, frozenset()))
    files = [path for path in found if _is_text(path, encoding)]
    if not files:
        raise InputError("no text files here. Give text, JSONL, CSV or CoNLL-U files.", source)
    return files


def _walk(path: str, ancestors: frozenset[Path]) -> Iterator[str]:
    if not Path(path).is_dir():
        yield path
        return
    real = Path(path).resolve()
    if real in ancestors:  # A symbolic link has led back up the tree.
        return
    try:
        entries = sorted(os.scandir(path), key=lambda entry: _natural_key(entry.name))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", path) from None
    for entry in entries:
        if _HIDDEN.match(entry.name):
            note(entry.path, "skipped: it is hidden.")
        else:
            yield from _walk(entry.path, ancestors | {real})


def _is_text(path: str, encoding: str | None) -> bool:
    if not Path(path).is_file():
        note(path, "skipped: it is not a regular file.")
        return False
    try:
        check_is_text(path, encoding)
    except NotTextError as error:
        note(path, f"skipped: {error.message}")
        return False
    return True


def _natural_key(path: str) -> tuple[list[str | int], str]:
    """Order names as people do: numbers by value, and letters whatever their case or width."""
    parts = re.split(r"(\d+)", unicodedata.normalize("NFKC", path).casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], path
