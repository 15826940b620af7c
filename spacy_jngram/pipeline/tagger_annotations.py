"""Carry tokens from a Doc to the tagger, and its results back, as arrays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from ..tagging.analysis import Analysis
from ..tagging.tagset import TagSet

EXTENSION = "jngram_tags"
_WRITTEN: list[int | str] = ["TAG", "POS", "MORPH", "LEMMA", "SENT_START"]
_NOT_A_START = np.int64(-1).view(np.uint64)


def register_extension() -> None:
    """Offer `token._.jngram_tags`."""
    Token.set_extension(EXTENSION, getter=surviving_tags, force=True)


def surviving_tags(token: Token) -> list[str]:
    """Return a token's surviving tags, best first; none if it was made after tagging."""
    stored = token.doc.user_data.get(EXTENSION)
    if stored is None:
        return []
    # Tokens are found by offset, as merging and splitting change their numbers.
    (offsets, orths, numbers), names = stored
    at = token.i
    if at >= len(offsets) or offsets[at] != token.idx:
        at = int(np.searchsorted(offsets, np.uint64(token.idx)))
    found = at < len(offsets) and offsets[at] == token.idx and orths[at] == token.orth
    return names[numbers[at]].split() if found else []


def read_tokens(doc: Doc) -> tuple[list[str], list[int], list[int]]:
    """Return each token's text, its trailing space and what is known of its starting a sentence."""
    table = doc.to_array(["ORTH", "SPACY", "SENT_START"]).reshape(-1, 3)
    spaces, marks = table[:, 1:].view(np.int64).T.tolist()
    strings = doc.vocab.strings
    return [strings[orth] for orth in table[:, 0].tolist()], spaces, marks


class Annotator:
    """The tag table as spaCy's integers, with a last row for whitespace."""

    def __init__(self, vocab: Vocab, tagset: TagSet) -> None:
        rows = [(row.penn, row.pos, row.features) for row in tagset.rows] + [("_SP", "SPACE", "_")]
        self._penn = sorted({penn for penn, _, _ in rows})
        add = vocab.strings.add
        self._table = np.array(
            [
                (add(penn), add(pos), vocab.morphology.add(features), 0, _NOT_A_START)
                for penn, pos, features in rows
            ],
            np.uint64,
        )

    def write(self, doc: Doc, analysis: Analysis, *, overwrite: bool) -> None:
        """Annotate a Doc. Sentence boundaries that are set always stay."""
        if not len(doc):
            return
        rows, lemmas, tags = zip(*analysis.by_token(), strict=True)
        # Strings are added each time, since those from a memory zone go when it ends.
        add = doc.vocab.strings.add
        for penn in self._penn:
            add(penn)
        values: Any = self._table.take(rows, axis=0)
        values[:, 3] = np.fromiter(map(add, lemmas), np.uint64, len(doc))
        starts = [analysis.tokens[sentence.start] for sentence in analysis.sentences()]
        before = np.asarray(doc.to_array([*_WRITTEN, "IDX", "ORTH"]), np.uint64)
        values[_unmarked(starts, before[:, 4], analysis.texts), 4] = 1
        kept = slice(4 if overwrite else 0, 5)
        np.copyto(values[:, kept], before[:, kept], where=before[:, kept] != 0)
        doc.from_array(_WRITTEN, values)
        doc.user_data[EXTENSION] = _stored(before[:, 5:], tags)


def _unmarked(starts: list[int], marks: NDArray[np.uint64], texts: list[str]) -> list[int]:
    """Return the first token, and the starts that the whitespace before them does not mark."""
    unmarked = [0]
    for start in starts[1:]:
        token = start - 1
        while texts[token].isspace() and marks[token] != 1:
            token -= 1
        if not texts[token].isspace():
            unmarked.append(start)
    return unmarked


def _stored(
    places: NDArray[np.uint64], tags: tuple[str, ...]
) -> tuple[NDArray[np.uint64], list[str]]:
    """One array of offsets, forms and numbers, and the lists of tags that the numbers stand for."""
    numbers = {name: number for number, name in enumerate(dict.fromkeys(tags))}
    table = np.empty((3, len(tags)), np.uint64)
    table[:2] = places.T
    table[2] = [numbers[name] for name in tags]
    return table, list(numbers)
