"""Writing a DocBin quickly.

`DocBin.add` looks up nine strings a token, srsly searches the installed packages for plug-ins each
time it packs a value, and `DocBin.to_bytes` compresses hard. Each costs more than our components.
"""

import zlib
from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np
from spacy.attrs import IDS, SPACY
from spacy.tokens import Doc, DocBin
from srsly.msgpack import Packer

from ..pipeline.export_columns import SPAN_FIELDS, span_numbers, span_table, strings_column
from ..text.rows.columns import Column, Tokens, bounds_of

_STRING_ATTRS = {
    IDS[name]
    for name in ("ORTH", "NORM", "TAG", "LEMMA", "MORPH", "DEP", "ENT_TYPE", "ENT_KB_ID", "ENT_ID")
}
_SAVED_SPAN = np.dtype({"names": SPAN_FIELDS, "formats": [">u8"] * 3 + [">i4"] * 4})
_SPACES: Any = [int(SPACY)]
_COMPRESSION = 1  # zlib's fastest level. On Japanese, it takes 1.7 times the bytes of spaCy's.


def docbin_bytes(docs: Iterable[Doc]) -> bytes:
    """Return the file of `DocBin(store_user_data=True, docs=docs)`, for Docs of one vocabulary."""
    empty, pack = DocBin(store_user_data=True), Packer(use_bin_type=True).pack
    attrs: Any = list(map(int, empty.attrs))
    tables, spaces, flags, cats, user_data, groups = [], [], [], [], [], []
    strings: Any = None
    for doc in docs:
        strings = doc.vocab.strings
        tables.append(doc.to_array(attrs))
        spaces.append(doc.to_array(_SPACES))
        flags.append({"has_unknown_spaces": doc.has_unknown_spaces})
        cats.append(doc.cats)
        user_data.append(pack(doc.user_data))
        items = doc.spans.data.items()
        groups.append([(key, span_numbers(each), each.name, each.attrs) for key, each in items])
    if not tables:
        return empty.to_bytes()
    table, lengths = np.concatenate(tables), list(map(len, tables))
    spaced, forms = np.concatenate(spaces) == 1, strings_column(table[:, 0], strings)
    spans = span_table(group[1] for each in groups for group in each)
    counts = [sum(len(group[1]) for group in each) for each in groups]
    _align(spans, counts, Tokens(bounds_of(lengths), forms, spaced, np.zeros_like(spaced)))
    hashes = [table[:, at] for at, attr in enumerate(empty.attrs) if at and attr in _STRING_ATTRS]
    hashes += [spans["label"], spans["kb_id"], spans["id"]]
    keys = {key for column in hashes if column.any() for key in Column.of_numbers(column).values}
    message = {
        "version": empty.version,
        "attrs": empty.attrs,
        "tokens": table.data,
        "spaces": spaced.tobytes(),
        "lengths": np.array(lengths, np.int32).tobytes(),
        "strings": sorted({*forms.values, *(strings[key] for key in keys if key in strings)}),
        "cats": cats,
        "flags": flags,
        "span_groups": _packed_groups(groups, spans, pack),
        "user_data": user_data,
    }
    return zlib.compress(pack(message), _COMPRESSION)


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


def _packed_groups(groups: list[list[Any]], spans: dict[str, np.ndarray], pack: Any) -> list[bytes]:
    """Return what `doc.spans.to_bytes` does, for each Doc."""
    records = np.empty(len(spans["id"]), _SAVED_SPAN)
    for name, column in spans.items():
        records[name] = column
    saved, packed = iter(records.view(f"V{records.itemsize}").tolist()), []
    for each in groups:
        keys: dict[bytes, list[str]] = {}
        for key, numbers, name, attrs in each:
            message = {"name": name, "attrs": attrs, "spans": list(islice(saved, len(numbers)))}
            keys.setdefault(pack(message), []).append(key)
        packed.append(pack(keys or []))
    return packed
