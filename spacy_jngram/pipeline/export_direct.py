"""The columns of the two commonest pipelines, with no annotation put on a Doc.

Writing annotations and reading them back would take much of such a pipeline's time.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokenizer import Tokenizer as SpacyTokenizer

from ..batching import batches
from ..reading.corpus import Document
from ..writers.columns import Tokens
from .export import Batch
from .tagger import Tagger
from .terms.component import TermExtractor
from .textbook import EnglishTokenizer
from .tokenizer import Tokenizer

_TAGGED_CHARACTERS = 500_000  # About as many tokens as other batches have.


def needs_docs(nlp: Language) -> bool:
    """Tell whether a pipeline is other than our tokenizer and terms, or English and our tagger.

    A subclass of any of these may do anything, and so counts as another.
    """
    parts = [type(part) for _, part in nlp.pipeline]
    if type(nlp.tokenizer) is Tokenizer:
        return not nlp.tokenizer.is_learned or parts not in ([], [TermExtractor])
    return type(nlp.tokenizer) not in (SpacyTokenizer, EnglishTokenizer) or parts != [Tagger]


def is_bare_splitter(nlp: Any) -> bool:
    """Tell whether a pipeline's Docs hold nothing but our tokens, sentences and terms."""
    is_ours = type(nlp.tokenizer) is Tokenizer and not needs_docs(nlp)
    return is_ours and not nlp.tokenizer.sets_norms


def direct_batches(nlp: Any, documents: Iterable[Document]) -> Iterator[Batch]:
    """Yield what `export.batches_of` would for the Docs of a pipeline that does not need them."""
    return (_split if type(nlp.tokenizer) is Tokenizer else _tagged)(nlp, documents)


def _tagged(nlp: Any, documents: Iterable[Document]) -> Iterator[Batch]:
    ((_, tagger),) = nlp.pipeline
    for batch in batches(documents, lambda document: len(document.text), _TAGGED_CHARACTERS):
        tokens = tagger.tokens_of(nlp.tokenizer(document.text) for document in batch)
        yield Batch(batch, tokens, [{}] * len(batch))


def _split(nlp: Any, documents: Iterable[Document]) -> Iterator[Batch]:
    model = nlp.tokenizer.model
    split = model.splitter.tokens
    pairs = ((document, split(document.text, None, None)) for document in documents)
    for batch in batches(pairs, lambda pair: len(pair[1][0])):
        tokens = Tokens.of_words([words for _, words in batch])
        if not model.settings.sentences:
            tokens = replace(tokens, opens=np.zeros_like(tokens.opens))
        for _, extractor in nlp.pipeline:
            tokens.spans = extractor.spans_of(tokens)
        yield Batch([document for document, _ in batch], tokens, [{}] * len(batch))
