"""The output folder: finished shards, and the record of the job that they belong to.

A file appears only when it is whole. Its size is recorded too, so that one that was cut short
later, as by a broken copy, is not taken for work that is done. While a job runs, the size stands
in the name of an empty file; at the end, all the sizes move into the record of the job.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError, StorageError
from ..storage.bundles import check_replaceable, replacing_file, reporting_damage
from ..tables.writing import save_table

Revise = Callable[[list[Path]], Iterable[tuple[int, bytes]]]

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

    @property
    def job_file(self) -> Path:
        """The record of the job."""
        return self._beside(JOB)

    @property
    def skipped_file(self) -> Path:
        """The list of bad records."""
        return self._beside(SKIPPED)

    def _beside(self, name: str) -> Path:
        """pandas and Arrow take every file of a folder for Parquet, unless it starts with `_`."""
        return self.path / (f"_{name}" if self.suffix == ".parquet" else name)

    def begin(self, job: dict[str, dict[str, Any]]) -> set[int]:
        """Claim the folder for `job`, and return the numbers of the shards that are whole.

        A folder that holds other files, or another job's shards, is refused.
        """
        check_replaceable(self.path, _is_ours)
        records = _records(self.path)
        if records and any(self.path.glob("part-*")):
            self._check_same(job, records[0])
        else:
            self._remove(".part-*")
            for record in records:
                record.unlink()
            _write_json(self.job_file, job)
        self._remove(_UNFINISHED)
        return set(self._whole_shards())

    def shard(self, number: int) -> Path:
        """Return the path of a shard."""
        return self.path / f"part-{number:06}{self.suffix}"

    def write(self, number: int, content: bytes, skipped: Sequence[InputError] = ()) -> None:
        """Add a shard. Its bad records and size are noted first, so that no kill can lose them."""
        if not self.job_file.is_file():
            raise StorageError(
                f"A worker cannot see {self.path}. Every machine needs it under the same path."
            )
        if skipped:
            rows = [(error.path, error.line, error.message) for error in skipped]
            _write_json(self._skipped(number), rows)
        with _explaining(self.shard(number)):
            (self.path / f".part-{number:06}.{len(content)}.size").touch()
        _write(self.shard(number), content)

    def finish(self, shards: int, revise: Revise) -> int:
        """List the bad records of this run and earlier ones, and return how many there are.

        `revise` is as in `Writer`.
        """
        self._remove(_UNFINISHED)
        sizes = self._whole_shards()
        if missing := [number for number in range(shards) if number not in sizes]:
            raise StorageError(
                f"{self.shard(missing[0])} was changed or removed during the run. "
                "The same command will write it again."
            )
        for number, content in revise(list(map(self.shard, range(shards)))):
            self.write(number, content)
            sizes[number] = len(content)
        _write_json(self.job_file, self._job() | {"sizes": [sizes[n] for n in range(shards)]})
        self._remove(".part-*.size")
        count = sum(1 for _ in self._skipped_rows(shards))
        if count:
            save_table(self.skipped_file, ("file", "line", "problem"), self._skipped_rows(shards))
        return count

    def _job(self) -> dict[str, Any]:
        return dict(json.loads(self.job_file.read_bytes()))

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

    def _check_same(self, job: dict[str, dict[str, Any]], record: Path) -> None:
        with reporting_damage("annotation job", self.path):
            earlier = json.loads(record.read_bytes())
            for aspect, phrase in _DIFFERENCES.items():
                old, new = earlier[aspect], job[aspect]
                if which := next((key for key in old | new if old.get(key) != new.get(key)), None):
                    raise StorageError(
                        f"{self.path} holds shards made {phrase} ({which} differs), so it was left "
                        "alone. Repeat the first command to carry on, or choose another folder."
                    )


def _records(folder: Path) -> list[Path]:
    """Return the record of a job in any format, if there is one."""
    return [path for path in (folder / JOB, folder / f"_{JOB}") if path.is_file()]


def _is_ours(folder: Path) -> bool:
    """A kill during the very first write leaves only an unfinished record of the job."""
    patterns = f".*{JOB}.*.new", ".*.lock", ".DS_Store"
    return bool(_records(folder)) or all(
        any(map(path.match, patterns)) for path in folder.iterdir()
    )


def _write_json(path: Path, value: Any) -> None:
    _write(path, json.dumps(value, indent=1).encode())


def _write(path: Path, content: bytes) -> None:
    with replacing_file(path) as aside, _explaining(path), aside.open("wb") as stream:
        stream.write(content)


@contextmanager
def _explaining(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise StorageError(
            f"{path} cannot be written: {error.strerror}. "
            "Mend that, and the same command will carry on."
        ) from None
