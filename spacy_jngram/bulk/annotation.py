"""Annotating a corpus into a folder of shards, in a way that survives being stopped."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import asdict, dataclass
from itertools import filterfalse
from pathlib import Path
from typing import Any

from spacy.language import Language

from .. import __version__
from ..errors import InputError, SettingError, check_choice, check_range
from ..pipeline.language import load_pipeline
from ..storage import PathArg
from ..text.corpus import ReadOptions
from ..text.sources import Sources, expand_sources
from ..text.streams import STDIN, source_name
from .folder import Folder
from .formats import SUFFIXES
from .identity import input_digests, model_digests
from .local import Tasks, run_locally
from .planning import Shard, plan_shards
from .worker import Worker

SHARD_BYTES = 1 << 20


@dataclass
class Tally:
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
    progress: Callable[[Tally], None] | None = None,
) -> Tally:
    """Run a pipeline over files, folders or globs, and write shards into the folder `output`.

    The work is shared among `workers` processes, or the workers of a Dask `client`. The same call
    carries on a job that was stopped. A bad record stops it, unless `skip_bad` has it listed in
    `skipped.tsv`. `progress` is called after each shard.
    """
    _check(format, workers, client, shard_bytes)
    options = options or ReadOptions()
    folder = Folder(Path(output).absolute(), SUFFIXES[format])
    names = _input_files(corpus, options, folder.path)
    source = model if isinstance(model, Language) else os.fspath(model)
    nlp = source if isinstance(source, Language) else load_pipeline(source)
    stamps = [_stamp(name) for name in names]
    folder.begin(
        {
            "version": {"version": __version__},
            "model": model_digests(source),
            "options": {"format": format, "shard_bytes": shard_bytes, **asdict(options)},
            "input": input_digests(names),
        }
    )
    tally = Tally(sum(size for size, _ in stamps))
    tasks = _unfinished(plan_shards(names, options, shard_bytes), folder, tally)
    _run(Worker(nlp, options, format, skip_bad, folder), tasks, workers, client, tally, progress)
    for name, stamp in zip(names, stamps, strict=True):
        if _stamp(name) != stamp:
            raise InputError("this file changed during the run. Annotate it again.", name)
    tally.skipped = folder.finish(tally.written + tally.kept)
    return tally


def _check(format: str, workers: int, client: Any, shard_bytes: int) -> None:
    check_choice("format", format, SUFFIXES)
    check_range("workers", workers, 1)
    check_range("shard_bytes", shard_bytes, 1)
    if client is not None and workers != 1:
        raise SettingError("A cluster has its own workers. Leave out --workers or --scheduler.")


def _input_files(corpus: Sources, options: ReadOptions, output: Path) -> list[str]:
    names = expand_sources(corpus, options.encoding)
    for name in names:
        if name == STDIN or (Path(name).exists() and not Path(name).is_file()):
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


def _unfinished(shards: Iterator[Shard], folder: Folder, tally: Tally) -> Tasks:
    for number, shard in enumerate(shards):
        if folder.shard(number).exists():
            tally.kept += 1
            tally.done_bytes += shard.size
        else:
            yield number, shard


def _run(
    worker: Worker,
    tasks: Tasks,
    workers: int,
    client: Any,
    tally: Tally,
    progress: Callable[[Tally], None] | None,
) -> None:
    receipts: Any
    if client is None:
        receipts = run_locally(worker, tasks, workers)
    else:
        from .remote import run_on_cluster

        receipts = run_on_cluster(worker, tasks, client)
    noted: set[str] = set()
    with closing(receipts):
        for receipt in receipts:
            tally.written += 1
            tally.documents += receipt.documents
            tally.done_bytes += receipt.size
            for message in filterfalse(noted.__contains__, receipt.notes):
                noted.add(message)
                logging.getLogger("spacy_jngram").warning("%s", message)
            if progress:
                progress(tally)
