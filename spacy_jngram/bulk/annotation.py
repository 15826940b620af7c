"""Annotating a corpus into a folder of shards, in a way that survives being stopped."""

import logging
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import asdict, dataclass, replace
from itertools import filterfalse
from pathlib import Path
from typing import Any

from spacy.language import Language

from .. import __version__
from ..errors import InputError, SettingError, check_choice, check_range
from ..files import summary
from ..files.streams import STDIN, source_name
from ..progress import task
from ..reading.corpus import ReadOptions
from ..reading.sources import Sources, expand_sources
from ..storage.bundles import PathArg, writing
from ..writers.formats import formats_of, suffix_of, writer_for
from .folder import Folder
from .identity import identified, input_digests
from .local import Tasks, run_locally
from .planning import Shard, plan_shards
from .worker import Receipt, Worker

SHARD_BYTES = 1 << 20


@dataclass
class JobProgress:
    """How far a job has come.

    total_bytes, done_bytes: of the corpus's files, as they are stored.
    documents, written: the documents and shards of this run.
    kept: the shards that earlier runs had finished.
    skipped: the bad records of all runs; it is set at the end.
    """

    total_bytes: int
    done_bytes: int = 0
    documents: int = 0
    written: int = 0
    kept: int = 0
    skipped: int = 0


def annotate(
    model: Language | PathArg,
    corpus: Sources,
    output: PathArg,
    *,
    format: str = "docbin",
    workers: int = 1,
    client: Any = None,
    options: ReadOptions | None = None,
    skip_bad: bool = False,
    shard_bytes: int = SHARD_BYTES,
    progress: Callable[[JobProgress], None] | None = None,
) -> JobProgress:
    """Run a pipeline over files, folders or globs, and write shards into the folder `output`.

    The same call carries on a job that was stopped.

    Args:
        model: A spaCy pipeline, or the path or package name of one.
        corpus: One or several files, folders or globs.
        output: A new or empty folder, or that of the same job.
        format: "docbin", "jsonl", "conllu" or "parquet".
        workers: The number of processes on this machine.
        client: A Dask client, whose workers do the work instead.
        options: How to read the corpus.
        skip_bad: List bad records and files in `skipped.tsv`, and carry on without them.
        shard_bytes: About how much input makes one shard.
        progress: Is called with the tally after each shard.

    Returns:
        The tally of the finished job.

    Raises:
        InputError: A file cannot be read, or a record is bad.
        SettingError: An argument is not allowed, or a Dask worker has another version.
        StorageError: `output` holds something else, another run is writing it, or the disk is full.
        JngramError: A worker died, or the Dask scheduler has gone.

    Examples:
        >>> annotate("ja", ["corpus/"], "annotated", format="jsonl").written
        1
    """
    _check(format, workers, client, shard_bytes)
    options, writer = options or ReadOptions(), writer_for("annotate", format)
    options = replace(options, skip_bad=skip_bad or options.skip_bad, whole_rows=writer.whole_rows)
    folder = Folder(Path(output).absolute(), suffix_of(format))
    names = _input_files(corpus, options, folder.path)
    with writing(output, wait=False):
        nlp, model_digests = identified(model)
        stamps = [_stamp(name) for name in names]
        job = {
            "version": {"version": __version__},
            "model": model_digests,
            "options": {
                "format": format,
                "shard_bytes": shard_bytes,
                **asdict(options),
                "skip_bad": None,  # That may change between runs.
                "whole_rows": None,  # The format says that.
            },
            "input": input_digests(names),
        }
        tally = JobProgress(sum(size for size, _ in stamps))
        whole, worker = folder.begin(job), Worker(nlp, options, writer, folder)
        with closing(plan_shards(names, options, shard_bytes)) as shards:
            _count(
                _run(worker, _unfinished(shards, whole, tally), workers, client), tally, progress
            )
        for name, stamp in zip(names, stamps, strict=True):
            if _stamp(name) != stamp:
                raise InputError("this file changed during the run. Annotate it again.", name)
        tally.skipped = folder.finish(tally.written + tally.kept, writer.revise)
    return tally


def _check(format: str, workers: int, client: Any, shard_bytes: int) -> None:
    check_choice("format", format, formats_of("annotate"))
    check_range("workers", workers, 1)
    check_range("shard_bytes", shard_bytes, 1)
    if client is not None and workers != 1:
        raise SettingError("A cluster has its own workers. Leave out `workers=...`.")


def _input_files(corpus: Sources, options: ReadOptions, output: Path) -> list[str]:
    names = expand_sources(corpus, options.encoding, as_they_stand=options.markup == "none")
    for name in names:
        if name == STDIN or (
            Path(name).exists() and not (Path(name).is_file() or Path(name).is_dir())
        ):
            raise InputError(
                "a stream cannot be shared among workers, or read again after a stop. "
                "Save it to a file first; the file may be compressed.",
                source_name(name),
            )
    # The output may lie in the corpus's folder, where a second run would find it.
    output = output.resolve()
    outside = [name for name in names if Path(name).resolve().parent != output]
    if not outside:
        raise SettingError(f"{output} holds the corpus itself. Write to another folder.")
    return outside


def _stamp(name: str) -> tuple[int, int]:
    status = Path(name).stat()
    return status.st_size, status.st_mtime_ns


def _unfinished(shards: Iterator[Shard], whole: set[int], tally: JobProgress) -> Tasks:
    for number, shard in enumerate(shards):
        if number in whole:
            tally.kept += 1
            tally.done_bytes += shard.size
        else:
            yield number, shard


def _run(worker: Worker, tasks: Tasks, workers: int, client: Any) -> Iterator[Receipt]:
    if client is None:
        return run_locally(worker, tasks, workers)
    from .remote import run_on_cluster

    return run_on_cluster(worker, tasks, client)


def _count(
    receipts: Any, tally: JobProgress, progress: Callable[[JobProgress], None] | None
) -> None:
    noted: set[str] = set()
    shown = 0
    with closing(receipts), task("Annotating", tally.total_bytes, "bytes") as advance:
        for receipt in receipts:
            tally.written += 1
            tally.documents += receipt.documents
            tally.done_bytes += receipt.size
            advance(tally.done_bytes - shown)
            shown = tally.done_bytes
            summary.merge(receipt.read)
            for message in filterfalse(noted.__contains__, receipt.notes):
                noted.add(message)
                logging.getLogger("spacy_jngram").warning("%s", message)
            if progress:
                progress(tally)
