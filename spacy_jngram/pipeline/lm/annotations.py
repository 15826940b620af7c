"""The scores that language models leave on a Doc, and their pooling for `nlp.evaluate`.

Each component keeps its own under its name. The attributes that name no component are those of
`jngram_lm`, or else of the first that scored the Doc.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from spacy.attrs import IDX
from spacy.tokens import Doc, Span, Token
from spacy.training import Example

from ...lm.model import Score
from ...lm.sentence_units import Cut, ScoredBatch

_KEY = "jngram_lm"
_PREFIX = f"{_KEY}:"

_Stored = tuple[Sequence[Any], np.ndarray]  # The fields of a `Score`, and the bits by offset.


def register_extensions() -> None:
    """Offer `jngram_bits` and its companions, which are None on a Doc that was not scored."""
    Doc.set_extension("jngram_score", getter=score_of, force=True)
    Doc.set_extension("jngram_scores", getter=scores_of, force=True)
    for name in ("bits", "bits_per_character", "perplexity"):
        Doc.set_extension(f"jngram_{name}", getter=partial(_measure, name), force=True)
    for kind in (Span, Token):
        kind.set_extension("jngram_bits", getter=_first_bits, force=True)
        kind.set_extension("jngram_bits_by_model", getter=_bits_by_model, force=True)


def annotate(docs: Sequence[Doc], cuts: Sequence[Cut], scored: ScoredBatch, name: str) -> None:
    """Keep the bits by character offset, so that they outlast merging and splitting tokens."""
    key, bits = name if name == _KEY else _PREFIX + name, scored.bits.astype(np.float32)
    rows = zip(docs, map(_length, docs), cuts, scored.totals, pairwise(scored.bounds), strict=True)
    for doc, length, cut, totals, (start, end) in rows:
        if end - start == length + 1:
            by_offset = bits[start:end].copy()  # A view would keep the whole batch alive.
        else:
            by_offset = np.zeros(length + 1, np.float32)
            by_offset[cut.offsets] = bits[start:end]
        doc.user_data[key] = totals, by_offset


def score_of(doc: Doc) -> Score | None:
    """Return a Doc's bits with what was counted."""
    return next(iter(scores_of(doc).values()), None)


def scores_of(doc: Doc) -> dict[str, Score]:
    """Return the score that each component gave a Doc, by the component's name."""
    return {name: Score(*totals) for name, (totals, _) in _stored(doc).items()}


def token_bits(doc: Doc, name: str | None = None) -> np.ndarray | None:
    """Return the bits of each token by the component `name`, or None if it gave none."""
    models = _stored(doc)
    stored = next(iter(models.values()), None) if name is None else models.get(name)
    if stored is None or not len(doc):
        return None if stored is None else np.zeros(0)
    return np.add.reduceat(stored[1][:-1], doc.to_array(IDX).astype(np.intp), dtype=np.float64)


def score_examples(examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
    """Pool the predicted Docs' scores. With several models, `lm_per_model` holds those of each.

    spaCy takes higher as better, so the weighted score is the mean probability of a character.
    """
    totals: dict[str, Score] = {}
    for example in examples:
        for name, score in scores_of(example.predicted).items():
            totals[name] = totals.get(name, Score()) + score
    results = _results(next(iter(totals.values()), Score()))
    if len(totals) > 1:
        results["lm_per_model"] = {name: _results(total) for name, total in totals.items()}
    return results


def _results(total: Score) -> dict[str, Any]:
    results = {
        "lm_probability": 2**-total.bits_per_character,
        "lm_bits_per_character": total.bits_per_character,
        "lm_perplexity": total.perplexity,
    }
    return {name: value if total.sentences else None for name, value in results.items()}


def _stored(doc: Doc) -> dict[str, _Stored]:
    """Return what `annotate` kept, unless `Span.as_doc` copied it from a longer text."""
    data = doc.user_data
    found = {_KEY: data[_KEY]} if _KEY in data else {}
    for key, value in data.items():
        if isinstance(key, str) and key.startswith(_PREFIX):
            found[key.removeprefix(_PREFIX)] = value
    size = _length(doc) + 1 if found else 1
    return {name: stored for name, stored in found.items() if len(stored[1]) == size}


def _length(doc: Doc) -> int:
    return _end(doc[-1]) if len(doc) else 0


def _end(token: Token) -> int:
    return token.idx + len(token) + len(token.whitespace_)


def _measure(name: str, doc: Doc) -> float | None:
    return getattr(score_of(doc), name, None)


def _bits_by_model(tokens: Span | Token) -> dict[str, float]:
    if isinstance(tokens, Token):
        part = slice(tokens.idx, _end(tokens))
    else:
        part = slice(tokens.start_char, _end(tokens[-1]) if len(tokens) else 0)
    stored = _stored(tokens.doc).items()
    return {name: float(bits[part].sum(dtype=float)) for name, (_, bits) in stored}


def _first_bits(tokens: Span | Token) -> float | None:
    return next(iter(_bits_by_model(tokens).values()), None)
