"""The `jngram_compounds` component, for pipelines that were trained on longer words than ours."""

from collections.abc import Iterator
from typing import Any

from spacy.tokens import Doc, Span, Token

from ..analysis.analyses import INFLECTION, READING
from ..errors import SettingError

_MOST_PARTS = 6
_CONTENT = {"NOUN", "PROPN", "NUM", "ADJ", "ADV", "VERB", "PART"}


def merge_compounds(doc: Doc) -> Doc:
    """Merge each run of uninflected content words that has a vector as one word, longest first.

    It runs after the analyzer. A compound gets the tags of its last part, and the parts' readings.

    Raises:
        SettingError: The pipeline has no vectors, or the Doc has no Universal tags.
    """
    if not doc.vocab.vectors.key2row or (len(doc) and not doc.has_annotation("POS")):
        raise SettingError(
            "jngram_compounds needs word vectors, and the tags of a jngram_analyzer before it. "
            "Load the pipeline with the `vocab` of one that has vectors."
        )
    with doc.retokenize() as retokenizer:
        for span in _compounds(doc):
            retokenizer.merge(span, _attributes(span))
    return doc


def _compounds(doc: Doc) -> Iterator[Span]:
    strings, has_vector = doc.vocab.strings, doc.vocab.vectors.key2row.__contains__
    start = 0
    while start < len(doc):
        text, end = "", start + 1
        for token in doc[start : start + _MOST_PARTS]:
            if not _is_part(token):
                break
            text += token.text
            if has_vector(strings[text]):
                end = token.i + 1
            text += token.whitespace_
        if end > start + 1:
            yield doc[start:end]
        start = end


def _is_part(token: Token) -> bool:
    is_particle = token.tag_.startswith("助詞")  # Japanese suffixes and particles are both PART.
    return token.pos_ in _CONTENT and not is_particle and not token.morph.get(INFLECTION, [])


def _attributes(span: Span) -> dict[Any, Any]:
    readings = ["".join(token.morph.get(READING, [])) for token in span]
    morph = f"{READING}={''.join(readings)}" if all(readings) else ""
    return {"TAG": span[-1].tag, "POS": span[-1].pos, "MORPH": morph}
