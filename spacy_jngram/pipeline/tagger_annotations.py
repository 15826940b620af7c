"""Carry tokens from a Doc to the tagger, and its results back, as arrays."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from spacy.attrs import IDS
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from ..tagging.analysis import Analysis
from ..tagging.engine import Engine
from ..tagging.kernels._columns import Columns, WordCache, fill
from ..tagging.kernels._layout import Layout
from ..tagging.kernels._words import Choice

EXTENSION = "jngram_tags"
_READ: list[Any] = [IDS[name] for name in ("IDX", "ORTH", "SPACY", "SENT_START")]
_WRITTEN: list[Any] = [IDS[name] for name in ("TAG", "POS", "MORPH", "LEMMA", "SENT_START")]
_NOTHING = memoryview(b""), memoryview(b""), ()
Read = tuple[Doc, Columns]


def register_extension() -> None:
    """Offer `token._.jngram_tags`."""
    Token.set_extension(EXTENSION, getter=surviving_tags, force=True)


def surviving_tags(token: Token) -> list[str]:
    """Return a token's surviving tags, best first; none if it was made after tagging."""
    offsets, orths, tags = _stored(token.doc)
    # Tokens are found by offset, as merging and splitting change their numbers.
    at = bisect_left(offsets, token.idx)
    found = at < len(offsets) and offsets[at] == token.idx and orths[at] == token.orth
    return tags[at].split() if found else []


def surviving_column(doc: Doc) -> Sequence[str] | None:
    """Return each token's `surviving_tags`, joined by spaces; None if the Doc was not tagged."""
    if EXTENSION not in doc.user_data:
        return None
    offsets, orths, tags = _stored(doc)
    tokens = _read(doc)
    if offsets.tobytes() == tokens.offsets and orths.tobytes() == tokens.orths:
        return tags
    return [" ".join(surviving_tags(token)) for token in doc]


def _stored(doc: Doc) -> tuple[memoryview, memoryview, Sequence[str]]:
    """Return the offsets, hashes and tags of the tokens that were tagged in this Doc's text.

    `Span.as_doc` copies them to a Doc whose offsets start afresh. Its text is shorter, and so
    they are known not to be its own.
    """
    stored = doc.user_data.get(EXTENSION) if len(doc) else None
    if stored is None:
        return _NOTHING
    offsets, orths = memoryview(stored[0]).cast("Q"), memoryview(stored[1]).cast("Q")
    # A Doc that the first release saved does not say where its text ends.
    is_own = stored[3] == _end(doc) if len(stored) > 3 else offsets[-1] == doc[-1].idx
    return (offsets, orths, stored[2]) if is_own else _NOTHING


def _end(doc: Doc) -> int:
    last = doc[-1]
    return last.idx + len(last)


def read(doc: Doc) -> Read:
    """Return a Doc with what tagging needs of it."""
    return doc, _read(doc)


class Annotator:
    """Runs an engine on Docs, and remembers spaCy's integers for words and outcomes."""

    def __init__(self, vocab: Vocab, engine: Engine) -> None:
        self.engine = engine
        self._vocab = vocab
        self._words = WordCache(engine.lexicon.new_word)
        # The last row is for whitespace.
        self._tags = [*((row.penn, row.pos) for row in engine.tagset.rows), ("_SP", "SPACE")]

    def analyse(self, doc: Doc) -> Analysis:
        """Run every stage on a Doc."""
        return self.engine.explain(self.lay_out(doc))

    def lay_out(self, doc: Doc) -> Layout:
        """Return the words and sentences of a Doc, untagged."""
        return self._lay_out(doc, _read(doc))

    def annotate(self, batch: Sequence[Read], *, overwrite: bool) -> None:
        """Tag Docs in place. Sentence boundaries that are set always stay."""
        layouts = [self._lay_out(doc, tokens) for doc, tokens in batch]
        outcomes = self.engine.tag(layouts)
        for (doc, tokens), layout, choices in zip(batch, layouts, outcomes, strict=True):
            self._write(doc, tokens, layout, choices, overwrite=overwrite)

    def _lay_out(self, doc: Doc, tokens: Columns) -> Layout:
        words = self._words.each(tokens.orths, doc.vocab.strings)
        return self.engine.lay_out(words, tokens.spaces, tokens.marks)

    def _write(
        self, doc: Doc, tokens: Columns, layout: Layout, choices: list[Choice], *, overwrite: bool
    ) -> None:
        if not len(doc):
            return
        # Strings that are added in a memory zone go when it ends, so they hold for one Doc only.
        lasting = self._vocab if doc.vocab is self._vocab else object()
        current = object() if getattr(doc.vocab, "in_memory_zone", False) else lasting
        describe = partial(self._describe, doc.vocab)
        table = np.empty((len(_WRITTEN), len(doc)), np.uint64)
        tags = fill(table, choices, layout.marks(tokens.marks), describe, lasting, current)
        values: Any = table.T
        if not overwrite:
            before = doc.to_array(_WRITTEN)
            np.copyto(values, before, where=before != 0)
        doc.from_array(_WRITTEN, values)
        doc.user_data[EXTENSION] = tokens.offsets, tokens.orths, tags, _end(doc)

    def _describe(self, vocab: Vocab, choice: Choice) -> tuple[int, int, int, int]:
        penn, pos = self._tags[choice.row]
        add = vocab.strings.add
        return add(penn), add(pos), vocab.morphology.add(choice.features), add(choice.lemma)


def _read(doc: Doc) -> Columns:
    return Columns(doc.to_array(_READ))
