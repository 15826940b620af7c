"""The input and output that `tokenize` and `tag` share."""

import codecs
import io
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from .options.reading import Reading
from .output import open_output

if TYPE_CHECKING:
    from ..reading.corpus import Document
    from ..writers.base import Batch, Writer


def read_for(writer: "Writer", corpus: list[str], reading: Reading) -> Iterator["Document"]:
    """Yield the documents of a corpus, with its blank rows if the writer passes them on."""
    from ..reading.corpus import read_documents

    return read_documents(corpus, replace(reading.options(), whole_rows=writer.whole_rows))


def write_tokens(writer: "Writer", batches: Iterable["Batch"], output: Path | None) -> None:
    """Write batches to a file or to standard output."""
    with open_output(output, writer.format) as stream:
        if isinstance(stream, io.TextIOWrapper):
            stream.flush()
            writer.write(batches, stream.buffer)
        else:  # A terminal, or an array of JSON, which both look at the text.
            for text in codecs.iterdecode(writer.encode(batches), "utf-8"):
                stream.write(text)
