"""Docs in formats for other programs: what `annotate` and `tokenize` write.

Docs are held until a batch is full, so they must stay valid: call these inside any memory zone.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spacy.tokens import Doc

from ..text.corpus import Document
from ..text.rows.columns import Tokens, in_batches
from ..text.rows.conllu import conllu_documents, numbered_sentences
from ..text.rows.jsonl import DECIMALS, json_documents
from .export_columns import bits_names, tokens_of
from .lm_annotations import scores_of

Annotated = Iterable[tuple[Document, Doc]]


def conllu_sentences(docs: Iterable[Doc]) -> Iterator[str]:
    """Yield the sentences of Docs as CoNLL-U, many at a time, numbered from 1."""
    return numbered_sentences(tokens_of(batch, extras=False) for batch in in_batches(docs, len))


def annotated_conllu(annotated: Annotated) -> Iterator[bytes]:
    """Yield one file of CoNLL-U in pieces, with the documents' ids, metadata, scores and spans."""
    written: Counter[str] = Counter()
    for documents, docs, tokens in _batches(annotated):
        comments = [
            {"meta": document.meta, **_scores(doc)} if document.meta else _scores(doc)
            for document, doc in zip(documents, docs, strict=True)
        ]
        yield conllu_documents(tokens, _ids(documents), comments, written)


def annotated_json(annotated: Annotated) -> Iterator[bytes]:
    """Yield lines of JSONL, many at a time, with all that the documents and their Docs hold."""
    for documents, docs, tokens in _batches(annotated):
        metas = [document.meta for document in documents]
        yield json_documents(tokens, _ids(documents), metas, list(map(_scores, docs)))


def _batches(annotated: Annotated) -> Iterator[tuple[Sequence[Document], Sequence[Doc], Tokens]]:
    for batch in in_batches(annotated, lambda pair: len(pair[1])):
        documents, docs = zip(*batch, strict=True)
        yield documents, docs, tokens_of(docs)


def _ids(documents: Sequence[Document]) -> list[str]:
    return [document.id for document in documents]


def _scores(doc: Doc) -> dict[str, Any]:
    scores: dict[str, Any] = {}
    if doc.user_data and (models := scores_of(doc)):
        for model, name in bits_names(models).items():
            scores[name] = round(models[model].bits, DECIMALS)
    if doc.cats:
        scores["cats"] = {label: float(value) for label, value in doc.cats.items()}
    return scores
