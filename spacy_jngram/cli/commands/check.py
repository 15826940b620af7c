"""`jngram check`: list what needs a look in a draft."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import fields
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

from ..options import common
from ..options.reading import Reading
from ..output import list_format, note, open_output, printable, write_list

if TYPE_CHECKING:
    from ...terms.checking.findings import Finding


def check(
    corpus: common.Corpus,
    reading: Reading,
    glossary: Annotated[
        Path | None,
        Option(metavar="FILE", help="Your terms, with their translations and forbidden forms."),
    ] = None,
    ignore: Annotated[
        Path | None,
        Option(metavar="FILE", help="Findings to pass over: words, or rows of an earlier check."),
    ] = None,
    skip: Annotated[
        list[str] | None,
        Option(
            metavar="KIND",
            help="Leave out a kind: spelling, forbidden, non-preferred, missing or inconsistent.",
        ),
    ] = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """Find mixed spellings, forbidden forms and stray translations. Exits with 1 if there are any.

    Example: jngram check examples/translations/draft.xlf --glossary examples/glossary.csv
    """
    from ...pipeline.translating.checking import check_drafts
    from ...terms.checking.findings import Finding

    format = list_format(format, output)
    kinds = ",".join(skip or ()).replace(",", " ").split()
    findings = check_drafts(
        corpus,
        glossary,
        options=reading.options(),
        lang=reading.lang,
        ignore=ignore or (),
        skip=kinds,
    )
    if format == "table":
        with open_output(output) as stream:
            stream.writelines(f"{printable(line)}\n" for line in _lines(findings))
    else:
        header = [field.name for field in fields(Finding)]
        for name in ("place", "source_context"):
            if not any(map(attrgetter(name), findings)):
                header.remove(name)
        write_list(header, map(attrgetter(*header), findings), format, output)
    counts = Counter(finding.kind for finding in findings).most_common()
    note(f"Found {', '.join(f'{count:,} {kind}' for kind, count in counts) or 'nothing'}.")
    if findings:
        raise Exit(1)


def _lines(findings: Sequence["Finding"]) -> Iterator[str]:
    """A line for each finding, in the form that editors follow to the place."""
    for each in findings:
        found = f"{each.found} ({each.found_count:,})"
        expected = f" → {each.expected} ({each.expected_count:,})" if each.expected else ""
        term = f", for {each.term}" if each.kind == "inconsistent" else ""
        yield f"{each.where}: {each.kind}: {found}{expected}{term}"
