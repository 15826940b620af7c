"""The tagger's files, held as text so that they can travel inside a saved pipeline."""

from collections.abc import Iterator, Mapping
from os import PathLike
from typing import NamedTuple

from ...errors import InputError, SettingError
from ...files.encoding.decoding import read_text
from ...files.streams import note
from ...storage.bundles import Bundle, PathArg, pack_strings, reporting_damage, unpack_strings
from ...tables.spreadsheets import plain_entries, plain_rules, read_sheet_text
from ...text.built_in import data_folder

KIND = "tagger"
FORMAT = 3  # Format 1 has no feature rules, and format 2 no <name>, <common> or <camel>.
BUILT_IN = {
    "tags": "rules/tags.tsv",
    "dictionary": "dictionaries/*.dic",
    "guessing": "rules/guessing*.txt",
    "adoption": "rules/adoption*.txt",
    "rejection": "rules/rejection*.txt",
    "preference": "rules/preference*.txt",
    "features": "rules/features*.txt",
}
# These readings fill gaps of the built-in dictionary, and have no place beside another.
_FOR_BUILT_IN_DICTIONARY = "rules/guessing-known.txt"

Paths = PathArg | list[PathArg] | tuple[PathArg, ...] | None


class Line(NamedTuple):
    """A line of a file, and where it stands."""

    path: str
    number: int
    text: str

    def error(self, message: str) -> InputError:
        """Return an error that points at this line."""
        return InputError(message, self.path, self.number)


class Source(NamedTuple):
    """One file. An `extra` file lies on top of the others of its kind, and wins over them."""

    path: str
    text: str
    extra: bool = False

    def lines(self) -> Iterator[Line]:
        """Yield the lines that are neither blank nor comments."""
        for number, line in enumerate(self.text.split("\n"), 1):
            text = line.strip()
            if text and text[0] not in "'‘’":
                yield Line(self.path, number, text)


Sources = Mapping[str, tuple[Source, ...]]


def read_sources(**paths: Paths) -> Sources:
    """Read the files of each kind: those of `extra_KIND`, then those of `KIND` or the built-in."""
    sources = {}
    for kind in BUILT_IN:
        own = paths.get(kind)
        base = _built_in(kind) if own is None else _read(kind, own)
        if paths.get("dictionary") is not None:
            base = tuple(source for source in base if source.path != _FOR_BUILT_IN_DICTIONARY)
        if kind == "features" and own is None and paths.get("tags") is not None:
            base = ()  # They amend the features of the built-in table.
        sources[kind] = _read(f"extra_{kind}", paths.get(f"extra_{kind}")) + base
    return sources


def to_bundle(sources: Sources) -> Bundle:
    """Pack the files for saving."""
    bundle = Bundle(KIND, FORMAT)
    for kind, files in sources.items():
        bundle.meta[kind] = [{"path": file.path, "extra": file.extra} for file in files]
        bundle.arrays |= pack_strings(kind, [file.text for file in files])
    return bundle


def from_bundle(bundle: Bundle) -> Sources:
    """Unpack what `to_bundle` packed."""
    with reporting_damage(KIND):
        kinds = [kind for kind in BUILT_IN if kind != "features" or kind in bundle.meta]
        return {"features": ()} | {
            kind: tuple(
                Source(file["path"], text, file["extra"])
                for file, text in zip(files, unpack_strings(kind, bundle.arrays), strict=True)
            )
            for kind, files in ((kind, bundle.meta[kind]) for kind in kinds)
        }


def _read(name: str, paths: Paths) -> tuple[Source, ...]:
    listed = [] if paths is None else paths if isinstance(paths, list | tuple) else [paths]
    if not all(isinstance(path, str | PathLike) for path in listed):
        raise SettingError(f"{name} is {paths!r}; give a path or a list of paths.")
    plain = plain_entries if name.endswith("dictionary") else plain_rules
    extra = name not in BUILT_IN
    sources = tuple(Source(str(path), plain(read_sheet_text(path)), extra) for path in listed)
    for source in sources:
        if name == "dictionary" and not any(source.lines()):
            note(source.path, "this dictionary has no entries.")
    return sources


def _built_in(kind: str) -> tuple[Source, ...]:
    root = data_folder()
    files = sorted(root.glob(BUILT_IN[kind]), key=lambda file: file.name)
    return tuple(
        Source(file.relative_to(root).as_posix(), read_text(file, "utf-8")) for file in files
    )
