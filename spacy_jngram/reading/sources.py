"""From the files, folders and globs that a user names to a list of files."""

import glob
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

from ..errors import InputError
from ..files import summary
from ..files.compression import ending_of
from ..files.encoding.decoding import check_is_text
from ..files.streams import STDIN, NotTextError, Source, source_name
from .documents.formats import packed_format
from .documents.opening import peeking

Sources = Source | Iterable[Source]

_HIDDEN = re.compile(r"\.(?!\.?$)|~\$|(?:__MACOSX|desktop\.ini|Thumbs\.db)$", re.IGNORECASE)
# The endings of what lies beside saved web pages and LaTeX papers.
_COMPANIONS = re.compile(
    r"css|m?js|map|svg|sty|cls|bst|bib|bbl|blg|aux|toc|lof|lot|idx|ind|ilg|fls"
)
_LIBRARIES = {
    "pdf": ("pypdfium2", "documents"),
    "xlsx": ("openpyxl", "documents"),
    "parquet": ("pyarrow", "parquet"),
}


def expand_sources(
    sources: Sources, encoding: str | None = None, *, as_they_stand: bool = False
) -> list[str]:
    """List the files of `sources` in reading order; `-` stays as it is.

    Folders and globs give their documents in natural order, with a note for each file that is left
    out. `as_they_stand` keeps a folder's style sheets and scripts. A source that gives no file
    raises `InputError`.

    Examples:
        >>> expand_sources(["README.*d", "-"])[-1]
        '-'
    """
    if isinstance(sources, str | os.PathLike):
        sources = [sources]
    return [path for each in sources for path in _expand(os.fspath(each), encoding, as_they_stand)]


def reason_to_leave_out(path: str, as_they_stand: bool) -> str | None:
    """Return why a path inside a folder or archive is no document, if its name shows that."""
    if any(map(_HIDDEN.match, path.split("/"))):
        return "it is hidden."
    if not as_they_stand and _COMPANIONS.fullmatch(ending_of(path)):
        return "it only serves a web page or a LaTeX file. To read it, name it."
    return None


def _expand(source: str, encoding: str | None, as_they_stand: bool) -> list[str]:
    name = os.path.expanduser(source)  # noqa: PTH111 (Path would respell what the user gave)
    if os.path.isdir(name):  # noqa: PTH112 (unlike Path, never raises)
        matches = [name]
    elif name == STDIN or os.path.lexists(name):
        return [name]
    else:
        matches = sorted(glob.glob(name, recursive=True), key=natural_key)  # noqa: PTH207
    if not matches:
        problem = "no file matches" if re.search(r"[*?[]", name) else "no such file or folder"
        raise InputError(f"{problem}. Check the path.", source)
    # `**` matches both a folder and the files in it.
    walks = (_walk(match, frozenset(), as_they_stand) for match in matches)
    found = dict.fromkeys(path for walk in walks for path in walk)
    files = [path for path in found if _is_readable(path, encoding)]
    if not files:
        raise InputError("no text files here. Give text, documents or tables.", source)
    return files


def _walk(path: str, ancestors: frozenset[Path], as_they_stand: bool) -> Iterator[str]:
    if not Path(path).is_dir():
        yield path
        return
    real = Path(path).resolve()
    if real in ancestors:  # A symbolic link has led back up the tree.
        return
    try:
        entries = sorted(os.scandir(path), key=lambda entry: natural_key(entry.name))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", path) from None
    for entry in entries:
        if reason := reason_to_leave_out(entry.name, as_they_stand or entry.is_dir()):
            summary.leave_out(source_name(entry.path), reason)
        else:
            yield from _walk(entry.path, ancestors | {real}, as_they_stand)


def _is_readable(path: str, encoding: str | None) -> bool:
    reason = (
        _not_a_document(path, encoding) if Path(path).is_file() else "it is not a regular file."
    )
    if reason:
        summary.leave_out(source_name(path), reason)
    return reason is None


def _not_a_document(path: str, encoding: str | None) -> str | None:
    try:
        with peeking(path) as (head, _):
            format = packed_format(path, head)
        if format is None:
            check_is_text(path, encoding)
        elif format in _LIBRARIES and not find_spec(_LIBRARIES[format][0]):
            return f'to read it, run: pip install "spacy-jngram[{_LIBRARIES[format][1]}]"'
    except NotTextError as error:
        return error.message
    except InputError:  # Reading it raises this again, where it can be skipped.
        pass
    return None


def natural_key(path: str) -> tuple[list[str | int], str]:
    """Order names as people do: numbers by value, and letters whatever their case or width."""
    parts = re.split(r"(\d+)", unicodedata.normalize("NFKC", path).casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], path
