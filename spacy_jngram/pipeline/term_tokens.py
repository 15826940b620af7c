"""Reading Docs as the words that the term extractor for spaced text works on."""

import re
from collections.abc import Collection, Iterable, Iterator

import numpy as np
from spacy.attrs import ORTH, POS, SPACY, TAG
from spacy.parts_of_speech import IDS  # type: ignore[import-not-found]
from spacy.strings import StringStore
from spacy.tokens import Doc

from ..index.suffix_index import SuffixIndex
from ..terms.settings import Settings
from ..terms.spaced.extraction import terms_of
from ..terms.spaced.words import Role, Words
from ..terms.term import TermTable

# Anything but ASCII punctuation, which may stand inside a word only as in "R&D" and "o'clock".
_PLAIN = r"[^\s!-/:-@\[-`{-~]+"
_WORD = re.compile(rf"{_PLAIN}(?:[-'&]{_PLAIN})*")
_BATCH_TOKENS = 1 << 18
_ATTRIBUTES = [ORTH, SPACY, POS, TAG]
_BREAK = np.array([[0, 1, 0, 0]], np.uint64)
_HYPHENS = np.array([StringStore()[hyphen] for hyphen in "-‐‑"], np.uint64)
_PARTICIPLES = np.array([StringStore()[tag] for tag in ("VBG", "VBN")], np.uint64)
_BEFORE_MODIFIERS = [IDS["DET"], IDS["ADJ"]]
_ROLES = np.zeros(max(IDS.values()) + 1, np.uint8)
_ROLES[[IDS["NOUN"], IDS["PROPN"], IDS["X"], IDS[""]]] = Role.NOUN
_ROLES[IDS["ADJ"]] = Role.MODIFIER
_ROLES[[IDS["VERB"], IDS["ADV"]]] = Role.VERB
# The prepositions that join two nouns into one term, as in "angle of attack".
_LINKS = {
    "en": {"of"},
    "fr": {"de", "d'", "d’", "du", "des", "à"},
    "es": {"de", "del"},
    "pt": {"de", "do", "da", "dos", "das"},
    "it": {"di", "del", "della"},
    "nl": {"van"},
}


def spaced_terms(
    index: SuffixIndex,
    docs: Iterable[Doc],
    settings: Settings,
    reference: SuffixIndex | None,
    stop_words: Collection[str],
    lang: str,
) -> TermTable:
    """Return the terms of `docs`, best first. `index` holds the characters of the same corpus."""
    index.require_text()
    return terms_of(read_words(docs, stop_words, lang), settings, reference)


def read_words(docs: Iterable[Doc], stop_words: Collection[str], lang: str) -> Words:
    """Read Docs once, joining what the tokenizer cut at hyphens."""
    numbers = {"": 0}
    parts = [(np.zeros(1, np.uint32), np.zeros(1, np.uint8), np.ones(1, bool))]
    tagged = False
    for tokens, strings in _batches(docs):
        tagged |= bool(tokens[:, 2].any())
        parts.append(_words_of(tokens, strings, numbers))
    text, roles, spaces = map(np.concatenate, zip(*parts, strict=True))
    forms, links = list(numbers), _LINKS.get(lang, set())
    roles[~np.array([_is_word(form) for form in forms])[text]] = Role.NONE
    stops = np.array([form.lower() in stop_words for form in forms])[text]
    # Stop lists hold nouns too ("back", "side"), which tags tell apart.
    roles[stops & (roles != Role.NOUN) if tagged else stops] = Role.NONE
    roles[np.array([form.lower() in links for form in forms])[text]] = Role.LINK
    return Words(forms, text, roles, spaces, lang, tagged)


def _batches(docs: Iterable[Doc]) -> Iterator[tuple[np.ndarray, StringStore]]:
    """Yield a row for each token of several Docs, with a break after each Doc."""
    rows, size = [], 0
    for doc in docs:
        rows += [doc.to_array(_ATTRIBUTES), _BREAK]
        size += len(doc) + 1
        if size >= _BATCH_TOKENS:
            yield np.vstack(rows), doc.vocab.strings
            rows, size = [], 0
    if rows:
        yield np.vstack(rows), doc.vocab.strings


def _words_of(
    tokens: np.ndarray, strings: StringStore, numbers: dict[str, int]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the form, role and space of each word. New forms are added to `numbers`."""
    orths, spaces, pos, tags = tokens.T
    keys, kinds = np.unique(orths, return_inverse=True)
    forms = [strings[key] for key in keys.tolist()]
    roles = _ROLES[pos]
    attributive = np.isin(tags, _PARTICIPLES) & np.roll(np.isin(pos, _BEFORE_MODIFIERS), 1)
    roles[attributive & (roles == Role.VERB)] = Role.MODIFIER
    wordlike = np.array([any(map(str.isalnum, form)) for form in forms])[kinds]
    touches = spaces == 0
    hyphen = np.isin(orths, _HYPHENS) & touches & np.roll(touches & wordlike, 1)
    hyphen &= np.roll(wordlike, -1)
    last = np.flatnonzero(~(hyphen | np.roll(hyphen, -1)))
    first = np.append(0, last[:-1] + 1)
    text = np.array([numbers.setdefault(form, len(numbers)) for form in forms], "u4")[kinds[last]]
    compounds = np.flatnonzero(first < last)
    for word in compounds.tolist():
        form = "".join([forms[kind] for kind in kinds[first[word] : last[word] + 1]])
        text[word] = numbers.setdefault(form, len(numbers))
    roles = roles[last]
    roles[compounds] = np.maximum(roles[compounds], Role.MODIFIER)
    return text, roles, ~touches[last]


def _is_word(form: str) -> bool:
    """Tell a word from punctuation, numbers, addresses, and variables such as "x" and "dr"."""
    if not any(map(str.isalpha, form)) or not _WORD.fullmatch(form):
        return False
    shortest = 2 if form[1:] == form[1:].upper() else 3  # As in "EU", "pH" and caseless scripts.
    return len(form) >= shortest and 2 * sum(map(str.isdigit, form)) < len(form)
