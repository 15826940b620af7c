"""Saved things: JSON metadata plus `.npy` arrays, with a format number and checksums.

A folder is written aside and renamed into place, so a failed save leaves the old copy whole.
"""

import io
import json
import math
import textwrap
import threading
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy

from ..errors import StorageError
from .atomic_replace import PathArg as PathArg
from .atomic_replace import read_whole, swapping_in
from .atomic_replace import replacing_file as replacing_file
from .locking import is_being_written
from .locking import writing as writing

MANIFEST = "jngram.json"
# A bundle up to this size is read into memory, where no change to its files can crash the process.
MAX_READ_BYTES = 64_000_000
_CHUNK_BYTES = 1 << 20
_BAD_HEADER = (SyntaxError, TokenError)  # NumPy reads the header of an array as Python.
_BAD_VALUE = (ArithmeticError, AttributeError, EOFError, LookupError, TypeError, ValueError)
_MALFORMED = _BAD_HEADER + _BAD_VALUE
# NumPy parses a header with `ast`, which CPython 3.11 cannot run in two threads at once.
_PARSING_HEADER = threading.Lock()


def map_array(path: PathArg) -> np.ndarray:
    """Open a `.npy` file as a read-only memory map, from any thread.

    Raises:
        ValueError: Its header is garbled.
    """
    try:
        with _PARSING_HEADER:
            return np.load(path, mmap_mode="r", allow_pickle=False)
    except _BAD_HEADER as error:
        raise ValueError(f"the header of {Path(path).name} is garbled") from error


def _read_array(path: Path) -> np.ndarray:
    """A header may claim any shape, so the file is not trusted with the size of an allocation."""
    data = path.read_bytes()
    stream = io.BytesIO(data)
    with _PARSING_HEADER:
        is_first = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
        shape, is_fortran, dtype = read_header(stream)
    array = np.frombuffer(data, dtype, math.prod(shape), stream.tell())
    return array.reshape(shape, order="F" if is_fortran else "C")


@dataclass
class Bundle:
    """One saved thing. `kind` names what it is, and `format` the version of its layout."""

    kind: str
    format: int
    meta: dict[str, Any] = field(default_factory=dict)
    arrays: dict[str, np.ndarray] = field(default_factory=dict)

    def to_disk(self, path: PathArg) -> None:
        """Write a folder. Only an empty folder or a bundle of the same kind is replaced."""
        with replacing_folder(path, lambda old: holds_only(old, self.kind)) as folder:
            for name, array in self.arrays.items():
                np.save(folder / f"{name}.npy", array, allow_pickle=False)
            write_manifest(folder, self.kind, self.format, self.meta, self.arrays)

    @classmethod
    def from_disk(
        cls,
        path: PathArg,
        kind: str,
        newest: int,
        *,
        verify: bool = True,
        may_exceed_memory: bool = False,
    ) -> "Bundle":
        """Open a folder. Its arrays are read-only, and mapped only if they are large.

        `newest` is the highest format number that the caller reads. `verify=False` skips the
        arrays' checksums, which cost one read of the files. A folder that this thread is about to
        replace is read into memory whatever its size, as Windows cannot rename a mapped file,
        unless it `may_exceed_memory`; then the caller closes the maps.
        """
        folder = Path(path)
        may_map = may_exceed_memory or not is_being_written(folder)
        return read_whole(folder, lambda: cls._read(folder, kind, newest, verify, may_map))

    @classmethod
    def _read(cls, folder: Path, kind: str, newest: int, verify: bool, may_map: bool) -> "Bundle":
        if not (folder / MANIFEST).is_file():
            raise StorageError(f"{folder} is not a saved {kind}: it holds no {MANIFEST}.")
        with reporting_damage(kind, folder):
            manifest = _unseal((folder / MANIFEST).read_bytes(), kind, newest, folder)
            size = sum(expected["bytes"] for expected in manifest["arrays"].values())
            open_array = map_array if may_map and size > MAX_READ_BYTES else _read_array
            arrays = {}
            for name, expected in manifest["arrays"].items():
                file = folder / f"{name}.npy"
                if not file.is_file() or file.stat().st_size != expected["bytes"]:
                    raise ValueError(f"{file.name} is missing or cut short")
                if verify and _file_checksum(file) != expected["crc32"]:
                    raise ValueError(f"{file.name} does not match its checksum")
                arrays[name] = np.asarray(open_array(file))
            return cls(kind, manifest["format"], manifest["meta"], arrays)

    def to_bytes(self) -> bytes:
        """Return the manifest on one line, followed by the arrays' bytes."""
        arrays = {name: np.ascontiguousarray(self.arrays[name]) for name in sorted(self.arrays)}
        layout = {
            name: {"dtype": array.dtype.str, "shape": array.shape, "crc32": zlib.crc32(array.data)}
            for name, array in arrays.items()
        }
        manifest = _seal(self.kind, self.format, self.meta, layout)
        return b"".join([manifest, *(array.tobytes() for array in arrays.values())])

    @classmethod
    def from_bytes(cls, data: bytes, kind: str, newest: int) -> "Bundle":
        """Read what `to_bytes` returned."""
        with reporting_damage(kind):
            offset = data.index(b"\n") + 1
            manifest = _unseal(data[:offset], kind, newest, "The data")
            arrays = {}
            for name, layout in manifest["arrays"].items():
                array = np.frombuffer(data, layout["dtype"], int(np.prod(layout["shape"])), offset)
                if zlib.crc32(array.data) != layout["crc32"]:
                    raise ValueError(f"{name} does not match its checksum")
                arrays[name] = array.reshape(layout["shape"]).copy()
                offset += array.nbytes
            return cls(kind, manifest["format"], manifest["meta"], arrays)


