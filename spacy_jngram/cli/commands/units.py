"""`jngram units` and `jngram edit`: read and change a saved pipeline without learning again."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.units import EDITED_TERMS, Examples, Lexicon
from ..output import list_format, note, write_list

_Model = Annotated[str, Argument(metavar="MODEL", help="A saved pipeline, or a ready-made one.")]


def units(
    model: _Model,
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """List a tokenizer's units with their scores, best first.

    Example: jngram units ja --top 20
    """
    from ...pipeline.language import load_pipeline, our_tokenizer
    from ...segment.lists import UNIT_COLUMNS

    format = list_format(format, output)
    rows = list(our_tokenizer(load_pipeline(model)).units.items())
    write_list(UNIT_COLUMNS, rows[:top], format, output)


def edit(
    model: _Model,
    reading: Reading,
    words: common.Words = None,
    units: Annotated[
        Path | None, Option(metavar="FILE", help="Replace the units with an edited list.")
    ] = None,
    terms: Annotated[
        Path | None, Option(metavar="FILE", help="Replace the terms with an edited or plain list.")
    ] = None,
    stop_terms: Annotated[
        Path | None, Option(metavar="FILE", help="Drop these terms, one a line.")
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="Save here, and leave MODEL as it is.")
    ] = None,
    examples: Examples = None,
    lexicon: Lexicon = None,
    preview: Annotated[
        list[str] | None,
        Option(metavar="CORPUS", help="Save nothing; list what would change in this text."),
    ] = None,
    top: Annotated[int, Option(min=1, metavar="N", help="How many changes to preview.")] = 30,
    format: common.ListFormat = None,
) -> None:
    """Add your own words or corrected sentences to a saved pipeline, or load an edited list.

    Example: jngram edit ja --examples fixed.txt -o model
    """
    from ...pipeline.language import learn, load_pipeline, our_tokenizer, save_pipeline
    from ...pipeline.preview import Change
    from ...pipeline.saved_tokenizer import is_ready_made
    from ...pipeline.terms.component import TermExtractor, our_terms
    from ...storage.bundles import writing

    if not (words or units or terms or stop_terms or examples or lexicon):
        raise SettingError(
            "There is nothing to change. Give --words, --units, --terms, --stop-terms, --examples "
            "or --lexicon."
        )
    if preview:
        if terms or stop_terms:
            raise SettingError("--preview shows cuts and tags. Leave out --terms and --stop-terms.")
        format = list_format(format, None)
        nlp = load_pipeline(model)  # The tokenizer finds the analyzer only while this lives.
        changes = our_tokenizer(nlp).preview(
            reading.read(preview), examples=examples, lexicon=lexicon, words=words, units=units
        )
        write_list(Change._fields, changes[:top], format, None)
        places = sum(change.count for change in changes)
        note(f"Places that would change: {places:,}, of {len(changes):,} kinds. Nothing was saved.")
        return
    if output is None and is_ready_made(model):
        raise SettingError(f"The ready-made {model} stays as it is. Give -o, to save your own.")
    with writing(output or model):
        nlp = load_pipeline(model)
        if units:
            our_tokenizer(nlp).load_units(units)
        if words:
            our_tokenizer(nlp).add_words(words)
        if examples or lexicon:
            learn(nlp, examples=examples, lexicon=lexicon)
        if terms:
            if not any(isinstance(component, TermExtractor) for _, component in nlp.pipeline):
                nlp.add_pipe("jngram_terms")
            our_terms(nlp).load_terms(terms)
            nlp.meta[EDITED_TERMS] = True
        if stop_terms:
            our_terms(nlp).add_stop_terms(stop_terms)
        save_pipeline(nlp, output or model)
    note(f"Saved the pipeline as {output or model}.")
