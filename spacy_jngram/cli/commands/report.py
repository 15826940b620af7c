"""`jngram report`: show a corpus on one HTML page."""

import gc
import re
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ... import progress
from ...errors import SettingError
from ..options import common
from ..options.lessons import AssumeKnown, Known, Levels, read_lessons
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import document_format, note, open_output

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex
    from ...reading.corpus import Document

_LANGUAGE_SAMPLE = 200_000  # Characters.
_LATIN_SHARE = 0.1


def report(
    source: common.Source,
    reading: Reading,
    files: TaggerFiles,
    known: Known = None,
    levels: Levels = None,
    output: Annotated[
        Path, Option("--output", "-o", help="The page to write, or - for standard output.")
    ] = Path("report.html"),
    bilingual: Annotated[
        bool, Option("--bilingual", help="Pair the terms of translations, as `terms` does.")
    ] = False,
    assume_known: AssumeKnown = None,
) -> None:
    """Write one offline HTML page of a corpus: its terms, words, models or lessons.

    Example: jngram report lessons/ --levels cefrj.csv -o lessons.html
    """
    from ...report.page import render

    document_format(None, output, ("html",))
    lists = common.given(known=known or None, levels=levels or None, assume_known=assume_known)
    if bilingual and (option := next(iter(files.paths() | lists), "").replace("_", "-")):
        raise SettingError(f"--bilingual and --{option} do not go together. Leave out one.")
    with open_output(output) as stream, progress.task("Making the report"):
        found = _pairs(source, reading) if bilingual else _gather(source, reading, files, lists)
        stream.write(render(found))
    if str(output) != "-":
        note(f"Wrote {output}. Open it in a browser.")


def _pairs(source: list[str], reading: Reading) -> dict[str, Any]:
    from ...languages.known import is_unspaced
    from ...pipeline.translating.memory import Memory
    from ...report.gathering import corpus_report
    from ...terms.bilingual.pairs import pairs_table

    memory = Memory.read(source, reading.options(), reading.lang)
    table, lang = pairs_table(memory.pairs(memory.terms())), memory.source_lang
    return corpus_report(memory.index, table, lang, spaced=not is_unspaced(lang))


def _gather(
    source: list[str], reading: Reading, files: TaggerFiles, lists: dict[str, Any]
) -> dict[str, Any]:
    """The corpus is read once, as a pipe must be, and its start tells its language."""
    from ...languages.known import is_unspaced
    from ...reading.look_ahead import peek
    from ...segment.bases import READY_MADE
    from ...terms.spacing import is_spaced_list

    index, documents = _open(source, reading)
    start, documents = peek(documents, _LANGUAGE_SAMPLE)
    if not any(start):
        _index(documents, source, reading)  # It refuses a corpus with no text.
    if not reading.lang and _is_english(start, has_lists=bool(lists)):
        return _english(index, documents, source, reading, files, lists)
    lang = reading.language(start)
    spaced = is_spaced_list(start) if reading.lang in (None, "xx") else not is_unspaced(lang)
    if spaced and lang == "en":
        return _english(index, documents, source, reading, files, lists)
    has_words = not spaced and lang in READY_MADE
    if unusable := files.paths() | ({} if has_words else lists):
        option = next(iter(unusable)).replace("_", "-")
        raise SettingError(f"--{option} is for English text. Leave it out, or give --lang en.")
    if index is None:
        index = _index(documents, source, reading)
    words = _unspaced_words(index, lang, lists) if has_words else None
    return _other(index, lang, spaced=spaced) | {"words": words}


def _is_english(start: list[str], *, has_lists: bool) -> bool:
    """Word lists say that a text is English, unless it has hardly any Latin letters."""
    from ...text.glossed_english import is_glossed_english

    text = "".join(start)
    if has_lists and len(re.findall("[A-Za-z]", text)) >= _LATIN_SHARE * len(text):
        return True
    return is_glossed_english(start)


