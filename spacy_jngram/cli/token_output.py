"""The input and output that `tokenize` and `tag` share."""

import codecs
import io
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from .options.reading import Reading
from .output import open_output

if TYPE_CHECKING:
    from ..reading.corpus import Document
    from ..writers.base import Batch, Writer


def read_for(writer: "Writer", corpus: list[str], reading: Reading) -> Iterator["Document"]:
    """Yield the documents of a corpus, with its blank rows if the writer passes them on."""
    return reading.read(corpus)


def write_tokens(writer: "Writer", batches: Iterable["Batch"], output: Path | None) -> None:
    """Write batches to a file or to standard output."""
    with open_output(output, writer.format) as stream:
        if isinstance(stream, io.TextIOWrapper):
            stream.flush()
            writer.write(batches, stream.buffer)
        else:  # A terminal, or an array of JSON, which both look at the text.
            for text in codecs.iterdecode(writer.encode(batches), "utf-8"):
                stream.write(text)
