"""Reading Docs into the columns that the writers take, with no `Token` made on the way."""

from array import array
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise, repeat
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
import srsly
from spacy.attrs import IDS
from spacy.tokens import Doc, Span, SpanGroup

from ...writers.base import DOC_STATE, EXTRAS
from ...writers.columns import Column, Spans, Tokens, bounds_of, owners_of
from ...writers.jsonl import DECIMALS
from ..analyzer.headwords import headword_column
from ..lm.annotations import scores_of, token_bits
from ..tagger_annotations import surviving_column
from ..terms.spans import STORED_SPAN

# A span's numbers, in the order in which spaCy saves them.
SPAN_FIELDS = ("id", "kb_id", "label", "start", "end", "start_char", "end_char")
_numbers_of = attrgetter(*SPAN_FIELDS)

_FIELDS = ("lemma", "pos", "tag", "morph", "dep")
_NAMES = ("ORTH", "SPACY", "SENT_START", "HEAD", "ENT_IOB", *map(str.upper, _FIELDS))
_ATTRIBUTES: Any = [int(IDS[name]) for name in _NAMES]
_ENTITY_START = 3  # spaCy's code for B in IOB.


class Group(NamedTuple):
    """A group of spans: its key, the `SPAN_FIELDS` of each span, and any scores."""

    key: str
    spans: list[tuple[int, ...]]
    scores: Sequence[Any] = ()


def span_numbers(spans: SpanGroup | Iterable[Span]) -> list[tuple[int, ...]]:
    """Return the `SPAN_FIELDS` of each span.

    spaCy leaves a group's token numbers as they were when tokens are merged or split, so only
    the character offsets can be trusted.
    """
    try:
        return list(map(_numbers_of, spans))
    except IndexError:  # The old numbers lie past the end, so spaCy refuses to make the Span.
        saved = srsly.msgpack_loads(spans.to_bytes())["spans"]  # type: ignore[union-attr]
        return list(map(STORED_SPAN.unpack, saved))


def span_table(groups: Iterable[list[tuple[int, ...]]]) -> dict[str, np.ndarray]:
    """Return a column for each of `SPAN_FIELDS`, over all groups. Hashes are unsigned."""
    numbers = array("Q", chain.from_iterable(chain.from_iterable(groups)))
    columns = np.array(numbers, np.uint64).reshape(-1, len(SPAN_FIELDS)).T.copy()
    return dict(zip(SPAN_FIELDS, [*columns[:3], *columns[3:].view(np.int64)], strict=True))


def strings_column(keys: np.ndarray, strings: Any) -> Column:
    """Return the column of the strings that have these hashes."""
    hashes, codes = Column.of_numbers(keys)
    return Column(list(map(strings.__getitem__, hashes)), codes)


def tokens_of(docs: Sequence[Doc], needs: Collection[str]) -> Tokens:
    """Return the columns that a writer `needs` of one or more Docs of the same vocabulary."""
    strings, bounds = docs[0].vocab.strings, bounds_of(list(map(len, docs)))
    table = np.concatenate([doc.to_array(_ATTRIBUTES) for doc in docs])
    forms, spaces, opens, heads, entities, *fields = table.T
    tokens = Tokens(bounds, strings_column(forms, strings), spaces == 1, opens == 1)
    if DOC_STATE in needs:
        tokens.docs = docs
        return tokens
    for name, keys in zip(_FIELDS, fields, strict=True):
        if keys.any():
            column = strings_column(keys, strings)
            if name == "morph" and "_" in column.values:
                column.values[column.values.index("_")] = ""
            tokens.fields[name] = column.where(_has_any(keys, bounds)[tokens.documents])
    if "dep" in tokens.fields:
        tokens.heads = np.arange(len(heads), dtype=np.int64) + heads.view(np.int64)
    if any(doc.user_data for doc in docs):
        tokens.fields |= _our_fields(docs)
    if EXTRAS in needs:
        tokens.scores = list(map(_document_scores, docs))
        tokens.spans = _spans(docs, _has_any(entities == _ENTITY_START, bounds).tolist())
    return tokens


def headwords_of(docs: Sequence[Doc], tokens: Tokens) -> Column:
    """Return the headwords of analyzed Docs, which keep only those that are not the lemma."""
    lemmas, edges = tokens.fields["lemma"].tolist(None), pairwise(tokens.bounds.tolist())
    found = (headword_column(doc) or lemmas[a:b] for doc, (a, b) in zip(docs, edges, strict=True))
    return Column.of(chain.from_iterable(found))


def _has_any(values: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """Tell for each document whether any of its values is set."""
    return np.diff(np.searchsorted(np.flatnonzero(values), bounds)) > 0


def bits_names(models: Iterable[str]) -> dict[str, str]:
    """Return the field of each language model: `bits` for the first, and then `bits_NAME`."""
    return {name: f"bits_{name}" if number else "bits" for number, name in enumerate(models)}


def _our_fields(docs: Sequence[Doc]) -> dict[str, Column]:
    fields: dict[str, Column] = {}
    models = dict.fromkeys(chain.from_iterable(map(scores_of, docs)))
    for model, name in bits_names(models).items():
        found = ((len(doc), token_bits(doc, model)) for doc in docs)
        parts = [np.full(size, np.nan) if bits is None else bits for size, bits in found]
        fields[name] = Column.of_numbers(np.concatenate(parts, dtype=np.float64))
    if any(tags := list(map(surviving_column, docs))):
        filled = (each or repeat(None, len(doc)) for doc, each in zip(docs, tags, strict=True))
        fields["tags"] = Column.of(chain.from_iterable(filled))
    return fields


def _document_scores(doc: Doc) -> dict[str, Any]:
    scores: dict[str, Any] = {}
    if doc.user_data and (models := scores_of(doc)):
        for model, name in bits_names(models).items():
            scores[name] = round(models[model].bits, DECIMALS)
    if doc.cats:
        scores["cats"] = {label: float(value) for label, value in doc.cats.items()}
    return scores


def _groups(doc: Doc, has_entities: bool) -> Iterator[Group]:
    """Named entities are the group `ents`."""
    if has_entities and "ents" not in doc.spans:
        yield Group("ents", span_numbers(doc.ents))
    for key, group in doc.spans.data.items():
        yield Group(key, span_numbers(group), group.attrs.get("scores", ()))


def _spans(docs: Sequence[Doc], has_entities: list[bool]) -> Spans | None:
    by_document = [list(groups) for groups in map(_groups, docs, has_entities)]
    groups = list(chain.from_iterable(by_document))
    if not groups:
        return None
    table, strings = span_table(group.spans for group in groups), docs[0].vocab.strings
    scores = chain.from_iterable(map(_scores, groups))
    return Spans(
        owners_of(bounds_of(list(map(len, by_document)))),
        Column.of(group.key for group in groups),
        bounds_of([len(group.spans) for group in groups]),
        table["start_char"],
        table["end_char"],
        strings_column(table["label"], strings),
        strings_column(table["id"], strings),
        Column.of_numbers(np.fromiter(scores, np.float64)),
    )


def _scores(group: Group) -> Iterable[Any]:
    """Return a score for each span, with NaN for those that have none."""
    if len(group.scores) == len(group.spans):
        return group.scores
    return islice(chain(group.scores, repeat(np.nan)), len(group.spans))
