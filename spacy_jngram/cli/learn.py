"""`jngram learn`: a saved pipeline from raw text."""

from pathlib import Path
from typing import Annotated

from typer import Option

from . import options
from .corpus import Reading
from .output import note, working


def learn(
    corpus: options.Corpus,
    output: Annotated[Path, Option("--output", "-o", metavar="MODEL", help="The folder to write.")],
    reading: Reading,
    method: options.Method = None,
    boundaries: options.Boundaries = None,
    max_units: options.MaxUnits = None,
    max_length: options.UnitLength = None,
    min_count: options.UnitCount = None,
    words: options.Words = None,
    terms: Annotated[bool, Option(help="Also learn terms, for doc.spans.")] = True,
) -> None:
    """Learn a tokenizer and terms, and save a pipeline that spacy.load opens."""
    from ..pipeline import language
    from ..segment.settings import Settings
    from ..storage import check_replaceable

    settings = options.given(
        method=method,
        boundaries=boundaries,
        max_units=max_units,
        max_length=max_length,
        min_count=min_count,
    )
    Settings(**settings)
    check_replaceable(output, language.is_our_pipeline)
    index = reading.index(corpus)
    nlp = language.blank(reading.language(index.texts()), **settings)
    if words:
        language.our_tokenizer(nlp).add_words(words)
    if terms:
        nlp.add_pipe("jngram_terms")
    with working("Learning"):
        language.learn(nlp, index)
    language.save_pipeline(nlp, output)
    note(f"Learned from {len(index):,} characters, and saved the pipeline as {output}.")
