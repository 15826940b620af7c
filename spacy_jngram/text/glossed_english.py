"""Which language to tag a text as. A textbook of English stays English, whatever its glosses."""

import logging
import re
import unicodedata
from collections.abc import Collection, Sequence

from .common_words import COMMON_WORDS
from .language import UNKNOWN, guess_language, language_name

_UNSPACED = "[\u0e01-\u0e5b\u3041-\u30ff\u3400-\u9fff\uff66-\uff9f]"
_GLOSS = r"[(\[【〔〈][^()\[\]【】〔〕〈〉\n]{1,80}[)\]】〕〉]"
_WORD = "[A-Za-z]+"
_RUN = rf"(?<![A-Za-z]){_WORD}(?:[,'’]? ?(?<![A-Za-z]){_WORD}){{2,}}"
_ENTRY = rf"[\W\d]*{_WORD}[ -~\t]{{0,40}}.{{1,15}}$"
# English letters in running text for each unspaced character. With a full translation there are
# two, which leaves room for instructions and notes.
_PROSE_SHARE = 0.75
_FEWEST_ENTRIES = 3


def tagging_language(texts: Sequence[str], others: Collection[str]) -> str:
    """Return the language of `texts` if it is one of `others`, and else "en".

    A note says so if the text does not seem to be English.

    Examples:
        >>> tagging_language(["I like dogs. 私は犬が好きです。"], ["ja"])
        'en'
    """
    code = "en" if is_glossed_english(texts) else guess_language(texts)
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


def is_glossed_english(texts: Sequence[str]) -> bool:
    """Tell whether text that has unspaced script in it is English with glosses or translations."""
    text = "\n".join(texts)
    if text.isascii() or not re.search(_UNSPACED, text):
        return False
    text = re.sub(_GLOSS, " ", unicodedata.normalize("NFKC", text))
    common = set(COMMON_WORDS["en"].split())
    runs = (re.findall(_WORD, run.lower()) for run in re.findall(_RUN, text))
    prose = sum(sum(map(len, words)) for words in runs if not common.isdisjoint(words))
    if prose >= _PROSE_SHARE * len(re.findall(_UNSPACED, text)):
        return bool(re.search(_WORD, text))
    # In a list of words with their meanings, most lines start with English and are no sentences.
    lines = [line for line in text.splitlines() if re.search(_UNSPACED, line)]
    entries = [line for line in lines if re.match(_ENTRY, line) and "。" not in line]
    return len(entries) >= _FEWEST_ENTRIES and 3 * len(entries) > 2 * len(lines)
