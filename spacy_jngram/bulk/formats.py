"""The bytes of a shard, in each output format."""

import json
from itertools import starmap
from typing import Any

from spacy.tokens import Doc

from ..pipeline.export import Annotated, annotated_conllu, annotated_json
from ..text.corpus import Document
from .docbin import docbin_bytes

SUFFIXES = {"docbin": ".spacy", "jsonl": ".jsonl", "conllu": ".conllu"}


def render(annotated: Annotated, format: str) -> list[bytes]:
    """Return Docs, with the ids and metadata of their documents, as the pieces of one file."""
    if format == "docbin":
        return [docbin_bytes(starmap(_labelled, annotated))]
    return list((annotated_json if format == "jsonl" else annotated_conllu)(annotated))


def _labelled(document: Document, doc: Doc) -> Doc:
    doc.user_data.update(id=document.id, meta=_packable(document.meta))
    return doc


def _packable(meta: dict[str, Any]) -> dict[str, Any]:
    """DocBin has no integers of over 64 bits, so these are kept as their digits."""
    return json.loads(json.dumps(meta), parse_int=_integer) if meta else meta


def _integer(digits: str) -> int | str:
    return int(digits) if -(2**63) <= int(digits) < 2**64 else digits
