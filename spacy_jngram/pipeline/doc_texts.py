"""The text of many Docs, read from their arrays. `doc.text` makes a `Token` for every token."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from spacy.attrs import ORTH, SPACY
from spacy.strings import StringStore
from spacy.tokens import Doc

from ..text.rows._joining import factorize

SPACE = StringStore()[" "]

_ATTRIBUTES = [ORTH, SPACY]
_CACHED_WORDS = 1 << 17  # About 20 MB.


class Words(dict[int, str]):
    """The strings of hashes. A dict finds one several times as fast as spaCy's store."""

    def __init__(self, strings: StringStore | None = None) -> None:
        super().__init__({SPACE: " "})
        self.strings = StringStore() if strings is None else strings

    def __missing__(self, key: int) -> str:
        if len(self) > _CACHED_WORDS:
            self.clear()
            self[SPACE] = " "
        word = self[key] = self.strings[key]
        return word

    def spell(self, keys: np.ndarray) -> list[str]:
        """Return the string of each hash, looking each distinct one up once."""
        distinct, places = factorize(keys)
        found = np.fromiter(map(self.__getitem__, distinct.tolist()), object, len(distinct))
        return found[places].tolist()


def pieces_of(docs: Sequence[Doc], words: Words) -> list[list[str]]:
    """Return for each Doc the strings that join to its text: its tokens and the spaces after them.

    `words` is a cache to keep between calls.
    """
    if any(doc.vocab is not docs[0].vocab for doc in docs):
        return [pieces_of([doc], words)[0] for doc in docs]
    words.strings = docs[0].vocab.strings
    tables = [doc.to_array(_ATTRIBUTES) for doc in docs]
    keys, spaces = np.concatenate(tables).T
    spaced = np.flatnonzero(spaces)
    bounds = np.cumsum([0, *map(len, tables)])
    bounds += spaced.searchsorted(bounds)
    pieces = words.spell(np.insert(keys, spaced + 1, SPACE))
    return [pieces[start:end] for start, end in pairwise(bounds.tolist())]
