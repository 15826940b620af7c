"""Arguments and options that mean the same in every command."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ...errors import SettingError

Corpus = Annotated[
    list[str],
    Argument(metavar="CORPUS...", help="Files, folders, globs, or - for standard input."),
]
Source = Annotated[list[str], Argument(metavar="SOURCE...", help="A corpus, or one saved index.")]
Output = Annotated[
    Path | None, Option("--output", "-o", help="Write to this file, not to standard output.")
]
ListFormat = Annotated[
    str | None,
    Option(
        "--format",
        metavar="table|tsv|csv|jsonl|json|xlsx|parquet",
        help="By default a table on a terminal, else what the name of -o says, else TSV.",
    ),
]
Top = Annotated[int | None, Option(min=0, metavar="N", help="List only the first N.")]
Model = Annotated[
    str | None,
    Option("--model", "-m", help="A saved pipeline, as `jngram learn` writes it, or ja."),
]

UNITS_PANEL = "Learning units"

Method = Annotated[
    str | None,
    Option(
        help="len-freq (the default), entropy, guided, frequent, distance or multigram.",
        rich_help_panel=UNITS_PANEL,
    ),
]
Boundaries = Annotated[
    str | None,
    Option(
        metavar="script|none",
        help="Whether scripts and punctuation limit units; none is as Okada and Yamamoto have it.",
        rich_help_panel=UNITS_PANEL,
    ),
]
Words = Annotated[
    Path | None, Option(metavar="FILE", help="Your own words, one a line; always kept whole.")
]


def refuse_with_model(model: str | None, settings: dict[str, Any]) -> None:
    """Refuse settings for learning where a saved model leaves nothing to learn."""
    if model and settings:
        name = next(iter(settings)).replace("_", "-")
        raise SettingError(f"--{name} is a setting for learning. Leave out either it or the model.")


def given(**options: Any) -> dict[str, Any]:
    """Return the options that the user set, so that the library's defaults fill the rest."""
    return {name: value for name, value in options.items() if value is not None}
