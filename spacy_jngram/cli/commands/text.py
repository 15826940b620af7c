"""`jngram text`: what the reader gets out of a corpus."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ..options import common
from ..options.reading import Reading
from ..output import TABLE_FORMATS, document_format, list_format, open_output, write_list

_FORMATS = ("text", *TABLE_FORMATS)


def text(
    corpus: common.Corpus,
    reading: Reading,
    format: Annotated[
        str | None,
        Option(
            metavar="|".join(_FORMATS),
            help="By default what the name of -o says, else text. A table gives places too.",
        ),
    ] = None,
    output: common.Output = None,
    dropped: Annotated[
        bool, Option("--dropped", help="List what is left out instead, with its place and reason.")
    ] = False,
) -> None:
    """Print the text that every other command would read from these files.

    Example: jngram text manual.pdf docs/ -o manual.txt
    """
    if dropped:
        _list_dropped(corpus, reading, format, output)
        return
    format = document_format(format, output, _FORMATS)
    documents = reading.read(corpus)
    if format != "text":
        rows = ((each.id, each.source, each.place, each.text) for each in documents)
        write_list(("id", "file", "place", "text"), rows, format, output)
        return
    end = "\n" if reading.documents in (None, "line") else "\n\n"
    with open_output(output) as stream:
        stream.writelines(document.text + end for document in documents)


def _list_dropped(
    corpus: list[str], reading: Reading, format: str | None, output: Path | None
) -> None:
    from ...reading.corpus import read_dropped

    format = "table" if format == "text" else list_format(format, output)
    rows = (
        (each.source, each.place, each.reason, "yes" if each.is_guess else "no", each.text)
        for each in read_dropped(corpus, reading.options())
    )
    write_list(("file", "place", "reason", "guess", "text"), rows, format, output)
