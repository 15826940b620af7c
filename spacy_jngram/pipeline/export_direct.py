"""The columns of a pipeline that only splits text and marks terms, with no Doc made at all.

Making Docs and reading them back would take most of such a pipeline's time.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from spacy.language import Language

from ..batching import batches
from ..text.corpus import Document
from ..text.rows.columns import Tokens
from .export import Batch
from .terms import TermExtractor
from .tokenizer import Tokenizer


def needs_docs(nlp: Language) -> bool:
    """Tell whether a pipeline holds more than our learned tokenizer and one term extractor.

    A subclass of either may do anything, and so counts as more.
    """
    is_ours = type(nlp.tokenizer) is Tokenizer and nlp.tokenizer.is_learned
    return not is_ours or [type(part) for _, part in nlp.pipeline] not in ([], [TermExtractor])


def direct_batches(nlp: Any, documents: Iterable[Document]) -> Iterator[Batch]:
    """Yield what `export.batches_of` would for the Docs of a pipeline that does not need them."""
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
