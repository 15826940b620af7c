"""Morphemes from users' files: CoNLL-U, `form/POS` text, and dictionaries."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...files.encoding.decoding import Lines, read_lines
from ...files.streams import Source, source_name
from ...reading.conllu import parse_conllu
from ...reading.corpus import ReadOptions, parse_documents
from ...reading.lists.reader import read_list
from ...reading.sources import Sources, expand_sources
from ...tables.delimited import split_head
from ...tables.records import format_by_name
from .known import Morpheme

_DEFAULTS = ReadOptions()
_CONLLU_WORD = re.compile(r"[0-9]+(?:[-.][0-9]+)?\t")
# A full-width space is a morpheme in some corpora, so it parts items only when it has no tag.
_ITEM = re.compile(r"[^\S \t]+/\S+|\S+")


def read_morphemes(sources: Sources, options: ReadOptions = _DEFAULTS) -> Iterator[list[Morpheme]]:
    """Yield the sentences of files, folders, globs or `-`.

    CoNLL-U is known by its name or its first word, and gives XPOS, or else UPOS. Anything else is
    read as documents with a sentence a line, written `form/POS form/POS`. Raises `InputError`,
    with the file and line, for a morpheme with no part of speech.

    Examples:
        >>> form, tag = next(read_morphemes("train.conllu"))[0]
    """
    for path in expand_sources(sources, options.encoding):
        name = source_name(path)
        head, lines = split_head(read_lines(path, options.encoding))
        if format_by_name(name) == "conllu" or _is_conllu(head):
            for sentence in parse_conllu(lines, name):
                yield [(word.form, word.xpos or word.upos) for word in sentence.words]
        else:
            yield from _tagged_text(lines, name, options)


def read_dictionary(path: Source, encoding: str | None = None) -> list[Morpheme]:
    """Read a list of words with their parts of speech, such as one with a `form/POS` a line.

    Returns the (form, part of speech) pairs. Raises `InputError` if a word has no part of speech,
    or if there are no words.

    Examples:
        >>> words = read_dictionary("words.tsv")
    """
    return [
        (entry.word, entry.tag) if entry.tag else _split(entry.word, entry.path, entry.line)
        for entry in read_list(path, "morphemes", encoding=encoding)
    ]


def _is_conllu(head: list[tuple[int, str]]) -> bool:
    first = next((line for _, line in head if line.strip() and not line.startswith("#")), None)
    if first is None:  # Nothing but comments so far.
        return any(line.startswith("# ") for _, line in head)
    return bool(_CONLLU_WORD.match(first))


def _tagged_text(lines: Lines, name: str, options: ReadOptions) -> Iterator[list[Morpheme]]:
    for document in parse_documents(lines, name, options):
        numbers = iter((document.line, *document.later_lines))
        for line in document.text.split("\n"):
            number = next(numbers, document.line)
            if items := _ITEM.findall(line):
                yield [_split(item, name, number) for item in items]


def _split(item: str, name: str, line: int) -> Morpheme:
    """Cut at the last slash that has something after it, so that `1/2/NUM` and `//SYM` work."""
    slash = item.rfind("/", 1, -1)
    if slash < 0:
        shown = item if len(item) <= 30 else f"{item[:30]}…"
        message = f"{shown!r} has no part of speech. Write each morpheme as form/POS."
        raise InputError(message, name, line)
    return item[:slash], item[slash + 1 :]
