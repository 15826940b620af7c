"""`jngram lm score`: how well a model predicts a corpus, its documents and their tokens."""

import math
from itertools import islice
from typing import Annotated

from typer import Argument, Option

from ...errors import SettingError, check_choice
from ..options import common
from ..options.reading import Reading
from ..output import LIST_FORMATS, document_format, list_format, write_list
from .lm import Tokenized

_DEFAULT_PASSAGES = 20
_PASSAGE_CHARACTERS, _PASSAGE_TOKENS = 20, 8  # About a clause.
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
    tokenized: Tokenized = False,
    no_scores: Annotated[
        bool, Option("--no-scores", help="Write the kept records or lines alone, with no scores.")
    ] = False,
) -> None:
    """Measure text in bits and perplexity, filter documents, or find surprising passages.

    Example: jngram lm score model crawl.jsonl --max-bits 6 -o kept.jsonl
    """
    from . import lm_rows
    from .lm_filter import write_kept
    from .lm_models import OpenModel

    path, *corpus = [model, *arguments] if model else arguments
    if not corpus:
        raise SettingError("Give a model and then the text: jngram lm score MODEL CORPUS...")
    has_threshold = min_bits is not None or max_bits is not None
    by = by or ("document" if has_threshold else "corpus")
    is_filter = has_threshold and by == "document"
    if no_scores and not is_filter:
        raise SettingError("--no-scores is for keeping documents. Give --min-bits or --max-bits.")
    check_choice("--by", by, _VIEWS)
    if width and by != "passage":
        raise SettingError("--width is the length of a passage. Give --by passage with it.")
    low, high = _limits(min_bits, max_bits)
    if no_scores:
        format = document_format(format, output, ("text", *LIST_FORMATS))
    else:
        format = list_format(format, output)
    opened = OpenModel(path, tokenized)
    unit = opened.model.settings.unit
    results = lm_rows.scored(opened.model, opened.read(corpus, reading), low, high)
    if is_filter:
        write_kept(islice(results, top), format, output, with_scores=not no_scores)
        return
    if by == "passage":
        width = width or (_PASSAGE_CHARACTERS if unit == "char" else _PASSAGE_TOKENS)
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
