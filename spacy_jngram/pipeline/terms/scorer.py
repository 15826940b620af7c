"""Scoring marked terms against gold spans."""

from collections.abc import Iterable
from typing import Any

from spacy.scorer import PRFScore
from spacy.tokens import Doc
from spacy.training import Example


def score_term_spans(
    examples: Iterable[Example], *, spans_key: str = "terms", **kwargs: Any
) -> dict[str, float | None]:
    """Return `terms_p`, `terms_r` and `terms_f` over the examples that have gold spans.

    Spans are compared by their characters, so the labels and the two tokenizations may differ.
    """
    score, annotated = PRFScore(), False
    for example in examples:
        if spans_key in example.reference.spans:
            annotated = True
            score.score_set(_places(example.x, spans_key), _places(example.y, spans_key))
    scores = {"terms_p": score.precision, "terms_r": score.recall, "terms_f": score.fscore}
    return {name: value if annotated else None for name, value in scores.items()}


def _places(doc: Doc, spans_key: str) -> set[tuple[int, int]]:
    return {(span.start_char, span.end_char) for span in doc.spans.get(spans_key, ())}
