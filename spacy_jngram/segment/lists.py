"""The tokenizer's lists as files that people read and edit: their own words, and the units."""

from statistics import median

from ..errors import InputError
from ..files.streams import Source, note
from ..reading.lists.entry import WordList
from ..reading.lists.reader import read_list, warn_unmatched
from ..text.scripts import code_points
from .gaps import Gap, gaps_of
from .user_words import checked_words

UNIT_COLUMNS = ("unit", "score")


def read_words(path: Source) -> list[str]:
    """Return the words of a list of any form."""
    return checked_list(path).words


def checked_list(path: Source, kind: str = "words") -> WordList:
    """Read a list, and refuse it if an entry cannot be a token or a count is no number."""
    listed = read_list(path, kind)
    for entry in listed:
        entry.number("count", None)
        try:
            checked_words([entry.word])
        except InputError as error:
            raise entry.error(error.message) from None
    return listed


def read_lexicon(path: Source) -> dict[str, float]:
    """Return the words of a list with their counts. A word with no count has 1."""
    listed = checked_list(path, "lexicon")
    counts: dict[str, float] = {}
    for entry in listed:
        count = entry.count
        counts[entry.word] = counts.get(entry.word, 0) + (1 if count is None else count)
    if listed and all(len(word.split()) > 1 for word in counts):
        warn_unmatched(listed, "each holds a space, where text is always cut")
    return counts


def read_units(path: Source, by_script: bool) -> dict[str, float]:
    """Return units and their scores. A unit with no score gets its count, or else the median."""
    listed = read_list(path, "units")
    scores: dict[str, float | None] = {}
    crossing = []
    for entry in listed:
        score = entry.number("score", None) if entry.has("score") else entry.count or None
        if score is not None and score <= 0:
            raise entry.error(f"score is {score}; give a number above 0, or remove the row.")
        scores[entry.word] = score
        if Gap.CUT in gaps_of(code_points(entry.word), by_script=by_script)[1][1:-1].tolist():
            crossing.append(entry)
    if len(crossing) == len(listed):
        warn_unmatched(listed, "each crosses a place that is always cut")
    for entry in crossing:
        note(
            f"{entry.path}, line {entry.line}",
            f"{entry.word!r} crosses a place that is always cut. Add it as a word instead.",
        )
    usual = median([score for score in scores.values() if score] or [1])
    return {unit: float(score or usual) for unit, score in scores.items()}
