"""Whether a string begins and ends as a noun does, by general facts of each writing system."""

import re
import unicodedata
from collections.abc import Callable, Iterable

import numpy as np

from ...languages.profile import Unspaced
from ...text.frequency import WordClass, english_zipf
from ...text.scripts import Script, code_points, scripts_of
from .candidates import Evidence
from .cohesion import Cohesion
from .kinds import CONNECTORS
from .parts import Constituents
from .tags import Taggings

# These limits were set by reading lists from Wikipedia, statutes and textbooks.
MIN_OBJECT_SHARE = 0.04  # を follows a noun at least this often, and hardly anything else.
_MIN_NOUN = 0.25
_MIN_NOUN_WITH_KANA = 0.6  # Or else を must follow it this often:
_SURE_OBJECT_SHARE = 0.06
_ADJECTIVE_SHARE = 0.2
_MOSTLY = 0.5  # Of the taggings of a string.
_RARE_ZIPF = 2.5
_BOUND = 0.8  # A function character is part of a word that nearly always has it,
_MIN_BOUND_COUNT = 8  # if that word is seen often enough to tell.
_SURE_CLASS_ZIPF = 4.0  # The lists often give a rarer word the wrong class.
_EVERYWHERE_ZIPF = 6.5  # Words this common make no term by themselves: การทำ, doing.
_ENGLISH_GRAMMAR_ZIPF = 6.0

_LATIN_WORD = re.compile("[A-Za-z]+")
_GENITIVE = re.compile("[^ぁ-ゖ].*の[^ぁ-ゖ]")
# Numbers and variables, in any language.
_FORMULA = (
    rf"\d[\d./{CONNECTORS}]*\D{{0,2}}$(?<![木型])",
    r"[a-z]{1,2}$|(.* )?[\d.]+( (?!型)|$)|[a-zA-Z] |.* [a-z]$",
)


def mask(test: Callable[[str], object], texts: Iterable[str]) -> np.ndarray:
    """Tell which strings pass a test."""
    return np.fromiter(map(bool, map(test, texts)), bool)


def is_genitive(text: str) -> bool:
    """Tell whether a string is two nouns and a の, as ユークリッドの互除法 is."""
    return "の" in text and _GENITIVE.match(text) is not None


def is_followed_as_noun(found: Evidence) -> np.ndarray:
    """Test the particles that follow each string. One with no kana may be an adjective too."""
    is_sure = (found.noun >= _MIN_NOUN_WITH_KANA) | (found.object_share >= _SURE_OBJECT_SHARE)
    is_noun = (found.noun >= _MIN_NOUN) & (is_sure | (found.kana == 0))
    return is_noun | ((found.adjective_share >= _ADJECTIVE_SHARE) & (found.kana == 0))


def is_used_as_noun(
    texts: list[str], found: Evidence, read: Taggings, parts: Constituents
) -> np.ndarray:
    """Test that a string in text with kana takes を, or else is no adjective or adverb."""
    last_scripts = scripts_of(code_points("".join(text[-1] for text in texts)))
    # An adjective is a term only if general language hardly has it: リアクティブ, but not 重要.
    is_new = parts.cut.zipf[parts.last] < _RARE_ZIPF
    is_new |= (parts.sizes > 1) & np.isin(last_scripts, (Script.KATAKANA, Script.KANA_SIGN))
    is_adjective = (read.share(["<A>", ">Q"]) > _MOSTLY) & ~is_new
    # A noun that ends in kana may serve as an adverb, as 多く does, unless it ends in a suffix.
    is_adverb = (last_scripts == Script.HIRAGANA) & (read.share(["S>"]) <= _MOSTLY)
    return (found.object_share >= MIN_OBJECT_SHARE) | ~(is_adjective | is_adverb)


def has_term_shape(texts: list[str], language: Unspaced) -> np.ndarray:
    """Test that a string is no number, formula or piece of English, and fits its language."""
    no_term = re.compile("|".join([*_FORMULA, *language.no_terms]))
    return ~mask(lambda text: no_term.match(text) or _is_piece(text), texts)


def has_content_words(
    texts: list[str], counts: np.ndarray, parts: Constituents, held: Cohesion, language: Unspaced
) -> np.ndarray:
    """Test text without kana for words that belong to the sentence, and are not bound in."""
    classes, endings = parts.cut.classes, _endings(texts, parts)
    is_short, is_common = parts.cut.ends - parts.cut.starts == 1, parts.cut.zipf >= _SURE_CLASS_ZIPF
    loose = (classes >= WordClass.ADVERB) & is_common
    loose |= is_short & mask(language.neighbours.get("FUNCTION", "").__contains__, endings)
    loose &= ~(is_short & mask(language.prefixes.__contains__, endings))
    is_circumstance = classes == WordClass.CIRCUMSTANCE
    loose[parts.last] |= is_circumstance[parts.last]
    loose[parts.first] |= (is_circumstance & is_common & ~is_short)[parts.first]
    may_bind = is_short & ~mask(language.never_bound.__contains__, endings)
    for ends, share in ((parts.first, held.without_first), (parts.last, held.without_last)):
        loose[ends] &= ~(may_bind[ends] & (share >= _BOUND) & (counts >= _MIN_BOUND_COUNT))
    keep = ~parts.any(loose) & parts.any(classes < WordClass.NUMBER)
    if language.head_first:
        keep &= classes[parts.first] <= WordClass.NAME
        keep &= (parts.sizes == 1) | parts.any(parts.cut.zipf < _EVERYWHERE_ZIPF)
    return keep


def _endings(texts: list[str], parts: Constituents) -> list[str]:
    """Return the last character of each word."""
    spans = zip(parts.owners.tolist(), parts.cut.ends.tolist(), strict=True)
    return [texts[owner][end - 1] for owner, end in spans]


def _is_piece(text: str) -> bool:
    if unicodedata.category(text[0])[0] == "M":
        return True
    if not (words := _LATIN_WORD.findall(text)):
        return False
    # "The", "In addition" and "tree of" are pieces of an English sentence. "IT" and "New York" not.
    starts_sentence = text.isascii() and text == text.capitalize()
    ends = [words[0].lower() if starts_sentence else words[0], words[-1]]
    return any(
        len(word) > 1 and english_zipf().get(word, 0) >= _ENGLISH_GRAMMAR_ZIPF for word in ends
    )
