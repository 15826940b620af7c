"""Docs in formats for other programs: what `annotate` and `tokenize` write.

Docs are held until a batch is full, so they must stay valid: call these inside any memory zone.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from spacy.tokens import Doc

from ..batching import batches
from ..reading.corpus import Document
from ..writers.columns import Tokens
from ..writers.conllu import conllu_documents, numbered_sentences
from ..writers.jsonl import DECIMALS, json_documents
from .export_columns import bits_names, tokens_of
from .lm.annotations import scores_of


class Batch(NamedTuple):
    """Documents, their tokens, and the scores of each as a whole."""

    documents: Sequence[Document]
    tokens: Tokens
    scores: Sequence[dict[str, Any]]


def batches_of(annotated: Iterable[tuple[Document, Doc]]) -> Iterator[Batch]:
    """Yield all that documents and their Docs hold, many at a time."""
    for batch in batches(annotated, lambda pair: len(pair[1])):
        documents, docs = zip(*batch, strict=True)
        yield Batch(documents, tokens_of(docs), list(map(_scores, docs)))


def conllu_sentences(docs: Iterable[Doc]) -> Iterator[str]:
    """Yield the sentences of Docs as CoNLL-U, many at a time, numbered from 1."""
    return numbered_sentences(tokens_of(batch, extras=False) for batch in batches(docs, len))


def conllu_file(batches: Iterable[Batch]) -> Iterator[bytes]:
    """Yield one file of CoNLL-U in pieces, with the documents' ids, metadata, scores and spans."""
    written: Counter[str] = Counter()
    for documents, tokens, scores in batches:
        comments = [
            {"meta": document.meta, **own} if document.meta else own
            for document, own in zip(documents, scores, strict=True)
        ]
        yield conllu_documents(tokens, [each.id for each in documents], comments, written)


def jsonl_file(batches: Iterable[Batch]) -> Iterator[bytes]:
    """Yield one file of JSONL in pieces, with a line for each document."""
    for documents, tokens, scores in batches:
        ids, metas = [each.id for each in documents], [each.meta for each in documents]
        yield json_documents(tokens, ids, metas, scores)


def _scores(doc: Doc) -> dict[str, Any]:
    scores: dict[str, Any] = {}
    if doc.user_data and (models := scores_of(doc)):
        for model, name in bits_names(models).items():
            scores[name] = round(models[model].bits, DECIMALS)
    if doc.cats:
        scores["cats"] = {label: float(value) for label, value in doc.cats.items()}
    return scores
