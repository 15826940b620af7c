"""`jngram report`: show a corpus on one HTML page."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import note, open_output, working
from .words import read_lessons

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex
    from ...report.lessons import Lessons


def report(
    source: common.Source,
    reading: Reading,
    files: TaggerFiles,
    output: Annotated[
        Path, Option("--output", "-o", help="The page to write, or - for standard output.")
    ] = Path("report.html"),
) -> None:
    """Write one offline HTML page of a corpus: its terms, tokens, models or lessons."""
    from ...report.page import render

    with open_output(output) as stream:
        index = reading.index(source)
        with working("Making the report"):
            stream.write(render(_gather(index, source, reading, files)))
    if str(output) != "-":
        note(f"Wrote {output}. Open it in a browser.")


def _gather(
    index: "SuffixIndex", source: list[str], reading: Reading, files: TaggerFiles
) -> dict[str, Any]:
    from ...report.gathering import corpus_report, lesson_report
    from ...terms.extraction import find_terms
    from ...terms.settings import Settings
    from ...terms.spacing import is_spaced_corpus
    from ...terms.unspaced.extraction import unspaced_terms
    from ...text.scripts import is_unspaced

    lang = reading.language(index.texts())
    spaced = is_spaced_corpus(index) if reading.lang in (None, "xx") else not is_unspaced(lang)
    is_english = spaced and lang == "en"
    if files.paths() and not is_english:
        option = next(iter(files.paths())).replace("_", "-")
        raise SettingError(f"--{option} is for English text. Leave it out, or give --lang en.")
    if not spaced:
        terms = find_terms(index, Settings(spaced=False), None, unspaced_terms)
        return corpus_report(index, terms, lang, spaced=False)

    from ...pipeline.term_sources import spaced_pipeline, terms_from_tokens

    nlp = files.pipeline()[0] if is_english else spaced_pipeline(lang)
    terms = terms_from_tokens(index, Settings(spaced=True), None, nlp=nlp)
    if is_english:
        return lesson_report(index, terms, _lessons(index, source, reading), nlp)
    return corpus_report(index, terms, lang, spaced=True)


def _lessons(index: "SuffixIndex", source: list[str], reading: Reading) -> "Lessons":
    """Files are read again, by paragraph as `jngram words` does. A pipe can be read only once."""
    from ...report.lessons import lessons_of
    from ...storage import saved_kind

    if saved_kind(source[0]) or not all(Path(name).is_file() for name in index.origins.sources):
        return lessons_of(index)
    lessons = read_lessons(source, reading)
    return {name: [document.text for document in texts] for name, texts in lessons.items()}
