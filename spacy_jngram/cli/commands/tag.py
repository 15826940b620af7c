"""`jngram tag`: give each word its part of speech and lemma."""

import sys
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ... import progress
from ...errors import SettingError
from ...tables.formats import output_format
from ...writers.formats import formats_of, writer_for
from ..options import common
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import document_format, open_output
from ..token_output import read_for, write_tokens

if TYPE_CHECKING:
    from ...reading.corpus import Document
    from ...tagging.textbook.analysing import Analyser
    from ...writers.base import Batch, Writer

FORMATS = tuple(formats_of("tag"))


def tag(
    corpus: common.Corpus,
    reading: Reading,
    files: TaggerFiles,
    format: Annotated[
        str | None,
        Option(
            metavar="|".join(FORMATS),
            help="By default simple on a terminal, else what the name of -o says, else paper for "
            "English and tsv for other models.",
        ),
    ] = None,
    explain: Annotated[
        bool, Option("--explain", help="Show each stage, and the rules that acted (English).")
    ] = False,
    output: common.Output = None,
    model: Annotated[
        str | None,
        Option(
            "--model",
            "-m",
            help="en, ja, zh, th or a spaCy pipeline; by default the one for the text's language.",
        ),
    ] = None,
) -> None:
    """Tag English, Japanese, Chinese or Thai text with parts of speech and lemmas.

    Example: jngram tag lessons/ -o lessons.conllu
    """
    from ...pipeline.export import opening
    from ...tagging.textbook.pieces import SHORTEST

    if format is None and output is None and not explain and sys.stdout.isatty():
        format = "simple"
    writer = writer_for("tag", document_format(format, output, FORMATS))
    if explain and writer.format != "paper":
        raise SettingError(f"--explain cannot be written as {writer.format}. Give --format paper.")
    if writer.whole_rows:
        documents = read_for(writer, corpus, reading)
    else:
        documents = reading.read(corpus, "paragraph", SHORTEST)
    if model is None:
        lang = reading.lang or (opening.ENGLISH if files.paths() else None)
        model, documents = opening.default_model(documents, lang)
    documents = progress.track(documents, "Tagging", unit="documents")
    if not opening.is_english(model):
        if explain or files.paths():
            option = "explain" if explain else next(iter(files.paths())).replace("_", "-")
            raise SettingError(
                f"--{option} is for English, not {model}. Leave it out, or give -m en."
            )
        # The paper's format has no room for lemmas and readings.
        writer = writer_for("tag", output_format(output, ("tsv", *FORMATS), format))
        write_tokens(writer, _tagged(_by_model(documents, model, writer, reading), model), output)
    elif explain:
        _explain(documents, files.analyser(reading.lang), output)
    else:
        write_tokens(writer, _in_english(documents, files.analyser(reading.lang), writer), output)


def _in_english(
    documents: Iterable["Document"], analyser: "Analyser", writer: "Writer"
) -> Iterator["Batch"]:
    from ...pipeline.export.opening import english

    for file in _by_file(documents):
        pipeline = english(analyser, writer.needs, one_text=True)
        yield from pipeline.batches(file) if writer.whole_rows else pipeline.batches_in_pieces(file)


def _by_file(documents: Iterable["Document"]) -> Iterator[Iterator["Document"]]:
    """English names are found from the evidence of a whole file."""
    return (file for _, file in groupby(documents, attrgetter("source")))


def _by_model(
    documents: Iterable["Document"], model: str, writer: "Writer", reading: Reading
) -> Iterator["Batch"]:
    from ...languages.known import is_unspaced
    from ...pipeline.export.opening import ANALYSED, open_model
    from ...pipeline.other_language import noting_other_language
    from ...reading.look_ahead import by_line

    pipeline = open_model(model, writer.needs & ANALYSED)
    documents = noting_other_language(documents, pipeline.lang)
    if writer.whole_rows:
        return pipeline.batches(documents)
    if reading.documents is None and is_unspaced(pipeline.lang):
        return pipeline.batches(by_line(documents))  # Such text has a paragraph on each line.
    return pipeline.batches_in_pieces(documents)


def _tagged(batches: Iterable["Batch"], model: str) -> Iterator["Batch"]:
    for batch in batches:
        if len(batch.tokens.words) and not {"lemma", "pos", "tag"} & set(batch.tokens.fields):
            raise SettingError(
                f"{model} only splits text, and gives no tags. Leave out --model for the "
                "ready-made one, or run `jngram tokenize`."
            )
        yield batch


def _explain(documents: Iterable["Document"], analyse: "Analyser", output: Path | None) -> None:
    from ...tagging.display import explanations
    from ...tagging.textbook.pieces import document_pieces

    with open_output(output) as stream:
        for file in _by_file(documents):
            for analysis in analyse.analyse_parts(piece.text for piece in document_pieces(file)):
                sentences = explanations(analysis, analyse.engine)
                stream.writelines(f"{sentence}\n" for sentence in sentences)
