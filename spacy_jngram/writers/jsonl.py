"""A batch of documents as JSON Lines."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, starmap
from json.encoder import encode_basestring
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import numpy as np

from ..reading.corpus import Document
from ._joining import join
from .base import ANALYSIS, EXTRAS, SENTENCES, Batch, Writer
from .columns import Column, Spans, Tokens, bounds_by, joined_rows, remembered

DECIMALS = 4  # Of bits.
_OF_SPACY = ("lemma", "pos", "tag", "morph", "dep", "head")
_OF_TAG = ("text", "lemma", "pos", "tag", "morph", "tags", "sentence", "start", "headword")
_HELD_BYTES = 1 << 22  # Of one document's tokens. More wait in a temporary file.
# JSON allows these line breaks, but readers split at them. UTF-8 has no surrogates.
_UNSAFE = re.compile("[\x85\u2028\u2029\ud800-\udfff]")
_encode = json.JSONEncoder(ensure_ascii=False).encode


def json_line(value: Any) -> str:
    """Return JSON that every reader takes for one line, and that UTF-8 can hold."""
    return _escaped(_encode(value))


def _escaped(text: str) -> str:
    return text if text.isascii() else _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


class WordRecords(Writer):
    """A line for each document, with its `id`, `text`, and `tokens` as strings."""

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the lines of each batch."""
        for documents, tokens in batches:
            words = Column(_strings(tokens.forms.values), tokens.forms.codes[tokens.words])
            columns = [
                *('{"id": ', Column.of_each(_strings([each.id for each in documents]))),
                *(', "text": ', Column.of_each(_strings([each.text for each in documents]))),
                *(', "tokens": [', Column.of_each(join([words], tokens.word_bounds(), ", "))),
            ]
            yield from joined_rows([*columns, "]}\n"], len(documents))


class TaggedRecords(Writer):
    """A line for each document, with its `id`, `text`, and `tokens` as objects.

    The tokens of a document that comes in several batches wait until its text has been written.
    """

    needs = frozenset({SENTENCES, ANALYSIS})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the lines in pieces."""
        with SpooledTemporaryFile(_HELD_BYTES) as held:
            last = None  # The document whose line is still open.
            for documents, tokens in batches:
                tokens.fields["tags"] = tokens.column("tags", "tag")
                for name in ("lemma", "pos", "tag", "morph", "tags"):  # Every token has these.
                    tokens.fields[name] = tokens.column(name).filled("")
                ids = _strings([each.id for each in documents])
                texts, words = _strings(tokens.texts()), token_objects(tokens, _OF_TAG)
                if documents[0] is last:
                    yield texts.pop(0)[1:-1].encode()
                    first = words.pop(0)
                    held.write(b", " + first if first and held.tell() else first)
                    del ids[0]
                if not ids:
                    continue
                if last is not None:
                    yield from _end_of_record(held)
                whole = ['{"id": ', Column.of_each(ids), ', "text": ', Column.of_each(texts)]
                whole += [', "tokens": [', Column.of_each(words), "]}\n"]
                yield from joined_rows(whole, len(ids) - 1)
                yield f'{{"id": {ids[-1]}, "text": {texts[-1][:-1]}'.encode()
                held.write(words[-1])
                last = documents[-1]
            if last is not None:
                yield from _end_of_record(held)


def _end_of_record(held: IO[bytes]) -> Iterator[bytes]:
    yield b'", "tokens": ['
    held.seek(0)
    yield from iter(partial(held.read, _HELD_BYTES), b"")
    held.seek(0)
    held.truncate()
    yield b"]}\n"


class FullRecords(Writer):
    """A line for each document, with its `id`, `text`, `meta`, `tokens`, `spans` and scores."""

    needs = frozenset({SENTENCES, ANALYSIS, EXTRAS})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the lines of each batch."""
        return chain.from_iterable(starmap(_full_records, batches))


