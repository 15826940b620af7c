"""`jngram learn`: a saved pipeline from raw text."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

from typer import Option

from ... import progress
from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.scale import Scale
from ..options.terms import Reference, StopTerms, TermOptions, read_reference
from ..options.units import EDITED_TERMS, Examples, Lexicon, UnitOptions, note_if_too_small
from ..output import note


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
    base: Annotated[
        str | None,
        Option(metavar="MODEL", help="Start from a ready-made model or a saved pipeline."),
    ] = None,
    examples: Examples = None,
    lexicon: Lexicon = None,
) -> None:
    """Learn a tokenizer and terms, and save a pipeline that spacy.load opens.

    English gets the English tokenizer and the built-in tagger, unless a tokenizer option is given.

    Example: jngram learn examples/ja --base ja -o model
    """
    from ...pipeline import language
    from ...pipeline.guidance import Supervision
    from ...pipeline.terms.component import TermExtractor, our_terms
    from ...pipeline.terms.sources import spaced_pipeline
    from ...segment.settings import Settings
    from ...storage.bundles import check_replaceable, writing

    settings = tokenizing.settings()
    if base and settings.get("method") == "guided":
        del settings["method"]
    common.refuse_with_model(base, settings)
    if (examples or lexicon) and not base:
        settings = tokenizing.settings(method="guided")
    if not terms and (reference or stop_terms):
        raise SettingError("--reference and --stop-terms are for terms. Leave out --no-terms.")
    term_settings = TermOptions(stop_terms=stop_terms).settings(reading.lang)
    with ExitStack() as stack:
        stack.enter_context(writing(output))  # The base may be the very folder that is replaced.
        check_replaceable(output, language.is_our_pipeline)
        nlp = language.load(base) if base else None
        if examples or lexicon:
            known = language.our_tokenizer(nlp).model.settings if nlp else Settings(**settings)
            known.require_guided()
        supervision = Supervision.of(examples, lexicon)
        index = stack.enter_context(scale.index(corpus, reading))
        if nlp is None:
            lang = reading.language(index.texts())
            is_tagged = lang == "en" and not (settings or words)
            nlp = spaced_pipeline(lang) if is_tagged else language.blank(lang, **settings)
            if not examples:
                note_if_too_small(index, lang, "--base")
        if words:
            language.our_tokenizer(nlp).add_words(words)
        extractors = [name for name, part in nlp.pipeline if isinstance(part, TermExtractor)]
        if extractors and stop_terms:
            our_terms(nlp).add_stop_terms(stop_terms)
        elif terms and not extractors:
            nlp.add_pipe("jngram_terms", config=term_settings)
        kept = extractors if nlp.meta.get(EDITED_TERMS) or not terms else []
        if reference:
            our_terms(nlp).set_reference(read_reference(reference, reading))
        with progress.task("Learning"), nlp.select_pipes(disable=kept):
            language.teach(nlp, index, supervision)
        language.save_pipeline(nlp, output)
    if kept and terms:
        note(f"Kept the terms that you gave {base}. To list those of this text, run jngram terms.")
    elif extractors and not kept:
        note(f"The terms of this text replace those of {base}. To keep those, give --no-terms.")
    count = len(supervision.examples)
    also = f" and {count:,} example{'s' * (count > 1)}" if count else ""
    note(f"Learned from {len(index):,} characters{also}, and saved the pipeline as {output}.")
