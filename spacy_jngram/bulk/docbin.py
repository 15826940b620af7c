"""Writing a DocBin quickly.

`DocBin.add` looks up nine strings a token, srsly searches the installed packages for plug-ins each
time it packs a value, and `DocBin.to_bytes` compresses hard. Each costs more than our components.
"""

import zlib
from collections.abc import Iterable
from itertools import chain, islice, pairwise
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import IDS, NORM, SENT_START, SPACY
from spacy.tokens import Doc, DocBin
from srsly.msgpack import Packer

from ..pipeline.export_columns import SPAN_FIELDS, span_numbers, span_table, strings_column
from ..writers.columns import Column, Spans, Tokens, bounds_by, bounds_of

_STRING_ATTRS = {
    IDS[name]
    for name in ("ORTH", "NORM", "TAG", "LEMMA", "MORPH", "DEP", "ENT_TYPE", "ENT_KB_ID", "ENT_ID")
}
_SAVED_SPAN = np.dtype({"names": SPAN_FIELDS, "formats": [">u8"] * 3 + [">i4"] * 4})
_ATTRS: Any = list(map(int, DocBin().attrs))
_SPACES: Any = [int(SPACY)]
_COMPRESSION = 1  # zlib's fastest level. On Japanese, it takes 1.7 times the bytes of spaCy's.
_Group = tuple[str, int, str, dict[str, Any]]  # Its key, number of spans, name and attrs.


class DocBinPart(NamedTuple):
    """What a DocBin holds of some Docs. `tokens` has a column for each of its attributes."""

    tokens: np.ndarray
    spaces: np.ndarray
    strings: set[str]
    lengths: list[int]
    cats: list[dict[str, float]]
    flags: list[dict[str, bool]]
    span_groups: list[bytes]
    user_data: list[bytes]


def docbin_bytes(parts: Iterable[DocBinPart]) -> bytes:
    """Return the file that `DocBin(store_user_data=True)` would write of the parts' Docs."""
    empty, filled = DocBin(store_user_data=True), [part for part in parts if part.lengths]
    if not filled:
        return empty.to_bytes()
    tables, spaces, strings, *lists = zip(*filled, strict=True)
    lengths, cats, flags, groups, user_data = (list(chain.from_iterable(each)) for each in lists)
    message = {
        "version": empty.version,
        "attrs": empty.attrs,
        "tokens": np.concatenate(tables).data,
        "spaces": np.concatenate(spaces).tobytes(),
        "lengths": np.array(lengths, np.int32).tobytes(),
        "strings": sorted(set().union(*strings)),
        "cats": cats,
        "flags": flags,
        "span_groups": groups,
        "user_data": user_data,
    }
    return zlib.compress(Packer(use_bin_type=True).pack(message), _COMPRESSION)


def part_of_docs(docs: Iterable[Doc]) -> DocBinPart:
    """Read Docs of one vocabulary, each as it comes."""
    pack = Packer(use_bin_type=True).pack
    tables: list[np.ndarray] = [np.empty((0, len(_ATTRS)), np.uint64)]
    spaces: list[np.ndarray] = [np.empty(0, np.uint64)]
    flags, cats, user_data, groups, numbers = [], [], [], [], []
    strings: Any = {}
    for doc in docs:
        strings = doc.vocab.strings
        tables.append(doc.to_array(_ATTRS))
        spaces.append(doc.to_array(_SPACES))
        flags.append({"has_unknown_spaces": doc.has_unknown_spaces})
        cats.append(doc.cats)
        user_data.append(pack(doc.user_data))
        own = [(key, span_numbers(each), each) for key, each in doc.spans.data.items()]
        numbers += [found for _, found, _ in own]
        groups.append([(key, len(found), each.name, each.attrs) for key, found, each in own])
    table, lengths = np.concatenate(tables), list(map(len, tables[1:]))
    spaced, forms = np.concatenate(spaces) == 1, strings_column(table[:, 0], strings)
    spans = span_table(numbers)
    tokens = Tokens(bounds_of(lengths), forms, spaced, np.zeros_like(spaced))
    hashes = [table[:, at] for at, attr in enumerate(_ATTRS) if at and attr in _STRING_ATTRS]
    hashes += [spans["label"], spans["kb_id"], spans["id"]]
    keys = {key for column in hashes if column.any() for key in Column.of_numbers(column).values}
    texts = {*forms.values, *(strings[key] for key in keys if key in strings)}
    packed = _packed_groups(groups, spans, tokens)
    return DocBinPart(table, spaced, texts, lengths, cats, flags, packed, user_data)


