"""`jngram lm score`: how well a model predicts a corpus, its documents and their tokens."""

from dataclasses import replace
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
    max_repetition: Annotated[
        float | None,
        Option(metavar="SHARE", help="Keep documents that repeat at most this share, such as 0.3."),
    ] = None,
    like: Annotated[
        list[str] | None,
        Option(
            metavar="CORPUS",
            help="Set all three thresholds by this good text, which the model has not trained on.",
        ),
    ] = None,
    keep: Annotated[
        float | None,
        Option(metavar="PERCENT", help="How much of the --like text they keep; 98 by default."),
    ] = None,
    dropped: Annotated[
        bool, Option("--dropped", help="Write what the thresholds drop, not what they keep.")
    ] = False,
) -> None:
    """Measure text in bits and perplexity, filter documents, or find surprising passages.

    Example: jngram lm score model crawl.jsonl --like good.txt -o kept.jsonl
    """
    from ...lm.filtering import KEEP, Thresholds
    from ...tables.records import format_by_name
    from . import lm_rows
    from .lm_filter import thresholds_like, within, write_kept
    from .lm_models import OpenModel

    path, *corpus = [model, *arguments] if model else arguments
    if not corpus:
        raise SettingError("Give a model and then the text: jngram lm score MODEL CORPUS...")
    given = common.given(min_bits=min_bits, max_bits=max_bits, max_repetition=max_repetition)
    limits, has_threshold = Thresholds(**given), bool(given or like)
    by = by or ("document" if has_threshold else "corpus")
    is_filter = has_threshold and by == "document"
    if no_scores and not is_filter:
        raise SettingError("--no-scores is for keeping documents. Give --like, or a threshold.")
    if dropped and not has_threshold:
        raise SettingError("--dropped is for filtering. Give --like, or a threshold.")
    if keep is not None and not like:
        raise SettingError("--keep is a share of good text. Give that text with --like.")
    check_choice("--by", by, _VIEWS)
    if width and by != "passage":
        raise SettingError("--width is the length of a passage. Give --by passage with it.")
    if no_scores:
        format = document_format(format, output, ("text", *LIST_FORMATS))
    else:
        format = list_format(format, output)
    opened = OpenModel(path, tokenized)
    unit = opened.model.settings.unit
    if like:
        # The crawl's --field says nothing of a sample that is plain text.
        is_plain = all(format_by_name(source) == "plain" for source in like)
        good = opened.read(like, replace(reading, field=None) if is_plain else reading)
        limits = thresholds_like(
            lm_rows.scored(opened.model, good), KEEP if keep is None else keep, given
        )
    results = lm_rows.scored(opened.model, opened.read(corpus, reading))
    if has_threshold:
        results = within(results, limits, dropped)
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
