"""`jngram terms`: list the terms of a corpus."""

import shutil
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from ..options import common
from ..options.reading import Reading
from ..options.scale import Scale
from ..options.terms import TermOptions
from ..output import list_format, note, write_list

if TYPE_CHECKING:
    from ...terms.term import TermTable

_LINES_AROUND_ROWS = 5


def terms(
    source: Annotated[
        list[str],
        Argument(metavar="SOURCE...", help="A corpus, one saved index, or one saved pipeline."),
    ],
    reading: Reading,
    finding: TermOptions,
    scale: Scale,
    top: common.Top = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """List the terms of a corpus, best first."""
    format = list_format(format, output)
    if len(source) == 1 and _is_saved_pipeline(Path(source[0])):
        common.refuse_with_model(source[0], common.given(**vars(finding)))
        table = saved_terms(source[0])
    else:
        table = finding.find(source, reading, scale)
    on_screen = top is None and format == "table" and output is None and _is_terminal()
    if on_screen:
        top = max(shutil.get_terminal_size().lines - _LINES_AROUND_ROWS, 10)
    write_list(table.header, table.rows(top), format, output)
    if not table:
        note("Found no terms. Give more text, or try a lower --min-count or --no-filter all.")
    elif on_screen and len(table) > (top or 0):
        note(f"These are the best {top} of {len(table):,}. For more, give --top N or -o FILE.")


def saved_terms(model: str) -> "TermTable":
    """Return the terms of a saved pipeline."""
    from ...pipeline.language import load_pipeline
    from ...pipeline.terms import our_terms

    return our_terms(load_pipeline(model)).table


def _is_saved_pipeline(folder: Path) -> bool:
    return all((folder / name).exists() for name in ("config.cfg", "meta.json"))


def _is_terminal() -> bool:
    return sys.stdout.isatty()
