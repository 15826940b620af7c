"""`jngram annotate`: run a pipeline over a corpus of any size."""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ...writers.formats import formats_of, suffix_of
from ..options import common
from ..options.reading import Reading
from ..output import note

if TYPE_CHECKING:
    from ...bulk.annotation import JobProgress

_LOG_SECONDS = 10


def annotate(
    model: Annotated[str, Argument(metavar="MODEL", help="A saved or installed spaCy pipeline.")],
    corpus: Annotated[list[str], Argument(metavar="CORPUS...", help="Files, folders or globs.")],
    output: Annotated[
        Path, Option("--output", "-o", metavar="DIR", help="The folder for the shards.")
    ],
    reading: Reading,
    format: Annotated[
        str, Option(metavar="|".join(formats_of("annotate")), help="The format of the shards.")
    ] = "docbin",
    workers: Annotated[int, Option(min=1, metavar="N", help="Processes on this machine.")] = 1,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on the Dask cluster of this scheduler.")
    ] = None,
    skip_bad: Annotated[
        bool, Option("--skip-bad", help="List bad records and files in DIR/skipped.tsv.")
    ] = False,
    shard_bytes: Annotated[
        int | None, Option(min=1, metavar="N", help="Bytes of input a shard; by default 1 MiB.")
    ] = None,
) -> None:
    """Annotate a corpus into shards. After a stop, the same command carries on.

    Example: jngram annotate model corpus/ -o annotated --format jsonl --workers 2
    """
    from ...bulk import annotation, cluster, folder

    with cluster.connect(scheduler) as client:
        tally = annotation.annotate(
            model,
            corpus,
            output,
            format=format,
            workers=workers,
            client=client,
            options=reading.options(),
            skip_bad=skip_bad,
            progress=None if sys.stderr.isatty() else _logging_progress(),
            **common.given(shard_bytes=shard_bytes),
        )
    earlier = f" Kept {_counted(tally.kept, 'shard')} from an earlier run." if tally.kept else ""
    note(f"Wrote {_status(tally)} to {output}.{earlier}")
    if tally.skipped:
        listed = folder.Folder(output, suffix_of(format)).skipped_file
        note(f"Skipped {_counted(tally.skipped, 'bad record')}; see {listed}.")


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _status(tally: "JobProgress") -> str:
    return f"{_counted(tally.documents, 'document')} in {_counted(tally.written, 'shard')}"


def _logging_progress() -> Callable[["JobProgress"], None]:
    """A log has no meter, so it gets a line now and then."""
    due = 0.0

    def show(tally: "JobProgress") -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _LOG_SECONDS
            share = f" ({tally.done_bytes / tally.total_bytes:.0%})" if tally.done_bytes else ""
            note(f"Annotating: {_status(tally)}{share}")

    return show
