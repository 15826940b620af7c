"""Numbers as spreadsheets write them, with a decimal point or comma and grouped thousands."""

import math
import re
import unicodedata
from collections.abc import Iterable

_FORMS = {
    mark: re.compile(
        rf"[-+]?(?:[1-9]\d{{0,2}}(?P<group>[{other} '’])\d{{3}}(?:(?P=group)\d{{3}})*|\d*)"
        rf"(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def readings(word: str, marks: str = ".,") -> dict[str, float]:
    """The finite value of `word` under each of the decimal `marks` that makes it a number."""
    word = unicodedata.normalize("NFKC", word).strip().replace("−", "-")
    values: dict[str, float] = {}
    for mark in marks:
        if form := _FORMS[mark].fullmatch(word):
            digits = word.replace(form["group"] or " ", "").replace(mark, ".")
            if re.match(r"[-+]?\.?\d", digits) and math.isfinite(value := float(digits)):
                values[mark] = int(digits) if re.fullmatch(r"[-+]?\d{1,400}", digits) else value
    return values


def decimal_marks(words: Iterable[str]) -> str:
    """The decimal marks of the words that can be read one way only, such as 3,5 or 1,234.5."""
    punctuated = (readings(word) for word in set(words) if "." in word or "," in word)
    return "".join(sorted({mark for values in punctuated if len(values) == 1 for mark in values}))
