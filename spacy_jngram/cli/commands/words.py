"""`jngram words`: count the words of a corpus, grade them by level, and compare two corpora."""

from collections import deque
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import InputError, SettingError, check_choice, option_name
from ..options import common
from ..options.lessons import AssumeKnown, Known, Levels, read_lessons
from ..options.queries import Pos, WordModel
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import list_format, note, write_list

if TYPE_CHECKING:
    from ...tagging.words.survey import BaseSurvey, Lessons


def words(
    corpus: common.Source,
    reading: Reading,
    files: TaggerFiles,
    by: Annotated[
        str,
        Option(metavar="lemma|surface|lemma-pos|headword", help="What counts as the same word."),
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
        Option(metavar="FILE", help="Also draw the table as PNG, SVG or PDF."),
    ] = None,
    model: WordModel = None,
    pos: Pos = None,
    assume_known: AssumeKnown = None,
    per: Annotated[
        str | None, Option(metavar="file|book", help="Add a column of counts for each of these.")
    ] = None,
    against: Annotated[
        list[str] | None,
        Option(metavar="SOURCE", help="List keywords: compare with this corpus or index."),
    ] = None,
) -> None:
    """Count words, profile the vocabulary of a series of lessons, or compare two corpora.

    Example: jngram words lessons/ --levels cefrj.csv --lessons
    """
    from ...report import plots
    from ...tagging.words.counts import ORDERS, PARTS
    from . import word_tables

    format = list_format(format, output)
    if plot:
        plots.check_plot(plot)
    _refuse_together(lessons=lessons, sort=sort, per=per, against=against)
    check_choice("sort", sort := sort or ORDERS[0], ORDERS)
    check_choice("per", per or PARTS[0], PARTS)
    own = _Source(corpus, reading)
    name = model or own.model(reading.lang or ("en" if files.paths() else None))
    settings = {"known": known or (), "levels": levels or None, "assume_known": assume_known or ()}
    by = "surface" if by == "word" else by
    survey = _survey(name, files, reading, by=by, pos=pos or (), **settings)
    if model:
        own.note_other_language(survey.lang)
    if against:
        other = _Source(against, reading)
        if not (model or reading.lang or files.paths()):
            other.refuse_other_language(survey.lang)
        keywords = survey.keywords(own.lessons(survey, name), other.lessons(survey, name))[:top]
        header, rows = word_tables.keyword_table(keywords, survey, by)
        note(word_tables.sizes_compared(survey))
        if plot:
            plots.plot_keywords(keywords, (" ".join(corpus), " ".join(against)), plot)
    elif lessons:
        profiles = list(survey.profile(own.lessons(survey, name)))
        header, rows = word_tables.lesson_table(profiles, survey, format)
        if plot:
            plots.plot_lessons(profiles[:top], plot)
    else:
        deque(survey.count(own.lessons(survey, name)), 0)
        counts = survey.tally.rows(sort, top, per)
        header, rows = word_tables.word_table(counts, survey, by, per)
        if not counts and top != 0:
            note("Note: found no words that are not known." if known else "Note: found no words.")
        if plot:
            plots.plot_words(counts, plot)
    write_list(header, islice(rows, top), format, output)


def _refuse_together(**options: Any) -> None:
    """Each of these asks for another table, but for `sort` and `per`, which share one."""
    given = [name for name, value in options.items() if value]
    if len(given) > 1 and given != ["sort", "per"]:
        names = " and ".join(map(option_name, given))
        raise SettingError(f"{names} belong to different tables. Leave one out.")


def _survey(model: str, files: TaggerFiles, reading: Reading, **settings: Any) -> "BaseSurvey":
    from ...pipeline.export.opening import is_english
    from ...pipeline.surveys import open_survey
    from ...tagging.words.survey import Survey

    if is_english(model):
        return Survey(files.analyser(reading.lang), **settings)
    if files.paths():
        option = option_name(next(iter(files.paths())))
        raise SettingError(f"{option} is for English, not {model}. Leave it out, or give -m en.")
    return open_survey(model, **settings)


class _Source:
    """A saved index, or a corpus that is read once."""

    def __init__(self, sources: list[str], reading: Reading) -> None:
        from ...index.opening import names_saved_index
        from ...tagging.textbook.pieces import SHORTEST

        self._name = sources[0]
        self._index = reading.index(sources) if names_saved_index(sources) else None
        self._documents = read_lessons(sources, reading, SHORTEST)

    def model(self, lang: str | None) -> str:
        """Return the model of the index, or else the ready-made one for the text."""
        from ...index.opening import saved_words
        from ...pipeline.export.opening import default_model

        if self._index is not None:
            return saved_words(self._index, self._name).model.name
        name, self._documents = default_model(self._documents, lang)
        return name

    def note_other_language(self, lang: str) -> None:
        """Say so if a corpus seems not to be in the language of the model that was named."""
        from ...pipeline.other_language import noting_other_language

        if self._index is None:
            self._documents = noting_other_language(self._documents, lang)

    def refuse_other_language(self, lang: str) -> None:
        """Refuse text that would be cut and tagged by a model for another language."""
        from ...pipeline.export.opening import ready_made_for
        from ...pipeline.other_language import SAMPLE
        from ...reading.look_ahead import peek
        from ...segment.bases import READY_MADE

        if self._index is None:
            sample, self._documents = peek(self._documents, SAMPLE)
            own = ready_made_for(sample) if "".join(sample).strip() else lang
        else:
            own = lang if self._index.words is None else self._index.words.model.lang
        if own != lang and {own, lang} & set(READY_MADE):
            raise InputError(
                f"this text seems to be in {own}, and the first in {lang}. "
                "Give two texts in one language, or name it with --lang.",
                self._name,
            )

    def lessons(self, survey: "BaseSurvey", model: str) -> "Lessons":
        """Yield each file as a lesson."""
        from ...pipeline.surveys import index_lessons
        from ...tagging.words.survey import lessons_of

        if self._index is None:
            return lessons_of(self._documents)
        return index_lessons(self._index, survey, model)
