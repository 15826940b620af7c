"""The entries of unidic-lite, read from the dictionary that MeCab uses."""

import csv
import math
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import unidic_lite

_COST_UNIT = 1000  # About one nat, in MeCab's costs.
# MeCab's sys.dic is a header with the sizes of a trie, of the entries and of their features.
_HEADER_BYTES = 72
_ENTRY = np.dtype([("ids", "<u2", 3), ("cost", "<i2"), ("features", "<u4"), ("unused", "<u4")])


class Features(NamedTuple):
    """What UniDic says of a form. `lexeme` unites spellings, and `lemma` keeps the form's own."""

    spelling: str
    tag: str
    inflection: str  # Its type and form, as in 五段-カ行;連用形-一般.
    lemma: str
    lexeme: str
    reading: str

    @classmethod
    def parse(cls, line: str) -> "Features | None":
        """Read MeCab's line of features. That of an unknown word gives None."""
        fields = next(csv.reader([line])) if '"' in line else line.split(",")
        if len(fields) <= 17:
            return None
        tag, inflection = (
            joint.join(part for part in parts if part != "*")
            for joint, parts in (("-", fields[:4]), (";", fields[4:6]))
        )
        return cls(fields[8], tag, inflection, fields[10], fields[7], fields[17].strip("*"))


def entries() -> Iterator[tuple[Features, float]]:
    """Yield each entry with a weight that stands for its count, the likeliest last."""
    data = Path(unidic_lite.DICDIR, "sys.dic").read_bytes()
    trie_bytes, entry_bytes = np.frombuffer(data, "<u4", 2, 24).tolist()
    table = np.frombuffer(data, _ENTRY, entry_bytes // _ENTRY.itemsize, _HEADER_BYTES + trie_bytes)
    for cost, offset in sorted(table[["cost", "features"]].tolist(), reverse=True):
        start = _HEADER_BYTES + trie_bytes + entry_bytes + offset
        features = Features.parse(data[start : data.index(b"\0", start)].decode())
        if features and features.spelling.strip():
            yield features, math.exp(-cost / _COST_UNIT)
