"""The tokenizer for English as it is typed in textbooks."""

from collections.abc import Iterable, Iterator
from typing import Any

import spacy
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import DummyTokenizer
from spacy.vocab import Vocab

from ..errors import InputError
from ..tagging.kernels._tokens import RunTokenizer
from ..tagging.textbook.chunks import split_chunk
from .names import ENGLISH_TOKENIZER


class EnglishTokenizer(DummyTokenizer):
    """Cuts English, with its glosses, full-width forms and marks, by fixed rules.

    It has no settings and no data, so it saves nothing. A Doc's text is exactly what was passed.

    Examples:
        >>> import spacy
        >>> config = {"nlp": {"tokenizer": {"@tokenizers": "spacy_jngram.EnglishTokenizer.v1"}}}
        >>> [token.text for token in spacy.blank("en", config=config)("①Don´t run（走る）.")]
        ['①', 'Do', 'n´t', 'run', '（', '走る', '）', '.']
    """

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab
        self._splitter = RunTokenizer(split_chunk)

    def __call__(self, text: str) -> Doc:
        """Return the Doc of `text`. Raises `InputError` if it holds a lone surrogate."""
        vocab = self.vocab
        # A hash that is first made inside a memory zone dies with the zone.
        intern = None if vocab.in_memory_zone else vocab.strings.add  # type: ignore[attr-defined]
        try:
            return Doc(vocab, *self._splitter.keys(text, intern))
        except UnicodeEncodeError as error:
            raise InputError(
                f"The text holds a lone surrogate, {error.object[error.start]!r}, which spaCy "
                "cannot store. Decode it again with the right encoding."
            ) from None

    def pipe(self, texts: Iterable[str], **kwargs: Any) -> Iterator[Doc]:
        """Yield the Doc of each text."""
        return map(self, texts)

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Score tokens against those of the reference Docs."""
        return Scorer.score_tokenization(examples)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.vocab,)


def english_pipeline() -> Language:
    """Return the pipeline of the English commands: this tokenizer, then `jngram_tagger`.

    Examples:
        >>> [token.lemma_ for token in english_pipeline()("I don't know.")]
        ['I', 'do', 'not', 'know', '.']
    """
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": ENGLISH_TOKENIZER}}})
    nlp.add_pipe("jngram_tagger")
    return nlp
