"""`jngram count`, `kwic` and `inspect`: looking into one string, or into the matches of a query."""

import json
import re
from dataclasses import asdict, fields, replace
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from ...errors import SettingError, check_choice
from ..options import common
from ..options.queries import UNITS, Cql, IgnoreCase, WordModel, refuse_without_words, word_index
from ..options.reading import Reading
from ..output import TABLE_FORMATS, document_format, list_format, note, open_output, write_list

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex

String = Annotated[str, Argument(metavar="STRING", help="The string to look for.")]
Query = Annotated[
    str, Argument(metavar="STRING", help="The string to look for, or with --by or --cql a query.")
]
WholeWord = Annotated[
    bool,
    Option("--whole-word", "-w", help="Leave out matches inside a word or a run of one script."),
]
By = Annotated[
    str | None,
    Option(metavar=UNITS, help="Look for words, in which * is any characters and ? is one."),
]
Plot = Annotated[
    Path | None, Option(metavar="FILE", help="Also draw where the matches are: PNG, SVG or PDF.")
]

_KWIC_FORMATS = ("table", *TABLE_FORMATS)
_ROWS = 100
_CONTEXT_COLUMNS = 40
_LIKE_CQL = re.compile(r"""\[\s*(?:\]|[!(]*\w+\s*!?=)|^"[^"]+"(?:\s|%c|$)""")


def require_string(string: str) -> None:
    """Refuse what cannot be looked for, before the corpus is read."""
    if not string:
        raise SettingError("STRING is empty. Give the characters to look for.")
    if any("\ud800" <= char <= "\udfff" for char in string):
        raise SettingError("STRING could not be decoded. Use a UTF-8 terminal and locale.")


def check_query(query: str, by: str, cql: bool) -> None:
    """Refuse a query with a mistake, before the corpus is read."""
    require_string(query)
    check_choice("by", by, UNITS.split("|"))
    if cql:
        from ...search.cql import parse

        parse(query)


def hint_at_options(string: str, by: str | None, cql: bool) -> None:
    """After a search that found nothing, name the option under which its signs mean more."""
    if not cql and _LIKE_CQL.search(string):
        note("Note: to read STRING as a CQL query, give --cql.")
    elif not (cql or by) and re.search("[*?]", string):
        note("Note: for * and ? to stand for other characters, give --by word or --by lemma.")
    elif not cql and re.search(r"\.[*+?]|\S\|\S", string):
        note("Note: for a regular expression, give --cql and put it in quotes: '\"colou?r.*\"'.")


def _spelling(index: "SuffixIndex", string: str, ignore_case: bool, whole_word: bool) -> str:
    """Return the string to look for, with a note on any other way in which the corpus spells it."""
    if (stored := index.searcher.as_stored(string)) != string:
        note(f"Note: STRING was folded as the corpus is, to {stored!r}.")
    for other in index.searcher.other_apostrophes(stored):
        if not (found := index.count(other, ignore_case, whole_word)):
            continue
        if not index.count(string, ignore_case, whole_word):
            note(f"Note: the corpus has another apostrophe, so STRING was taken as {other}")
            string = other
        else:
            note(f"Note: {found:,} more have another apostrophe: {other}. --by word finds both.")
    return string


class _Search:
    """A string or a query, and the index that answers for it."""

    def __init__(
        self,
        source: list[str],
        string: str,
        reading: Reading,
        ignore_case: bool,
        whole_word: bool,
        by: str | None,
        cql: bool,
        model: str | None,
        plot: Path | None,
    ) -> None:
        check_query(string, by or "word", cql)
        if plot:
            from ...report.plots import check_plot

            check_plot(plot)
        self._hint = partial(hint_at_options, string, by, cql)
        self._plot = plot
        self.settings: dict[str, Any] = {"ignore_case": ignore_case}
        self.index: Any
        if by or cql:
            self.index = word_index(source, reading, model)
            self.characters = self.index.characters
            self.settings |= {"by": by or "word", "cql": cql}
            self.string = string
        else:
            refuse_without_words(model=model)
            self.index = self.characters = reading.index(source)
            self.settings["whole_word"] = whole_word
            self.string = _spelling(self.index, string, ignore_case, whole_word)

    def is_only_on_other_side(self) -> bool:
        """Tell whether translations hold the string only on the side that was not read."""
        wanted = self.string.strip("*").lower()
        is_there = any(
            wanted in text.lower() for text in self.characters.origins.other_sides.values()
        )
        return is_there and not self.index.count(self.string, **self.settings)

    def finish(self, total: int) -> None:
        """Draw the plot if one was asked for, and give a hint if nothing was found."""
        if self._plot:
            from ...report.plots import plot_places

            plot_places(self.index, self.string, self._plot, **self.settings)
        if not total:
            self._hint()


