"""The output folder: finished shards, and the record of the job that they belong to.

A file appears only when it is whole, so the shards that exist are exactly the work that is done.
"""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError, StorageError
from ..storage import check_replaceable, replacing_file, reporting_damage
from ..text.tabular.tables import save_table

JOB = "jngram-job.json"
SKIPPED = "skipped.tsv"
_UNFINISHED = ".*.new"  # How `replacing_file` names a file until it is whole.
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

    def begin(self, job: dict[str, dict[str, Any]]) -> None:
        """Claim the folder for `job`, unless it holds other files or another job's shards."""
        check_replaceable(self.path, _is_ours)
        if (self.path / JOB).exists() and any(self.path.glob("part-*")):
            self._check_same(job)
        else:
            _write(self.path / JOB, json.dumps(job, indent=1).encode())
            self._remove(".part-*.skipped")
        self._remove(_UNFINISHED)

    def shard(self, number: int) -> Path:
        """Return the path of a shard."""
        return self.path / f"part-{number:06}{self.suffix}"

    def write(self, number: int, data: bytes, skipped: list[InputError]) -> None:
        """Add a shard. Its bad records are noted first, so that no kill can lose them."""
        if not (self.path / JOB).is_file():
            raise StorageError(
                f"A worker cannot see {self.path}. Every machine needs it under the same path."
            )
        if skipped:
            rows = [(error.path, error.line, error.message) for error in skipped]
            _write(self._skipped(number), json.dumps(rows).encode())
        _write(self.shard(number), data)

    def finish(self, shards: int) -> int:
        """List the bad records of this run and earlier ones, and return how many there are."""
        self._remove(_UNFINISHED)
        count = sum(1 for _ in self._skipped_rows(shards))
        if count:
            save_table(self.path / SKIPPED, ("file", "line", "problem"), self._skipped_rows(shards))
        return count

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
            earlier = json.loads((self.path / JOB).read_bytes())
            for aspect, phrase in _DIFFERENCES.items():
                old, new = earlier[aspect], job[aspect]
                if old != new:
                    which = next(key for key in old | new if old.get(key) != new.get(key))
                    raise StorageError(
                        f"{self.path} holds shards made {phrase} ({which} differs), so it was left "
                        "alone. Repeat the first command to carry on, or choose another folder."
                    )


def _is_ours(folder: Path) -> bool:
    """A kill during the very first write leaves only an unfinished record of the job."""
    return (folder / JOB).is_file() or all(
        path.match(f".{JOB}.*.new") or path.name == ".DS_Store" for path in folder.iterdir()
    )


def _write(path: Path, data: bytes) -> None:
    try:
        with replacing_file(path) as aside, aside.open("wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())  # Or a power cut could leave the name without the data.
    except OSError as error:
        raise StorageError(
            f"{path} cannot be written: {error.strerror}. "
            "Mend that, and the same command will carry on."
        ) from None
