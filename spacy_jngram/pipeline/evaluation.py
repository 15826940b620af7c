"""Scoring a pipeline against sentences from CoNLL-U."""

from collections.abc import Sequence

from spacy.language import Language

from ..segment.evaluation import score_words
from ..text.conllu import Sentence


def score_sentences(nlp: Language, sentences: Sequence[Sentence]) -> dict[str, float]:
    """Return word precision, recall and F1."""
    words = ([word.form for word in sentence.words] for sentence in sentences)
    return score_words(lambda text: map(str, nlp.tokenizer(text)), words)
