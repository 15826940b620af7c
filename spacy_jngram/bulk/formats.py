"""The bytes of a shard, in each output format."""

import json
from collections.abc import Iterable
from itertools import starmap
from typing import Any

from spacy.tokens import Doc

from ..pipeline.export import conllu_document, json_document
from ..text.corpus import Document
from .docbin import to_docbin

SUFFIXES = {"docbin": ".spacy", "jsonl": ".jsonl", "conllu": ".conllu"}


def render(annotated: Iterable[tuple[Document, Doc]], format: str) -> bytes:
    """Return Docs, with the ids and metadata of their documents, as the contents of one file."""
    if format == "docbin":
        return to_docbin(starmap(_labelled, annotated)).to_bytes()
    write = json_document if format == "jsonl" else conllu_document
    return b"".join(write(doc, document.id, document.meta).encode() for document, doc in annotated)


def _labelled(document: Document, doc: Doc) -> Doc:
    doc.user_data.update(id=document.id, meta=_packable(document.meta))
    return doc


def _packable(meta: dict[str, Any]) -> dict[str, Any]:
    """DocBin has no integers of over 64 bits, so these are kept as their digits."""
    return json.loads(json.dumps(meta), parse_int=_integer) if meta else meta


def _integer(digits: str) -> int | str:
    return int(digits) if -(2**63) <= int(digits) < 2**64 else digits
