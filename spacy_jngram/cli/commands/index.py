"""`jngram index`, `ngrams` and `repeats`: building the index, and the tables that it gives."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import InputError, check_choice
from ..options import common
from ..options.queries import UNITS, WordModel, refuse_without_words, word_index
from ..options.reading import Reading
from ..options.scale import Scale
from ..output import list_format, note, write_list

if TYPE_CHECKING:
    from ...index.repeats import Repeat
    from ...index.suffix_index import SuffixIndex
    from ...index.word_collecting import WordModel as Model
    from ...reading.corpus import Document

_PLACES = 100
_PLACES_SHOWN, _COLUMNS_SHOWN = 2, 70  # In a table for the terminal.


def index(
    corpus: common.Corpus,
    output: Annotated[Path, Option("--output", "-o", metavar="INDEX", help="The folder to write.")],
    reading: Reading,
    scale: Scale,
    add: Annotated[bool, Option("--add", help="Add the corpus to the index at -o.")] = False,
    model: Annotated[
        str | None,
        Option(
            "--model",
            "-m",
            help="Also hold words, lemmas and tags, as found by en, ja, zh, th or a spaCy "
            "pipeline. CORPUS may then be an index that lacks them.",
        ),
    ] = None,
) -> None:
    """Build an index and save it, so that later commands answer at once.

    Example: jngram index corpus/ -m ja -o corpus.index --memory 1GB
    """
    from ...index.opening import names_saved_index
    from ...index.suffix_index import KIND, SuffixIndex, saved_model
    from ...storage.bundles import check_replaceable, holds_only

    check_replaceable(output, lambda folder: holds_only(folder, KIND))
    earlier = output if add else None
    if add and model is None:
        model = saved_model(output)
    chosen: Model | None
    documents: Iterable[Document] = ()
    if names_saved_index(corpus):
        if add or model is None:
            advice = "Give the text itself; or, to add words to this index, -m and no --add."
            raise InputError(f"this is an index already. {advice}", corpus[0])
        from ...search.models import IndexModel, usual_workers

        earlier, chosen = Path(corpus[0]), IndexModel(model, usual_workers())
    else:
        chosen, documents = _read(corpus, reading, model)
    with scale.keywords() as keywords:
        if earlier or chosen or scale.memory or scale.scheduler:
            built = SuffixIndex.write(documents, output, earlier=earlier, model=chosen, **keywords)
        else:
            built = SuffixIndex.build(documents)
            built.to_disk(output)
    note(f"{output} holds {_contents(built)}.")


def _read(
    corpus: list[str], reading: Reading, model: str | None
) -> tuple["Model | None", Iterator["Document"]]:
    from ...index.collecting import NO_TEXT

    if model is None:
        chosen, rest = None, reading.read(corpus)
    else:
        from ...search.opening import read_for_words

        chosen, rest = read_for_words(corpus, reading.options(), model, None, reading.documents)
    if (first := next(rest, None)) is None:
        raise InputError(NO_TEXT, corpus[0] if len(corpus) == 1 else None)
    return chosen, chain([first], rest)


def _contents(built: "SuffixIndex") -> str:
    from .lookup_display import counted

    contents = f"{counted(len(built), 'character')} in {counted(built.documents, 'document')}"
    if built.words is None:
        return contents
    tokens, sentences = built.words.counts[1:].sum(), built.words.counts[0] - 1
    return f"{contents}, and {counted(tokens, 'token')} in {counted(sentences, 'sentence')}"


def ngrams(
    source: common.Source,
    n: Annotated[int, Option("-n", min=1, help="The length, in characters or with --by in words.")],
    reading: Reading,
    min_count: Annotated[int, Option(min=1, help="Leave out rarer strings.")] = 1,
    sort: Annotated[
        str, Option(metavar="count|text", help="Commonest first, or in code-point order.")
    ] = "count",
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
    by: Annotated[
        str | None, Option(metavar=UNITS, help="Count runs of these, within sentences.")
    ] = None,
    ignore_case: Annotated[
        bool, Option("--ignore-case", "-i", help="Count words in lower case.")
    ] = False,
    punctuation: Annotated[
        bool, Option("--punctuation", help="Count punctuation as words; else no run crosses it.")
    ] = False,
    model: WordModel = None,
) -> None:
    """List the strings of N characters, words or lemmas with their counts.

    Example: jngram ngrams corpus.index -n 3 --by lemma --top 20
    """
    check_choice("--sort", sort, ("count", "text"))
    format = list_format(format, output)
    by_count = sort == "count"
    if by is None:
        refuse_without_words(ignore_case=ignore_case, punctuation=punctuation, model=model)
        rows = reading.index(source).ngrams(n, min_count, by_count=by_count)
    else:
        check_choice("by", by, UNITS.split("|"))
        rows = word_index(source, reading, model).ngrams(
            n, min_count, by=by, by_count=by_count, ignore_case=ignore_case, punctuation=punctuation
        )
    write_list(("text", "count"), islice(rows, top), format, output)


def repeats(
    source: common.Source,
    reading: Reading,
    scale: Scale,
    min_length: Annotated[int, Option(min=1, help="The fewest characters of a passage.")] = 30,
    min_count: Annotated[int, Option(min=2, help="Leave out rarer passages.")] = 2,
    sort: Annotated[
        str, Option(metavar="size|count|length", help="Size is length times count.")
    ] = "size",
    places: Annotated[
        int, Option(min=0, metavar="N", help="List only the first N places of a passage.")
    ] = _PLACES,
    across_lines: Annotated[
        bool, Option("--across-lines", help="Let a passage run on from line to line of a file.")
    ] = False,
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """List the passages that occur more than once, whole and with their places.

    Example: jngram repeats reviews.csv --min-length 50 --top 20
    """
    from ...index.repeats import SORTS

    check_choice("sort", sort, SORTS)
    format = list_format(format, output)
    if format == "table":
        places = min(places, _PLACES_SHOWN)
    with scale.index(source, reading) as opened:
        found = opened.repeats(
            min_length, min_count=min_count, sort=sort, places=places, across_lines=across_lines
        )
        first = list(islice(found, 1))
        rows = (_repeat_row(each, format) for each in islice(chain(first, found), top))
        write_list(("text", "count", "length", "variant", "places"), rows, format, output)
    if not first:
        advice = "" if across_lines else " For passages of several lines, give --across-lines."
        note(f"No passage of {min_length:,} characters occurs {min_count:,} times.{advice}")


def _repeat_row(repeat: "Repeat", format: str) -> list[Any]:
    from rich.cells import cell_len, set_cell_size

    text, places = repeat.text, list(map(str, repeat.places))
    if format in ("json", "jsonl"):
        return [text, repeat.count, len(text), repeat.is_variant, places]
    if format == "table" and cell_len(text) > _COLUMNS_SHOWN:
        text = set_cell_size(text, _COLUMNS_SHOWN - 1).rstrip() + "…"
    if 0 < len(places) < repeat.count:
        places.append("…")
    return [text, repeat.count, len(repeat.text), repeat.is_variant, "; ".join(places)]
