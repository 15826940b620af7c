"""`jngram lm compare`: which units give the best n-gram model of a corpus."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ..options import common
from ..options.reading import Reading
from ..output import list_format, note, write_list

if TYPE_CHECKING:
    from ...lm.comparing.comparison import Comparison

_COLUMNS = ("units", "boundaries", "split", "extracted", "used")


def compare(
    corpus: common.Corpus,
    reading: Reading,
    test: Annotated[
        list[str] | None,
        Option(metavar="CORPUS", help="Measure on this, not on a held-out tenth. Repeatable."),
    ] = None,
    gold: Annotated[
        list[str] | None,
        Option(metavar="CONLLU", help="The morphemes of the same text. Repeatable."),
    ] = None,
    order: Annotated[
        list[int] | None, Option(metavar="N", help="An order to try; 1, 2 and 3. Repeatable.")
    ] = None,
    smoothing: Annotated[
        str | None, Option(help="Any of `jngram lm train`; by default witten-bell.")
    ] = None,
    max_units: Annotated[
        list[int] | None, Option(metavar="N", help="A number of patterns to try. Repeatable.")
    ] = None,
    max_characters: Annotated[
        int | None, Option(metavar="N", help="Sample longer text down to this; a million.")
    ] = None,
    format: common.ListFormat = None,
    output: common.Output = None,
    plot: Annotated[
        Path | None, Option(metavar="FILE", help="Also draw bits per character: PNG, SVG or PDF.")
    ] = None,
) -> None:
    """Compare characters, every tokenizer method and morphemes as the units of n-gram models.

    Example: jngram lm compare corpus/ --order 3 --plot units.png
    """
    from ...lm.comparing.comparison import compare_units
    from ...report.plots import check_plot, plot_comparison

    format = list_format(format, output)
    if plot:
        check_plot(plot)
    settings = common.given(
        orders=order or None,
        smoothing=smoothing,
        max_units=max_units,
        max_characters=max_characters,
    )
    index, other = reading.index(corpus), reading.index(test) if test else None
    morphemes = _morphemes([*corpus, *(test or [])], gold or [], reading)
    result = compare_units(index, test=other, gold=morphemes, **settings)
    measures = [f"{name}_{order}" for name in ("app", "bits") for order in result.orders]
    header = [*_COLUMNS, *measures, "unknown", "kinds"]
    write_list(header, _rows(result), format, output)
    note(_summary(result))
    if plot:
        plot_comparison(result, plot)


def _morphemes(sources: list[str], gold: list[str], reading: Reading) -> list[list[str]] | None:
    """Return the sentences of `gold` and of sources in CoNLL-U, if they can cover the text."""
    from ...reading.conllu import read_sentences
    from ...reading.sources import expand_sources
    from ...storage.bundles import saved_kind
    from ...tables.records import format_by_name

    files = [
        path
        for source in sources
        for path in ([source] if saved_kind(source) else expand_sources(source, reading.encoding))
    ]
    annotated = [path for path in files if format_by_name(path) == "conllu"]
    if not gold and len(annotated) < len(files):
        return None
    sentences = read_sentences([*gold, *annotated], reading.encoding)
    return [[word.form for word in sentence.words] for sentence in sentences]


def _rows(result: "Comparison") -> Iterator[list[Any]]:
    for row in result.rows:
        measures = (*row.adjusted_perplexity.values(), *row.bits_per_character.values())
        yield [
            *(getattr(row, column) for column in _COLUMNS),
            *(round(value, 3) for value in measures),
            row.unknown_characters,
            row.unknown_kinds,
        ]


def _summary(result: "Comparison") -> str:
    lines = [
        f"Trained on {result.train_characters:,} characters in {result.train_lines:,} lines, "
        f"with {result.smoothing} smoothing.",
        f"Measured over {result.test_characters:,} other characters and {result.test_lines:,} "
        "end symbols, one a line.",
        "app_N is adjusted perplexity and bits_N true bits per character, at order N.",
        "unknown counts the test characters in unseen units, and kinds how many of them differ.",
    ]
    for measure in ("adjusted_perplexity", "bits_per_character"):
        row, order = result.best(measure)
        value, name = getattr(row, measure)[order], measure.replace("_", " ")
        lines.append(f"Best {name}: {value:.3f}, by {row.label} at order {order}.")
    return "\n".join(lines)
