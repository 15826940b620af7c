"""What every writer of tokens takes, and what it may ask of a model."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, ClassVar, NamedTuple

from ..reading.corpus import Document
from .columns import Tokens

# What a writer may need beyond the tokens themselves. A model spares itself the rest.
SENTENCES = "sentences"
ANALYSIS = "analysis"  # Lemmas, tags, features, headwords and syntax.
EXTRAS = "extras"  # Spans, bits, and the scores of whole documents.
PHRASES = "phrases"  # One row for an entry of several words, and the field `aside`.
DOC_STATE = "doc state"  # The rest of what a Doc would hold: the field `norm`, and `user_data`.


class Batch(NamedTuple):
    """Some documents and their tokens.

    A long document may go on in the next batch, as the very same object: see `Tokens.resumed`.
    """

    documents: Sequence[Document]
    tokens: Tokens


@dataclass
class Writer:
    """Writes batches of tokens as one file. A subclass defines `encode`, or else `write`.

    Attributes:
        format: The name that the user chose.
        separator: What stands between tokens in plain text.
        needs: What it writes, if the model gives it.
        whole_rows: Whether it passes on every row of the input, and so wants them read with
            `ReadOptions.whole_rows` and never cut into pieces.
    """

    format: str
    separator: str = " "
    needs: ClassVar[frozenset[str]] = frozenset()
    whole_rows: ClassVar[bool] = False

    def write(self, batches: Iterable[Batch], stream: IO[bytes]) -> None:
        """Write a whole file."""
        for piece in self.encode(batches):
            stream.write(piece)

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield a whole file in pieces."""
        raise NotImplementedError

    def revise(self, shards: Sequence[Path]) -> Iterator[tuple[int, bytes]]:
        """Yield the number and new content of each finished shard that must change to fit in."""
        return iter(())
