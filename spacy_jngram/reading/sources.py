"""From the files, folders and globs that a user names to a list of files.

Each real file is listed once, however many links lead to it, and never one that is being written.
"""

import errno
import glob
import os
import re
import stat
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from importlib.util import find_spec
from pathlib import Path

from ..errors import InputError
from ..files import summary
from ..files.compression import ending_of
from ..files.encoding.decoding import check_is_text
from ..files.streams import STDIN, NotTextError, Source, source_name
from .documents.formats import PACKED_FORMATS, packed_format
from .documents.opening import peeking

Sources = Source | Iterable[Source]
_Identity = tuple[int, int | str]

_HIDDEN = re.compile(r"\.(?!\.?$)|~\$|(?:__MACOSX|desktop\.ini|Thumbs\.db)$", re.IGNORECASE)
# What `storage` puts beside a file or folder while it is written.
_UNFINISHED = re.compile(r"\..*\.[0-9a-f]{8}\.(?:new|old|saving|lock)|\.jngram-\w+")
# The endings of what lies beside saved web pages and LaTeX papers.
_COMPANIONS = re.compile(
    r"css|m?js|map|svg|sty|cls|bst|bib|bbl|blg|aux|toc|lof|lot|idx|ind|ilg|fls"
)
_OF_TOOLS = re.compile(
    r"node_modules|bower_components|site-packages|__pycache__|.*\.(?:egg|dist)-info"
    r"|(?:package|package-lock|tsconfig|composer)\.json|(?:yarn|poetry|uv|Cargo|Gemfile)\.lock"
)
# The files that show what a folder is.
_MARKED_FOLDERS = {
    ("jngram.json",): "it is a saved index or model.",
    ("config.cfg", "meta.json"): "it is a saved pipeline.",
    ("jngram-job.json",): "it is the output of `annotate`. To read it, name it.",
    ("pyvenv.cfg",): "it is a Python environment.",
    ("conda-meta",): "it is a Python environment.",
}
_PACKED_ENDINGS = {"", *" ".join(each.endings for each in PACKED_FORMATS.values()).split()}
_LIBRARIES = {
    "pdf": ("pypdfium2", "documents"),
    "xlsx": ("openpyxl", "documents"),
    "parquet": ("pyarrow", "parquet"),
}
_OWN_OUTPUT = "this command writes to it."
_outputs: ContextVar[Sequence[Source]] = ContextVar("outputs", default=())


def expand_sources(
    sources: Sources, encoding: str | None = None, *, as_they_stand: bool = False
) -> list[str]:
    """List the files of `sources` in reading order; `-` stays as it is.

    Folders and globs give their documents in natural order, with a note for each file that is left
    out. `as_they_stand` keeps a folder's style sheets and scripts. A source that gives no file
    raises `InputError`. What cannot be opened is listed, so that its reader can raise or skip.

    Examples:
        >>> expand_sources(["README.*d", "-"])[-1]
        '-'
    """
    if isinstance(sources, str | os.PathLike):
        sources = [sources]
    names = [os.fspath(source) for source in sources]
    listing = _Listing(encoding, as_they_stand)
    files = [path for name in names for path in listing.expand(name)]
    if names and not files:
        raise InputError("this is the output too. Write to another file.", names[0])
    return files


@contextmanager
def writing_to(outputs: Sequence[Source]) -> Iterator[None]:
    """During the block, leave these folders out of any corpus that holds them."""
    token = _outputs.set(outputs)
    try:
        yield
    finally:
        _outputs.reset(token)


def unless_growing(paths: Sequence[str]) -> Iterator[str]:
    """Yield the paths, but for a file that is empty at first and no longer so in its turn.

    That is how our own output looks after a pipe, as with `| tee out.txt`.
    """
    empty = {path for path in paths if _size(path) == 0}
    for path in paths:
        if path in empty and _size(path):
            summary.leave_out(source_name(path), "it is being written, perhaps by this command.")
        else:
            yield path


def reason_to_leave_out(path: str, as_they_stand: bool) -> str | None:
    """Return why a path inside a folder or archive is no document, if its name shows that."""
    parts = path.split("/")
    if any(map(_HIDDEN.match, parts)):
        return "it is hidden."
    if any(map(_OF_TOOLS.fullmatch, parts)):
        return "it belongs to programming tools. To read it, name it."
    if not as_they_stand and _COMPANIONS.fullmatch(ending_of(path)):
        return "it only serves a web page or a LaTeX file. To read it, name it."
    return None


def natural_key(path: str) -> tuple[list[str | int], str]:
    """Order names as people do: numbers by value, and letters whatever their case or width."""
    parts = re.split(r"(\d+)", unicodedata.normalize("NFKC", path).casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], path


