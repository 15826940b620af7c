"""Which language a corpus is in: by its script, and then by its commonest words."""

import logging
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache

from .common_words import COMMON_WORDS

UNKNOWN = "xx"

# The languages of each script, by the first word of its letters' Unicode names. The first
# language is taken unless the words of another speak clearly for that one.
_LANGUAGES = {
    "LATIN": (
        "en English fr French de German es Spanish nl Dutch it Italian pt Portuguese ca Catalan "
        "sv Swedish da Danish nb Norwegian fi Finnish pl Polish cs Czech sk Slovak sl Slovene "
        "hu Hungarian ro Romanian tr Turkish id Indonesian vi Vietnamese lt Lithuanian "
        "lv Latvian is Icelandic"
    ),
    "CYRILLIC": "ru Russian uk Ukrainian bg Bulgarian mk Macedonian",
    "ARABIC": "ar Arabic fa Persian ur Urdu",
    "KANA": "ja Japanese",
    "CJK": "zh Chinese",
    "HANGUL": "ko Korean",
    "THAI": "th Thai",
    "GREEK": "el Greek",
    "HEBREW": "he Hebrew",
    "DEVANAGARI": "hi Hindi",
}
_NAMES = dict(re.findall(r"(\w+) (\w+)", " ".join(_LANGUAGES.values())))
_SYLLABIC = {"KANA", "CJK", "HANGUL"}
# Letters that one language has and the others of its script lack, each as telling as a word.
_OWN_LETTERS = {
    "ru": "ыэё",
    "uk": "іїєґ",
    "mk": "ѓќѕ",
    "es": "ñ",
    "pt": "ãõ",
    "fr": "œû",
    "pl": "łśźżń",
    "cs": "řěů",
    "sk": "ľĺŕ",
    "hu": "őű",
    "tr": "ğı",
    "ro": "șț",
}

# The numbers below were set by reasoning, not fitted; `benchmarks/languages.py` measures them.
_SAMPLE = 300_000  # Characters. Enough to get past a licence or a README in English.
_LETTERS_A_SYLLABLE = 2.7  # A character of Japanese, Chinese or Korean says as much as so many.
_BORROWING = 3  # Text in other scripts quotes English and code far more often than the reverse.
_LETTERS_A_COMMON_WORD = 14  # In prose. Code has few such words, and so counts for less.
_KANA_SHARE = 20  # Japanese has more than one kana for so many Han characters.
_UNLISTED_RANK = 1000  # By Zipf's law, the word of rank r is 1000 / r times as likely as others.
_MARGIN = 7.0  # Nats, which is more than any one word gives.
_DAMPING = 0.5  # The power to which the count of a word is raised.
_SHORT = 200  # Letters. A shorter text may lack common words by chance.
_FOREIGN_SHARE = 50  # English has fewer than one accented letter in so many.

# Patterns are compiled on first use, since their wide ranges would slow the start of every command.
# Several words in a row beyond the Latin alphabet, and so more than a name or a gloss.
_RUNNING_TEXT = "[\u0370-\u1dff\u3041-\ud7a3][ 、\u0370-\u1dff\u3041-\ud7a3]{7,}"
_WORD = r"[^\W\d_]+"
# A word between spaces or punctuation, and not a piece of an option, a path or a formula.
_PROSE_WORD = r"(?<![^\s\"'’“„«(¿¡])[^\W\d_]+(?=['’]|[.,;:!?\"”»)]*(?:\s|$))"


