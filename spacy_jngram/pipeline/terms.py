"""The `jngram_terms` component."""

from dataclasses import asdict
from functools import cached_property
from typing import Any

import numpy as np
from spacy.attrs import IDX, LENGTH
from spacy.language import Language
from spacy.tokens import Doc, Span, SpanGroup
from spacy.vocab import Vocab

from ..errors import NotLearnedError
from ..index.suffix_index import SuffixIndex
from ..storage import Bundle
from ..terms.matching import TermMatcher
from ..terms.nagao import nagao_terms
from ..terms.settings import Settings
from ..terms.term import Term, TermTable
from .learning import GetExamples, LearningPart, how_to_teach

LABEL = "TERM"


class _Learned:
    """A table of terms, and the forms of it that are made on first use."""

    def __init__(self, table: TermTable) -> None:
        self.table = table

    @cached_property
    def terms(self) -> list[Term]:
        return list(self.table)

    @cached_property
    def matcher(self) -> TermMatcher:
        return TermMatcher(self.table.texts)


class TermExtractor(LearningPart):
    """Lists the terms of a corpus, and marks them in `doc.spans` of any later Doc."""

    kind = "term list"
    format = 1

    def __init__(self, vocab: Vocab, name: str, settings: Settings, spans_key: str) -> None:
        self.vocab = vocab
        self.name = name
        self.settings = settings
        self.spans_key = spans_key
        self._label = vocab.strings.add(LABEL)
        self._state: _Learned | None = None

    @property
    def is_learned(self) -> bool:
        """Whether the component has its terms."""
        return self._state is not None

    @property
    def _learned(self) -> _Learned:
        if self._state is None:
            raise NotLearnedError(how_to_teach(self.name, f"components.{self.name}"))
        return self._state

    @property
    def terms(self) -> list[Term]:
        """The terms of the corpus, best first."""
        return self._learned.terms

    def __call__(self, doc: Doc) -> Doc:
        """Mark the terms in `doc`. The group's `attrs["scores"]` holds the score of each span."""
        learned = self._learned
        starts, lengths = doc.to_array([IDX, LENGTH]).astype(np.int64).reshape(-1, 2).T
        found = learned.matcher.find(doc.text, starts, starts + lengths)
        spans = [Span(doc, start, end, self._label) for start, end, _ in found.tolist()]
        attrs = {"scores": learned.table.scores[found[:, 2]].tolist()}
        doc.spans[self.spans_key] = SpanGroup(doc, name=self.spans_key, attrs=attrs, spans=spans)
        return doc

    def learn(self, index: SuffixIndex, nlp: Language) -> None:
        """Find the terms of a corpus."""
        index.require_text()
        self._state = _Learned(nagao_terms(index, self.settings))

    def initialize(
        self, get_examples: GetExamples | None = None, *, nlp: Language, texts: Any = None
    ) -> None:
        """Learn from `texts`, or else from the training examples."""
        self._learn_at_initialize(get_examples, nlp, texts)

    def _to_bundle(self) -> Bundle:
        arrays = self._learned.table.to_arrays() if self.is_learned else {}
        return Bundle(self.kind, self.format, {"settings": asdict(self.settings)}, arrays)

    def _from_bundle(self, bundle: Bundle) -> None:
        self.settings = Settings(**bundle.meta["settings"])
        self._state = _Learned(TermTable.from_arrays(bundle.arrays)) if bundle.arrays else None

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.vocab, self.name, self.settings, self.spans_key), self.to_bytes()
