"""What stands where one wrapped line meets the next: a space, nothing, or one hyphen less."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from unicodedata import east_asian_width

from ..text.frequency import english_zipf

SOFT_HYPHEN = "\xad"
KANA_OR_HAN = re.compile("[ぁ-ヶ一-鿿]")

_HYPHENS = "-\u2010"
_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_LETTERS = re.compile(r"[^\W\d_]*")
_LONGEST_WORD = 60
_CONJUNCTIONS = {"and", "or", "und", "oder", "bzw", "et", "ou"}  # As in "pre- and post-war".
# General English also holds "wellknown" and "longterm". They are rare, and far rarer than either
# half, which "database" and "nevertheless" are not. Both figures are Zipf frequencies, chosen by
# reading such words.
_COMMON, _FAR_RARER = 3.3, 1.8


class Joiner:
    """Joins the lines of paragraphs, with the rest of the document as evidence about hyphens.

    Args:
        context: Texts of the same document. They are read only if a line ends in a hyphen.

    Examples:
        >>> Joiner().join(["It is inter-", "national and well-", "known."])[0]
        'It is international and well-known.'
    """

    def __init__(self, context: Iterable[str] = ()) -> None:
        self._context = context

    def join(self, lines: Sequence[str]) -> tuple[str, list[int]]:
        """Return lines, none empty or padded, as one text, and where each starts in it."""
        pieces, starts, size = [lines[0]], [0], len(lines[0])
        for line in lines[1:]:
            last = pieces[-1]
            if last[-1] == SOFT_HYPHEN:
                pieces[-1], size = last[:-1], size - 1
            elif last[-1] in _HYPHENS and last[-2:-1].isalnum():
                hyphen = self._hyphen(last, line)
                pieces[-1], size = last[:-1] + hyphen, size - 1 + len(hyphen)
            elif not (is_unspaced(last[-1]) or is_unspaced(line[0])):
                pieces.append(" ")
                size += 1
            pieces.append(line)
            starts.append(size)
            size += len(line)
        return "".join(pieces), starts

    @cached_property
    def _words(self) -> set[str]:
        return {word for text in self._context for word in _WORD.findall(text.lower())}

    def _hyphen(self, line: str, following: str) -> str:
        """What becomes of the hyphen that ends `line`."""
        hyphen = line[-1]
        left, right = (
            _leading_letters(line[-2:-_LONGEST_WORD:-1])[::-1],
            _leading_letters(following),
        )
        if len(left) < 2 or len(right) < 2 or is_unspaced(left[-1]) or is_unspaced(right[0]):
            return hyphen
        changes_case = left[-1].isupper() != right[0].isupper()
        left, right = left.lower(), right.lower()
        if f"{left}-{right}" in self._words:
            return hyphen
        if left + right in self._words:
            return ""
        if changes_case:
            return hyphen
        zipf = english_zipf()
        whole = zipf.get(left + right, 0.0)
        if right in _CONJUNCTIONS and not whole and following[len(right) : len(right) + 1] == " ":
            return f"{hyphen} "
        rarer_half = min(zipf.get(left, 0.0), zipf.get(right, 0.0))
        is_compound = rarer_half >= _COMMON and whole < min(_COMMON, rarer_half - _FAR_RARER)
        return hyphen if is_compound else ""


def is_wide(char: str) -> bool:
    """Tell whether a character takes two columns."""
    return east_asian_width(char) in "WF"


def is_unspaced(char: str) -> bool:
    """Tell whether a character is of a script without spaces. Korean is wide too, but has them."""
    if char < "\u0e00":
        return False
    is_southeast_asian = char < "\u0f00" or "\u1000" <= char < "\u10a0" or "ក" <= char < "\u1800"
    return is_southeast_asian or ((is_wide(char) or "｡" <= char <= "ﾟ") and not "가" <= char <= "힣")


def _leading_letters(text: str) -> str:
    match = _LETTERS.match(text)
    return match[0] if match else ""
