"""Carry tokens from a Doc to the tagger, and its results back, as arrays."""

from array import array
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import IDS
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from ..tagging.analysis import Analysis
from ..tagging.lexicon import Choice
from ..tagging.memo import Memo
from ..tagging.tagset import TagSet

EXTENSION = "jngram_tags"
_READ: list[Any] = [IDS[name] for name in ("ORTH", "SPACY", "SENT_START")]
_WRITTEN: list[Any] = [IDS[name] for name in ("TAG", "POS", "MORPH", "LEMMA", "SENT_START")]
_PLACES: list[Any] = [IDS[name] for name in ("IDX", "ORTH", "SENT_START")]
_NOT_A_START = 2**64 - 1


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


class Annotator:
    """Reads and writes Docs, and remembers spaCy's integers for words and outcomes."""

    def __init__(self, vocab: Vocab, tagset: TagSet) -> None:
        self._vocab = vocab
        # The last row is for whitespace.
        self._rows = [(row.penn, row.pos, row.features) for row in tagset.rows]
        self._rows.append(("_SP", "SPACE", "_"))
        self._morphs = [vocab.morphology.add(features) for _, _, features in self._rows]
        self._texts, self._values = self._new_texts(vocab), self._new_values(vocab)

    def read(self, doc: Doc) -> tuple[list[str], list[int], list[int]]:
        """Return each token's text, its trailing space and what is known of a sentence start."""
        table = doc.to_array(_READ).reshape(-1, 3)
        spaces, marks = table[:, 1:].view(np.int64).T.tolist()
        texts = self._texts if doc.vocab is self._vocab else self._new_texts(doc.vocab)
        return texts.each(table[:, 0].tolist()), spaces, marks

    def write(self, doc: Doc, analysis: Analysis, *, overwrite: bool) -> None:
        """Annotate a Doc. Sentence boundaries that are set always stay."""
        if not len(doc):
            return
        choices = analysis.by_token()
        # Strings that are added in a memory zone go when it ends, so they are not remembered.
        lasting = doc.vocab is self._vocab and not getattr(doc.vocab, "in_memory_zone", False)
        packed = (self._values if lasting else self._new_values(doc.vocab)).each(choices)
        values: Any = np.frombuffer(bytearray().join(packed), np.uint64).reshape(-1, 5)
        places = np.asarray(doc.to_array(_PLACES), np.uint64)
        marks = places[:, 2]
        starts = [analysis.tokens[before + 1] for before in analysis.boundaries[:-1]]
        for start in _unmarked(starts, marks, analysis.texts):
            values[start, 4] = 1
        np.copyto(values[:, 4], marks, where=marks != 0)
        if not overwrite:
            before = doc.to_array(_WRITTEN)
            np.copyto(values, before, where=before != 0)
        doc.from_array(_WRITTEN, values)
        doc.user_data[EXTENSION] = _stored(places[:, :2], list(map(itemgetter(2), choices)))

    def _new_texts(self, vocab: Vocab) -> Memo[int, str]:
        return Memo(lambda orth: vocab.strings[orth])

    def _new_values(self, vocab: Vocab) -> Memo[Choice, bytes]:
        add = vocab.strings.add

        def pack(choice: Choice) -> bytes:
            penn, pos, _ = self._rows[choice.row]
            values = add(penn), add(pos), self._morphs[choice.row], add(choice.lemma), _NOT_A_START
            return array("Q", values).tobytes()

        return Memo(pack)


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


def _stored(places: NDArray[np.uint64], tags: list[str]) -> tuple[NDArray[np.uint64], list[str]]:
    """One array of offsets, forms and numbers, and the lists of tags that the numbers stand for."""
    numbers = {name: number for number, name in enumerate(dict.fromkeys(tags))}
    table = np.empty((3, len(tags)), np.uint64)
    table[:2] = places.T
    table[2] = np.fromiter(map(numbers.__getitem__, tags), np.int64, len(tags))
    return table, list(numbers)
