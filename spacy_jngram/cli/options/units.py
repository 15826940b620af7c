"""The tokenizer's settings, which a command takes in one `tokenizing` argument."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from . import common

Examples = Annotated[
    list[Path] | None,
    Option(
        metavar="FILE",
        help="Correctly cut sentences: text with spaces between words, CoNLL-U or DocBin.",
    ),
]
Lexicon = Annotated[
    Path | None,
    Option(metavar="FILE", help="A word list that the guided method takes as evidence."),
]


def _option(help: str, metavar: str | None = None) -> Any:
    return Option(help=help, metavar=metavar, rich_help_panel=common.UNITS_PANEL)


@dataclass(frozen=True)
class UnitOptions:
    """How to learn units and split text into them, as the user gave it."""

    method: common.Method = None
    boundaries: common.Boundaries = None
    split: Annotated[
        str | None,
        _option("How to choose among splits; by default by method.", "fewest|longest|likeliest"),
    ] = None
    max_units: Annotated[
        int | None, _option("Most units to keep; by default set by the corpus size.")
    ] = None
    max_length: Annotated[int | None, _option("Most characters in a unit.")] = None
    min_count: Annotated[int | None, _option("Fewest occurrences of a unit.")] = None

    def settings(self, **defaults: Any) -> dict[str, Any]:
        """Return the settings that were given, over `defaults`, once they are checked."""
        from ...segment.settings import Settings

        settings = defaults | common.given(**vars(self))
        Settings(**settings)
        return settings