def part_of_tokens(
    tokens: Tokens, user_data: list[dict[str, Any]], vocab: Any, *, has_sentences: bool
) -> DocBinPart:
    """Return what `part_of_docs` would for Docs that hold only tokens, sentences and terms."""
    forms, count, getter = tokens.forms.values, len(user_data), vocab.lex_attr_getters[NORM]
    # Asking the vocabulary for a new word would make its whole lexeme.
    norms = [vocab[form].norm_ if form in vocab else getter(form) for form in forms]
    table = np.zeros((len(tokens.spaces), len(_ATTRS)), np.uint64)
    table[:, 0] = _hashes(tokens.forms, vocab)
    table[:, _ATTRS.index(NORM)] = _hashes(Column(norms, tokens.forms.codes), vocab)
    table[:, _ATTRS.index(SENT_START)] = np.where(tokens.opens, 1, -has_sentences).astype(np.uint64)
    texts, spans = {*forms, *norms}, span_table([])
    groups: list[list[_Group]] = [[]] * count
    if (terms := tokens.spans) is not None:
        groups, spans = _groups_of(terms, count), _span_table_of(terms, vocab)
        texts.update(terms.ids.values, terms.labels.values if terms.ids.values else ())
    packed = _packed_groups(groups, spans, tokens)
    lengths, flags = np.diff(tokens.bounds).tolist(), [{"has_unknown_spaces": False}] * count
    labels = list(map(Packer(use_bin_type=True).pack, user_data))
    return DocBinPart(table, tokens.spaces, texts, lengths, [{}] * count, flags, packed, labels)


def _hashes(column: Column, vocab: Any) -> np.ndarray:
    return column.each(vocab.strings.__getitem__, np.uint64)


def _groups_of(terms: Spans, documents: int) -> list[list[_Group]]:
    scores, edges = terms.scores.tolist(), pairwise(terms.bounds.tolist())
    groups = [
        (key, end - start, key, {"scores": scores[start:end]})
        for key, (start, end) in zip(terms.keys.tolist(), edges, strict=True)
    ]
    return [groups[a:b] for a, b in pairwise(bounds_by(terms.documents, documents).tolist())]


def _span_table_of(terms: Spans, vocab: Any) -> dict[str, np.ndarray]:
    return {
        "id": _hashes(terms.ids, vocab),
        "kb_id": np.zeros(len(terms.starts), np.uint64),
        "label": _hashes(terms.labels, vocab),
        "start_char": terms.starts.copy(),
        "end_char": terms.ends.copy(),
    }


def _align(spans: dict[str, np.ndarray], counts: list[int], tokens: Tokens) -> None:
    """Give each span the tokens that cover its characters. They change if tokens were merged."""
    origins = np.repeat(tokens.bounds[:-1], counts)
    starts, ends = tokens.offsets[:-1], tokens.offsets[1:] - tokens.spaces
    base, is_filled = tokens.offsets[origins], spans["start_char"] < spans["end_char"]
    first = np.searchsorted(ends, base + spans["start_char"], "right")
    end = np.where(is_filled, np.searchsorted(starts, base + spans["end_char"]), first)
    spans["start"], spans["end"] = first - origins, end - origins
    spans["start_char"][is_filled] = starts[first[is_filled]] - base[is_filled]
    spans["end_char"][is_filled] = ends[end[is_filled] - 1] - base[is_filled]


def _packed_groups(
    groups: list[list[_Group]], spans: dict[str, np.ndarray], tokens: Tokens
) -> list[bytes]:
    """Return what `doc.spans.to_bytes` does, for each Doc."""
    _align(spans, [sum(group[1] for group in each) for each in groups], tokens)
    pack = Packer(use_bin_type=True).pack
    records = np.empty(len(spans["id"]), _SAVED_SPAN)
    for name, column in spans.items():
        records[name] = column
    saved, packed = iter(records.view(f"V{records.itemsize}").tolist()), []
    for each in groups:
        keys: dict[bytes, list[str]] = {}
        for key, size, name, attrs in each:
            message = {"name": name, "attrs": attrs, "spans": list(islice(saved, size))}
            keys.setdefault(pack(message), []).append(key)
        packed.append(pack(keys or []))
    return packed