def guess_language(texts: Iterable[str]) -> str:
    """Return the code of the language at the start of `texts`, or "xx" if it is none that is known.

    Text in the Latin alphabet is English unless its words show otherwise. Text in another script
    keeps its language, even with much code or English in it.

    Examples:
        >>> guess_language(["Les pompes à chaleur sont dans la maison."])
        'fr'
    """
    sample = _sample(texts)
    characters, sizes = Counter(sample), _sizes(sample)
    if not sizes:
        return UNKNOWN
    running = _sizes("".join(re.findall(_RUNNING_TEXT, sample)))
    if _KANA_SHARE * sizes["KANA"] > sizes["CJK"]:
        for counts in (sizes, running):
            counts["KANA"] += counts.pop("CJK", 0)
    weights = {
        script: (size + (_BORROWING - 1) * running[script])
        * (_LETTERS_A_SYLLABLE if script in _SYLLABIC else 1)
        for script, size in sizes.items()
    }
    words = Counter(re.findall(_PROSE_WORD, sample))
    latin = _by_words("LATIN", words, characters)
    common = sum(words[word] for word in _evidence(latin) if len(word) > 1)
    prose = min(sizes["LATIN"], max(common * _LETTERS_A_COMMON_WORD, sizes["LATIN"] / _BORROWING))
    weights["LATIN"] = prose if running else sizes["LATIN"]
    script = max(weights, key=weights.__getitem__)
    if script != "LATIN":
        return _by_words(script, words, characters) if script in _LANGUAGES else UNKNOWN
    accented = sizes[script] - sum(n for char, n in characters.items() if "a" <= char <= "z")
    is_other = latin == "en" and sizes[script] > _SHORT and prose < sizes[script] / 2
    return UNKNOWN if is_other and _FOREIGN_SHARE * accented > sizes[script] else latin


def assume_language(texts: Iterable[str]) -> str:
    """Return what `guess_language` does, and say in a note which language is assumed."""
    code = guess_language(texts)
    assumed = f"assumed {_NAMES[code]} ({code})" if code in _NAMES else "could not be told (xx)"
    message = "language: %s. To name another, give `lang=...`."
    logging.getLogger("spacy_jngram").warning(message, assumed, extra={"always": True})
    return code


def language_name(code: str) -> str:
    """Return the English name of a language that can be guessed, or else its `code`."""
    return _NAMES.get(code, code)


def _sample(texts: Iterable[str]) -> str:
    parts, room = [], _SAMPLE
    for text in texts:
        parts.append(text[:room])
        room -= len(parts[-1]) + 1
        if room <= 0:
            break
    return unicodedata.normalize("NFKC", "\n".join(parts)).casefold()


def _sizes(text: str) -> Counter[str]:
    """How many letters of each script `text` has."""
    sizes: Counter[str] = Counter()
    for character, count in Counter(text).items():
        if script := _script(character):
            sizes[script] += count
    return sizes


def _script(character: str) -> str:
    """The script of a letter or a sign that depends on one, and "" for any other character."""
    if unicodedata.category(character)[0] not in "LM":
        return ""
    script = re.findall(_WORD, unicodedata.name(character, "CJK"))[0]
    if script in ("HIRAGANA", "KATAKANA"):
        return "KANA"
    return "" if script in ("COMBINING", "MODIFIER", "VARIATION", "IDEOGRAPHIC") else script


@cache
def _evidence(code: str) -> dict[str, float]:
    """How many nats each common word gives for its language."""
    words = COMMON_WORDS.get(code, "").split()
    return {word: math.log(_UNLISTED_RANK / rank) for rank, word in enumerate(words, 1)}


def _by_words(script: str, words: Counter[str], characters: Counter[str]) -> str:
    """The likeliest language of a script. Repeats count less, so that no one name decides."""

    def score(code: str) -> float:
        own = sum(characters[letter] for letter in _OWN_LETTERS.get(code, ""))
        found = (nats * words[word] ** _DAMPING for word, nats in _evidence(code).items())
        return sum(found) + _MARGIN / 2 * own**_DAMPING

    usual, *others = _LANGUAGES[script].split()[::2]
    best = max(others, key=score, default=usual)
    return best if score(best) > score(usual) + _MARGIN / (1 if script == "LATIN" else 2) else usual
