"""`jngram terms`: list the terms of a corpus."""

import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from ...errors import SettingError, check_choice
from ..options import common
from ..options.reading import Reading
from ..options.scale import Scale
from ..options.terms import TermOptions
from ..output import (
    LIST_FORMATS,
    document_format,
    list_format,
    note,
    open_output,
    printable,
    write_list,
)
from .terms_translating import Translating, list_pairs, update

if TYPE_CHECKING:
    from ...terms.term import TermTable

_LINES_AROUND_ROWS = 5
_TERMS_A_DOCUMENT = 10
_NARROWEST_EXAMPLE = 24  # Cells of a terminal.
_NOTHING = "Found no terms. Give more text, or try a lower --min-count or --no-filter all."


def _option(help: str, *names: str, metavar: str | None = None) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel="What to show")


@dataclass(frozen=True)
class Showing:
    """What to show of the terms, as the user gave it."""

    glossary: Annotated[
        bool, _option("Variants, glosses, examples and sources; usual for .xlsx.", "--glossary")
    ] = False
    evidence: Annotated[
        bool, _option("The score and its evidence; usual for other files and pipes.", "--evidence")
    ] = False
    by: Annotated[
        str | None, _option("List the best terms of each document.", metavar="document")
    ] = None
    why: Annotated[
        list[str] | None, _option("Say how this string ranks, or what drops it.", metavar="STRING")
    ] = None

    def views(self) -> list[str]:
        """Return the options that were given."""
        return [f"--{name}" for name, value in vars(self).items() if value]

    def check(self, format: str) -> None:
        """Refuse two views at once."""
        from ...terms.exports import EXPORT_FORMATS

        views = self.views()
        if format in EXPORT_FORMATS and not self.glossary:
            views.append(f"the format {format}")
        if len(views) > 1:
            raise SettingError(f"{views[0]} and {views[1]} do not go together. Leave out one.")
        if self.by is not None:
            check_choice("--by", self.by, ["document"])
        if not all(map(str.strip, self.why or ())):
            raise SettingError("--why is empty. Give the string that you miss.")


def terms(
    source: Annotated[
        list[str],
        Argument(metavar="SOURCE...", help="A corpus, one saved index, or one saved pipeline."),
    ],
    reading: Reading,
    finding: TermOptions,
    scale: Scale,
    showing: Showing,
    translating: Translating,
    top: common.Top = None,
    format: Annotated[
        str | None,
        Option(
            "--format",
            metavar="FORMAT",
            help="table, tsv, csv, jsonl, json, xlsx, parquet, tbx, mecab, mecab-unidic or sudachi."
            " By default a table on a terminal, else what the name of -o says, else TSV.",
        ),
    ] = None,
    output: common.Output = None,
) -> None:
    """List the terms of a corpus, best first, or make a glossary in one language or two.

    Example: jngram terms examples/ja -o glossary.xlsx
    """
    from ...terms.exports import EXPORT_FORMATS
    from ...terms.glossary import with_examples

    is_saved = len(source) == 1 and _is_saved_pipeline(Path(source[0]))
    translating.check(showing.views(), is_saved, scale)
    if translating.update:
        update(source, reading, finding, scale, translating, top, format, output)
        return
    if format is None and output is None:
        format = list_format(None, None)
    format = document_format(format, output, (*LIST_FORMATS, *EXPORT_FORMATS))
    showing.check(format)
    if is_saved:
        common.refuse_with_model(source[0], common.given(**vars(finding)))
    if showing.why:
        lines = _why(source, reading, finding, scale, showing.why, is_saved)
        with open_output(output) as stream:
            stream.writelines(f"{printable(line)}\n" for line in lines)
        return
    if showing.by:
        if is_saved:
            raise SettingError("A saved pipeline holds no documents. Give --by a corpus.")
        _by_document(source, reading, finding, scale, top, format, output)
        return

    for_people = format == "table" and output is None
    screenful = max(shutil.get_terminal_size().lines - _LINES_AROUND_ROWS, 10)
    shown = screenful if for_people and top is None and _is_terminal() else top
    if translating.bilingual or translating.terms:
        shown = top if translating.terms else shown
        total = list_pairs(
            source,
            reading,
            finding,
            translating,
            shown,
            format,
            output,
            for_people and not showing.glossary,
        )
        _say_how_many(total, shown, top)
        return
    is_glossary = showing.glossary or format in ("xlsx", *EXPORT_FORMATS)
    view = "glossary" if is_glossary else "short" if for_people else "evidence"
    view = "evidence" if showing.evidence else view
    if is_saved:
        table = saved_terms(source[0])
        if (
            view == "evidence"
            and not showing.evidence
            and (table.columns or any(table.note("translation")))
        ):
            view = "glossary"  # It has what the user added.
    else:
        with finding.search(source, reading, scale) as search:
            table = search.find()
            if view != "evidence":
                table = with_examples(search.index, table, shown)
    _say_how_many(_write(table, view, shown, format, output, reading.lang), shown, top)


