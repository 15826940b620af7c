"""`token._.jngram_headword`.

A headword that is not the lemma is kept where spaCy keeps the values of extensions, so that it
outlasts `Span.as_doc`, `Doc.from_docs` and a DocBin with user data. It is kept with its lemma,
and so lapses when that changes, as it does when tokens are merged or split.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from spacy.tokens import Doc, Token

from ...writers.columns import Tokens

EXTENSION = "jngram_headword"
Note = tuple[str, str]  # A lemma, and its headword.


def register_extension() -> None:
    """Offer `token._.jngram_headword`."""
    Token.set_extension(EXTENSION, getter=headword_of, setter=set_headword, force=True)


def headword_of(token: Token) -> str:
    """Return the form that stands for all spellings of a token's lemma."""
    return stored_headword(token) or token.lemma_


def stored_headword(token: Token) -> str:
    """Return a token's headword if it is not the lemma, and else an empty string."""
    key: Any = "._.", EXTENSION, token.idx, None
    note = token.doc.user_data.get(key)
    return note[1] if note and note[0] == token.lemma_ else ""


def set_headword(token: Token, headword: str) -> None:
    """Give a token another headword."""
    token.doc.user_data.update(user_data([(token.idx, (token.lemma_, headword))]))


def user_data(notes: Iterable[tuple[int, Note]]) -> dict[Any, Note]:
    """Return what a Doc holds for the notes at some offsets."""
    return {("._.", EXTENSION, offset, None): note for offset, note in notes}


def forget_headwords(doc: Doc) -> None:
    """Take all headwords off a Doc."""
    for key in [key for key in doc.user_data if _is_ours(key)]:
        del doc.user_data[key]


def headword_column(doc: Doc) -> Sequence[str] | None:
    """Return the headword of each token, or None if none has any but its lemma."""
    return list(map(headword_of, doc)) if any(map(_is_ours, doc.user_data)) else None


def user_data_of(tokens: Tokens) -> list[dict[Any, Note]]:
    """Return what the Doc of each document would hold."""
    headwords, lemmas = tokens.fields["headword"], tokens.fields["lemma"]
    numbers = {lemma: number for number, lemma in enumerate(lemmas.values)}
    rows = np.flatnonzero(headwords.each(lambda h: numbers.get(h, -1), np.int64) != lemmas.codes)
    notes = zip(lemmas.take(rows).tolist(), headwords.take(rows).tolist(), strict=True)
    placed = list(zip(tokens.starts()[rows].tolist(), notes, strict=True))
    bounds = np.searchsorted(rows, tokens.bounds).tolist()
    return [user_data(placed[start:end]) for start, end in pairwise(bounds)]


def _is_ours(key: Any) -> bool:
    return isinstance(key, tuple) and key[:2] == ("._.", EXTENSION)
