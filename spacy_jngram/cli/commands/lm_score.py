"""`jngram lm score`: how well a model predicts a corpus, its documents and their tokens."""

import math
from itertools import islice
from typing import Annotated

from typer import Argument, Option

from ...errors import SettingError, check_choice
from ..options import common
from ..options.reading import Reading
from ..output import list_format, write_list

_DEFAULT_PASSAGES = 20
_VIEWS = ("corpus", "document", "token", "passage")


def score(
    arguments: Annotated[
        list[str],
        Argument(metavar="MODEL CORPUS...", help="A saved model or ARPA file, then the text."),
    ],
    reading: Reading,
    model: Annotated[str | None, Option("--model", "-m", help="MODEL, as an option.")] = None,
    by: Annotated[
        str | None,
        Option(
            metavar="|".join(_VIEWS),
            help="What a row is. By default the corpus, or a document if there is a threshold.",
        ),
    ] = None,
    min_bits: Annotated[
        float | None, Option(help="Keep documents with at least these bits per character.")
    ] = None,
    max_bits: Annotated[
        float | None, Option(help="Keep documents with at most these bits per character.")
    ] = None,
    width: Annotated[
        int | None,
        Option(min=1, help="Units in a passage; by default 20 characters or 8 tokens."),
    ] = None,
    top: Annotated[
        int | None,
        Option(min=0, metavar="N", help="List the first N; 20 passages by default."),
    ] = None,
    format: common.ListFormat = None,
    output: common.Output = None,
) -> None:
    """Measure text in bits and perplexity, filter documents, or find surprising passages."""
    from . import lm_rows
    from .lm_models import OpenModel

    path, *corpus = [model, *arguments] if model else arguments
    if not corpus:
        raise SettingError("Give a model and then the text: jngram lm score MODEL CORPUS...")
    by = by or ("corpus" if min_bits is None and max_bits is None else "document")
    check_choice("--by", by, _VIEWS)
    if width and by != "passage":
        raise SettingError("--width is the length of a passage. Give --by passage with it.")
    low, high = _limits(min_bits, max_bits)
    format = list_format(format, output)
    opened = OpenModel(path)
    unit = opened.model.settings.unit
    results = lm_rows.scored(opened.model, opened.read(corpus, reading), low, high)
    if by == "passage":
        width = width or (20 if unit == "char" else 8)
        header, rows = lm_rows.passages(results, width, _DEFAULT_PASSAGES if top is None else top)
    elif by == "corpus":
        header, rows = lm_rows.pooled(results, unit)
    else:
        header, rows = (lm_rows.documents if by == "document" else lm_rows.tokens)(results)
    write_list(header, islice(rows, top), format, output)


def _limits(min_bits: float | None, max_bits: float | None) -> tuple[float, float]:
    low = -math.inf if min_bits is None else min_bits
    high = math.inf if max_bits is None else max_bits
    if not low <= high:
        raise SettingError(f"No score lies from {low} to {high}. Check --min-bits and --max-bits.")
    return low, high