def count(
    source: common.Source,
    string: Query,
    reading: Reading,
    ignore_case: IgnoreCase = False,
    whole_word: WholeWord = False,
    format: common.ListFormat = None,
    output: common.Output = None,
    by: By = None,
    cql: Cql = False,
    model: WordModel = None,
    plot: Plot = None,
) -> None:
    """Count the occurrences of a string, a word, a lemma or a CQL query.

    Example: jngram count examples/en go --by lemma
    """
    is_bare = format is None and document_format(None, output, ("text", *TABLE_FORMATS)) == "text"
    if not is_bare:
        format = list_format(format, output)
    search = _Search(source, string, reading, ignore_case, whole_word, by, cql, model, plot)
    found = search.index.count(search.string, **search.settings)
    if is_bare:
        with open_output(output) as stream:
            print(found, file=stream)
    else:
        write_list(("text", "count"), [(string, found)], format, output)
    search.finish(found)


def kwic(
    source: common.Source,
    string: Query,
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
    by: By = None,
    cql: Cql = False,
    model: WordModel = None,
    plot: Plot = None,
) -> None:
    """Show each match of a string or a query in its context, with its file and its line or page.

    Example: jngram kwic examples/ja 学習 --sort right --top 20
    """
    from rich.cells import cell_len

    from ...index.concordance import SORTS, Hit
    from ...index.opening import names_saved_index
    from .lookup_display import concordance_lines

    check_choice("--sort", sort, SORTS)
    format = document_format(format, output, _KWIC_FORMATS)
    search = _Search(source, string, reading, ignore_case, whole_word, by, cql, model, plot)
    can_read_again = not (reading.field or "-" in source or names_saved_index(source))
    if can_read_again and search.is_only_on_other_side():
        note("Note: STRING is in the source side only, so that side was searched.")
        reading = replace(reading, field="source")
        search = _Search(source, string, reading, ignore_case, whole_word, by, cql, model, plot)
    limit = None if every else top
    look = partial(search.index.kwic, search.string, **search.settings)
    if context is None:
        # A query such as [pos="NOUN"] does not show how wide its matches are.
        sample = "".join(row.keyword for row in look(limit=1)) if by or cql else string
        context = _CONTEXT_COLUMNS // max([1, *map(cell_len, sample)])
    found = look(context=context, sort=sort, limit=limit)
    if format == "table":
        with open_output(output) as stream:
            stream.writelines(line + "\n" for line in concordance_lines(found.rows))
    else:
        header = [field.name for field in fields(Hit)]
        if not search.characters.origins.numberings:
            header.remove("place")
        if not search.characters.origins.other_sides:
            header.remove("translation")
        write_list(header, map(attrgetter(*header), found), format, output)
    if not found.total:
        note(f"{string!r} does not occur.")
    elif len(found) < found.total:
        note(f"Listed {len(found):,} of {found.total:,} matches. For more, give --top N or --all.")
    search.finish(found.total)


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

    require_string(string)
    format = document_format(format, output, ("text", "json", "jsonl"))
    index = reading.index(source)
    found = index.inspect(_spelling(index, string, False, False), top=top)
    with open_output(output) as stream:
        if format == "text":
            stream.writelines(line + "\n" for line in inspection_lines(found))
        else:
            indent = 2 if format == "json" else None
            print(json.dumps(asdict(found), ensure_ascii=False, indent=indent), file=stream)
