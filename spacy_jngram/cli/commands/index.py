"""`jngram index` and `ngrams`: the suffix index. Neither loads spaCy."""

from itertools import chain, islice
from pathlib import Path
from typing import Annotated

from typer import Option

from ...errors import InputError, check_choice
from ..options import common
from ..options.reading import Reading
from ..options.scale import Scale
from ..output import list_format, note, write_list


def index(
    corpus: common.Corpus,
    output: Annotated[Path, Option("--output", "-o", metavar="INDEX", help="The folder to write.")],
    reading: Reading,
    scale: Scale,
    add: Annotated[bool, Option("--add", help="Add the corpus to the index at -o.")] = False,
) -> None:
    """Build a suffix index and save it, so that later commands answer at once.

    Example: jngram index corpus/ -o corpus.index --memory 1GB
    """
    from ...index.collecting import NO_TEXT
    from ...index.suffix_index import KIND, SuffixIndex
    from ...storage.bundles import check_replaceable, holds_only

    check_replaceable(output, lambda folder: holds_only(folder, KIND))
    rest = reading.read(corpus)
    if (first := next(rest, None)) is None:
        raise InputError(NO_TEXT, corpus[0] if len(corpus) == 1 else None)
    documents = chain([first], rest)
    with scale.keywords() as keywords:
        if add:
            built = SuffixIndex.add_to(output, documents, **keywords)
        elif scale.memory or scale.scheduler:
            built = SuffixIndex.build(documents, path=output, **keywords)
        else:
            built = SuffixIndex.build(documents)
            built.to_disk(output)
    note(f"{output} holds {len(built):,} characters in {built.documents:,} documents.")


def ngrams(
    source: common.Source,
    n: Annotated[int, Option("-n", min=1, help="The length of the strings, in characters.")],
    reading: Reading,
    min_count: Annotated[int, Option(min=1, help="Leave out rarer strings.")] = 1,
    sort: Annotated[
        str, Option(metavar="count|text", help="Commonest first, or in code-point order.")
    ] = "count",
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """List the strings of N characters with their counts.

    Example: jngram ngrams corpus.index -n 3 --top 20
    """
    check_choice("--sort", sort, ("count", "text"))
    format = list_format(format, output)
    rows = reading.index(source).ngrams(n, min_count, by_count=sort == "count")
    write_list(("text", "count"), islice(rows, top), format, output)
