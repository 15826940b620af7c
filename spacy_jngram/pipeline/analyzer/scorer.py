"""Scoring the analyzer against gold Docs."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from spacy.training import Example


def score_analyses(examples: Iterable[Example], **kwargs: Any) -> dict[str, float | None]:
    """Return F1 for tags, Universal tags, lemmas, features and readings, under spaCy's names.

    A token counts if its ends and its value are both right. What the gold lacks scores None.
    """
    from ...analysis.evaluation import FIELDS, count_matches, f_scores  # Here, to load sooner.
    from .examples import tagged_words

    counts: Counter[tuple[str, str]] = Counter()
    for example in examples:
        counts += count_matches(tagged_words(example.reference), tagged_words(example.predicted))
    return dict.fromkeys(FIELDS) | f_scores(counts)
