"""Choosing how to count the words of a text or an index. Only a saved pipeline loads spaCy."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from operator import itemgetter
from typing import Any

import numpy as np

from ..analysis.model import AnalyzerModel
from ..index.suffix_index import SuffixIndex
from ..index.word_collecting import Sentences
from ..index.word_text import WordText
from ..tagging.textbook.analysing import Analyser
from ..tagging.textbook.pieces import pieces
from ..tagging.words.survey import BaseSurvey, Lessons, Survey
from ..tagging.words.token_survey import TokenSurvey
from .export.opening import is_english, open_model
from .saved_tokenizer import is_ready_made


def open_survey(model: str, **settings: Any) -> BaseSurvey:
    """Return a survey by "en", or by a ready-made, saved or installed pipeline."""
    if is_english(model):
        return Survey(Analyser.of_files(), **settings)
    if is_ready_made(model):
        analyzer = AnalyzerModel.of_base(model)
        knows = None if analyzer is None else analyzer.knows
        return TokenSurvey(open_model(model).tokens, model, knows, **settings)
    from .language import load_pipeline
    from .words import survey_of

    return survey_of(load_pipeline(model), **settings)


def index_lessons(index: SuffixIndex, survey: BaseSurvey, model: str | None) -> Lessons:
    """Yield each file of an index as a lesson for the survey of `model`.

    Saved words are used if that model found them. English is tagged again all the same, since its
    compounds, phrases and glosses are not in the index.
    """
    words = index.words
    if isinstance(survey, TokenSurvey) and words is not None and words.model.name == model:
        files = index.origins.file_spans(len(index.array.text))
        bounds = [*words.tokens_from([start for _, start, _ in files]).tolist(), len(words.tokens)]
        for (name, _, _), (first, end) in zip(files, pairwise(bounds), strict=True):
            yield name, _sentences(words, first, end)
        return
    names = index.origins.sources_of(np.arange(index.documents))
    for name, documents in groupby(zip(names, index.texts(), strict=True), itemgetter(0)):
        yield name, (piece for _, text in documents for piece in pieces([text]))


def _sentences(words: WordText, first: int, end: int) -> Iterator[Sentences]:
    for start, stop in words.stretches(first, end):
        yield Sentences(words.types, words.tokens[start:stop])
