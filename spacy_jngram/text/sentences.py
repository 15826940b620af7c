"""Where sentences end in a plain string, and the abbreviations whose full stop ends none.

This serves those who quote or cut text that has no tokens yet. The English tagger uses the same
lists, which are in lower case, together with what it knows of each word.
"""

import re
from collections.abc import Iterator


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Abbreviations that lead on to the next word, so that their full stop never ends a sentence.
LEADING = _words(
    "mr mrs ms mx messrs dr prof capt lt sgt cmdr adm gov sen mt "
    "e.g eg i.e ie cf viz vs incl excl approx esp attn a.k.a"
)
# Abbreviations that close a phrase, so that a capital after them is rarely part of it.
CLOSING = _words("a.m p.m etc")
# The abbreviations that keep their full stop as one token, whatever their capitals.
ABBREVIATIONS = (
    LEADING
    | CLOSING
    | _words(
        "st jr sr inc ltd corp bros dept univ assn govt ave blvd rd ft ph.d al pp ll vol vols eq "
        "feb apr jul aug sep sept oct nov dec tue tues thu thur thurs fri "
        "oz lb lbs tsp tbsp hr hrs yr yrs adj adv conj pron sb sth"
    )
)
# These do so only with a capital: "Rev." is a title, but an engine may rev.
CAPITALISED_ABBREVIATIONS = _words("co col gen rep rev mon jan calif fla va")
# Words that are abbreviations before a number, as in "No. 5", and else may end a sentence.
BEFORE_NUMBERS = _words("no nos fig figs ca sp ch chap sec art para ex ext tel mar jun sat sun wed")

_MARK = re.compile(r"\n|(?P<stops>[.!?。．｡！？]+)(?P<closers>[\"'”’»)\]）」』]*)")
_LAST_WORD = re.compile(r"(?:[0-9A-Za-zÀ-ӿ]|(?<=\w)[.'’](?=\w))*\Z")
_NEXT_WORD = re.compile(r"(?P<gap>[^\S\n]*)(?P<word>\w*)")
_OPENING_WORDS = _words("The This That These It He She We They You There But In")
_LONGEST_WORD = 12  # An abbreviation is shorter.
_UNSPACED = re.compile("[\u3041-\u30ff\u3400-\u9fff]")


def sentence_ends(text: str, start: int = 0, end: int | None = None) -> Iterator[int]:
    """Yield the offset after each sentence that ends in a stretch of `text`.

    A sentence ends after its stop and any closing marks, and after a line break. In doubt it goes
    on, since half a sentence misleads more than two do.

    Examples:
        >>> list(sentence_ends("We saw Mt. Fuji. 「行く。」と言った。"))
        [16, 27]
    """
    for mark in _MARK.finditer(text, start):
        if end is not None and mark.end() > end:
            return
        if mark[0] == "\n" or _is_end(text, mark):
            yield mark.end()


def _is_end(text: str, mark: re.Match[str]) -> bool:
    following = _NEXT_WORD.match(text, mark.end())
    assert following is not None
    gap, word = following.groups()
    after = text[following.end("gap") : following.end("gap") + 1]
    before = text[max(mark.start() - 1, 0) : mark.start()]
    is_period = mark["stops"] in (".", "．")
    if is_period and not _UNSPACED.match(before) and _is_abbreviation(text, mark.start(), word):
        return False
    if after in ("", "\n"):
        return True
    if mark["stops"].isascii() and not _UNSPACED.search(before + after):
        return bool(gap) and not after.islower() and after not in ",;:"
    if mark["closers"]:  # 「行く。」と言った goes on.
        return bool(gap) or after in "「『（“"
    is_in_number = before.isdigit() and after.isdigit()  # ３．１４
    is_in_name = mark["stops"] == "." and after.isascii()  # 設定.txt
    return bool(gap) or not (is_period and (is_in_number or is_in_name))


def _is_abbreviation(text: str, period: int, next_word: str) -> bool:
    """Tell whether a period only shortens the word before it, or numbers an item."""
    found = _LAST_WORD.search(text, max(period - _LONGEST_WORD, 0), period)
    assert found is not None
    word, name = found[0], found[0].lower()
    if word.isdigit():
        return found.start() == 0 or text[found.start() - 1] == "\n"
    is_initials = name[:1].isalpha() and all(len(part) == 1 for part in word.split("."))
    if is_initials or name in ABBREVIATIONS or (name in CAPITALISED_ABBREVIATIONS and word != name):
        return name in LEADING or next_word not in _OPENING_WORDS
    return next_word[:1].isdigit() and (name in BEFORE_NUMBERS or word.istitle())
