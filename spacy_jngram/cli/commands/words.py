"""`jngram words`: count the words of English lessons, and grade them by level."""

from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import SettingError, check_choice
from ..options import common
from ..options.lessons import Known, Levels, read_lessons
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import list_format, note, write_list

if TYPE_CHECKING:
    from ...tagging.words.counts import WordCount
    from ...tagging.words.lessons import Lesson

_Table = tuple[list[str], Iterable[list[Any]]]
_WORDS_SHOWN = 5  # In a cell of a table for the terminal.
_DECIMALS = 4


def words(
    corpus: common.Corpus,
    reading: Reading,
    files: TaggerFiles,
    by: Annotated[
        str, Option(metavar="lemma|surface|lemma-pos", help="What counts as the same word.")
    ] = "lemma",
    sort: Annotated[
        str | None, Option(metavar="alphabet|count|first", help="Alphabetical by default.")
    ] = None,
    known: Known = None,
    levels: Levels = None,
    lessons: Annotated[
        bool, Option("--lessons", help="A row for each file: new words, density and coverage.")
    ] = False,
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
    plot: Annotated[
        Path | None,
        Option(
            metavar="FILE", help="Also draw the commonest words, or the lessons: PNG, SVG, PDF."
        ),
    ] = None,
) -> None:
    """Count the words of English text, or profile the vocabulary of a series of lessons.

    Example: jngram words lessons/ --levels cefrj.csv --lessons
    """
    from ...report.plots import check_plot, plot_lessons, plot_words
    from ...tagging.textbook.pieces import SHORTEST
    from ...tagging.words.counts import ORDERS
    from ...tagging.words.survey import Survey, lessons_of

    format = list_format(format, output)
    if plot:
        check_plot(plot)
    if lessons and sort:
        raise SettingError("--sort orders words, but lessons keep their order. Leave it out.")
    check_choice("sort", sort := sort or ORDERS[0], ORDERS)
    survey = Survey(files.analyser(reading.lang), by=by, known=known or (), levels=levels or None)
    texts = lessons_of(read_lessons(corpus, reading, SHORTEST))
    if lessons:
        profiles = list(survey.profile(texts))
        header, rows = _lesson_table(profiles, format, has_known=bool(known))
        rows = islice(rows, top)
    else:
        several = sum(1 for _ in survey.count(texts)) > 1
        counts = survey.tally.rows(sort, top)
        header, rows = _word_table(counts, by, has_lessons=several, has_levels=bool(levels))
        if not counts and top != 0:
            note("Note: found no words that are not known." if known else "Note: found no words.")
    if plot and lessons:
        plot_lessons(profiles[:top], plot)
    elif plot:
        plot_words(counts, plot)
    write_list(header, rows, format, output)


def _word_table(
    counts: list["WordCount"], by: str, *, has_lessons: bool, has_levels: bool
) -> _Table:
    from ...tagging.words.known import LEMMA_SEPARATOR

    # `--known` tells by these columns how a table was counted.
    own = {"lemma": [], "lemma-pos": ["pos"], "surface": ["lemmas"]}[by]
    header = ["word", "first", "total", *own, "in_dictionary"]
    if has_lessons:
        header.append("lesson")
    if has_levels:
        header += ["level", "range"]

    def cell(row: "WordCount", column: str) -> Any:
        return LEMMA_SEPARATOR.join(row.lemmas) if column == "lemmas" else getattr(row, column)

    return header, ([cell(row, column) for column in header] for row in counts)


def _lesson_table(lessons: list["Lesson"], format: str, *, has_known: bool) -> _Table:
    """There is always a lesson, as every corpus has a file."""
    records = [_lesson_record(lesson, format, has_known=has_known) for lesson in lessons]
    rows = [
        [round(cell, _DECIMALS) if isinstance(cell, float) else cell for cell in record.values()]
        for record in records
    ]
    return list(records[0]), rows


def _lesson_record(lesson: "Lesson", format: str, *, has_known: bool) -> dict[str, Any]:
    record: dict[str, Any] = {
        "lesson": lesson.name,
        "tokens": lesson.tokens,
        "types": lesson.types,
        "new": len(lesson.new_words),
        "density": lesson.new_word_density,
        "vocabulary": lesson.vocabulary,
    }
    # A terminal has no room for both the levels and the frequency bands.
    if not (lesson.level_coverage and format == "table"):
        record |= lesson.coverage
        record["missing"] = len(lesson.missing_words)
        record["missing_words"] = _listed(lesson.missing_words, format)
    if lesson.level_coverage:
        record |= {f"to_{level}": share for level, share in lesson.level_coverage.items()}
        record |= {"level_95": lesson.level_95, "level_98": lesson.level_98}
    if has_known:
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
