"""The output folder: finished shards, and the record of the job that they belong to.

A file appears only when it is whole. Its size is recorded too, so that one that was cut short
later, as by a broken copy, is not taken for work that is done. While a job runs, the size stands
in the name of an empty file; at the end, all the sizes move into the record of the job.
"""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError, StorageError
from ..storage.bundles import check_replaceable, replacing_file, reporting_damage
from ..tables.tables import save_table

JOB = "jngram-job.json"
SKIPPED = "skipped.tsv"
_UNFINISHED = ".*.new"  # How `replacing_file` names a file until it is whole.
_SIZE = re.compile(r"\.part-(\d+)\.(\d+)\.size")
_DIFFERENCES = {
    "version": "by another version of spacy-jngram",
    "model": "with another model",
    "options": "with other options",
    "input": "from input that has changed since",
}


@dataclass(frozen=True)
class Folder:
    """Where a job's shards go. `suffix` ends their names."""

    path: Path
    suffix: str

    def begin(self, job: dict[str, dict[str, Any]]) -> set[int]:
        """Claim the folder for `job`, and return the numbers of the shards that are whole.

        A folder that holds other files, or another job's shards, is refused.
        """
        check_replaceable(self.path, _is_ours)
        if (self.path / JOB).exists() and any(self.path.glob("part-*")):
            self._check_same(job)
        else:
            self._remove(".part-*")
            _write_json(self.path / JOB, job)
        self._remove(_UNFINISHED)
        return set(self._whole_shards())

    def shard(self, number: int) -> Path:
        """Return the path of a shard."""
        return self.path / f"part-{number:06}{self.suffix}"

    def write(self, number: int, pieces: Sequence[bytes], skipped: list[InputError]) -> None:
        """Add a shard. Its bad records and size are noted first, so that no kill can lose them."""
        if not (self.path / JOB).is_file():
            raise StorageError(
                f"A worker cannot see {self.path}. Every machine needs it under the same path."
            )
        if skipped:
            rows = [(error.path, error.line, error.message) for error in skipped]
            _write_json(self._skipped(number), rows)
        with _explaining(self.shard(number)):
            (self.path / f".part-{number:06}.{sum(map(len, pieces))}.size").touch()
        _write(self.shard(number), pieces)

    def finish(self, shards: int) -> int:
        """List the bad records of this run and earlier ones, and return how many there are."""
        self._remove(_UNFINISHED)
        sizes = self._whole_shards()
        if missing := [number for number in range(shards) if number not in sizes]:
            raise StorageError(
                f"{self.shard(missing[0])} was changed or removed during the run. "
                "The same command will write it again."
            )
        _write_json(self.path / JOB, self._job() | {"sizes": [sizes[n] for n in range(shards)]})
        self._remove(".part-*.size")
        count = sum(1 for _ in self._skipped_rows(shards))
        if count:
            save_table(self.path / SKIPPED, ("file", "line", "problem"), self._skipped_rows(shards))
        return count

    def _job(self) -> dict[str, Any]:
        return dict(json.loads((self.path / JOB).read_bytes()))

    def _whole_shards(self) -> dict[int, int]:
        """Return the size of each shard that still has the size that it was written with."""
        with reporting_damage("annotation job", self.path):
            noted = list(enumerate(self._job().get("sizes", ())))
        marks = filter(None, (_SIZE.fullmatch(path.name) for path in self.path.iterdir()))
        noted += [(int(mark[1]), int(mark[2])) for mark in marks]
        return {
            number: size
            for number, size in noted
            if self.shard(number).is_file() and self.shard(number).stat().st_size == size
        }

    def _skipped(self, number: int) -> Path:
        return self.path / f".part-{number:06}.skipped"

    def _skipped_rows(self, shards: int) -> Iterator[list[Any]]:
        for path in filter(Path.exists, map(self._skipped, range(shards))):
            yield from json.loads(path.read_bytes())

    def _remove(self, pattern: str) -> None:
        for path in self.path.glob(pattern):
            path.unlink(missing_ok=True)

    def _check_same(self, job: dict[str, dict[str, Any]]) -> None:
        with reporting_damage("annotation job", self.path):
            earlier = self._job()
            for aspect, phrase in _DIFFERENCES.items():
                old, new = earlier[aspect], job[aspect]
                if which := next((key for key in old | new if old.get(key) != new.get(key)), None):
                    raise StorageError(
                        f"{self.path} holds shards made {phrase} ({which} differs), so it was left "
                        "alone. Repeat the first command to carry on, or choose another folder."
                    )


def _is_ours(folder: Path) -> bool:
    """A kill during the very first write leaves only an unfinished record of the job."""
    patterns = f".{JOB}.*.new", ".*.lock", ".DS_Store"
    return (folder / JOB).is_file() or all(
        any(map(path.match, patterns)) for path in folder.iterdir()
    )


def _write_json(path: Path, value: Any) -> None:
    _write(path, [json.dumps(value, indent=1).encode()])


def _write(path: Path, pieces: Sequence[bytes]) -> None:
    with _explaining(path), replacing_file(path) as aside, aside.open("wb") as stream:
        stream.writelines(pieces)


@contextmanager
def _explaining(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise StorageError(
            f"{path} cannot be written: {error.strerror}. "
            "Mend that, and the same command will carry on."
        ) from None
