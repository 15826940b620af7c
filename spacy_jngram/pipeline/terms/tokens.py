"""Reading Docs as the words that the term extractor for spaced text works on."""

import re
from collections.abc import Collection, Iterable, Iterator

import numpy as np
from spacy.attrs import ORTH, POS, SPACY, TAG
from spacy.parts_of_speech import IDS  # type: ignore[import-not-found]
from spacy.strings import StringStore
from spacy.tokens import Doc

from ...batching import batches
from ...terms.spaced.words import Role, Words, assign_roles

_BATCH_TOKENS = 1 << 18
_ATTRIBUTES = [ORTH, SPACY, POS, TAG]
_BREAK = np.array([[0, 1, 0, 0]], np.uint64)
_HYPHENS = np.array([StringStore()[hyphen] for hyphen in "-‐‑"], np.uint64)
_DOT, _ENDING = StringStore()["."], re.compile("[a-z]{2,3}|[A-Z]{2,3}")  # Node.js is one word.
_SIGNS = np.array([StringStore()[sign] for sign in ("+", "++", "#")], np.uint64)  # C++ and C#.
_PARTICIPLES = np.array([StringStore()[tag] for tag in ("VBG", "VBN")], np.uint64)
_BEFORE_MODIFIERS = [IDS["DET"], IDS["ADJ"]]
_ROLES = np.zeros(max(IDS.values()) + 1, np.uint8)
_ROLES[[IDS["NOUN"], IDS["PROPN"], IDS["X"], IDS[""]]] = Role.NOUN
_ROLES[IDS["ADJ"]] = Role.MODIFIER
_ROLES[[IDS["VERB"], IDS["ADV"]]] = Role.VERB
_FOREIGN = StringStore()["FW"]


def read_words(docs: Iterable[Doc], stop_words: Collection[str], lang: str) -> Words:
    """Read Docs once, joining what the tokenizer cut at hyphens and dots."""
    numbers = {"": 0}
    parts = [(np.zeros(1, np.uint32), np.zeros(1, np.uint8), np.ones(1, bool))]
    tagged = False
    for tokens, strings in _batches(docs):
        tagged |= bool(tokens[:, 2].any())
        parts.append(_words_of(tokens, strings, numbers))
    text, roles, spaces = map(np.concatenate, zip(*parts, strict=True))
    return assign_roles(Words(list(numbers), text, roles, spaces, lang, tagged), stop_words)


def _batches(docs: Iterable[Doc]) -> Iterator[tuple[np.ndarray, StringStore]]:
    """Yield a row for each token of several Docs, with a break after each Doc."""
    read = ((doc.to_array(_ATTRIBUTES), doc.vocab.strings) for doc in docs)
    for batch in batches(read, lambda each: len(each[0]), _BATCH_TOKENS):
        yield np.vstack([part for rows, _ in batch for part in (rows, _BREAK)]), batch[-1][1]


def _words_of(
    tokens: np.ndarray, strings: StringStore, numbers: dict[str, int]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the form, role and space of each word. New forms are added to `numbers`."""
    orths, spaces, pos, tags = tokens.T
    keys, kinds = np.unique(orths, return_inverse=True)
    forms = [strings[key] for key in keys.tolist()]
    roles = _ROLES[pos]
    roles[tags == _FOREIGN] = Role.NONE
    attributive = np.isin(tags, _PARTICIPLES) & np.roll(np.isin(pos, _BEFORE_MODIFIERS), 1)
    roles[attributive & (roles == Role.VERB)] = Role.MODIFIER
    wordlike = np.array([any(map(str.isalnum, form)) for form in forms])[kinds]
    touches = spaces == 0
    hyphen = np.isin(orths, _HYPHENS) & touches & np.roll(touches & wordlike, 1)
    hyphen &= np.roll(wordlike, -1)
    is_ending = np.array([bool(_ENDING.fullmatch(form)) for form in forms])[kinds]
    hyphen |= (orths == _DOT) & touches & np.roll(touches & wordlike, 1) & np.roll(is_ending, -1)
    signs = np.isin(orths, _SIGNS) & np.roll(touches, 1) & ~(touches & np.roll(wordlike, -1))
    signs &= np.roll(wordlike, 1) | (np.roll(signs, 1) & np.roll(wordlike, 2))
    last = np.flatnonzero(~(hyphen | np.roll(hyphen | signs, -1)))
    first = np.append(0, last[:-1] + 1)
    text = np.array([numbers.setdefault(form, len(numbers)) for form in forms], "u4")[kinds[last]]
    compounds = np.flatnonzero(first < last)
    for word in compounds.tolist():
        form = "".join([forms[kind] for kind in kinds[first[word] : last[word] + 1]])
        text[word] = numbers.setdefault(form, len(numbers))
    roles = np.where(signs[last], np.uint8(Role.NOUN), roles[last])
    roles[compounds] = np.maximum(roles[compounds], Role.MODIFIER)
    return text, roles, ~touches[last]
