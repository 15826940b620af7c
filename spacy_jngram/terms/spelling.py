"""Spellings of one term: by width, case and connectors, and by what its language adds."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..analysis.ready_made import analyze, has_analyzer
from ..languages.known import profile_of
from .spaced.inflection import singulars

_CONNECTOR = re.compile("(?<=[^0-9])[・ =‐–-]+|[・ =‐–-]+(?=[^0-9])")
_FULL_WIDTH = {point: point + 0xFEE0 for point in range(0x21, 0x7F)}
_ONLY_HAN = re.compile("[一-鿿]*")


def spelling_keys(texts: Sequence[str], lang: str, *, inflected: bool = False) -> list[str]:
    """Return a key for each string, which it shares with the other spellings of its term.

    Args:
        inflected: Also give a regular plural the key of its singular, if `texts` hold that word.

    Examples:
        >>> len(set(spelling_keys(["サーバー", "ｻｰﾊﾞ"], "ja")))
        1
    """
    spelling = profile_of(lang).spelling
    texts = [unicodedata.normalize("NFKC", text).casefold() for text in texts]
    if inflected:
        split = [re.split("([ ‐-])", text) for text in texts]
        singular = singulars({word for words in split for word in words}, lang)
        texts = ["".join(singular[word] for word in words) for words in split]
    texts = [spelling.fold(_CONNECTOR.sub("", text)) for text in texts]
    if spelling.headword and has_analyzer(lang):
        tokens = analyze(lang, texts)
        fields = (tokens.fields[name].tolist() for name in ("lemma", "headword", "pos"))
        words = list(map(spelling.headword, tokens.forms.tolist(), *fields))
        bounds = pairwise(tokens.bounds.tolist())
        texts = [spelling.fold("".join(words[start:end])) for start, end in bounds]
    return texts


def are_variants(first: str, second: str, lang: str, *, inflected: bool = False) -> bool:
    """Tell whether two strings spell one term. For many strings, `spelling_keys` is faster.

    Examples:
        >>> are_variants("e-mail", "Emails", "en"), are_variants("e-mail", "Email", "en")
        (False, True)
    """
    return len(set(spelling_keys([first, second], lang, inflected=inflected))) == 1


def likely_variants(text: str, lang: str) -> Iterator[str]:
    """Yield spellings to look for, which may be too rare to be candidates themselves."""
    if _ONLY_HAN.fullmatch(text):
        return
    narrow = unicodedata.normalize("NFKC", text)
    yield from (narrow, narrow.translate(_FULL_WIDTH), narrow.lower(), narrow.upper())
    yield from (narrow.capitalize(), _CONNECTOR.sub("", text))
    yield from profile_of(lang).spelling.guesses(text)