@contextmanager
def reporting_damage(
    kind: str, path: PathArg | None = None, also: tuple[type[Exception], ...] = ()
) -> Iterator[None]:
    """Turn whatever goes wrong while a saved thing is taken apart into one `StorageError`.

    `also` names further errors that mean damage.
    """
    try:
        yield
    except StorageError:
        raise
    except _MALFORMED + also as error:
        cause = textwrap.shorten(str(error), 200, placeholder=" …") or type(error).__name__
        place = "" if path is None else f" in {path}"
        raise StorageError(
            f"The saved {kind}{place} is damaged ({cause}). Restore it or build it again."
        ) from error


def write_manifest(
    folder: Path, kind: str, format: int, meta: dict[str, Any], names: Iterable[str]
) -> None:
    """Make a bundle of a folder that holds `NAME.npy` for each of `names`."""
    files = {name: folder / f"{name}.npy" for name in names}
    layout = {
        name: {"bytes": file.stat().st_size, "crc32": _file_checksum(file)}
        for name, file in files.items()
    }
    (folder / MANIFEST).write_bytes(_seal(kind, format, meta, layout))


def saved_kind(path: PathArg) -> str | None:
    """Return the kind of bundle at `path`: None for no bundle, and "" for a damaged one."""
    try:
        return str(json.loads(read_whole(path, (Path(path) / MANIFEST).read_bytes))["kind"])
    except OSError:
        return None
    except _MALFORMED:
        return ""


def holds_only(folder: Path, kind: str) -> bool:
    """Tell whether `folder` holds a bundle of this kind and nothing that a user added."""
    names = {file.name for file in folder.iterdir()} - {MANIFEST, ".DS_Store"}
    if saved_kind(folder) == "":
        return all(name.endswith(".npy") for name in names)
    if saved_kind(folder) != kind:
        return False
    listed = json.loads((folder / MANIFEST).read_bytes()).get("arrays", ())
    return names <= {f"{name}.npy" for name in listed}


