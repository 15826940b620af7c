"""Sentences in CoNLL-U, the format of Universal Dependencies. Syntax is not read."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ..errors import InputError
from ..files.encoding.decoding import Lines, read_lines
from ..files.streams import Source, source_name
from ..tables.records import ErrorHandler, refuse
from .conllu_cells import features_cell, label_cell, one_line, without_spaces, word_cell
from .sources import Sources, expand_sources

_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_ANALYSIS_IN_MISC = ("Inflection=", "Reading=", "Headword=")  # The rest of MISC is not read.


class Word(NamedTuple):
    """A syntactic word. An annotation that the file leaves as `_` is the empty string."""

    form: str
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    feats: str = ""
    space_after: bool = True
    head: str = ""
    deprel: str = ""
    misc: tuple[str, ...] = ()


@dataclass(frozen=True)
class Sentence:
    """A sentence, its first line in the file, and its `# key = value` comments but `text`."""

    words: list[Word]
    text: str
    line: int
    meta: dict[str, str] = field(default_factory=dict)

    @property
    def sent_id(self) -> str | None:
        """The sentence's own id, if it has one."""
        return self.meta.get("sent_id")


def read_conllu(path: Source, encoding: str | None = None) -> Iterator[Sentence]:
    """Yield the sentences of a file.

    A multi-word token gives its words, with no space between them. Empty nodes are left out.

    Args:
        path: The file, which may be compressed.
        encoding: By default it is detected.

    Raises:
        InputError: The file cannot be read, or a line is not CoNLL-U.

    Examples:
        >>> forms = [word.form for each in read_conllu("gold.conllu") for word in each.words]
    """
    return parse_conllu(read_lines(path, encoding), source_name(path))


def read_sentences(sources: Sources, encoding: str | None = None) -> list[Sentence]:
    """Return the sentences of files, folders or globs, each read as by `read_conllu`.

    Raises:
        InputError: A file cannot be read, a line is not CoNLL-U, or there is no sentence at all.

    Examples:
        >>> texts = [sentence.text for sentence in read_sentences("gold.conll*")]
    """
    paths = list(expand_sources(sources, encoding))
    sentences = [sentence for path in paths for sentence in read_conllu(path, encoding)]
    if not sentences:
        raise InputError("there are no sentences here. Give CoNLL-U.", source_name(paths[0]))
    return sentences


def parse_conllu(lines: Lines, name: str, on_error: ErrorHandler = refuse) -> Iterator[Sentence]:
    """Yield the sentences in the numbered lines of the source called `name`.

    The `InputError` of a bad sentence goes to `on_error`, which by default raises it.
    """
    for filled, group in groupby(lines, key=lambda line: bool(line[1].strip())):
        if not filled:
            continue
        block = list(group)
        try:
            sentence = _sentence(block, name)
        except InputError as error:
            on_error(error)
            continue
        if sentence.words:
            yield sentence


def format_conllu(
    words: Iterable[Word], *, text: str | None = None, sent_id: str | int | None = None
) -> str:
    """Return one sentence as CoNLL-U, with the blank line that ends it; "" if it has no words.

    The format has no room for white-space tokens, so each becomes a space after the word before.
    `text` is by default spelled from the words. For whole corpora, `rows.conllu` is far faster.
    """
    kept: list[Word] = []
    for word in words:
        if kept and word.form[:1].isspace():
            kept[-1] = kept[-1]._replace(space_after=True)
        if word.form.strip():
            spaced = word.space_after or word.form[-1].isspace()
            kept.append(word._replace(form=word_cell(word.form), space_after=spaced))
    if not kept:
        return ""
    lines = [] if sent_id is None else [f"# sent_id = {without_spaces(one_line(str(sent_id)))}"]
    lines.append(f"# text = {one_line(_spell(kept) if text is None else text).strip()}")
    for number, word in enumerate(kept, 1):
        labels = label_cell(word.upos), label_cell(word.xpos), features_cell(word.feats)
        columns = [word.form, word_cell(word.lemma), *labels]
        misc = "|".join(word.misc if word.space_after else ("SpaceAfter=No", *word.misc))
        last = [value or "_" for value in (word.head, word.deprel, "", misc)]
        lines.append("\t".join([str(number), *columns, *last]))
    return "\n".join(lines) + "\n\n"


def _sentence(block: list[tuple[int, str]], name: str) -> Sentence:
    meta: dict[str, str] = {}
    words: list[Word] = []
    tokens: list[Word] = []  # As written: a multi-word token stands for its words.
    range_end = 0
    for number, line in block:
        if line.startswith("#"):
            key, equals, value = line[1:].partition("=")
            if equals:
                meta[key.strip()] = value.strip(" \t")
            continue
        position, word = _word(line, name, number)
        if position[2] == "-":
            range_end = int(position[3])
            tokens.append(word)
        elif position[2] is None:
            index = int(position[1])
            if index <= range_end:
                word = word._replace(space_after=index == range_end and tokens[-1].space_after)
            else:
                tokens.append(word)
            words.append(word)
    return Sentence(words, meta.pop("text", "") or _spell(tokens), block[0][0], meta)


def _word(line: str, name: str, number: int) -> tuple[re.Match[str], Word]:
    columns = line.rstrip().split("\t")
    if len(columns) != 10:
        message = f"CoNLL-U needs 10 columns with tabs between them; this line has {len(columns)}."
        raise InputError(message, name, number)
    position = _ID.fullmatch(columns[0])
    if position is None or not int(position[1]) + (position[2] == "."):
        raise InputError(f"the ID is {columns[0]!r}; write it like 3, 3-4 or 3.1.", name, number)
    form = columns[1]
    lemma, upos, xpos, feats = ("" if value == "_" else value for value in columns[2:6])
    if form == "_":
        lemma = columns[2]
    misc = columns[9].split("|")
    kept = tuple(pair for pair in misc if pair.startswith(_ANALYSIS_IN_MISC))
    return position, Word(form, lemma, upos, xpos, feats, "SpaceAfter=No" not in misc, misc=kept)


def _spell(words: list[Word]) -> str:
    return "".join(word.form + " " * word.space_after for word in words).removesuffix(" ")
