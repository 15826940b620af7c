"""Docs in formats for other programs."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from spacy.tokens import Doc, Span, Token

from ..text.conllu import Word, format_conllu
from .lm_annotations import score_of
from .tagger_annotations import EXTENSION, surviving_tags

_FIELDS = {"LEMMA": "lemma", "POS": "pos", "TAG": "tag", "MORPH": "morph", "DEP": "dep"}
_DECIMALS = 4
_LINE_BREAKS = re.compile("[\x85\u2028\u2029]")  # JSON allows them, but readers split at them.


def sentences_of(doc: Doc) -> Iterable[Span]:
    """Return the sentences of `doc`, or all of it as one if nothing has marked them."""
    return doc.sents if doc.has_annotation("SENT_START") else [doc[:]]


def conllu_word(token: Token) -> Word:
    """Return the annotations of a token that CoNLL-U holds."""
    spaced = bool(token.whitespace_) or token.i + 1 == len(token.doc)
    return Word(token.text, token.lemma_, token.pos_, token.tag_, str(token.morph), spaced)


def conllu_sentences(docs: Iterable[Doc], prefix: str = "") -> Iterator[str]:
    """Yield each sentence as CoNLL-U, numbered from 1 after `prefix`."""
    sentences = (sentence for doc in docs for sentence in sentences_of(doc))
    for number, sentence in enumerate(sentences, 1):
        yield format_conllu(map(conllu_word, sentence), sent_id=f"{prefix}{number}")


def json_line(value: Any) -> str:
    """Return JSON that every reader takes for one line."""
    text = json.dumps(value, ensure_ascii=False)
    return _LINE_BREAKS.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def json_document(doc: Doc, id: str, meta: dict[str, Any]) -> str:
    """Return a line of JSONL with a Doc's annotations. Offsets count characters."""
    text = doc.text
    record = {"id": id, "text": text, "meta": meta, "tokens": _token_records(doc, text)}
    if doc.spans or doc.ents:
        record["spans"] = {
            key: [{"start": span.start_char, "end": span.end_char, **about} for span, about in each]
            for key, each in _span_groups(doc).items()
        }
    return json_line(record | _document_scores(doc)) + "\n"


def conllu_document(doc: Doc, id: str, meta: dict[str, Any]) -> str:
    """Return a Doc as CoNLL-U. What has no column stands in MISC, or as JSON in comments."""
    name = " ".join(id.splitlines())
    about = ({"meta": meta} if meta else {}) | _document_scores(doc)
    lines = [f"# newdoc id = {name}\n", *(_comment(*item) for item in about.items())]
    sentences = [each for each in sentences_of(doc) if not all(token.is_space for token in each)]
    places = {
        token.i: (number, position)
        for number, sentence in enumerate(sentences, 1)
        for position, token in enumerate((token for token in sentence if not token.is_space), 1)
    }
    spans, misc = _spans_by_sentence(doc, places), _misc(doc)
    for number, sentence in enumerate(sentences, 1):
        if number in spans:
            lines.append(_comment("spans", spans[number]))
        words = (_full_word(token, places, misc[token.i]) for token in sentence)
        lines.append(format_conllu(words, sent_id=f"{name}-{number}"))
    return "".join(lines)


def _document_scores(doc: Doc) -> dict[str, Any]:
    scores: dict[str, Any] = {}
    if (score := score_of(doc)) is not None:
        scores["bits"] = round(score.bits, _DECIMALS)
    if doc.cats:
        scores["cats"] = {label: float(value) for label, value in doc.cats.items()}
    return scores


def _extension_columns(doc: Doc) -> dict[str, list[Any]]:
    columns: dict[str, list[Any]] = {}
    if EXTENSION in doc.user_data:
        columns["tags"] = [surviving_tags(token) for token in doc]
    if score_of(doc) is not None:
        columns["bits"] = [round(token._.jngram_bits, _DECIMALS) for token in doc]
    return columns


def _token_records(doc: Doc, text: str) -> list[dict[str, Any]]:
    """Describe the tokens that are not whitespace, a column at a time as that is faster."""
    records, sentence = [], 0
    rows = doc.to_array(["IDX", "LENGTH", "SENT_START"]).tolist()
    for start, length, opens in rows:
        sentence += opens == 1 or not sentence
        records.append({"text": text[start : start + length], "start": start, "sentence": sentence})
    columns, strings = _extension_columns(doc), doc.vocab.strings
    for attribute, field in _FIELDS.items():
        if (keys := doc.to_array(attribute)).any():
            columns[field] = [strings[key] for key in keys.tolist()]
    if "morph" in columns:
        columns["morph"] = ["" if each == "_" else each for each in columns["morph"]]
    if "dep" in columns:
        columns["head"] = [token.head.idx for token in doc]
    for field, values in columns.items():
        for record, value in zip(records, values, strict=True):
            record[field] = value
    return [record for record in records if not record["text"].isspace()]


def _span_groups(doc: Doc) -> dict[str, list[tuple[Span, dict[str, Any]]]]:
    """Describe the spans of each group. Named entities are the group `ents`."""
    groups = {"ents": [(span, _about(span)) for span in doc.ents]} if doc.ents else {}
    for key, group in doc.spans.items():
        groups[key] = [(span, _about(span)) for span in group]
        for (_, about), score in zip(groups[key], group.attrs.get("scores", ()), strict=False):
            about["score"] = float(score)
    return groups


def _about(span: Span) -> dict[str, Any]:
    return {"text": span.text, "label": span.label_, "id": span.id_}


def _spans_by_sentence(doc: Doc, places: dict[int, tuple[int, int]]) -> dict[int, dict[str, Any]]:
    """File each span under the sentence it starts in, by its first word and its count of words."""
    found: dict[int, dict[str, Any]] = {}
    for key, group in _span_groups(doc).items():
        for span, about in group:
            if words := [places[i] for i in range(span.start, span.end) if i in places]:
                sentence, first = words[0]
                record = {"first": first, "words": len(words), **about}
                found.setdefault(sentence, {}).setdefault(key, []).append(record)
    return found


def _misc(doc: Doc) -> list[tuple[str, ...]]:
    columns = _extension_columns(doc)
    cells = []
    if "bits" in columns:
        cells.append([f"Bits={bits}" for bits in columns["bits"]])
    if "tags" in columns:
        cells.append([f"Tags={','.join(tags)}" for tags in columns["tags"]])
    return list(zip(*cells, strict=True)) or [()] * len(doc)


def _full_word(token: Token, places: dict[int, tuple[int, int]], misc: tuple[str, ...]) -> Word:
    word = conllu_word(token)
    if token.dep:
        head = 0 if token.head.i == token.i else places.get(token.head.i, (0, 0))[1]
        word = word._replace(head=str(head), deprel=token.dep_ if head else "root")
    return word._replace(misc=misc) if misc else word


def _comment(key: str, value: Any) -> str:
    return f"# {key} = {json_line(value)}\n"
