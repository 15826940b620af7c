"""Writing a DocBin quickly.

`DocBin.add` looks up nine strings a token, srsly searches the installed packages for plug-ins each
time it packs a value, and `DocBin.to_bytes` compresses hard. Each costs more than our components.
"""

import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import IDS, SENT_START
from spacy.strings import get_string_id
from spacy.tokens import Doc, DocBin
from srsly.msgpack import Packer

from ...reading.corpus import Document
from ...writers.base import ANALYSIS, DOC_STATE, EXTRAS, SENTENCES, Batch, Writer
from ...writers.columns import Column, Spans, Tokens, bounds_by
from .docs import SPAN_FIELDS, span_numbers, span_table

_STRING_ATTRS = {
    IDS[name]
    for name in ("ORTH", "NORM", "TAG", "LEMMA", "MORPH", "DEP", "ENT_TYPE", "ENT_KB_ID", "ENT_ID")
}
_SAVED_SPAN = np.dtype({"names": SPAN_FIELDS, "formats": [">u8"] * 3 + [">i4"] * 4})
_ATTRS: Any = list(map(int, DocBin().attrs))
_FIELDS = ("norm", "lemma", "pos", "tag", "morph")
_NO_FEATURES = "_"  # How spaCy stores an empty analysis.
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


class DocBinFile(Writer):
    """A DocBin, with each document's `id` and `meta` in its `user_data`."""

    needs = frozenset({SENTENCES, ANALYSIS, EXTRAS, DOC_STATE})

    def encode(self, batches: Iterable[Batch]) -> Iterator[bytes]:
        """Yield the whole file."""
        yield docbin_bytes(
            (part_of_docs if tokens.docs else part_of_tokens)(tokens, list(map(_labels, documents)))
            for documents, tokens in batches
        )


def _labels(document: Document) -> dict[str, Any]:
    """DocBin has no integers of over 64 bits, so these are kept as their digits."""
    meta = json.loads(json.dumps(document.meta), parse_int=_integer) if document.meta else {}
    return {"id": document.id, "meta": meta}


def _integer(digits: str) -> int | str:
    return int(digits) if -(2**63) <= int(digits) < 2**64 else digits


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


def part_of_docs(tokens: Tokens, labels: Sequence[dict[str, Any]]) -> DocBinPart:
    """Read the Docs of a batch, and add `labels` to the user data of each."""
    docs: Sequence[Doc] = tokens.docs
    pack, strings = Packer(use_bin_type=True).pack, docs[0].vocab.strings
    groups, numbers = [], []
    for doc in docs:
        own = [(key, span_numbers(each), each) for key, each in doc.spans.data.items()]
        numbers += [found for _, found, _ in own]
        groups.append([(key, len(found), each.name, each.attrs) for key, found, each in own])
    table, spans = np.concatenate([doc.to_array(_ATTRS) for doc in docs]), span_table(numbers)
    hashes = [table[:, at] for at, attr in enumerate(_ATTRS) if at and attr in _STRING_ATTRS]
    hashes += [spans["label"], spans["kb_id"], spans["id"]]
    keys = {key for column in hashes if column.any() for key in Column.of_numbers(column).values}
    return DocBinPart(
        table,
        tokens.spaces,
        {*tokens.forms.values, *(strings[key] for key in keys if key in strings)},
        list(map(len, docs)),
        [doc.cats for doc in docs],
        [{"has_unknown_spaces": doc.has_unknown_spaces} for doc in docs],
        _packed_groups(groups, spans, tokens),
        [pack(doc.user_data | more) for doc, more in zip(docs, labels, strict=True)],
    )


def part_of_tokens(tokens: Tokens, labels: Sequence[dict[str, Any]]) -> DocBinPart:
    """Return what `part_of_docs` would for Docs that hold these columns."""
    count, texts = len(labels), set(tokens.forms.values)
    table = np.zeros((len(tokens.spaces), len(_ATTRS)), np.uint64)
    table[:, 0] = _hashes(tokens.forms)
    marks = np.where(tokens.opens, 1, -1 if tokens.has_sentences else 0)
    table[:, _ATTRS.index(SENT_START)] = marks.astype(np.uint64)
    for name in filter(tokens.fields.__contains__, _FIELDS):
        column = tokens.fields[name]
        if name == "morph":
            column = Column([each or _NO_FEATURES for each in column.values], column.codes)
        table[:, _ATTRS.index(IDS[name.upper()])] = _hashes(column)
        if name != "pos":  # Its names are built into spaCy.
            texts.update(column.values)
    spans = span_table([])
    groups: list[list[_Group]] = [[]] * count
    if (terms := tokens.spans) is not None:
        groups, spans = _groups_of(terms, count), _span_table_of(terms)
        texts.update(terms.ids.values, terms.labels.values if terms.ids.values else ())
    pack, kept = Packer(use_bin_type=True).pack, tokens.user_data or [{}] * count
    return DocBinPart(
        table,
        tokens.spaces,
        texts,
        np.diff(tokens.bounds).tolist(),
        [{}] * count,
        [{"has_unknown_spaces": False}] * count,
        _packed_groups(groups, spans, tokens),
        [pack(own | more) for own, more in zip(kept, labels, strict=True)],
    )


def _hashes(column: Column) -> np.ndarray:
    """Return spaCy's key of each row's string, and 0 where there is none."""
    return np.array([*map(get_string_id, column.values), 0], np.uint64)[column.codes]


def _groups_of(terms: Spans, documents: int) -> list[list[_Group]]:
    scores, edges = terms.scores.tolist(), pairwise(terms.bounds.tolist())
    groups = [
        (key, end - start, key, {"scores": scores[start:end]})
        for key, (start, end) in zip(terms.keys.tolist(), edges, strict=True)
    ]
    return [groups[a:b] for a, b in pairwise(bounds_by(terms.documents, documents).tolist())]


def _span_table_of(terms: Spans) -> dict[str, np.ndarray]:
    return {
        "id": _hashes(terms.ids),
        "kb_id": np.zeros(len(terms.starts), np.uint64),
        "label": _hashes(terms.labels),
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
