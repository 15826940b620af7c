"""`jngram words`: count the words of English lessons."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import list_format, note, working, write_list

if TYPE_CHECKING:
    from ...tagging.words.counts import WordCount
    from ...tagging.words.lessons import Lesson
    from ...text.corpus import Document

_Table = tuple[list[str], list[list[Any]]]
_MISSING_SHOWN = 5
_LESSON_COLUMNS = ("lesson", "tokens", "types", "new", "density", "vocabulary")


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
    known: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Leave out the words of earlier output or of a word list."),
    ] = None,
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
    """Count the words of English text, or profile the vocabulary of a series of lessons."""
    from ...report.plots import check_plot, plot_lessons, plot_words

    format = list_format(format, output)
    if plot:
        check_plot(plot)
    if lessons and sort:
        raise SettingError("--sort orders words, but lessons keep their order. Leave it out.")
    texts = read_lessons(corpus, reading)
    with working("Counting words"):
        from ...pipeline.words import count_words, profile_lessons

        nlp, _ = files.pipeline(reading.lang)
        settings = common.given(by=by, sort=sort, known=known, nlp=nlp)
        if lessons:
            profiles = profile_lessons(texts, **settings)
            header, rows = _lesson_table(profiles, format)
        else:
            counts = count_words(texts, **settings)
            header, rows = _word_table(counts, by, len(texts))
    if not rows:
        note("Note: found no words that are not known." if known else "Note: found no words.")
    if plot and lessons:
        plot_lessons(profiles[:top], plot)
    elif plot:
        plot_words(counts[:top], plot)
    write_list(header, rows[:top], format, output)


def read_lessons(corpus: list[str], reading: Reading) -> dict[str, Iterator["Document"]]:
    """Return the paragraphs of each file. An empty file is a lesson too."""
    from ...text.sources import expand_sources
    from ...text.streams import source_name

    paths = expand_sources(corpus, reading.encoding)
    return {source_name(path): reading.read([path], "paragraph") for path in paths}


def _word_table(counts: list["WordCount"], by: str, lessons: int) -> _Table:
    from ...tagging.words.known import LEMMA_SEPARATOR

    # `--known` tells by these columns how a table was counted.
    own = {"lemma": [], "lemma-pos": ["pos"], "surface": ["lemmas"]}[by]
    header = ["word", "first", "total", *own, "in_dictionary"]
    if lessons > 1:
        header.append("lesson")
    records = (vars(row) | {"lemmas": LEMMA_SEPARATOR.join(row.lemmas)} for row in counts)
    return header, [[record[column] for column in header] for record in records]


def _lesson_table(lessons: list["Lesson"], format: str) -> _Table:
    from ...tagging.words.frequency_bands import BANDS

    rows = [
        [
            lesson.name,
            lesson.tokens,
            lesson.types,
            len(lesson.new_words),
            round(lesson.new_word_density, 4),
            lesson.vocabulary,
            *(round(lesson.coverage[band], 4) for band in BANDS),
            len(lesson.missing_words),
            _listed(lesson.missing_words, format),
        ]
        for lesson in lessons
    ]
    return [*_LESSON_COLUMNS, *BANDS, "missing", "missing_words"], rows


def _listed(words: tuple[str, ...], format: str) -> str | tuple[str, ...]:
    if format == "jsonl":
        return words
    if format == "table" and len(words) > _MISSING_SHOWN:
        words = (*words[:_MISSING_SHOWN], "…")
    return ", ".join(words)
