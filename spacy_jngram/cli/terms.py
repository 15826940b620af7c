"""`jngram terms`: list the terms of a corpus."""

from typing import Annotated

from typer import Option

from ..errors import SettingError
from . import options
from .corpus import Reading
from .output import list_format, working, write_list


def terms(
    corpus: options.Source,
    reading: Reading,
    top: options.Top = None,
    format: options.ListFormat = None,
    output: options.Output = None,
    method: Annotated[str | None, Option(help="nagao.")] = None,
    thresholds: Annotated[
        str | None, Option(help="For nagao: A, B, C, or your own, as in 10,8,6,4,3.")
    ] = None,
    sides: Annotated[
        str | None, Option(metavar="both|either", help="For nagao: where thresholds must be met.")
    ] = None,
    min_count: Annotated[int | None, Option(help="Fewest occurrences of a term.")] = None,
    min_length: Annotated[int | None, Option(help="Fewest characters in a term.")] = None,
    max_length: Annotated[int | None, Option(help="Most characters in a term.")] = None,
) -> None:
    """List the terms of a corpus, best first."""
    from ..terms.nagao import nagao_terms
    from ..terms.settings import Settings

    format = list_format(format, output)
    settings = Settings(
        **options.given(
            method=method,
            thresholds=_thresholds(thresholds),
            sides=sides,
            min_count=min_count,
            min_length=min_length,
            max_length=max_length,
        )
    )
    index = reading.index(corpus)
    with working("Finding terms"):
        table = nagao_terms(index, settings)
    write_list(table.header, table.rows(top), format, output)


def _thresholds(option: str | None) -> str | list[int] | None:
    if option is None or option.isalpha():
        return option and option.upper()
    try:
        return [int(number) for number in option.replace(",", " ").split()]
    except ValueError:
        raise SettingError(f"--thresholds is {option!r}; give A, B, C or as 10,8,6.") from None
