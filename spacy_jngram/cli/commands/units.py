"""`jngram units` and `jngram edit`: read and change a saved pipeline without learning again."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...errors import SettingError
from ..options import common
from ..output import list_format, note, write_list

_Model = Annotated[str, Argument(metavar="MODEL", help="A saved pipeline.")]


def units(
    model: _Model,
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """List a tokenizer's units with their scores, best first."""
    from ...pipeline.language import load_pipeline, our_tokenizer
    from ...segment.lists import UNIT_COLUMNS

    format = list_format(format, output)
    rows = list(our_tokenizer(load_pipeline(model)).units.items())
    write_list(UNIT_COLUMNS, rows[:top], format, output)


def edit(
    model: _Model,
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
) -> None:
    """Add your own words to a saved pipeline, or load an edited list into it."""
    from ...pipeline.language import load_pipeline, our_tokenizer, save_pipeline
    from ...pipeline.terms import TermExtractor, our_terms

    if not (words or units or terms or stop_terms):
        raise SettingError(
            "There is nothing to change. Give --words, --units, --terms or --stop-terms."
        )
    nlp = load_pipeline(model)
    if units:
        our_tokenizer(nlp).load_units(units)
    if words:
        our_tokenizer(nlp).add_words(words)
    if terms:
        if not any(isinstance(component, TermExtractor) for _, component in nlp.pipeline):
            nlp.add_pipe("jngram_terms")
        our_terms(nlp).load_terms(terms)
    if stop_terms:
        our_terms(nlp).add_stop_terms(stop_terms)
    save_pipeline(nlp, output or model)
    note(f"Saved the pipeline as {output or model}.")
