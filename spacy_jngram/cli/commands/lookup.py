"""`jngram count`, `kwic` and `inspect`: looking into one string. None of them loads spaCy."""

import json
from dataclasses import asdict, fields
from operator import attrgetter
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ...errors import SettingError, check_choice
from ..options import common
from ..options.reading import Reading
from ..output import TABLE_FORMATS, document_format, list_format, note, open_output, write_list

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex

String = Annotated[str, Argument(metavar="STRING", help="The string to look for.")]
IgnoreCase = Annotated[
    bool, Option("--ignore-case", "-i", help="Match upper and lower case alike.")
]
WholeWord = Annotated[
    bool,
    Option("--whole-word", "-w", help="Leave out matches inside a word or a run of one script."),
]

_KWIC_FORMATS = ("table", *TABLE_FORMATS)
_ROWS = 100
_CONTEXT_COLUMNS = 40


def _require(string: str) -> None:
    if not string:
        raise SettingError("STRING is empty. Give the characters to look for.")
    if any("\ud800" <= char <= "\udfff" for char in string):
        raise SettingError("STRING could not be decoded. Use a UTF-8 terminal and locale.")


def _index_for(string: str, source: list[str], reading: Reading) -> "SuffixIndex":
    """Return the index, with a note if it will be asked for another spelling of `string`."""
    index = reading.index(source)
    if (stored := index.searcher.as_stored(string)) != string:
        note(f"Note: STRING was folded as the corpus is, to {stored!r}.")
    return index


def count(
    source: common.Source,
    string: String,
    reading: Reading,
    ignore_case: IgnoreCase = False,
    whole_word: WholeWord = False,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """Count the occurrences of a string, overlapping ones included.

    Example: jngram count examples/en the --ignore-case --whole-word
    """
    _require(string)
    is_bare = format is None and document_format(None, output, ("text", *TABLE_FORMATS)) == "text"
    if not is_bare:
        format = list_format(format, output)
    found = _index_for(string, source, reading).count(string, ignore_case, whole_word)
    if is_bare:
        with open_output(output) as stream:
            print(found, file=stream)
    else:
        write_list(("text", "count"), [(string, found)], format, output)


def kwic(
    source: common.Source,
    string: String,
    reading: Reading,
    ignore_case: IgnoreCase = False,
    whole_word: WholeWord = False,
    sort: Annotated[
        str, Option(metavar="position|left|right", help="In corpus order, or by one side's text.")
    ] = "position",
    context: Annotated[
        int | None,
        Option(min=0, metavar="N", help="Characters a side: 40, or 20 beside a wide STRING."),
    ] = None,
    top: Annotated[
        int, Option("--top", "--limit", min=0, metavar="N", help="List only the first N.")
    ] = _ROWS,
    every: Annotated[bool, Option("--all", help="List every match, whatever --top says.")] = False,
    format: Annotated[
        str | None,
        Option(
            metavar="|".join(_KWIC_FORMATS), help="By default what the name of -o says, or table."
        ),
    ] = None,
    output: common.Output = None,
) -> None:
    """Show each occurrence of a string in its context, with its file and its line or page.

    Example: jngram kwic examples/ja 学習 --sort right --top 20
    """
    from rich.cells import cell_len

    from ...index.concordance import SORTS, Hit
    from .lookup_display import concordance_lines

    _require(string)
    check_choice("--sort", sort, SORTS)
    format = document_format(format, output, _KWIC_FORMATS)
    if context is None:
        context = _CONTEXT_COLUMNS // max(*map(cell_len, string), 1)
    index = _index_for(string, source, reading)
    found = index.kwic(
        string,
        context=context,
        sort=sort,
        limit=None if every else top,
        ignore_case=ignore_case,
        whole_word=whole_word,
    )
    if format == "table":
        with open_output(output) as stream:
            stream.writelines(line + "\n" for line in concordance_lines(found.rows))
    else:
        header = [field.name for field in fields(Hit)]
        if not index.origins.numberings:
            header.remove("place")
        write_list(header, map(attrgetter(*header), found), format, output)
    if not found.total:
        note(f"{string!r} does not occur.")
    elif len(found) < found.total:
        note(f"Listed {len(found):,} of {found.total:,} matches. For more, give --top N or --all.")


def inspect(
    source: common.Source,
    string: String,
    reading: Reading,
    top: Annotated[
        int, Option(min=0, metavar="N", help="Neighbours and continuations to list on each side.")
    ] = 10,
    format: Annotated[
        str | None,
        Option(metavar="text|json|jsonl", help="By default what the name of -o says, or text."),
    ] = None,
    output: common.Output = None,
) -> None:
    """Show a string's neighbours, continuations, frequency curve and best split.

    Example: jngram inspect examples/ja 影響を
    """
    from .lookup_display import inspection_lines

    _require(string)
    format = document_format(format, output, ("text", "json", "jsonl"))
    found = _index_for(string, source, reading).inspect(string, top=top)
    with open_output(output) as stream:
        if format == "text":
            stream.writelines(line + "\n" for line in inspection_lines(found))
        else:
            indent = 2 if format == "json" else None
            print(json.dumps(asdict(found), ensure_ascii=False, indent=indent), file=stream)
