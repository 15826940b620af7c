"""The bytes of a shard, in each output format."""

import json
from collections.abc import Iterable, Sequence
from itertools import starmap
from typing import Any

from spacy.tokens import Doc

from ..pipeline.export import batches_of, conllu_file, jsonl_file
from ..pipeline.export_direct import direct_batches, is_bare_splitter, needs_docs
from ..reading.corpus import Document
from .docbin import docbin_bytes, part_of_docs, part_of_tokens

SUFFIXES = {"docbin": ".spacy", "jsonl": ".jsonl", "conllu": ".conllu"}
_WRITERS = {"jsonl": jsonl_file, "conllu": conllu_file}
_BATCH_DOCS = 128  # spaCy's default for a component.


def shard_pieces(nlp: Any, documents: Sequence[Document], format: str) -> list[bytes]:
    """Annotate documents, and return the pieces of their file."""
    if format in _WRITERS and not needs_docs(nlp):
        return list(_WRITERS[format](direct_batches(nlp, documents)))
    if is_bare_splitter(nlp):
        has_sentences = nlp.tokenizer.model.settings.sentences
        parts = (
            part_of_tokens(
                tokens, list(map(_labels, batch)), nlp.vocab, has_sentences=has_sentences
            )
            for batch, tokens, _ in direct_batches(nlp, documents)
        )
        return [docbin_bytes(parts)]
    # The tokenizer is called directly, as `make_doc` refuses a text past `max_length`.
    docs = nlp.pipe((nlp.tokenizer(each.text) for each in documents), batch_size=_BATCH_DOCS)
    return render(zip(documents, docs, strict=True), format)


def render(annotated: Iterable[tuple[Document, Doc]], format: str) -> list[bytes]:
    """Return Docs, with the ids and metadata of their documents, as the pieces of one file."""
    if format == "docbin":
        return [docbin_bytes([part_of_docs(starmap(_labelled, annotated))])]
    return list(_WRITERS[format](batches_of(annotated)))


def _labelled(document: Document, doc: Doc) -> Doc:
    doc.user_data.update(_labels(document))
    return doc


def _labels(document: Document) -> dict[str, Any]:
    return {"id": document.id, "meta": _packable(document.meta)}


def _packable(meta: dict[str, Any]) -> dict[str, Any]:
    """DocBin has no integers of over 64 bits, so these are kept as their digits."""
    return json.loads(json.dumps(meta), parse_int=_integer) if meta else meta


def _integer(digits: str) -> int | str:
    return int(digits) if -(2**63) <= int(digits) < 2**64 else digits
