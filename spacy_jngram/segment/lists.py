"""The tokenizer's lists as files that people read and edit: their own words, and the units."""

from statistics import median
from typing import Any

from ..errors import InputError
from ..files.streams import note
from ..storage.bundles import PathArg
from ..tables.tables import read_table
from ..text.scripts import code_points
from .gaps import Gap, gaps_of
from .user_words import checked_words

UNIT_COLUMNS = ("unit", "score")


def read_words(path: PathArg) -> list[str]:
    """Read a word a line, or the first column of a table. A count may follow each word."""
    return [word for word, _ in _counted_words(path)]


def read_lexicon(path: PathArg) -> dict[str, float]:
    """Read what `read_words` reads, with the counts. A word with no count has 1."""
    counts: dict[str, float] = {}
    for word, row in _counted_words(path):
        count = row.number("count", 1)
        if count < 0:
            raise InputError(f"count is {count}; give a number of 0 or more.", row.path, row.line)
        counts[word] = counts.get(word, 0) + count
    return counts


def _counted_words(path: PathArg) -> list[tuple[str, Any]]:
    words = []
    for row in read_table(path, ("word", "count")):
        row.number("count", None)
        try:
            words.append((checked_words([row.text])[0], row))
        except InputError as error:
            raise InputError(error.message, row.path, row.line) from None
    if not words:
        note(path, "this list holds no words.")
    return words


def read_units(path: PathArg, by_script: bool) -> dict[str, float]:
    """Read units and their scores. A unit with no score gets the median."""
    scores: dict[str, float | None] = {}
    for row in read_table(path, UNIT_COLUMNS):
        score = scores[row.text] = row.number("score", None)
        if score is not None and score <= 0:
            message = f"score is {score}; give a number above 0, or remove the row."
            raise InputError(message, row.path, row.line)
        if Gap.CUT in gaps_of(code_points(row.text), by_script=by_script)[1][1:-1].tolist():
            note(
                f"{row.path}, line {row.line}",
                f"{row.text!r} crosses a place that is always cut. Add it as a word instead.",
            )
    if not scores:
        raise InputError("this list holds no units. Give one a line, with its score.", path)
    usual = median([score for score in scores.values() if score] or [1])
    return {unit: float(score or usual) for unit, score in scores.items()}
