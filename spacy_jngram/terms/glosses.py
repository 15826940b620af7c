"""Whether what stands in brackets after a term can be its translation, reading or abbreviation."""

import re
import unicodedata

from ..languages.known import all_markers

LATIN = re.compile(r"[A-Za-zÀ-ɏＡ-ｚ][\wÀ-ɏ .,'’/&+\-]*[\w+.]", re.ASCII)
READING = re.compile("|".join(all_markers("readings")))
_REPEATED_LETTER = re.compile(r"([a-z])([2-5])(?!\d)")  # The 3 of W3C.
_WORD_START = re.compile(r"(?<![^\W_])(?<!['’])\w")
_NUMBER = re.compile(r"(?:^| )\d\S*$")
_KATAKANA = re.compile("[ァ-ヺー]")
_KATAKANA_A_LETTER = 2  # A katakana says about half as much as a Han character.


def is_abbreviation(text: str) -> bool:
    """Tell whether a string is one word, mostly in capitals."""
    capitals = sum(map(str.isupper, text))
    return " " not in text and capitals >= 2 and 2 * capitals >= len(text)


def is_spaced_letter(char: str) -> bool:
    """Tell whether a character is a digit, or a letter of a script that is written with spaces."""
    return char < "\u0e00" and char.isalnum()


def long_form(short: str, clause: str) -> str:
    """Return the last words of a clause that an abbreviation stands for, or "".

    They are the fewest whose initials hold its letters, or else the fewest that hold them at all.

    Examples:
        >>> long_form("B3C", "The Big Blue Boat Club")
        'Big Blue Boat Club'
    """
    words, lowered = clause.split(), short.lower()
    forms = [" ".join(words[-size:]) for size in range(1, min(len(words), 2 * len(short)) + 1)]
    spelled_out = _REPEATED_LETTER.sub(lambda match: match[1] * int(match[2]), lowered)
    for form in forms:
        if _abbreviates(spelled_out, "".join(_WORD_START.findall(form))):
            return form
    return next((form for form in forms if _abbreviates(short, form)), "")


def is_gloss(gloss: str, term: str) -> bool:
    """Tell whether a bracket can be another name for the term before it, and not a remark."""
    if READING.fullmatch(gloss):
        return not READING.search(term[-2:])
    if not any(map(is_spaced_letter, unicodedata.normalize("NFKC", gloss + term))):
        return len(gloss) < len(term) and _abbreviates(gloss, term)  # As 個人情報保護法 does.
    if all(map(is_spaced_letter, (gloss[0], term[0], term[-1]))):
        # Within one alphabet, brackets hold all sorts of things.
        pairs = (gloss, term), (term, gloss)
        return any(is_abbreviation(short) and _abbreviates(short, long) for short, long in pairs)
    return sum(map(str.isalpha, gloss)) >= 2


def is_fit_to_show(gloss: str, term: str) -> bool:
    """Tell whether a gloss in another script is likely enough to name the term, to be shown.

    It must be no list and no value. An abbreviation has a letter for a word, and so is shorter
    than its term: 外箱（ABS） names a material.
    """
    name, *others = map(str.strip, gloss.split(","))
    if others:
        short, long = sorted((name, others[0]), key=len)
        return len(others) == 1 and is_abbreviation(short) and _abbreviates(short, long)
    if is_abbreviation(gloss) and not term.isascii():
        size = len(term) - len(_KATAKANA.findall(term)) * (1 - 1 / _KATAKANA_A_LETTER)
        return size > sum(map(str.isalpha, gloss))
    return not _NUMBER.search(gloss)


def _abbreviates(short: str, long: str) -> bool:
    """The test of Schwartz and Hearst (2003): the same first letter, and the others in order."""
    letters, rest = [char for char in short.lower() if char.isalpha()], iter(long.lower())
    return long[:1].lower() in letters[:1] and all(char in rest for char in letters)