class _Listing:
    """Expands sources, and remembers the files and folders that it has met."""

    def __init__(self, encoding: str | None, as_they_stand: bool) -> None:
        self._encoding, self._as_they_stand = encoding, as_they_stand
        self._met: dict[_Identity, str] = {}
        self._written = {_identity(each) for each in (1, 2, *_outputs.get())} - {None}
        self._repeats = 0

    def expand(self, source: str) -> list[str]:
        name = os.path.expanduser(source)  # noqa: PTH111 (Path would respell what the user gave)
        if name == STDIN:
            if _identity(0) in self._written:
                raise InputError("this is the output too. Write to another file.", "<stdin>")
            return [name]
        is_folder = os.path.isdir(name)  # noqa: PTH112 (unlike Path, never raises)
        if not is_folder and os.path.lexists(name):
            return [name] if self._is_new(name) else []
        matches = [name] if is_folder else _glob(name, source)
        repeats = self._repeats
        files = [path for path in self._walk(matches) if self._is_readable(path)]
        if not files and repeats == self._repeats:
            raise InputError("no text files here. Give text, documents or tables.", source)
        return sorted(files, key=lambda path: list(map(natural_key, path.split(os.sep))))  # noqa: PTH206

    def _walk(self, starts: list[str]) -> Iterator[str]:
        """Yield the files below `starts`. Links wait till last, so a file keeps its own name."""
        waiting = [path for path in reversed(starts) if not _is_linked(path)]
        links = [path for path in reversed(starts) if _is_linked(path)]
        while waiting or links:
            path = (waiting or links).pop()
            if not self._is_new(path):
                continue
            try:
                entries = sorted(os.scandir(path), key=lambda entry: natural_key(entry.name))
            except OSError:  # It is a file, or its reader will say what is wrong.
                yield path
                continue
            kept = [entry for entry in entries if self._may_enter(entry)]
            waiting += [entry.path for entry in reversed(kept) if not entry.is_symlink()]
            links[:0] = [entry.path for entry in reversed(kept) if entry.is_symlink()]

    def _may_enter(self, entry: os.DirEntry[str]) -> bool:
        if _UNFINISHED.fullmatch(entry.name):
            return False
        is_folder = os.path.isdir(entry)  # noqa: PTH112
        reason = reason_to_leave_out(entry.name, self._as_they_stand or is_folder)
        if reason := reason or (_kind_of_folder(entry.path) if is_folder else None):
            summary.leave_out(source_name(entry.path), reason)
        return reason is None

    def _is_new(self, path: str) -> bool:
        """Tell whether to read a file or folder, which is not so if it was met or is written."""
        identity = _identity(path)
        if identity is None:
            return True
        first = self._met.get(identity)
        if identity in self._written:
            summary.leave_out(source_name(path), _OWN_OUTPUT)
        elif first is None:
            self._met[identity] = path
            return True
        elif os.path.normpath(first) != os.path.normpath(path):
            summary.leave_out(source_name(path), f"it is the same as {source_name(first)}.")
        self._repeats += 1
        return False

    def _is_readable(self, path: str) -> bool:
        try:
            mode = Path(path).stat().st_mode
        except OSError as error:
            is_broken = error.errno in (errno.ENOENT, errno.ELOOP, errno.ENOTDIR)
            reason = "it is a link that leads nowhere." if is_broken else None
        else:
            if stat.S_ISREG(mode):
                reason = _not_a_document(path, self._encoding)
            else:
                reason = None if stat.S_ISDIR(mode) else "it is not a regular file."
        if reason:
            summary.leave_out(source_name(path), reason)
        return reason is None


def _glob(pattern: str, source: str) -> list[str]:
    """Return what a glob matches, but for what a wildcard found in a folder that holds no text."""
    matches = sorted(glob.glob(pattern, recursive=True), key=natural_key)  # noqa: PTH207
    if not matches:
        problem = "no file matches" if re.search(r"[*?[]", pattern) else "no such file or folder"
        raise InputError(f"{problem}. Check the path.", source)
    named = set(Path(pattern).parts)
    is_wanted: dict[Path, bool] = {}

    def wanted(folder: Path) -> bool:
        if folder not in is_wanted:
            is_wild = folder.name not in ("", *named) and os.path.isdir(folder)  # noqa: PTH112
            reason = is_wild and (
                reason_to_leave_out(folder.name, True) or _kind_of_folder(str(folder))
            )
            if reason:
                summary.leave_out(source_name(folder), reason)
            is_wanted[folder] = not reason
        return is_wanted[folder]

    return [each for each in matches if all(map(wanted, [*Path(each).parents[::-1], Path(each)]))]


def _kind_of_folder(path: str) -> str | None:
    for names, reason in _MARKED_FOLDERS.items():
        if all(os.path.lexists(Path(path, name)) for name in names):
            return reason
    return None


def _is_linked(path: str) -> bool:
    return os.path.realpath(path) != os.path.abspath(path)  # noqa: PTH100


def _identity(file: Source | int) -> _Identity | None:
    """Return what tells a regular file or a folder from any other, given its path or descriptor."""
    with suppress(OSError, ValueError):
        status = os.stat(file)  # noqa: PTH116
        if stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode):
            # Some network drives number no files.
            name = str(file) if isinstance(file, int) else file
            return status.st_dev, status.st_ino or os.path.realpath(name)
    return None


def _size(path: str) -> int | None:
    with suppress(OSError, ValueError):
        return Path(path).stat().st_size
    return None


def _not_a_document(path: str, encoding: str | None) -> str | None:
    try:
        with peeking(path) as (head, _):
            format = packed_format(path, head)
        if format is None:
            check_is_text(path, encoding)
        elif format == "zip" and ending_of(path) not in _PACKED_ENDINGS:
            return "it is a file of another program."
        elif format in _LIBRARIES and not find_spec(_LIBRARIES[format][0]):
            return f'to read it, run: pip install "spacy-jngram[{_LIBRARIES[format][1]}]"'
    except NotTextError as error:
        return error.message
    except InputError:  # Reading it raises this again, where it can be skipped.
        pass
    return None
