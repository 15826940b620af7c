"""English lessons: how their vocabulary grows, their words and their first sentences."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, cast

import numpy as np
from spacy.language import Language

from ..index.suffix_index import SuffixIndex
from ..pipeline.tagger import Tagger
from ..pipeline.words import count_words, profile_lessons
from .names import short_names
from .sentences import explained_sentences
from .terms import within_budget

Lessons = Mapping[str, Sequence[str]]

_LESSON_BYTES, _WORD_BYTES, _SENTENCE_BYTES = 300_000, 900_000, 1_200_000
_SENTENCES = 300  # Shared among the lessons.
_FEWEST_SENTENCES = 3
_MAX_PARAGRAPH = 20_000


def lessons_of(index: SuffixIndex) -> Lessons:
    """Return the documents of an index, file by file."""
    lessons: dict[str, list[str]] = {}
    sources = index.origins.sources_of(np.arange(index.documents))
    for source, text in zip(sources, index.texts(), strict=True):
        lessons.setdefault(source, []).append(text)
    return lessons


def describe_lessons(lessons: Lessons, nlp: Language) -> dict[str, Any]:
    """Return the figures of each lesson, the commonest words, and tagged sentences."""
    names = short_names(lessons)
    profiles = profile_lessons(lessons, nlp=nlp)
    counts = count_words(lessons, sort="count", nlp=nlp)
    rows = (
        {
            "name": names[lesson.name],
            "tokens": lesson.tokens,
            "types": lesson.types,
            "fresh": len(lesson.new_words),
            "density": round(100 * lesson.new_word_density, 1),
            "vocabulary": lesson.vocabulary,
        }
        for lesson in profiles
    )
    words = ([row.word, row.total, row.first, names[row.lesson]] for row in counts)
    return {
        "lesson_count": len(profiles),
        "sentence_count": sum(lesson.sentences for lesson in profiles),
        "tokens": sum(lesson.tokens for lesson in profiles),
        "types": len(counts),
        "lessons": list(within_budget(rows, _LESSON_BYTES)),
        "words": list(within_budget(words, _WORD_BYTES)),
        "sentences": list(within_budget(_first_sentences(lessons, names, nlp), _SENTENCE_BYTES)),
    }


def _first_sentences(
    lessons: Lessons, names: dict[str, str], nlp: Language
) -> Iterator[dict[str, Any]]:
    tagger = cast(Tagger, nlp.get_pipe("jngram_tagger"))
    share = max(_SENTENCES // len(lessons), _FEWEST_SENTENCES)
    for name, texts in lessons.items():
        analyses = (tagger.analyse(nlp.tokenizer(text[:_MAX_PARAGRAPH])) for text in texts)
        found = (words for each in analyses for words in explained_sentences(each, tagger.engine))
        for words in islice(found, share):
            yield {"lesson": names[name], "words": words}
