"""The part of `jngram evaluate` that scores terms against a gold list."""

import re
from itertools import islice
from pathlib import Path

from ...errors import SettingError
from ..options.reading import Reading
from ..options.scale import Scale
from ..options.terms import TermOptions
from .terms import saved_terms

_CONLLU_LINE = re.compile(r"1(?:\t[^\t]*){9}|# (?:sent_id|text) =")
_LINES_LOOKED_AT = 50


def is_term_list(gold: list[str], reading: Reading) -> bool:
    """Tell whether gold data is a list of terms. A stream, which cannot be read twice, is not."""
    from ...files.encoding.decoding import read_lines
    from ...reading.sources import expand_sources
    from ...tables.records import format_by_name

    path = expand_sources(gold, reading.encoding)[0]
    if format_by_name(path) == "conllu" or not Path(path).is_file():
        return False
    if format_by_name(path) in ("xlsx", "parquet"):
        return True
    head = islice(read_lines(path, reading.encoding), _LINES_LOOKED_AT)
    return not any(_CONLLU_LINE.match(line) for _, line in head)


def score_against(
    gold: list[str],
    reading: Reading,
    model: str | None,
    terms: str | None,
    corpus: list[str] | None,
    method: str | None,
) -> dict[str, float]:
    """Score the terms of a model, a list or a corpus against the gold lists together."""
    from ...reading.lists.entry import read_like
    from ...reading.sources import expand_sources
    from ...terms.evaluation import score_terms
    from ...terms.lists import read_texts

    if sum(map(bool, (model, terms, corpus))) != 1:
        raise SettingError(
            f"{gold[-1]} is not CoNLL-U, so it is taken for a gold list of terms. Give exactly "
            "one thing to score against it: a model, --terms FILE or --corpus CORPUS."
        )
    if terms and method:
        raise SettingError("--method is a setting for learning. Leave out either it or --terms.")
    paths = [
        read_like(each, path) for each in gold for path in expand_sources(each, reading.encoding)
    ]
    wanted = [text for path in paths for text in read_texts(path, reading.encoding, "terms")]
    if terms:
        ranked = read_texts(terms, reading.encoding, "glossary")
    elif model:
        ranked = saved_terms(model).texts
    else:
        with TermOptions(method=method).search(corpus or [], reading, Scale()) as search:
            ranked = search.find().texts
    return score_terms(ranked, wanted)
