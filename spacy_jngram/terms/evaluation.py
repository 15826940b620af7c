"""Comparing a ranked list of terms with a gold list."""

from collections.abc import Iterable

from ..errors import InputError


def score_terms(ranked: Iterable[str], gold: Iterable[str]) -> dict[str, float]:
    """Return precision, recall, F1 and R-precision, by exact match in lower case.

    R-precision is the precision of the best k terms, k being the length of the gold list.
    Terms that differ only in case count once, in the place of the first.
    """
    wanted = {text.lower() for text in gold}
    if not wanted:
        raise InputError("The gold list holds no terms. Give one a line.")
    right = [text in wanted for text in dict.fromkeys(text.lower() for text in ranked)]
    hits = sum(right)
    return {
        "precision": hits / max(len(right), 1),
        "recall": hits / len(wanted),
        "f1": 2 * hits / (len(right) + len(wanted)),
        "r_precision": sum(right[: len(wanted)]) / len(wanted),
    }
