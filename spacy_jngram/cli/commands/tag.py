"""`jngram tag`: tag English text."""

import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ...errors import SettingError
from ...tables.formats import TABLE_FORMATS
from ..options import common
from ..options.reading import Reading
from ..options.tagger_files import TaggerFiles
from ..output import document_format, open_output, write_list

if TYPE_CHECKING:
    from ...tagging.analysis import Analysis
    from ...tagging.textbook.analysing import Analyser
    from ...tagging.textbook.pieces import Piece

FORMATS = ("paper", "simple", "conllu", *TABLE_FORMATS)


def tag(
    corpus: common.Corpus,
    reading: Reading,
    files: TaggerFiles,
    format: Annotated[
        str | None,
        Option(
            metavar="|".join(FORMATS),
            help="By default simple on a terminal, else what the name of -o says, else paper.",
        ),
    ] = None,
    explain: Annotated[
        bool, Option("--explain", help="Show each stage, and the rules that acted.")
    ] = False,
    output: common.Output = None,
) -> None:
    """Tag English text with parts of speech and lemmas, by dictionary and rules.

    Example: jngram tag lessons/ -o lessons.conllu
    """
    if format is None and output is None and not explain and sys.stdout.isatty():
        format = "simple"
    format = document_format(format, output, FORMATS)
    if explain and format != "paper":
        raise SettingError(f"--explain cannot be written as {format}. Give --format paper.")
    from ...tagging.textbook.pieces import SHORTEST, document_pieces

    pieces = document_pieces(reading.read(corpus, "paragraph", SHORTEST))
    analyser = files.analyser(reading.lang)
    if format in ("paper", "simple"):
        lines = _lines(pieces, analyser, "explain" if explain else format)
    else:
        from ...tagging.textbook import export

        batches = export.tagged_batches(pieces, analyser)
        if format not in ("conllu", "jsonl", "json"):
            write_list(export.COLUMNS, export.tagged_rows(batches), format, output)
            return
        lines = (export.tagged_conllu if format == "conllu" else export.tagged_json)(batches)
    with open_output(output, format) as stream:
        stream.writelines(lines)


def _lines(pieces: Iterable["Piece"], analyse: "Analyser", way: str) -> Iterator[str]:
    from ...tagging.display import explanations, tagged_sentences

    for piece in pieces:
        analysis = analyse(piece.text)
        if way == "explain":
            yield from (f"{sentence}\n" for sentence in explanations(analysis, analyse.engine))
        else:
            shown = _simple(analysis) if way == "simple" else tagged_sentences(analysis)
            yield "".join(f"{sentence}\n" for sentence in shown)


def _simple(analysis: "Analysis") -> Iterator[str]:
    """Yield each sentence as `word/TAG`. Punctuation, labels and glosses stand bare."""
    rows, choices = analysis.lexicon.tagset.rows, analysis.choices()
    asides, tokens, spaces = analysis.layout.asides, analysis.tokens, analysis.layout.run.spaces
    for sentence in analysis.sentences():
        line, was_bare = "", False
        for position in sentence:
            pos, before = rows[choices[position].row].pos, tokens[position] - 1
            is_bare = pos == "PUNCT" or position in asides
            is_apart = spaces[before] or analysis.texts[before].isspace()
            line += " " * bool(line and (is_apart or not (is_bare or was_bare)))
            line += analysis.text(position) + ("" if is_bare else f"/{pos}")
            was_bare = is_bare
        yield line