def _full_records(documents: Sequence[Document], tokens: Tokens) -> list[bytes]:
    ids, metas = [each.id for each in documents], [each.meta for each in documents]
    ours = sorted(set(tokens.fields) - set(_OF_SPACY), key=lambda name: (name != "tags", name))
    words = token_objects(tokens, ["text", "start", "sentence", *ours, *_OF_SPACY])
    columns: list[Any] = [
        *('{"id": ', Column.of_each(_strings(ids))),
        *(', "text": ', Column.of_each(_strings(tokens.texts()))),
        *(', "meta": ', Column.of_each([json_line(meta) if meta else "{}" for meta in metas])),
        *(', "tokens": [', Column.of_each(words), "]"),
    ]
    if (spans := tokens.spans) is not None:
        places = ['{"start": ', spans.starts, ', "end": ', spans.ends]
        lists = join([*places, *span_members(tokens, spans)], spans.bounds, ", ")
        groups = span_groups(spans.keys, lists, bounds_by(spans.documents, len(ids)))
        columns.append(Column.of_each([each and b', "spans": {%b}' % each for each in groups]))
    if any(tokens.scores):
        more = [f", {json_line(each)[1:-1]}" if each else "" for each in tokens.scores]
        columns.append(Column.of_each(more))
    return joined_rows([*columns, "}\n"], len(ids))


def token_objects(tokens: Tokens, fields: Iterable[str]) -> list[bytes]:
    """Return the tokens of each document that are not whitespace, as objects between commas.

    `fields` are their members, from `text` on. One that a document lacks is left out.
    """
    members = [column for name in fields for column in _member(tokens, name)]
    return join([*members, "}"], tokens.word_bounds(), ", ")


def span_members(tokens: Tokens, spans: Spans) -> list[Any]:
    """Return the columns that end the object of each span: its text, label, id and score."""
    texts = tokens.slices(*tokens.span_offsets(spans))
    return [
        ', "text": ',
        Column.of_each(_strings(texts)),
        spans.labels.cells(lambda label: f', "label": {_string(label)}, "id": '),
        Column(_strings(spans.ids.values), spans.ids.codes),
        spans.scores.cells(lambda score: f', "score": {_number(score)}}}', "}"),
    ]


def span_groups(keys: Column, lists: list[bytes], bounds: np.ndarray) -> list[bytes]:
    """Return `"key": [list]` for each group, joined for each run of groups between `bounds`."""
    return join([keys.cells(_string), ": [", Column.of_each(lists), "]"], bounds, ", ")


def _string(text: str) -> str:
    return _escaped(encode_basestring(text))


def _strings(texts: Sequence[str]) -> list[str]:
    """Quote many strings, with one search for the rare characters that need more."""
    return list(map(_string if _UNSAFE.search("".join(texts)) else encode_basestring, texts))


def _number(value: float) -> str:
    return repr(value) if math.isfinite(value) else _encode(value)


def _member(tokens: Tokens, name: str) -> list[Any]:
    """Return the columns that write one member of each word."""
    words, key = tokens.words, f", {_string(name)}: "
    if name == "text":
        return ['{"text": ', Column(_strings(tokens.forms.values), tokens.forms.codes[words])]
    if name in ("start", "sentence"):
        return [key, (tokens.starts() if name == "start" else tokens.sentences())[words]]
    if name == "head" and tokens.heads is not None:
        column = Column.of_numbers(tokens.starts()[tokens.heads])
        column = column.where(tokens.fields["dep"].codes >= 0)
    elif name in tokens.fields:
        column = tokens.fields[name]
    else:
        return []
    return [column.take(words).cells(partial(_member_cell, name))]


@remembered
def _member_cell(name: str, value: Any) -> str:
    write = _WRITERS.get(name.partition("_")[0], _string)
    return f", {_string(name)}: {write(value)}"


_WRITERS: dict[str, Any] = {
    "tags": lambda tags: json_line(tags.split()),
    "bits": lambda bits: _number(round(bits, DECIMALS)),
    "head": str,
}