def _say_how_many(total: int, shown: int | None, top: int | None) -> None:
    if not total:
        note(_NOTHING)
    elif shown != top and total > (shown or 0):
        note(f"These are the best {shown} of {total:,}. For more, give --top N or -o FILE.")


def saved_terms(model: str) -> "TermTable":
    """Return the terms of a saved pipeline."""
    from ...pipeline.language import load_pipeline
    from ...pipeline.terms.component import our_terms

    return our_terms(load_pipeline(model)).table


def _write(
    table: "TermTable", view: str, top: int | None, format: str, path: Path | None, lang: str | None
) -> int:
    """Write the best rows of a view, and return how many it has in all."""
    import numpy as np

    from ...terms.exports import EXPORT_FORMATS, write_export
    from ...terms.glossary import entries, glossary_header, glossary_rows

    if view == "evidence":
        write_list(table.header, table.rows(top), format, path)
        return len(table)
    table = entries(table)
    best = table.take(np.arange(len(table))[:top])
    if format in EXPORT_FORMATS:
        with open_output(path) as stream:
            write_export(stream, best, format, lang)
    elif view == "glossary":
        write_list(glossary_header(best), glossary_rows(best), format, path)
    else:
        write_list(("term", "count", "example"), _short_rows(best), format, path)
    return len(table)


def _short_rows(table: "TermTable") -> Iterator[tuple[str, int, str]]:
    """Fit each example to the terminal, so that its term stays in sight."""
    from rich.cells import cell_len, set_cell_size

    taken = max(map(cell_len, ["term", *table.texts])) + len("  000,000  ")
    room = max(shutil.get_terminal_size().columns - taken, _NARROWEST_EXAMPLE)
    for term in table:
        example = term.example
        at = max(example.find(term.text), 0)
        if cell_len(example) > room and cell_len(example[:at] + term.text) > room * 2 // 3:
            example = "…" + example[max(at - room // 8, 0) :]
        if cell_len(example) > room:
            example = set_cell_size(example, room - 1).rstrip() + "…"
        yield term.text, term.count, example


def _why(
    source: list[str],
    reading: Reading,
    finding: TermOptions,
    scale: Scale,
    texts: list[str],
    is_saved: bool,
) -> list[str]:
    from ...terms.why import ranking_of

    if not is_saved:
        with finding.search(source, reading, scale) as search:
            return search.explain(texts)
    table, absent = saved_terms(source[0]), "{} is not listed. To see why, give the corpus."
    return [line for text in texts for line in ranking_of(table, text) or [absent.format(text)]]


def _by_document(
    source: list[str],
    reading: Reading,
    finding: TermOptions,
    scale: Scale,
    top: int | None,
    format: str,
    path: Path | None,
) -> None:
    from ...terms.documents import DOCUMENT_COLUMNS, terms_by_document

    with finding.search(source, reading, scale) as search:
        table = search.find(by_document=True)
        rows = terms_by_document(search.index, table, _TERMS_A_DOCUMENT if top is None else top)
        write_list(DOCUMENT_COLUMNS, rows, format, path)
    if not table:
        note(_NOTHING)


def _is_saved_pipeline(folder: Path) -> bool:
    return all((folder / name).exists() for name in ("config.cfg", "meta.json"))


def _is_terminal() -> bool:
    return sys.stdout.isatty()
