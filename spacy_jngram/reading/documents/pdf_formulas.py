"""What is left of code and formulas in a PDF once their fonts have made gaps, and what is prose."""

import re
from itertools import groupby

from ..dropped import Reason
from ..joining import is_unspaced
from .evidence import reads_as_prose
from .pdf_lines import PageLine
from .prose import GAP, STRESS, UNSTRESS

_TYPEWRITTEN = 0.3  # With less than this share in other fonts, a fixed width does not mark code.
_LATIN_STRETCH = re.compile(f"[ -~{GAP}]+")
_WORD = re.compile(r"(?<![^\W\d])[^\W\d_]{2,}(?![^\W\d]|[(\[])")  # Not `f(`, `a[` or `max_size`.
# The words that formulas and pseudocode set in upright type.
_NOTATION = re.compile(
    r"log|ln|lg|exp|sin|cos|tan|min|max|lim|mod|div|det|dim|gcd|Pr|if|then|else|for|each|in|do|to"
    r"|while|repeat|until|return|end|and|or|not|nil|null|true|false"
)


def keep_typewritten(lines: list[PageLine]) -> None:
    """Take back the gaps of a file, or of a passage, that is prose in a typewriter's font."""
    outside_code = sum(len(line.text.replace(GAP, "").strip()) for line in lines)
    is_typewritten = outside_code < _TYPEWRITTEN * sum(len(line.typed) for line in lines)
    for is_code, group in groupby(lines, lambda line: is_typewritten or _is_all_gaps(line)):
        passage = list(group)
        if is_code and (is_typewritten or reads_as_prose("\n".join(e.typed for e in passage))):
            for line in passage:
                line.keep_code()


def _is_all_gaps(line: PageLine) -> bool:
    return not line.text.replace(GAP, "").strip()


def without_formulas(text: str, lines: list[PageLine]) -> tuple[str, list[str]]:
    """Return the `text` of a paragraph without the upright parts of its formulas, and those."""
    if not any(reason is Reason.FORMULA for line in lines for _, reason in line.omitted):
        return text, []
    if text.isascii() or not any(char.isalpha() and is_unspaced(char) for char in text):
        return (text, []) if _has_words(text) else ("", [text])
    removed = []

    def unless_formula(stretch: re.Match[str]) -> str:
        if GAP not in stretch[0] or _has_words(stretch[0]):
            return stretch[0]
        removed.append(stretch[0])
        return GAP

    return _LATIN_STRETCH.sub(unless_formula, text), removed


def _has_words(text: str) -> bool:
    words = _WORD.findall(text.replace(STRESS, "").replace(UNSTRESS, ""))
    return any(len(word) > 2 and not _NOTATION.fullmatch(word) for word in words)
