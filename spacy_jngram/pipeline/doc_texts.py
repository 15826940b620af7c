"""The text of many Docs, read from their arrays. `doc.text` makes a `Token` for every token."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import attrgetter, itemgetter
from typing import NamedTuple

import numpy as np
from spacy.attrs import ORTH, SPACY
from spacy.tokens import Doc

from ..batching import staggered
from ..writers.columns import bounds_of
from ._spelling import Spellings

ATTRIBUTES = [ORTH, SPACY]
Read = tuple[Doc, np.ndarray]  # A Doc, and the `ATTRIBUTES` of its tokens.


def read(doc: Doc) -> Read:
    """Return a Doc with what its text is made from."""
    return doc, doc.to_array(ATTRIBUTES)


def annotated(
    docs: Iterable[Doc], annotate: Callable[[list[Read]], object], tokens: int, most: int
) -> Iterator[Doc]:
    """Yield Docs once `annotate` has had them, in batches of one vocabulary.

    A batch ends at so many `tokens`, or `most` Docs. Each is read as it comes, while its tokens are
    still in the processor's cache.
    """
    for _, run in groupby(docs, attrgetter("vocab")):
        done = staggered(map(read, run), annotate, lambda each: len(each[1]), tokens, most)
        yield from map(itemgetter(0), done)


class Spelt(NamedTuple):
    """The texts of a batch, end to end.

    Attributes:
        offsets: Where each token starts in `text`, and its length last.
        spaces: Whether a space follows each token.
        bounds: The first token of each Doc, and the number of tokens last.
    """

    text: str
    offsets: np.ndarray
    spaces: np.ndarray
    bounds: np.ndarray

    @classmethod
    def of(cls, batch: Sequence[Read], spellings: Spellings) -> "Spelt":
        """Spell Docs of one vocabulary."""
        tokens, bounds = _joined(batch)
        text, offsets = spellings.text(tokens, batch[0][0].vocab.strings)
        return cls(text, offsets, tokens[:, 1] != 0, bounds)

    def texts(self) -> list[str]:
        """Return the text of each Doc."""
        return [self.text[start:end] for start, end in pairwise(self.offsets[self.bounds].tolist())]


def pieces_of(batch: Sequence[Read], spellings: Spellings) -> list[list[str]]:
    """Return for each Doc the strings that join to its text: its tokens and their spaces."""
    tokens, bounds = _joined(batch)
    pieces = spellings.pieces(tokens, batch[0][0].vocab.strings)
    bounds += np.flatnonzero(tokens[:, 1]).searchsorted(bounds)
    return [pieces[start:end] for start, end in pairwise(bounds.tolist())]


def _joined(batch: Sequence[Read]) -> tuple[np.ndarray, np.ndarray]:
    tables = [table for _, table in batch]
    return np.concatenate(tables), bounds_of(list(map(len, tables)))
