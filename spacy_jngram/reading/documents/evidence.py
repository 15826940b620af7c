"""What a piece of text looks like, for the places where its file does not say what it is."""

import re

from ..joining import is_unspaced

# Not the stop of "1. Scope" or "A. Tables".
_SENTENCE_END = re.compile(
    r"(?:[^\W\d_]{2}|\d{4}|[…\"'”’)])[.!?](?:[\s\"'”’)]|$)|[。！？]|[ぁ-ゖ]．"
)
_LONGEST_LABEL = 80  # Characters. A longer text is prose even with no full stop.
_CODE_SIGN = re.compile(r"[{}<>=$\\|_`#^~\[\]]|\w\(|;$|//|(?<!\S)--?[a-z]|::", re.MULTILINE)
_LETTERS_A_CODE_SIGN = 60
_WORDS_IN_A_ROW = re.compile(r"(?<!\S)(?:[^\W\d_]+[,'’]?s?\s+){3}[^\W\d_]")
_TEX_SIGN = re.compile(r"[\\=^_+<>{}]")
_TEX_WORDS = re.compile(r"\\[a-zA-Z]+(?:\{[^{}]*\})?|\{[^{}]*\}")
_SPACED_WORD = re.compile(r"\s[^\W\d_]{2}|[^\W\d_]{2},?\s")
_CLAUSE = re.compile(r"(?<!\S)(?:[^\W\d_]{2,},?\s+){3}[^\W\d_]{2}|[ぁ-ゖ]{2}|[、。]")


def is_sentence(text: str) -> bool:
    """Tell whether a paragraph is more than a label or an item of a menu.

    Examples:
        >>> is_sentence("Salt is kept by the ramp."), is_sentence("Site map")
        (True, False)
    """
    return len(text) > _LONGEST_LABEL or _SENTENCE_END.search(text) is not None


def reads_as_prose(text: str) -> bool:
    """Tell whether text that is laid out like code has sentences, and hardly a sign of code.

    Examples:
        >>> reads_as_prose("The ramp is icy."), reads_as_prose("x = open(door)  # Let them in.")
        (True, False)
    """
    letters = sum(map(str.isalpha, text))
    if len(_CODE_SIGN.findall(text)) * _LETTERS_A_CODE_SIGN > letters:
        return False
    if 2 * sum(map(is_unspaced, text)) > letters:
        return True
    return bool(_SENTENCE_END.search(text) and _WORDS_IN_A_ROW.search(text))


def is_tex(text: str) -> bool:
    """Tell whether what stands between dollar signs is a formula, and not prose between prices.

    Examples:
        >>> is_tex("x^2"), is_tex("10から、上限はUS")
        (True, False)
    """
    if _TEX_SIGN.search(text):
        return not _CLAUSE.search(_TEX_WORDS.sub("#", text))
    return not (_SPACED_WORD.search(text) or any(map(is_unspaced, text)))
