"""The options for a user's own dictionary and rules, which a command takes in one argument."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, cast

from typer import Option

from ...errors import SettingError

if TYPE_CHECKING:
    from spacy.language import Language

    from ...pipeline.tagger import Tagger
    from ...tagging.textbook.analysing import Analyser


def _files(help: str) -> Any:
    return Option(metavar="FILE", help=help, rich_help_panel="Your own files")


@dataclass(frozen=True)
class TaggerFiles:
    """The files that replace the tagger's built-in ones or lie on top of them."""

    dictionary: Annotated[list[Path] | None, _files("Replace the dictionary.")] = None
    adoption: Annotated[list[Path] | None, _files("Replace the adoption rules.")] = None
    rejection: Annotated[list[Path] | None, _files("Replace the rejection rules.")] = None
    preference: Annotated[list[Path] | None, _files("Replace the preference rules.")] = None
    guessing: Annotated[list[Path] | None, _files("Replace the rules for unknown words.")] = None
    tags: Annotated[list[Path] | None, _files("Replace the tag table.")] = None
    extra_dictionary: Annotated[list[Path] | None, _files("Add entries on top.")] = None
    extra_adoption: Annotated[list[Path] | None, _files("Add adoption rules on top.")] = None
    extra_rejection: Annotated[list[Path] | None, _files("Add rejection rules on top.")] = None
    extra_preference: Annotated[list[Path] | None, _files("Add preference rules on top.")] = None
    extra_guessing: Annotated[list[Path] | None, _files("Add guessing rules on top.")] = None
    extra_tags: Annotated[list[Path] | None, _files("Add rows to the tag table.")] = None
    features: Annotated[list[Path] | None, _files("Replace the feature rules.")] = None
    extra_features: Annotated[list[Path] | None, _files("Add feature rules on top.")] = None

    def paths(self) -> dict[str, Any]:
        """Return the files that the user gave, as keywords for `Tagger.initialize`."""
        return {kind: paths for kind, paths in vars(self).items() if paths}

    def pipeline(self, lang: str | None = None) -> tuple["Language", "Tagger"]:
        """Return an English pipeline and its tagger, on these files. `lang` is `--lang`."""
        _check_language(lang)
        from ...pipeline.textbook import english_pipeline

        nlp = english_pipeline()
        tagger = cast("Tagger", nlp.get_pipe("jngram_tagger"))
        tagger.initialize(**self.paths())
        return nlp, tagger

    def analyser(self, lang: str | None = None) -> "Analyser":
        """Return the same tokenizer and tagger without spaCy, for work that needs no Docs."""
        _check_language(lang)
        from ...tagging.textbook.analysing import Analyser

        return Analyser.of_files(**self.paths())


def _check_language(lang: str | None) -> None:
    if lang not in (None, "en"):
        raise SettingError(f"--lang is {lang!r}, but the tagger is for English (en).")
