"""`jngram learn`: a saved pipeline from raw text."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.scale import Scale
from ..options.terms import Reference, StopTerms, TermOptions
from ..options.units import UnitOptions
from ..output import note, working


def learn(
    corpus: common.Corpus,
    output: Annotated[Path, Option("--output", "-o", metavar="MODEL", help="The folder to write.")],
    reading: Reading,
    tokenizing: UnitOptions,
    scale: Scale,
    words: common.Words = None,
    terms: Annotated[bool, Option(help="Also learn terms, for doc.spans.")] = True,
    reference: Reference = None,
    stop_terms: StopTerms = None,
) -> None:
    """Learn a tokenizer and terms, and save a pipeline that spacy.load opens.

    English gets spaCy's tokenizer and the built-in tagger, unless a tokenizer option is given.
    """
    from ...pipeline import language
    from ...pipeline.term_sources import spaced_pipeline
    from ...pipeline.terms import our_terms
    from ...storage import check_replaceable

    settings = tokenizing.settings()
    if not terms and (reference or stop_terms):
        raise SettingError("--reference and --stop-terms are for terms. Leave out --no-terms.")
    term_settings = TermOptions(stop_terms=stop_terms).settings(reading.lang)
    check_replaceable(output, language.is_our_pipeline)
    with scale.index(corpus, reading) as index:
        lang = reading.language(index.texts())
        is_tagged = lang == "en" and not (settings or words)
        nlp = spaced_pipeline(lang) if is_tagged else language.blank(lang, **settings)
        if words:
            language.our_tokenizer(nlp).add_words(words)
        if terms:
            nlp.add_pipe("jngram_terms", config=term_settings)
        if reference:
            our_terms(nlp).set_reference(reading.index(reference))
        with working("Learning"):
            language.learn(nlp, index)
    language.save_pipeline(nlp, output)
    note(f"Learned from {len(index):,} characters, and saved the pipeline as {output}.")
