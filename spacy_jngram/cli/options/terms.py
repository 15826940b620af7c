"""The options that say how to find terms, and finding them without a saved pipeline."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import SettingError, as_options, check_choice
from . import common
from .reading import Reading
from .scale import Scale

if TYPE_CHECKING:
    from ...index.suffix_index import SuffixIndex
    from ...terms.reference import Reference as General
    from ...terms.settings import Settings
    from ...terms.spaced.words import Words
    from ...terms.term import TermTable


def _option(help: str, metavar: str | None = None, *names: str) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel="Finding terms")


Reference = Annotated[
    list[str] | None,
    _option(
        "Rank against this general corpus, saved index, or list of words and counts.", "SOURCE"
    ),
]
StopTerms = Annotated[Path | None, _option("Terms to leave out, one a line.", "FILE")]


@dataclass(frozen=True)
class TermOptions:
    """How to find terms, as the user gave it."""

    kind: Annotated[str | None, _option("Terms (the default) or set phrases.", "terms|phrases")] = (
        None
    )
    reference: Reference = None
    stop_terms: StopTerms = None
    min_count: Annotated[int | None, _option("Fewest occurrences of a term.")] = None
    min_length: Annotated[int | None, _option("Fewest characters in a term.")] = None
    max_length: Annotated[int | None, _option("Most characters in a term.")] = None
    no_filter: Annotated[
        list[str] | None, _option("Turn off fragments, edges, cohesion, cutoff or all.", "NAME")
    ] = None
    method: Annotated[str | None, _option("auto (the default), or nagao as in Nagao and Mori.")] = (
        None
    )
    thresholds: Annotated[
        str | None, _option("For nagao: A, B, C, or your own, as in 10,8,6,4,3.")
    ] = None
    sides: Annotated[
        str | None, _option("For nagao: where thresholds must be met.", "both|either")
    ] = None

    unknown: Annotated[
        bool | None,
        _option("Only terms that the ready-made model's dictionary lacks.", None, "--unknown"),
    ] = None

    def settings(self, lang: str | None) -> dict[str, Any]:
        """Return the settings that the user gave. `lang` is `--lang`."""
        from ...languages.known import is_unspaced
        from ...terms.lists import read_texts

        for_nagao = common.given(thresholds=_thresholds(self.thresholds), sides=self.sides)
        if for_nagao and self.method == "auto":
            raise SettingError(f"--{next(iter(for_nagao))} is for --method nagao, not auto.")
        return for_nagao | common.given(
            method=self.method or ("nagao" if for_nagao else None),
            kind=self.kind,
            min_count=self.min_count,
            min_length=self.min_length,
            max_length=self.max_length,
            filters=_filters(self.no_filter) if self.no_filter else None,
            stop_terms=read_texts(self.stop_terms, lang=lang) if self.stop_terms else None,
            unknown=self.unknown or None,
            spaced=None if lang in (None, "xx") else not is_unspaced(str(lang)),
        )

    @contextmanager
    def search(self, corpus: list[str], reading: Reading, scale: Scale) -> Iterator["TermSearch"]:
        """Open a corpus or a saved index, once the settings and the reference are found sound."""
        from ...terms.extraction import check_takes_reference
        from ...terms.settings import Settings

        settings = Settings(**self.settings(reading.lang))
        if self.reference:
            check_takes_reference(settings)
        reference = read_reference(self.reference, reading) if self.reference else None
        with scale.index(corpus, reading) as index:
            yield TermSearch(index, settings, reference, reading)


@dataclass
class TermSearch:
    """An open corpus, and how to find its terms. Only spaced text imports spaCy."""

    index: "SuffixIndex"
    settings: "Settings"
    reference: "General | None"
    reading: Reading

    def find(self, *, by_document: bool = False) -> "TermTable":
        """Return the terms, as `find_terms` does."""
        from ...terms.extraction import find_terms

        arguments = self.index, self.settings, self.reference, self._from_tokens
        return find_terms(*arguments, by_document=by_document)

    def explain(self, texts: list[str]) -> list[str]:
        """Return lines that say why each string is listed, or is not."""
        from ...terms.extraction import explain

        lines = explain(self.index, self.settings, self.reference, self._from_tokens, texts)
        return list(map(as_options, lines))

    @cached_property
    def _words(self) -> "Words":
        from ...pipeline.terms.sources import corpus_words, spaced_pipeline

        lang = self.reading.language(self.index.texts())
        return corpus_words(self.index, spaced_pipeline(lang), lang=lang)

    def _from_tokens(
        self, index: "SuffixIndex", settings: "Settings", reference: "General | None"
    ) -> "TermTable":
        from ...terms.spaced.extraction import terms_of

        return terms_of(index, self._words, settings, reference)


def read_reference(sources: list[str], reading: Reading) -> "General":
    """Return the lists of words and counts that `--reference` names, or the index of its corpus."""
    from ...terms.reference import read_frequencies

    listed = None if reading.field else read_frequencies(sources, reading.encoding)
    return listed or reading.index(sources)


def _filters(turned_off: list[str]) -> list[str]:
    from ...terms.settings import FILTERS

    names = ",".join(turned_off).replace(",", " ").split()
    for name in names:
        check_choice("--no-filter", name, (*FILTERS, "all"))
    return [] if "all" in names else [name for name in FILTERS if name not in names]


def _thresholds(option: str | None) -> str | list[int] | None:
    if option is None or option.isalpha():
        return option and option.upper()
    try:
        return [int(number) for number in option.replace(",", " ").split()]
    except ValueError:
        raise SettingError(f"--thresholds is {option!r}; give A, B, C or as 10,8,6.") from None
