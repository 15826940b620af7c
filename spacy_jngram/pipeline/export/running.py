"""A model as a function from texts to columns of tokens. This module needs no spaCy."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...batching import batches
from ...reading.corpus import Document
from ...segment.segmenter import Segmenter
from ...writers.base import SENTENCES, Batch
from ...writers.columns import Tokens

Split = Callable[[Sequence[str]], Tokens]
Step = Callable[[Tokens], None]

_BATCH_CHARACTERS = 200_000  # Larger batches quote fewer repeated words, and take more memory.


@dataclass(frozen=True)
class ColumnPipeline:
    """Splits texts into tokens, to which each of the `steps` then adds its fields."""

    split: Split
    steps: Sequence[Step] = ()

    def tokens(self, texts: Sequence[str]) -> Tokens:
        """Return the tokens of one or more texts."""
        tokens = self.split(texts)
        for step in self.steps:
            step(tokens)
        if self.steps and "morph" in tokens.fields:  # As in a Doc, no features are an empty string.
            tokens.fields["morph"] = tokens.fields["morph"].filled("")
        return tokens

    def batches(self, documents: Iterable[Document]) -> Iterator[Batch]:
        """Yield whole documents with their tokens, many at a time."""
        for batch in batches(documents, lambda document: len(document.text), _BATCH_CHARACTERS):
            yield Batch(batch, self.tokens([document.text for document in batch]))

    def batches_in_pieces(self, documents: Iterable[Document]) -> Iterator[Batch]:
        """Like `batches`, in flat memory: a long document is cut between sentences and resumed.

        The documents may have been read with `block`.
        """
        from ...tagging.textbook.pieces import document_pieces

        last, reached = None, (0, 0)
        for pieces in batches(document_pieces(documents), lambda p: len(p.text), _BATCH_CHARACTERS):
            tokens = self.tokens([piece.text for piece in pieces])
            firsts = [at for at, piece in enumerate(pieces) if at == 0 or piece.start == 0]
            resumed = reached if pieces[0].document is last else (0, 0)
            tokens = replace(tokens, bounds=tokens.bounds[[*firsts, len(pieces)]], resumed=resumed)
            yield Batch([pieces[at].document for at in firsts], tokens)
            last = pieces[-1].document
            sentences = int(tokens.opens[tokens.bounds[-2] :].sum())
            if len(firsts) == 1:
                sentences += resumed[1]
            reached = pieces[-1].start + len(pieces[-1].text), sentences


def splitting(segmenter: Segmenter, needs: Collection[str]) -> Split:
    """Return the function that cuts as a model of our tokenizer does."""
    splitter = segmenter.splitter

    def pieces(texts: Sequence[str]) -> Tokens:
        return Tokens.of_pieces(list(map(splitter.split, texts)))

    def tokens(texts: Sequence[str]) -> Tokens:
        found = Tokens.of_words([splitter.tokens(text, None, None) for text in texts])
        if segmenter.settings.sentences:
            return found
        return replace(found, opens=np.zeros_like(found.opens), has_sentences=False)

    return tokens if SENTENCES in needs else pieces
