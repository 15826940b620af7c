"""Docs in formats for other programs."""

from collections.abc import Iterable, Iterator

from spacy.tokens import Doc, Span, Token

from ..text.conllu import Word, format_conllu


def sentences_of(doc: Doc) -> Iterable[Span]:
    """Return the sentences of `doc`, or all of it as one if nothing has marked them."""
    return doc.sents if doc.has_annotation("SENT_START") else [doc[:]]


def conllu_word(token: Token) -> Word:
    """Return the annotations of a token that CoNLL-U holds."""
    spaced = bool(token.whitespace_) or token.i + 1 == len(token.doc)
    return Word(token.text, token.lemma_, token.pos_, token.tag_, str(token.morph), spaced)


def conllu_sentences(docs: Iterable[Doc], prefix: str = "") -> Iterator[str]:
    """Yield each sentence as CoNLL-U, numbered from 1 after `prefix`."""
    sentences = (sentence for doc in docs for sentence in sentences_of(doc))
    for number, sentence in enumerate(sentences, 1):
        yield format_conllu(map(conllu_word, sentence), sent_id=f"{prefix}{number}")
