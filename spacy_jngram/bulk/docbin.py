"""Filling a DocBin quickly.

`DocBin.add` looks up nine strings a token, and srsly searches the installed packages for plug-ins
each time it packs a value: three times a Doc. Together they cost more than our components do.
"""

import struct
from collections.abc import Iterable
from typing import Any

from spacy.attrs import IDS
from spacy.tokens import Doc, DocBin, SpanGroup
from srsly.msgpack import Packer

_STRING_ATTRS = {
    IDS[name]
    for name in ("ORTH", "NORM", "TAG", "LEMMA", "MORPH", "DEP", "ENT_TYPE", "ENT_KB_ID", "ENT_ID")
}
_SPAN = struct.Struct(">QQQllll")


def to_docbin(docs: Iterable[Doc]) -> DocBin:
    """Return what `DocBin(store_user_data=True, docs=docs)` does, for Docs of one vocabulary."""
    filled, pack = DocBin(store_user_data=True), Packer(use_bin_type=True).pack
    attrs: list[Any] = filled.attrs
    named = [column for column, attr in enumerate(attrs) if attr in _STRING_ATTRS]
    keys: set[int] = set()
    for doc in docs:
        filled.tokens.append(doc.to_array(attrs))
        filled.spaces.append(doc.to_array("SPACY").astype(bool)[:, None])
        filled.flags.append({"has_unknown_spaces": doc.has_unknown_spaces})
        filled.cats.append(doc.cats)
        filled.user_data.append(pack(doc.user_data))
        groups: dict[bytes, list[str]] = {}
        for key, group in doc.spans.items():
            groups.setdefault(pack(_group_message(group)), []).append(key)
            keys.update(each for span in group for each in (span.label, span.kb_id, span.id))
        filled.span_groups.append(pack(groups or []))
        keys.update(filled.tokens[-1][:, named].ravel().tolist())
    if keys:
        strings: Any = doc.vocab.strings
        filled.strings.update(strings[key] for key in keys if key in strings)
    return filled


def _group_message(group: SpanGroup) -> dict[str, Any]:
    spans = [
        _SPAN.pack(
            span.id, span.kb_id, span.label, span.start, span.end, span.start_char, span.end_char
        )
        for span in group
    ]
    return {"name": group.name, "attrs": group.attrs, "spans": spans}
