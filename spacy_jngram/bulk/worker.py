"""What a worker does with one shard: read it, annotate it and write it."""

import io
import logging
import threading
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from typing import NamedTuple

from spacy.language import Language
from spacy.tokenizer import Tokenizer

from ..errors import InputError
from ..files import summary
from ..pipeline.export.from_nlp import column_pipeline
from ..reading.corpus import Document, ReadOptions
from ..writers.base import Writer
from .folder import Folder
from .planning import Shard

Task = tuple[int, Shard]  # A shard and its number.

# The threads of a Dask worker take turns, as a pipeline has one memory zone at a time.
_TURN = threading.Lock()
# Runs between spaces that spaCy's tokenizer may keep. With its own 10,000 it takes a third longer.
_CACHED_RUNS = 60_000
_LASTING_BYTES = 3 << 20  # Of input, whose words stay: some 30,000 at 0.5 kB each.


class Receipt(NamedTuple):
    """All that a worker sends back about a shard."""

    documents: int
    size: int
    notes: list[str]
    read: summary.Summary


@dataclass
class Worker:
    """The pipeline and settings of a job. Each process gets one copy."""

    nlp: Language
    options: ReadOptions
    writer: Writer
    folder: Folder
    _bytes_done: int = 0

    def __call__(self, task: Task) -> Receipt:
        """Write one shard. Doing so twice, as after the loss of a worker, gives the same file."""
        with _TURN:
            return self._write(*task)

    def _write(self, number: int, shard: Shard) -> Receipt:
        with _held_notes() as notes, summary.collecting() as read:
            records = shard.read(self.options)
        bad = [record for record in records if isinstance(record, InputError)]
        if bad and not self.options.skip_bad:
            advice = "To list such records and carry on without them, give `skip_bad=True`."
            raise InputError(f"{bad[0].message} {advice}", bad[0].path, bad[0].line)
        documents = [record for record in records if isinstance(record, Document)]
        with self._zone():
            content = shard_bytes(self.nlp, documents, self.writer)
        self._bytes_done += shard.size
        self.folder.write(number, content, bad)
        return Receipt(len(documents), shard.size, notes, read)

    def _zone(self) -> AbstractContextManager[object]:
        """A memory zone caches nothing, so the first shards stay out and leave their words."""
        if self._bytes_done > _LASTING_BYTES:
            return self.nlp.memory_zone()
        if isinstance(tokenizer := self.nlp.tokenizer, Tokenizer):
            tokenizer.max_cache_size = max(tokenizer.max_cache_size, _CACHED_RUNS)
        return nullcontext()


def shard_bytes(nlp: Language, documents: Iterable[Document], writer: Writer) -> bytes:
    """Annotate documents, and return their file."""
    stream = io.BytesIO()
    writer.write(column_pipeline(nlp, writer.needs).batches(documents), stream)
    return stream.getvalue()


@contextmanager
def _held_notes() -> Iterator[list[str]]:
    """Keep the reader's notes for the process that the user is watching."""
    notes: list[str] = []

    def hold(record: logging.LogRecord) -> bool:
        notes.append(record.getMessage())
        return False

    logger = logging.getLogger("spacy_jngram")
    logger.addFilter(hold)
    try:
        yield notes
    finally:
        logger.removeFilter(hold)
