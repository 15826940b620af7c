"""The table of the formats that `tokenize`, `tag` and `annotate` write.

To add a format, write a subclass of `base.Writer` and give it a row. Rows name their classes, so
that listing the formats imports nothing.
"""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .base import Writer

# A format, the commands that offer it, and its writer. A command's first format is its default.
_TABLE = (
    ("text", "tokenize", "writers.lines:TextLines"),
    ("paper", "tag", "writers.lines:PaperLines"),
    ("simple", "tag", "writers.lines:SimpleLines"),
    ("docbin", "annotate", "pipeline.export.docbin:DocBinFile"),
    ("conllu", "tokenize tag", "writers.conllu:NumberedSentences"),
    ("conllu", "annotate", "writers.conllu:ConlluDocuments"),
    ("tsv", "tag", "writers.token_table:TokenTable"),
    ("csv", "tag", "writers.token_table:TokenTable"),
    ("xlsx", "tag", "writers.token_table:TokenSheet"),
    ("jsonl", "tokenize", "writers.jsonl:WordRecords"),
    ("jsonl", "tag", "writers.jsonl:TaggedRecords"),
    ("jsonl", "annotate", "writers.jsonl:FullRecords"),
    ("json", "tokenize", "writers.jsonl:WordRecords"),  # The output makes an array of the lines.
    ("json", "tag", "writers.jsonl:TaggedRecords"),
    ("parquet", "tokenize tag annotate", "writers.parquet:ParquetRows"),
)
_ENDINGS = {"docbin": "spacy"}


def formats_of(command: str) -> dict[str, str]:
    """Return the formats of a command, each with the name of its writer.

    Examples:
        >>> list(formats_of("annotate"))
        ['docbin', 'conllu', 'jsonl', 'parquet']
    """
    return {format: name for format, commands, name in _TABLE if command in commands.split()}


def writer_for(command: str, format: str, **options: Any) -> "Writer":
    """Return the writer of one of a command's formats."""
    return resolve_name(f"spacy_jngram.{formats_of(command)[format]}")(format, **options)


def suffix_of(format: str) -> str:
    """Return how the name of a file in this format ends."""
    return f".{_ENDINGS.get(format, format)}"
