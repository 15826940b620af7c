"""Which language to tag a text as. A textbook of English stays English, whatever its glosses."""

import logging
import re
from collections.abc import Collection, Sequence

from .common_words import COMMON_WORDS
from .language import UNKNOWN, guess_language, language_name

_UNSPACED = "[\u0e01-\u0e5b\u3041-\u30ff\u3400-\u9fff\uff66-\uff9f]"
_GLOSS = r"[(（\[［【〔〈][^()（）\[\]［］【】〔〕〈〉\n]{1,80}[)）\]］】〕〉]"
_WORD = "[A-Za-zＡ-Ｚａ-ｚ]+"
_LETTERS_A_COMMON_WORD = 14  # In English prose. Code and names have few such words.


def tagging_language(texts: Sequence[str], others: Collection[str]) -> str:
    """Return the language of `texts` if it is one of `others`, and else "en".

    A note says so if the text does not seem to be English.

    Examples:
        >>> tagging_language(["I like dogs. 私は犬が好きです。"], ["ja"])
        'en'
    """
    code = "en" if _is_mainly_english("\n".join(texts)) else guess_language(texts)
    if code in ("en", UNKNOWN):
        return "en"
    if code in others:
        message = "language: assumed %s (%s). To name another, give `lang=...`."
    else:
        message = (
            "language: this seems to be %s (%s), but is read as English. "
            "Name a pipeline for it with `model=...`."
        )
    logger = logging.getLogger("spacy_jngram")
    logger.warning(message, language_name(code), code, extra={"always": True})
    return code if code in others else "en"


def _is_mainly_english(text: str) -> bool:
    """Tell whether text that has unspaced script in it is English with glosses or translations."""
    if text.isascii() or not re.search(_UNSPACED, text):
        return False
    text = re.sub(_GLOSS, " ", text)
    unspaced, words = len(re.findall(_UNSPACED, text)), re.findall(_WORD, text)
    if sum(map(len, words)) < max(unspaced, 1):
        return False
    common = set(COMMON_WORDS["en"].split())
    if _LETTERS_A_COMMON_WORD * sum(word.lower() in common for word in words) >= unspaced:
        return True
    # In a list of words with their meanings, the English comes first on each line.
    mixed = [line for line in text.splitlines() if re.search(_UNSPACED, line)]
    return 3 * sum(bool(re.match(rf"[\W\d]*{_WORD}", line)) for line in mixed) > 2 * len(mixed)
