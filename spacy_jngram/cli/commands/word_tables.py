"""The columns of the tables of `jngram words`."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...report.names import short_names
from ...tagging.words.counts import WordCount
from ...tagging.words.keywords import Keyword
from ...tagging.words.known import LEMMA_SEPARATOR
from ...tagging.words.lessons import Lesson
from ...tagging.words.survey import BaseSurvey
from .lookup_display import counted, rounded

Table = tuple[list[str], Iterable[list[Any]]]
_WORDS_SHOWN = 5  # In a cell of a table for the terminal.


def word_table(counts: list[WordCount], survey: BaseSurvey, by: str, per: str | None) -> Table:
    """Return the table of words, with a further column for each file or book if `per` says so."""
    # `--known` tells by `pos` and `lemmas` how a table was counted.
    has_lessons, has_levels = len(survey.tally.lessons) > 1, survey.levels is not None
    is_shown = {
        "pos": by == "lemma-pos",
        "lemmas": by == "surface",
        "in_dictionary": survey.has_dictionary,
        "lesson": has_lessons,
        "level": has_levels,
        "range": has_levels or has_lessons,
        "per_million": True,
        "dp": has_lessons,
    }
    columns = ["word", "first", "total", *filter(is_shown.get, is_shown)]
    parts = short_names(survey.tally.parts(per)) if per else {}

    def cell(row: WordCount, column: str) -> Any:
        return LEMMA_SEPARATOR.join(row.lemmas) if column == "lemmas" else getattr(row, column)

    rows = (
        rounded(cell(row, column) for column in columns) + [row.counts.get(p, 0) for p in parts]
        for row in counts
    )
    # A folder may have the name of a column, such as `lesson`.
    return [*columns, *(f"{name}/" if name in columns else name for name in parts.values())], rows


def keyword_table(keywords: list[Keyword], survey: BaseSurvey, by: str) -> Table:
    """Return the table of a comparison."""
    columns = ["word", "total", "other", "log_likelihood", "log_ratio"]
    columns += ["per_million", "other_per_million"]
    if by == "lemma-pos":
        columns.append("pos")
    if survey.levels is not None:
        columns.append("level")
    return columns, (rounded(getattr(row, column) for column in columns) for row in keywords)


def sizes_compared(survey: BaseSurvey) -> str:
    """Say what went to each side. A shell hands all but one file of a glob to the first."""
    own, other = (
        f"{tally.running_words:,} words in {counted(len(tally.lessons), 'file')}"
        for tally in (survey.tally, survey.other_tally)
    )
    return f"Compared {own} (total) with {other} (other)."


def lesson_table(lessons: list[Lesson], survey: BaseSurvey, format: str) -> Table:
    """Return the table of lessons. There is always one, as every corpus has a file."""
    records = [_lesson_record(lesson, survey, format) for lesson in lessons]
    return list(records[0]), [rounded(record.values()) for record in records]


def _lesson_record(lesson: Lesson, survey: BaseSurvey, format: str) -> dict[str, Any]:
    record: dict[str, Any] = {
        "lesson": lesson.name,
        "tokens": lesson.tokens,
        "types": lesson.types,
        "new": len(lesson.new_words),
        "density": lesson.new_word_density,
        "vocabulary": lesson.vocabulary,
    }
    # A terminal has no room for both the levels and the frequency bands.
    if survey.has_dictionary and not (lesson.level_coverage and format == "table"):
        record |= lesson.coverage
        record["missing"] = len(lesson.missing_words)
        record["missing_words"] = _listed(lesson.missing_words, format)
    if lesson.level_coverage:
        record |= {f"to_{level}": share for level, share in lesson.level_coverage.items()}
        record |= {"level_95": lesson.level_needed(0.95), "level_98": lesson.level_needed(0.98)}
    if lesson.known_coverage is not None:
        record["known"] = lesson.known_coverage
    if lesson.level_coverage:
        record["met"] = lesson.met_coverage
        record["off_list_words"] = _listed(lesson.off_list_words, format)
    return record


def _listed(words: Sequence[str], format: str) -> str | Sequence[str]:
    if format in ("jsonl", "json"):
        return words
    if format == "table" and len(words) > _WORDS_SHOWN:
        words = (*words[:_WORDS_SHOWN], "…")
    return ", ".join(words)
