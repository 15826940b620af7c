"""`jngram tokenize`: split text into tokens."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ... import progress
from ...errors import SettingError
from ...writers.formats import formats_of, writer_for
from ..options import common
from ..options.reading import Reading
from ..options.units import UnitOptions, note_if_too_small
from ..output import document_format
from ..token_output import read_for, write_tokens

if TYPE_CHECKING:
    from ...reading.corpus import Document
    from ...segment.segmenter import Segmenter

FORMATS = tuple(formats_of("tokenize"))


def tokenize(
    corpus: common.Corpus,
    reading: Reading,
    tokenizing: UnitOptions,
    model: common.Model = None,
    format: Annotated[
        str | None,
        Option(metavar="|".join(FORMATS), help="By default what the name of -o says, else text."),
    ] = None,
    separator: Annotated[str, Option(help="What stands between tokens in text.")] = " ",
    output: common.Output = None,
    words: common.Words = None,
    units: Annotated[
        Path | None,
        Option(metavar="FILE", help="Learn nothing: split into the fewest words of this list."),
    ] = None,
) -> None:
    """Split text into tokens. With no model or list of units, learn from the text itself.

    Example: jngram tokenize examples/ja -m ja
    """
    from ...pipeline.export.opening import open_model
    from ...pipeline.export.running import ColumnPipeline, splitting
    from ...segment.segmenter import Segmenter
    from ...segment.settings import Settings
    from ...writers.base import SENTENCES

    writer = writer_for("tokenize", document_format(format, output, FORMATS), separator=separator)
    needs, settings = writer.needs & {SENTENCES}, tokenizing.settings()
    common.refuse_with_model(model, settings)
    documents: Iterable[Document] = read_for(writer, corpus, reading)
    if model is not None and not (units or words):
        pipeline: ColumnPipeline = open_model(model, needs)
    else:
        if model is not None:
            segmenter = _our_segmenter(model)
        elif units:
            segmenter = Segmenter(Settings(**_for_a_list(settings)))
        else:
            documents = list(documents)
            segmenter = _learned(documents, settings, reading.lang)
        pipeline = ColumnPipeline(splitting(_with_lists(segmenter, units, words), needs))
    documents = progress.track(documents, "Splitting", unit="documents")
    write_tokens(writer, pipeline.batches(documents), output)


def _our_segmenter(model: str) -> "Segmenter":
    """Return our tokenizer's model, with no spaCy if it can be."""
    from ...pipeline.saved_tokenizer import open_segmenter

    segmenter = open_segmenter(model)
    if segmenter is not None:
        return segmenter
    from ...pipeline.language import load_pipeline, our_tokenizer

    return our_tokenizer(load_pipeline(model)).model


def _learned(
    documents: list["Document"], settings: dict[str, Any], lang: str | None
) -> "Segmenter":
    from ...index.suffix_index import SuffixIndex
    from ...segment.segmenter import Segmenter
    from ...segment.settings import Settings

    with progress.task("Learning"):
        index = SuffixIndex.build(each for each in documents if each.text.strip())
        segmenter = Segmenter.learn(index, Settings(**settings))
    note_if_too_small(index, lang, "-m")
    return segmenter


def _with_lists(segmenter: "Segmenter", units: Path | None, words: Path | None) -> "Segmenter":
    from ...segment.lists import read_units, read_words

    if units:
        segmenter = segmenter.with_units(read_units(units, segmenter.settings.by_script))
    return segmenter.with_words(read_words(words)) if words else segmenter


def _for_a_list(settings: dict[str, Any]) -> dict[str, Any]:
    """Refuse the limits of learning, and let every listed word match, whatever its scripts."""
    for name in ("max_units", "max_length", "min_count"):
        if name in settings:
            option = name.replace("_", "-")
            raise SettingError(f"--{option} is for learning. Leave out either it or --units.")
    return {"boundaries": "none", **settings}
