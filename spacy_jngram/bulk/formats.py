"""The bytes of a shard, in each output format."""

import json
from collections.abc import Iterable
from typing import Any

import numpy as np
import srsly
from spacy.attrs import IDS
from spacy.tokens import Doc, DocBin

from ..pipeline.export import conllu_document, json_document
from ..text.corpus import Document

SUFFIXES = {"docbin": ".spacy", "jsonl": ".jsonl", "conllu": ".conllu"}
_STRING_ATTRS = {
    IDS[name]
    for name in ("ORTH", "NORM", "TAG", "LEMMA", "MORPH", "DEP", "ENT_TYPE", "ENT_KB_ID", "ENT_ID")
}


def render(annotated: Iterable[tuple[Document, Doc]], format: str) -> bytes:
    """Return Docs, with the ids and metadata of their documents, as the contents of one file."""
    if format == "docbin":
        return _docbin(annotated).to_bytes()
    write = json_document if format == "jsonl" else conllu_document
    return b"".join(write(doc, document.id, document.meta).encode() for document, doc in annotated)


def _docbin(annotated: Iterable[tuple[Document, Doc]]) -> DocBin:
    """Fill a DocBin from arrays. Its own `add` looks up nine strings for each token."""
    docs = DocBin(store_user_data=True)
    attrs: list[Any] = docs.attrs
    named = [column for column, attr in enumerate(attrs) if attr in _STRING_ATTRS]
    keys: set[int] = set()
    for document, doc in annotated:
        doc.user_data.update(id=document.id, meta=_packable(document.meta))
        docs.tokens.append(doc.to_array(attrs))
        docs.spaces.append(doc.to_array("SPACY").astype(bool)[:, None])
        docs.flags.append({"has_unknown_spaces": doc.has_unknown_spaces})
        docs.cats.append(doc.cats)
        docs.user_data.append(srsly.msgpack_dumps(doc.user_data))
        docs.span_groups.append(doc.spans.to_bytes())
        keys.update(np.unique(docs.tokens[-1][:, named]).tolist())
        for group in doc.spans.values():
            keys.update(key for span in group for key in (span.label, span.kb_id, span.id))
    if keys:
        strings: Any = doc.vocab.strings
        docs.strings.update(strings[key] for key in keys if key in strings)
    return docs


def _packable(meta: dict[str, Any]) -> dict[str, Any]:
    """DocBin has no integers of over 64 bits, so these are kept as their digits."""
    return json.loads(json.dumps(meta), parse_int=_integer) if meta else meta


def _integer(digits: str) -> int | str:
    return int(digits) if -(2**63) <= int(digits) < 2**64 else digits
