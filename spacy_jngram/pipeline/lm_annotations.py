"""The scores that a language model leaves on a Doc, and their pooling for `nlp.evaluate`."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np
from spacy.tokens import Doc, Span, Token
from spacy.training import Example

from ..lm.model import Score
from ..lm.sentence_units import Cut, Scored

_KEY = "jngram_lm"


def register_extensions() -> None:
    """Offer `jngram_bits` and its companions, which are None on a Doc that was not scored."""
    Doc.set_extension("jngram_score", getter=score_of, force=True)
    for name in ("bits", "bits_per_character", "perplexity"):
        Doc.set_extension(f"jngram_{name}", getter=partial(_measure, name), force=True)
    Span.set_extension("jngram_bits", getter=_span_bits, force=True)
    Token.set_extension("jngram_bits", getter=_token_bits, force=True)


def annotate(doc: Doc, cut: Cut, scored: Scored) -> None:
    """Keep the bits by character offset, so that they outlast merging and splitting tokens."""
    by_offset = np.zeros(_length(doc) + 1, np.float32)
    by_offset[slice(None) if len(cut.offsets) == len(by_offset) else cut.offsets] = scored.bits
    doc.user_data[_KEY] = tuple(vars(scored.score).values()), by_offset


def _length(doc: Doc) -> int:
    return _end(doc[-1]) if len(doc) else 0


def _end(token: Token) -> int:
    return token.idx + len(token) + len(token.whitespace_)


def _stored(doc: Doc) -> Any:
    """Return what `annotate` kept, unless `Span.as_doc` copied it from a longer text."""
    stored = doc.user_data.get(_KEY)
    return stored if stored is not None and len(stored[1]) == _length(doc) + 1 else None


def score_of(doc: Doc) -> Score | None:
    """Return a Doc's bits with what was counted."""
    stored = _stored(doc)
    return None if stored is None else Score(*stored[0])


def _measure(name: str, doc: Doc) -> float | None:
    return getattr(score_of(doc), name, None)


def _bits_between(doc: Doc, start: int, end: int) -> float | None:
    stored = _stored(doc)
    return None if stored is None else float(stored[1][start:end].sum(dtype=float))


def _token_bits(token: Token) -> float | None:
    return _bits_between(token.doc, token.idx, _end(token))


def _span_bits(span: Span) -> float | None:
    return _bits_between(span.doc, span.start_char, _end(span[-1]) if len(span) else 0)


def score_examples(examples: Iterable[Example], **kwargs: Any) -> dict[str, float | None]:
    """Pool the predicted Docs' scores.

    spaCy takes higher as better, so the weighted score is the mean probability of a character.
    """
    scores = (score_of(example.predicted) for example in examples)
    total = sum(filter(None, scores), Score())
    results = {
        "lm_probability": 2**-total.bits_per_character,
        "lm_bits_per_character": total.bits_per_character,
        "lm_perplexity": total.perplexity,
    }
    return {name: value if total.sentences else None for name, value in results.items()}
