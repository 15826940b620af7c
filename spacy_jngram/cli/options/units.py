"""The tokenizer's settings, which a command takes in one `tokenizing` argument."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ..output import note
from . import common

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex

EDITED_TERMS = "jngram_edited_terms"  # In a pipeline's meta: its terms are the user's own list.
_ENOUGH_TEXT = 50_000  # Characters. With fewer, most words occur too seldom to be found.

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


def note_if_too_small(index: "SuffixIndex", lang: str | None, option: str) -> None:
    """Name the ready-made model, and the `option` that takes it, if the text is too small."""
    from ...segment.bases import READY_MADE
    from ...text.language import guess_language

    if len(index) < _ENOUGH_TEXT and (lang := lang or guess_language(index.texts())) in READY_MADE:
        note(
            f"{len(index):,} characters are too few to learn words from, so many cuts will be "
            f"wrong. The ready-made model needs no corpus: give {option} {lang}."
        )
