"""Reading the annotations of Docs as the analyzer's examples."""

from spacy.tokens import Doc, Span

from ...analysis.analyses import TaggedWord
from ...analysis.examples import tagged_word
from .headwords import stored_headword


def tagged_words(tokens: Doc | Span) -> list[TaggedWord]:
    """Return each token with what is set on it."""
    return [
        tagged_word(
            token.text,
            token.tag_,
            token.pos_,
            str(token.morph) if token.has_morph() else None,
            token.lemma_,
            headword=stored_headword(token),
        )
        for token in tokens
    ]
