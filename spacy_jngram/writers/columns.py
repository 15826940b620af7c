"""The tokens and spans of a batch of documents, as arrays.

A column holds each distinct string once, so a format quotes a word once however often it occurs.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ._joining import factorize, join, number_objects

ABSENT = -1
# Most values of a batch were in the last one too, so a writer remembers the cells that it made.
remembered = lru_cache(1 << 16)
_ROWS_AT_ONCE = 512  # Their bytes stay in the processor's cache until they are written.


class Column(NamedTuple):
    """Values, and for each row the index of its value, or `ABSENT`."""

    values: list[Any]
    codes: np.ndarray

    @classmethod
    def of(cls, items: Iterable[Any], absent: Any = None) -> "Column":
        """Return the column of some values, of which one stands for no value."""
        codes = {absent: ABSENT}
        numbers = number_objects(list(items), codes)
        return cls(list(codes)[1:], numbers)

    @classmethod
    def constant(cls, value: Any, rows: int) -> "Column":
        """Return the column that has one value in all its rows."""
        return cls([value], np.zeros(rows, np.int64))

    @classmethod
    def of_numbers(cls, numbers: np.ndarray) -> "Column":
        """Return the column of 64-bit numbers, in which NaN is absent."""
        keys, codes = factorize(numbers.view(np.uint64))
        if numbers.dtype.kind == "f":
            codes[np.isnan(numbers)] = ABSENT
        return cls(keys.view(numbers.dtype).tolist(), codes)

    @classmethod
    def of_each(cls, values: list[Any]) -> "Column":
        """Return the column that has one of `values` in each row."""
        return cls(values, np.arange(len(values), dtype=np.int64))

    @classmethod
    def choice(cls, mask: np.ndarray, if_false: str, if_true: str) -> "Column":
        """Return the column that has one of two strings in each row."""
        return cls([if_false, if_true], mask.astype(np.int64))

    def take(self, rows: np.ndarray | slice) -> "Column":
        """Return the rows that a mask or an array of indices selects."""
        return Column(self.values, self.codes[rows])

    def where(self, is_present: np.ndarray) -> "Column":
        """Return the column with the other rows absent."""
        return Column(self.values, np.where(is_present, self.codes, ABSENT))

    def map(self, change: Callable[[Any], Any]) -> "Column":
        """Return what `change` makes of each value. The rows where that is None are absent."""
        values, codes = Column.of(map(change, self.values))
        return Column(values, np.append(codes, ABSENT)[self.codes])

    def cells(self, write: Callable[[Any], Any], absent: Any = "") -> "Column":
        """Return what `write` makes of each value, and `absent` in the rows that have none."""
        return Column(list(map(write, self.values)), self.codes).filled(absent)

    def filled(self, absent: Any) -> "Column":
        """Return the column with `absent` as the value of the rows that have none."""
        has_gaps = self.codes.min(initial=0) < 0
        codes = np.where(self.codes < 0, len(self.values), self.codes) if has_gaps else self.codes
        return Column([*self.values, absent], codes)

    def each(self, measure: Callable[[Any], Any], dtype: type) -> np.ndarray:
        """Return a number or a truth value for each row. No row may be absent."""
        return np.fromiter(map(measure, self.values), dtype, len(self.values))[self.codes]

    def tolist(self, absent: Any = "") -> list[Any]:
        """Return the value of each row."""
        return list(map([*self.values, absent].__getitem__, self.codes.tolist()))


class Spans(NamedTuple):
    """Named groups of spans, in the order of their documents.

    Attributes:
        documents: The document of each group.
        keys: The name of each group.
        bounds: The first span of each group, and the number of spans last.
        starts: Where each span starts in its document, in characters.
        ends: Where each ends.
    """

    documents: np.ndarray
    keys: Column
    bounds: np.ndarray
    starts: np.ndarray
    ends: np.ndarray
    labels: Column
    ids: Column
    scores: Column

    def groups(self) -> np.ndarray:
        """Return the group of each span."""
        return owners_of(self.bounds)


@dataclass
class Tokens:
    """The tokens of several documents, whitespace included, with a row for each.

    Attributes:
        bounds: The first row of each document, and the number of rows last.
        forms: The tokens' texts.
        spaces: Whether a space follows each token.
        opens: Whether each starts a sentence. The first of a document always does.
        fields: Any of `lemma`, `pos`, `tag`, `morph`, `headword`, `dep`, `tags` (joined by
            spaces), `bits` and `bits_NAME`; and `aside` or `norm` for a writer that asks.
        heads: The row of each token's head, if there is a field `dep`.
        spans: The documents' spans, if any has a group of them.
        resumed: The characters and sentences of the first document that earlier batches held.
        has_sentences: Whether `opens` is settled. If not, a tagger may still find sentences.
        scores: If any document has scores as a whole, those of each: `bits` or `cats`.
        user_data: For a DocBin, what components would keep in each Doc.
        docs: For a DocBin, the Docs themselves if they had to be made.
    """

    bounds: np.ndarray
    forms: Column
    spaces: np.ndarray
    opens: np.ndarray
    fields: dict[str, Column] = field(default_factory=dict)
    heads: np.ndarray | None = None
    spans: Spans | None = None
    resumed: tuple[int, int] = (0, 0)
    has_sentences: bool = True
    scores: Sequence[dict[str, Any]] = ()
    user_data: Sequence[dict[str, Any]] = ()
    docs: Sequence[Any] = ()

    def __post_init__(self) -> None:
        self.opens[self.bounds[self.bounds < len(self.opens)]] = True

    @classmethod
    def of_words(cls, documents: Sequence[tuple[list[str], list[bool], Any]]) -> "Tokens":
        """Return the batch of documents that are each given as three lists.

        They hold the words, whether a space follows each, and 1 where a sentence starts.

        Examples:
            >>> Tokens.of_words([(["猫", "だ", "。"], [False] * 3, [1, 0, 0])]).texts()
            ['猫だ。']
        """
        spaces = np.frombuffer(b"".join([bytes(each[1]) for each in documents]), bool)
        opens = np.concatenate([each[2] for each in documents] or [[]], axis=None) == 1
        forms = Column.of(chain.from_iterable(each[0] for each in documents))
        return cls(bounds_of([len(each[0]) for each in documents]), forms, spaces, opens)

    @classmethod
    def of_pieces(cls, documents: Sequence[list[str]]) -> "Tokens":
        """Return the batch of documents that are each given as strings that join to its text."""
        forms = Column.of(chain.from_iterable(documents))
        spaces, opens = np.zeros((2, len(forms.codes)), bool)
        return cls(bounds_of(list(map(len, documents))), forms, spaces, opens, has_sentences=False)

    def column(self, *names: str) -> Column:
        """Return the first of these fields that has values, or else a column with none."""
        for name in names:
            if name in self.fields and self.fields[name].values:
                return self.fields[name]
        return Column([], np.full(len(self.spaces), ABSENT, np.int64))

    @cached_property
    def documents(self) -> np.ndarray:
        """The document of each token."""
        return owners_of(self.bounds)

    @cached_property
    def words(self) -> np.ndarray:
        """The rows of the tokens that are not whitespace."""
        return np.flatnonzero(self.forms.each(str.strip, bool)).astype(np.int64, copy=False)

    def word_bounds(self) -> np.ndarray:
        """Return where each document starts among the `words`, and their number last."""
        return np.searchsorted(self.words, self.bounds).astype(np.int64, copy=False)

    def sentence_bounds(self) -> np.ndarray:
        """Return the same for each sentence that has a word."""
        return runs_of(np.cumsum(self.opens)[self.words])

    @cached_property
    def offsets(self) -> np.ndarray:
        """Where each token starts in `text`, and its length last."""
        return bounds_of(self.forms.each(len, np.int64) + self.spaces)

    @cached_property
    def text(self) -> str:
        """The texts of all the documents, with nothing between them."""
        columns = [self.forms, Column.choice(self.spaces, "", " ")]
        return join(columns, self.bounds[[0, -1]])[0].decode()

    def starts(self) -> np.ndarray:
        """Return where each token starts in its document, in characters."""
        origins = self.offsets[self.bounds]
        origins[0] -= self.resumed[0]
        return self.offsets[:-1] - origins[self.documents]

    def sentences(self) -> np.ndarray:
        """Return the number of each token's sentence in its document, from 1."""
        running = bounds_of(self.opens)
        origins = running[self.bounds]
        origins[0] -= self.resumed[1]
        return running[1:] - origins[self.documents]

    def texts(self) -> list[str]:
        """Return the text of each document."""
        edges = self.offsets[self.bounds]
        return self.slices(edges[:-1], edges[1:])

    def span_offsets(self, spans: Spans) -> tuple[np.ndarray, np.ndarray]:
        """Return where each span starts and ends in `text`."""
        origins = self.offsets[self.bounds][spans.documents][spans.groups()]
        return origins + spans.starts, origins + spans.ends

    def slices(self, starts: np.ndarray, ends: np.ndarray) -> list[str]:
        """Return these stretches of `text`."""
        text = self.text
        return [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


def joined_rows(columns: list[Any], count: int) -> list[bytes]:
    """Return `count` rows of the columns that `join` takes, end to end in a few pieces."""
    return join(columns, np.append(np.arange(0, count, _ROWS_AT_ONCE, dtype=np.int64), count))


def bounds_of(sizes: Sequence[int] | np.ndarray) -> np.ndarray:
    """Return where runs of these sizes start, and their end last."""
    bounds = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, dtype=np.int64, out=bounds[1:])
    return bounds


def owners_of(bounds: np.ndarray) -> np.ndarray:
    """Return the number of the run that each row lies in."""
    return np.repeat(np.arange(len(bounds) - 1, dtype=np.int64), np.diff(bounds))


def runs_of(keys: np.ndarray) -> np.ndarray:
    """Return the bounds of the runs of equal keys, which are 0 or more."""
    return np.flatnonzero(np.diff(keys, prepend=-1, append=-2)).astype(np.int64, copy=False)


def bounds_by(owners: np.ndarray, count: int) -> np.ndarray:
    """Return the bounds of the rows of each of `count` owners, given in order for each row."""
    return np.searchsorted(owners, np.arange(count + 1)).astype(np.int64, copy=False)
