"""`jngram collocates`: the words that go with a word."""

from dataclasses import astuple, fields
from typing import Annotated

from typer import Argument, Option

from ...errors import check_choice
from ..options import common
from ..options.queries import UNITS, Cql, IgnoreCase, Pos, WordModel, word_index
from ..options.reading import Reading
from ..output import list_format, note, write_list
from .lookup import check_query, hint_at_options


def collocates(
    source: common.Source,
    word: Annotated[
        str, Argument(metavar="WORD", help="One or more words, with * and ?; or a CQL query.")
    ],
    reading: Reading,
    by: Annotated[str, Option(metavar=UNITS, help="What WORD and its collocates are.")] = "lemma",
    cql: Cql = False,
    ignore_case: IgnoreCase = False,
    window: Annotated[
        int, Option(min=0, metavar="N", help="Tokens on each side, within the sentence.")
    ] = 5,
    left: Annotated[int | None, Option(min=0, metavar="N", help="The same before WORD.")] = None,
    right: Annotated[int | None, Option(min=0, metavar="N", help="The same after WORD.")] = None,
    pos: Pos = None,
    min_count: Annotated[int, Option(min=1, help="Leave out rarer collocates.")] = 1,
    sort: Annotated[
        str, Option(metavar="COLUMN", help="log_dice, count, mi, t_score or log_likelihood.")
    ] = "log_dice",
    model: WordModel = None,
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """List the words that stand near a word, the most typical first.

    Example: jngram collocates examples/ja モデル --pos VERB --top 20
    """
    from ...search.collocates import SORTS, Collocate
    from .lookup_display import rounded

    check_query(word, by, cql)
    check_choice("sort", sort := sort.replace("-", "_"), SORTS)
    format = list_format(format, output)
    index = word_index(source, reading, model)
    rows = index.collocates(
        word,
        by=by,
        cql=cql,
        ignore_case=ignore_case,
        window=window,
        left=left,
        right=right,
        pos=pos or (),
        min_count=min_count,
        sort=sort,
        limit=top,
    )
    header = [field.name for field in fields(Collocate)]
    write_list(header, (rounded(astuple(row)) for row in rows), format, output)
    if rows or top == 0:
        return
    if index.count(word, by=by, cql=cql, ignore_case=ignore_case):
        note(f"{word!r} occurs, but has no such collocates.")
    else:
        note(f"{word!r} does not occur.")
        hint_at_options(word, by, cql)