def check_replaceable(path: PathArg, is_ours: Callable[[Path], bool]) -> None:
    """Refuse a `path` that is a file, or a folder with contents that `is_ours` does not claim."""
    target = Path(path)

    def is_free() -> bool:
        if not target.is_dir():
            return not target.exists()
        return not any(target.iterdir()) or is_ours(target)

    if not read_whole(target, is_free):
        raise StorageError(
            f"{path} exists and holds something else, so it was left alone. "
            "Choose another name, or remove it first."
        )


@contextmanager
def replacing_folder(path: PathArg, is_ours: Callable[[Path], bool]) -> Iterator[Path]:
    """Yield a new empty folder, which takes the place of `path` if the block succeeds."""
    with swapping_in(path) as new:
        check_replaceable(path, is_ours)
        yield new
        check_replaceable(path, is_ours)  # A long build leaves time for files to be put there.


def pack_strings(name: str, strings: Sequence[str]) -> dict[str, np.ndarray]:
    """Return the two arrays that hold `strings` in a bundle."""
    data = "".join(strings).encode("utf-8", "surrogatepass")
    return {
        f"{name}_utf8": np.frombuffer(data, np.uint8),
        f"{name}_lengths": np.fromiter(map(len, strings), np.uint32, len(strings)),
    }


def unpack_strings(name: str, arrays: dict[str, np.ndarray]) -> list[str]:
    """Return the strings that `pack_strings` stored under `name`."""
    text = arrays[f"{name}_utf8"].tobytes().decode("utf-8", "surrogatepass")
    lengths = arrays[f"{name}_lengths"]
    check_column(lengths, np.unsignedinteger)
    offsets = list(accumulate(lengths.tolist(), initial=0))
    if offsets[-1] != len(text):
        raise ValueError(f"the lengths of the {name} do not add up")
    return [text[start:end] for start, end in pairwise(offsets)]


def check_column(
    array: np.ndarray, *types: type, size: int | None = None, below: float | None = None
) -> None:
    """Refuse a loaded array that is not one row of these types, of this size, below this value."""
    if array.ndim != 1 or not array.dtype.isnative or not issubclass(array.dtype.type, types):
        raise ValueError(f"an array has the type {array.dtype} and the shape {array.shape}")
    if size is not None and len(array) != size:
        raise ValueError(f"an array has {len(array):,} items instead of {size:,}")
    if below is not None and len(array) and not array.max() < below:
        raise ValueError(f"an array holds {array.max()}, which is out of range")


def check_offsets(array: np.ndarray, end: int) -> None:
    """Refuse a loaded array of offsets that fall, or that pass `end`."""
    check_column(array, np.unsignedinteger, below=end + 1)
    if (array[1:] < array[:-1]).any():
        raise ValueError("an array of offsets is out of order")


def _file_checksum(file: Path) -> int:
    checksum = 0
    with file.open("rb") as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            checksum = zlib.crc32(chunk, checksum)
    return checksum


def _canonical(content: dict[str, Any]) -> bytes:
    return json.dumps(content, sort_keys=True).encode("ascii")


def _seal(kind: str, format: int, meta: dict[str, Any], layout: dict[str, Any]) -> bytes:
    content = json.loads(json.dumps({"kind": kind, "format": format, "meta": meta}))
    content["arrays"] = layout
    return _canonical({**content, "crc32": zlib.crc32(_canonical(content))}) + b"\n"


def _unseal(data: bytes, kind: str, newest: int, place: PathArg) -> dict[str, Any]:
    content: dict[str, Any] = json.loads(data)
    if content["kind"] != kind:
        raise StorageError(f"{place} holds a saved {content['kind']}, not a saved {kind}.")
    if content["format"] > newest:
        raise StorageError(
            f"{place} holds a {kind} in format {content['format']}, which is newer than format "
            f"{newest} of this version. Upgrade spacy-jngram."
        )
    if content.pop("crc32") != zlib.crc32(_canonical(content)):
        raise ValueError(f"{MANIFEST} does not match its checksum")
    return content
