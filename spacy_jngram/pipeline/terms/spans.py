"""Marking terms in Docs, a batch at a time, as spans that outlast retokenizing."""

import struct
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
import srsly
from spacy.tokens import Doc, Span, SpanGroup

from ...terms.matching import TermMatcher, longest_only
from ...terms.settings import Marking
from ...terms.term import TermTable
from ...writers.columns import Column, Spans, Tokens, bounds_by, owners_of
from .._spelling import Spellings
from ..doc_texts import ATTRIBUTES, Read, Spelt, read

LABEL = "TERM"
# How spaCy stores a span: id, knowledge base, label, and its ends in tokens and in characters.
STORED_SPAN = struct.Struct(">QQQllll")


class TermSpans(SpanGroup):
    """A span group that follows its Doc through merges and splits of tokens.

    spaCy's retokenizer leaves the token numbers in `doc.spans` as they were. Their character
    offsets stay right, so this group goes by those when it is read after the tokens have changed.
    A span that now ends inside a token is widened if `expands` is set, and otherwise dropped
    with its score: what marking the new tokens would give.
    """

    __slots__ = ("expands", "tokens")
    expands: bool
    tokens: np.ndarray  # The `ATTRIBUTES` of the tokens that the spans are numbered by.

    def _follow(self) -> None:
        try:
            doc = self.doc
        except RuntimeError:  # The Doc is gone, which still leaves the length and the scores.
            return
        tokens = doc.to_array(ATTRIBUTES)
        if tokens.tobytes() == self.tokens.tobytes():
            return
        self.tokens = tokens
        # spaCy refuses to make a Span of stale numbers, so they are read as it stores them.
        stored = srsly.msgpack_loads(super().to_bytes())
        mode = "expand" if self.expands else "strict"
        moved: dict[tuple[int, int], tuple[Span, int, int]] = {}
        for place, row in enumerate(stored["spans"]):
            key, base, label, _, _, start, end = STORED_SPAN.unpack(row)
            span = doc.char_span(start, end, label, base, alignment_mode=mode, span_id=key)
            if span is not None and end - start > moved.get((span.start, span.end), (0,))[-1]:
                moved[span.start, span.end] = span, place, end - start
        attrs = dict(super().attrs)
        if len(attrs.get("scores", ())) == len(stored["spans"]):
            attrs["scores"] = [attrs["scores"][place] for _, place, _ in moved.values()]
        spans = [span for span, _, _ in moved.values()]
        self.from_bytes(SpanGroup(doc, name=self.name, spans=spans).to_bytes())
        self.attrs = attrs

    @property
    def attrs(self) -> dict[str, Any]:
        """What is known of the group; `scores` has an entry for each span."""
        self._follow()
        return super().attrs

    @attrs.setter
    def attrs(self, value: dict[str, Any]) -> None:
        SpanGroup.attrs.__set__(self, value)  # type: ignore[attr-defined]

    def __len__(self) -> int:
        self._follow()
        return super().__len__()

    def __iter__(self) -> Iterator[Span]:
        self._follow()
        return map(super().__getitem__, range(super().__len__()))

    def __getitem__(self, place: int) -> Span:
        # One span is checked alone, so that a loop over places stays linear in a long Doc.
        if len(self.doc) == len(self.tokens):
            span = super().__getitem__(place)
            fresh = self.doc[span.start : span.end]
            if (fresh.start_char, fresh.end_char) == (span.start_char, span.end_char):
                return span
        self._follow()
        return super().__getitem__(place)

    def to_bytes(self) -> bytes:
        """Return the group as spaCy stores it."""
        self._follow()
        return super().to_bytes()


class TermMarker:
    """Finds the terms of a table, and their variants, among the tokens of Docs."""

    def __init__(self, table: TermTable, marking: Marking) -> None:
        spellings = table.spellings()
        self._matcher = TermMatcher(list(spellings), marking)
        self._rows = np.fromiter(spellings.values(), np.int64, len(spellings))
        self._texts = np.array(table.texts, object)
        self._scores = table.scores
        self._marking = marking
        self._spellings = Spellings()

    def mark(self, batch: Sequence[Read]) -> None:
        """Set the span group of each Doc."""
        key, expands = self._marking.spans_key, self._marking.alignment == "expand"
        spelt = Spelt.of(batch, self._spellings)
        owners, rows, *places = self._find(spelt, self._marking.spans == "longest")
        add = batch[0][0].vocab.strings.add
        label, ids = add(LABEL), list(map(add, self._texts[rows].tolist()))
        spans = zip(ids, *(column.tolist() for column in places), strict=True)
        scores = self._scores[rows].tolist()
        bounds = owners.searchsorted(np.arange(len(batch) + 1)).tolist()
        for (doc, own), low, high in zip(batch, bounds, bounds[1:], strict=False):
            group = TermSpans(doc, name=key, attrs={"scores": scores[low:high]})
            group.tokens, group.expands = own, expands
            if low < high:
                # A group copies what it is given, and to make a Span costs five times as much
                # as to change one.
                span, append = Span(doc, 0, 0, label), group.append
                for row in islice(spans, high - low):
                    span.id, span.start, span.end, span.start_char, span.end_char = row
                    append(span)
            doc.spans[key] = group

    def spans_of(self, tokens: Tokens) -> Spans:
        """Return the group that `mark` would give the Doc of each document."""
        owners, rows, _, _, start, end = self._find(tokens, self._marking.spans == "longest")
        count, (distinct, codes) = len(tokens.bounds) - 1, Column.of_numbers(rows)
        return Spans(
            np.arange(count, dtype=np.int64),
            Column.constant(self._marking.spans_key, count),
            bounds_by(owners, count),
            start,
            end,
            Column.constant(LABEL, len(rows)),
            Column(self._texts[distinct].tolist(), codes),
            Column(self._scores[distinct].tolist(), codes),
        )

    def longest_matches(self, doc: Doc) -> np.ndarray:
        """Return the row in the table of each match in `doc`, where none overlap."""
        return self._find(Spelt.of([read(doc)], self._spellings), True)[1]

    def _find(self, spelt: Spelt | Tokens, longest: bool) -> tuple[np.ndarray, ...]:
        """Return each match's document, row in the table, and ends in tokens and in characters."""
        # A space stands between documents, so that no word runs on into the next.
        text, bounds = " ".join(spelt.texts()), spelt.bounds
        shifts = owners_of(bounds)
        starts, ends = spelt.offsets[:-1] + shifts, spelt.offsets[1:] - spelt.spaces + shifts
        found = self._matcher.find(text, starts, ends)
        found = found[found[:, 1] <= bounds[bounds.searchsorted(found[:, 0], "right")]]
        first, end, spelling = (longest_only(found, starts, ends) if longest else found).T
        owners: np.ndarray = np.searchsorted(bounds, np.asarray(first), "right") - 1
        origin = bounds[owners]
        offsets = starts[first] - starts[origin], ends[end - 1] - starts[origin]
        return owners, self._rows[spelling], first - origin, end - origin, *offsets
