"""`jngram terms --bilingual`, `--terms` and `--update`."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ...errors import SettingError
from ..options import common
from ..options.reading import Reading
from ..options.scale import Scale
from ..options.terms import TermOptions, read_reference
from ..output import LIST_FORMATS, document_format, note, open_output, write_list

if TYPE_CHECKING:
    from ...terms.updating.changes import GlossaryUpdate

_SHORT_COLUMNS = ("term", "translation", "confidence", "count", "rivals")
_NAMED_TERMS = 5


def _option(help: str, *names: str, metavar: str | None = None) -> Any:
    return Option(*names, help=help, metavar=metavar, rich_help_panel="Translations and glossaries")


@dataclass(frozen=True)
class Translating:
    """What to do beyond listing terms, as the user gave it."""

    bilingual: Annotated[
        bool,
        _option(
            "Pair terms with their translations, from TMX, XLIFF, .po or two columns.",
            "--bilingual",
        ),
    ] = False
    terms: Annotated[
        Path | None, _option("Find the translations of this list's terms.", metavar="LIST")
    ] = None
    update: Annotated[
        Path | None,
        _option("Add new terms and counts to your workbook, table or TBX.", metavar="GLOSSARY"),
    ] = None

    def check(self, views: list[str], is_saved: bool, scale: Scale) -> None:
        """Refuse what does not go with these options."""
        given = [f"--{name}" for name, value in vars(self).items() if value]
        others = [view for view in views if view != "--glossary"]
        others += ["a saved pipeline"] * is_saved + ["--terms"] * bool(self.terms and self.update)
        if self.bilingual or self.terms:
            others += [f"--{name}" for name in ("memory", "scheduler") if getattr(scale, name)]
        if given and others:
            raise SettingError(f"{given[-1]} and {others[0]} do not go together. Leave out one.")


def list_pairs(
    source: list[str],
    reading: Reading,
    finding: TermOptions,
    translating: Translating,
    top: int | None,
    format: str,
    output: Path | None,
    is_short: bool,
) -> int:
    """Write the best pairs, and return how many terms there are in all."""
    from ...pipeline.translating.memory import Memory
    from ...pipeline.translating.pairing import given_terms
    from ...reading.sources import writing_to
    from ...terms.bilingual.pairs import PAIR_COLUMNS, pairs_table
    from ...terms.exports import EXPORT_FORMATS, export_terms

    if translating.terms and (settings := common.given(**vars(finding))):
        option = next(iter(settings)).replace("_", "-")
        raise SettingError(
            f"--{option} is for finding terms, and --terms gives them. Leave out one."
        )
    settings = _settings(finding, reading)
    listed = given_terms(translating.terms) if translating.terms else []
    with writing_to([translating.terms] if translating.terms else []):
        memory = Memory.read(
            source, reading.options(), reading.lang, [term.text for term in listed]
        )
    terms = listed or memory.terms(**settings)
    pairs = memory.pairs(islice(terms, top))
    if format in EXPORT_FORMATS:
        with open_output(output) as stream:
            export_terms(stream, list(pairs_table(pairs)), format, *memory.languages)
    else:
        rows = [pair.cells() for pair in pairs]
        names = dict.fromkeys((*PAIR_COLUMNS, *(name for row in rows for name in row)))
        header = _SHORT_COLUMNS if is_short else list(names)
        write_list(header, ([row.get(name) for name in header] for row in rows), format, output)
    if pairs:
        paired, (lang, other) = sum(bool(pair.translation) for pair in pairs), memory.languages
        note(f"{paired:,} of {len(pairs):,} terms have a translation, from {lang} into {other}.")
    return len(terms)


def update(
    source: list[str],
    reading: Reading,
    finding: TermOptions,
    scale: Scale,
    translating: Translating,
    top: int | None,
    format: str | None,
    output: Path | None,
) -> None:
    """Update a glossary in place, or else write the result to `output`, in any format."""
    from ...files.compression import ending_of
    from ...pipeline.translating.updating import Corpus
    from ...terms.exports import EXPORT_FORMATS, export_terms
    from ...terms.own_rows import terms_as_listed

    glossary = translating.update
    assert glossary is not None
    is_copy = (
        format is None and ending_of(str(output)) == ending_of(str(glossary)) and str(output) != "-"
    )
    is_converted = bool(format or (output and not is_copy))
    if is_converted:
        format = document_format(format, output, (*LIST_FORMATS, *EXPORT_FORMATS))
    settings = _settings(finding, reading)
    with ExitStack() as stack:
        corpus = Corpus.read(
            glossary,
            source,
            translating.bilingual,
            reading.options(),
            reading.lang,
            lambda paths, _: stack.enter_context(scale.index(paths, reading)),
        )
        place = None if is_converted else output or glossary
        changes, result = corpus.update(glossary, corpus.terms(**settings), top, place)
    if format in EXPORT_FORMATS:
        with open_output(output) as stream:
            export_terms(stream, terms_as_listed(result), format, *corpus.languages)
    elif is_converted:
        rows = [entry.cells for entry in result]
        header = list(dict.fromkeys(name for row in rows for name in row))
        write_list(header, ([row.get(name) for name in header] for row in rows), format, output)
    note(
        f"{'Updated' if place is glossary else 'Wrote a copy of'} {glossary}: {_summary(changes)}."
    )


def _settings(finding: TermOptions, reading: Reading) -> dict[str, Any]:
    """The settings, checked before the long work."""
    from ...terms.settings import Settings

    settings = finding.settings(reading.lang)
    Settings(**settings)
    if finding.reference:
        settings["reference"] = read_reference(finding.reference, Reading(reading.encoding))
    return settings


def _summary(changes: "GlossaryUpdate") -> str:
    def counted(terms: Sequence[str], what: str) -> str:
        named = ", ".join(terms[:_NAMED_TERMS]) + ", …" * (len(terms) > _NAMED_TERMS)
        return f"{len(terms):,} {what}" + (f" ({named})" if terms else "")

    parts = [counted(changes.added, "new"), counted(changes.missing, "missing from the text")]
    return ", ".join(parts + [counted(changes.translated, "translated")] * bool(changes.translated))
