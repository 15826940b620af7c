"""What `tag` writes as CoNLL-U, JSONL or a table.

A long document comes as several pieces in a row, cut between sentences, each with the very same
`Document`. The output is that of the uncut document.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import numpy as np

from ...batching import batches
from ...reading.corpus import Document
from ...writers.columns import Column, Tokens
from ...writers.conllu import numbered_sentences
from ...writers.jsonl import json_line, token_objects
from ..columns import tagged_tokens
from .analysing import Analyser
from .pieces import Piece

Batches = Iterable[tuple[Sequence[Document], Tokens]]

# The cells of a token's row. Its JSON object has all but the document.
COLUMNS = ("text", "lemma", "pos", "tag", "morph", "tags", "document", "sentence", "start")
_HELD_CHARACTERS = 1 << 22  # Of one document's tokens. More wait in a temporary file.
_BATCH_CHARACTERS = 300_000  # Larger batches quote fewer repeated words, and take more memory.


def tagged_batches(pieces: Iterable[Piece], analyser: Analyser) -> Batches:
    """Yield the tagged tokens of many pieces at a time, with the document of each piece."""
    for batch in batches(pieces, lambda piece: len(piece.text), _BATCH_CHARACTERS):
        layouts = [analyser.lay_out(piece.text) for piece in batch]
        yield [piece.document for piece in batch], tagged_tokens(analyser.engine, layouts)


def tagged_conllu(tagged: Batches) -> Iterator[str]:
    """Yield the sentences as CoNLL-U, a batch at a time, numbered from 1."""
    return numbered_sentences(_without_tags(tokens) for _, tokens in tagged)


def _without_tags(tokens: Tokens) -> Tokens:
    del tokens.fields["tags"]
    return tokens


def tagged_rows(tagged: Batches) -> Iterator[tuple[Any, ...]]:
    """Yield the `COLUMNS` of each token that is not whitespace."""
    for documents, tokens in _rejoined(tagged):
        ids, words = Column([each.id for each in documents], tokens.documents), tokens.words
        columns = {"text": tokens.forms, "document": ids, **tokens.fields}
        cells = {name: column.take(words).tolist() for name, column in columns.items()}
        cells["sentence"] = tokens.sentences()[words].tolist()
        cells["start"] = tokens.starts()[words].tolist()
        yield from zip(*(cells[name] for name in COLUMNS), strict=True)


def tagged_json(tagged: Batches) -> Iterator[str]:
    """Yield JSONL in pieces: a line for each document, with its id, text and tokens."""
    with SpooledTemporaryFile(_HELD_CHARACTERS, "w+", encoding="utf-8", newline="") as held:
        last = None
        for documents, tokens in _rejoined(tagged):
            rows = zip(documents, tokens.texts(), token_objects(tokens, COLUMNS), strict=True)
            for document, text, objects in rows:
                if document is not last:
                    if last is not None:
                        yield from _end_of_record(held)
                    yield f'{{"id": {json_line(document.id)}, "text": "'
                    last, separator = document, ""
                yield json_line(text)[1:-1]
                if objects:
                    held.write(separator + objects.decode())
                    separator = ", "
        if last is not None:
            yield from _end_of_record(held)


def _end_of_record(held: IO[str]) -> Iterator[str]:
    yield '", "tokens": ['
    held.seek(0)
    yield from iter(partial(held.read, _HELD_CHARACTERS), "")
    held.seek(0)
    held.truncate()
    yield "]}\n"


def _rejoined(tagged: Batches) -> Iterator[tuple[list[Document], Tokens]]:
    """Yield each batch with the pieces of a document as one, which may go on from the last."""
    last, reached = None, (0, 0)
    for documents, tokens in tagged:
        firsts = [i for i, each in enumerate(documents) if not i or each is not documents[i - 1]]
        resumed = reached if documents[0] is last else (0, 0)
        bounds = tokens.bounds[[*firsts, len(documents)]]
        tokens = replace(tokens, bounds=bounds, resumed=resumed)
        yield [documents[i] for i in firsts], tokens
        sizes = tokens.offsets[-1] - tokens.offsets[bounds[-2]], tokens.opens[bounds[-2] :].sum()
        last, reached = documents[-1], tuple(np.add(sizes, resumed if len(firsts) == 1 else 0))