def _open(source: list[str], reading: Reading) -> tuple["SuffixIndex | None", Iterator["Document"]]:
    from ...report.sampling import documents_of
    from ...storage.bundles import saved_kind
    from ...tagging.textbook.pieces import SHORTEST

    if any(map(saved_kind, source)):
        index = reading.index(source)
        return index, documents_of(index)
    return None, read_lessons(source, reading, None if reading.documents else SHORTEST)


def _index(documents: Iterator["Document"], source: list[str], reading: Reading) -> "SuffixIndex":
    from ...index.suffix_index import SuffixIndex
    from ...reading.look_ahead import by_line

    documents = documents if reading.documents else by_line(documents)
    index = SuffixIndex.build(document for document in documents if document.text)
    index.require_text(source[0] if len(source) == 1 else None)
    return index


def _english(
    index: "SuffixIndex | None",
    documents: Iterator["Document"],
    source: list[str],
    reading: Reading,
    files: TaggerFiles,
    lists: dict[str, Any],
) -> dict[str, Any]:
    from ...index.memory import release
    from ...report.gathering import lesson_report
    from ...report.lessons import describe_lessons
    from ...report.sampling import Sample
    from ...report.sentences import tag_key
    from ...report.words import with_uses, word_table
    from ...search.word_index import WordIndex
    from ...tagging.words.survey import Survey
    from ...terms.settings import Settings

    sample, survey = Sample(), Survey(files.analyser(), **lists)
    english, words = describe_lessons(sample.watch(documents), survey), word_table(survey)
    del survey
    gc.collect()  # The counts and their tagger make room for spaCy, which the terms need.
    release()
    is_sample = not sample.is_whole
    if index is None or is_sample:
        index = _index(sample.documents(), source, reading)
    words = with_uses(words, WordIndex.of(index, "en"), spaced=True, is_sample=is_sample)
    gc.collect()
    release()
    from ...pipeline.terms.sources import terms_from_tokens

    nlp, tagger = files.pipeline()
    terms = terms_from_tokens(index, Settings(spaced=True), None, nlp=nlp)
    found = lesson_report(index, terms, english, is_sampled=is_sample)
    return found | {"words": words, "tag_key": tag_key(tagger.engine)}


def _unspaced_words(index: "SuffixIndex", lang: str, lists: dict[str, Any]) -> dict[str, Any]:
    """Words are counted in all the text, and their collocates in a sample of a large one."""
    from ...index.suffix_index import SuffixIndex
    from ...pipeline.surveys import index_lessons, open_survey
    from ...report.sampling import Sample, documents_of
    from ...report.words import with_uses, word_table
    from ...search.word_index import WordIndex

    sample, survey = Sample(), open_survey(lang, **lists)
    deque(sample.watch(documents_of(index)), 0)
    searched = WordIndex.of(
        index if sample.is_whole else SuffixIndex.build(sample.documents()), lang
    )
    counted = searched.characters if sample.is_whole else index  # The first has its words by now.
    deque(survey.count(index_lessons(counted, survey, lang)), 0)
    return with_uses(word_table(survey), searched, spaced=False, is_sample=not sample.is_whole)


def _other(index: "SuffixIndex", lang: str, *, spaced: bool) -> dict[str, Any]:
    from ...report.gathering import corpus_report
    from ...terms.extraction import find_terms
    from ...terms.settings import Settings
    from ...terms.unspaced.extraction import unspaced_terms

    if not spaced:
        terms = find_terms(index, Settings(spaced=False), None, unspaced_terms)
        return corpus_report(index, terms, lang, spaced=False)
    from ...pipeline.terms.sources import spaced_pipeline, terms_from_tokens

    terms = terms_from_tokens(index, Settings(spaced=True), None, nlp=spaced_pipeline(lang))
    return corpus_report(index, terms, lang, spaced=True)
