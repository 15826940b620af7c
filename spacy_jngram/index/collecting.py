"""Turning a stream of documents into one text of symbols, and keeping where each came from."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..reading.documents.document import LINES, LOOKALIKES, Document
from ..storage.bundles import check_column, check_offsets, pack_strings, unpack_strings
from ..text.scripts import CODE_POINTS, LINE_BREAKS, code_points
from . import _neighbours, _sorting
from .sorted_text import position_type, symbol_type

Texts = Iterable[str | Document]
NO_TEXT = "The corpus holds no text. Give a line that is not blank."
_CHUNK_CHARACTERS = 1 << 20
_BLOCK_BITS = 9
_SAVED = ("starts", "lines", "source_starts", "inner_starts", "inner_lines")
_BY_NUMBER = ("numberings", "other_sides")
_TALLIES = ("headings", "emphasis")
_LONGEST_TALLIED = 100  # Characters. A longer stretch of bold type is a warning, not a name.


@dataclass
class Origins:
    """Where the documents of a text start, and the files and lines that they came from.

    Attributes:
        starts: Each document's first position.
        lines: Each document's first line in its file, or 0 if it came from no file.
        sources: File names, one for each run of documents from the same file.
        source_starts: The first document of each such run.
        inner_starts: The first position of each line of a file that starts inside a document.
        inner_lines: The number of each such line.
        numberings: What the lines count, by run of documents, where that is not lines: "page ".
        headings: How often each string is a whole heading.
        emphasis: How often each string is set in bold or italic type.
        normalization: How the characters were folded, and so how queries are.
        other_sides: The text in the other language, for each document of a translation.
    """

    starts: np.ndarray
    lines: np.ndarray
    sources: list[str]
    source_starts: np.ndarray
    inner_starts: np.ndarray = field(default_factory=lambda: np.empty(0, np.uint32))
    inner_lines: np.ndarray = field(default_factory=lambda: np.empty(0, np.uint32))
    numberings: dict[int, str] = field(default_factory=dict)
    headings: Counter[str] = field(default_factory=Counter)
    emphasis: Counter[str] = field(default_factory=Counter)
    normalization: str = LOOKALIKES
    other_sides: dict[int, str] = field(default_factory=dict)

    def to_arrays(self) -> dict[str, np.ndarray]:
        """Return the arrays that hold the origins in a bundle; `sources` is not among them.

        What only formatted documents have is left out when it is empty.
        """
        arrays = {name: getattr(self, name) for name in _SAVED}
        for name in _BY_NUMBER:
            arrays |= _packed(name, getattr(self, name).values(), getattr(self, name))
        for name in _TALLIES:
            arrays |= _packed(name, getattr(self, name), getattr(self, name).values())
        if self.normalization != LOOKALIKES:
            arrays |= pack_strings("normalization", [self.normalization])
        return arrays

    @classmethod
    def from_arrays(cls, arrays: dict[str, np.ndarray], sources: list[str]) -> "Origins":
        """Restore what `to_arrays` returned."""
        origins = cls(sources=sources, **{name: arrays[name] for name in _SAVED})  # type: ignore[arg-type]
        for name in _BY_NUMBER:
            setattr(origins, name, {number: text for text, number in _unpacked(name, arrays)})
        for name in _TALLIES:
            getattr(origins, name).update(dict(_unpacked(name, arrays)))
        if "normalization_utf8" in arrays:
            (origins.normalization,) = unpack_strings("normalization", arrays)
        return origins

    def check(self, size: int) -> None:
        """Refuse loaded arrays that do not fit each other, or a text of this size."""
        check_column(self.starts, np.uint32, np.uint64)
        check_offsets(self.starts, size)
        check_offsets(self.inner_starts, size)
        check_offsets(self.source_starts, len(self.starts))
        check_column(self.lines, np.integer, size=len(self.starts))
        check_column(self.inner_lines, np.integer, size=len(self.inner_starts))
        if len(self.sources) != len(self.source_starts):
            raise ValueError("the files and their documents do not agree in size")
        if size > 1 and (self.starts[0] > 1 or self.source_starts[0] > 0):
            raise ValueError("the first document is missing")

    def documents_at(self, positions: np.ndarray) -> np.ndarray:
        """Return the number of the document that holds each position."""
        positions = positions.astype(self.starts.dtype, copy=False)
        return _neighbours.documents_at(self.starts, self._directory, _BLOCK_BITS, positions)

    def document_spans(self, positions: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
        """Return where the document of each position starts and ends, in a text of this size."""
        documents = self.documents_at(positions).astype(np.int64)
        following = self.starts.take(documents + 1, mode="clip").astype(np.int64)
        ends = np.where(documents + 1 < len(self.starts), following, size) - 1
        return self.starts[documents].astype(np.int64), ends

    def file_spans(self, size: int) -> list[tuple[str, int, int]]:
        """Return the name, start and end of each file, in a text of this size."""
        runs = zip(self.sources, self.starts[self.source_starts].tolist(), strict=True)
        files = [next(group) for _, group in groupby(runs, itemgetter(0))]
        ends = [start for _, start in files[1:]] + [size]
        return [(name, start, end) for (name, start), end in zip(files, ends, strict=False)]

    def lines_at(self, positions: np.ndarray) -> np.ndarray:
        """Return the line of its file on which each position stands, or 0."""
        documents = self.documents_at(positions)
        if not len(self.inner_starts):
            return self.lines[documents]
        positions = positions.astype(self.inner_starts.dtype)
        inner = np.searchsorted(self.inner_starts, positions, "right") - 1
        is_inner = (inner >= 0) & (self.inner_starts[inner] > self.starts[documents])
        return np.where(is_inner, self.inner_lines[inner], self.lines[documents])

    def sources_of(self, documents: np.ndarray) -> list[str]:
        """Return the file of each document, or "" for none."""
        return [self.sources[run] for run in self._runs_of(documents)]

    def numberings_of(self, documents: np.ndarray) -> list[str | None]:
        """Return what the `lines` of each document count, such as "page ", or None for lines."""
        return [self.numberings.get(run) for run in self._runs_of(documents)]

    def _runs_of(self, documents: np.ndarray) -> list[int]:
        return (np.searchsorted(self.source_starts, documents, "right") - 1).tolist()

    @cached_property
    def _directory(self) -> np.ndarray:
        blocks = (int(self.starts.max(initial=0)) >> _BLOCK_BITS) + 2
        marks = np.arange(blocks, dtype=np.uint64) << np.uint64(_BLOCK_BITS)
        return np.maximum(np.searchsorted(self.starts, marks, "right") - 1, 0).astype(np.uint32)


def _packed(name: str, strings: Iterable[str], numbers: Iterable[int]) -> dict[str, np.ndarray]:
    """The arrays of some strings that each have a number."""
    column = np.fromiter(numbers, np.uint64)
    return {**pack_strings(name, list(strings)), f"{name}_numbers": column} if len(column) else {}


def _unpacked(name: str, arrays: dict[str, np.ndarray]) -> Iterable[tuple[str, int]]:
    if f"{name}_numbers" not in arrays:
        return ()
    check_column(arrays[f"{name}_numbers"], np.uint64)
    return zip(unpack_strings(name, arrays), arrays[f"{name}_numbers"].tolist(), strict=True)


class Collected(NamedTuple):
    """A text of symbols, the code point of each symbol, and the text's documents."""

    text: np.ndarray
    alphabet: np.ndarray
    origins: Origins


def each_document(texts: Texts) -> Iterator[Document]:
    """Yield plain strings as documents from no file, and refuse what is not text."""
    if isinstance(texts, str | bytes):
        raise InputError("Give a list or other iterable of texts, one a document: [text].")
    for number, item in enumerate(texts, 1):
        if isinstance(item, str):
            yield Document(item, "", 0, {})
        elif isinstance(item, Document):
            yield item
        else:
            raise InputError(f"Document {number} is of type {type(item).__name__}; give a str.")


def symbol_table(alphabet: np.ndarray) -> np.ndarray:
    """Return the symbol of every code point: its place in `alphabet`, or 0."""
    table = np.zeros(CODE_POINTS, np.uint32)
    table[alphabet] = np.arange(len(alphabet))
    return table


def alphabet_of(counts: np.ndarray) -> np.ndarray:
    """Return the code points that were counted, in order, after a line feed for symbol 0."""
    seen = np.setdiff1d(np.flatnonzero(counts), code_points(LINE_BREAKS))
    return np.concatenate([code_points("\n"), seen]).astype(np.uint32)


class Collector:
    """Reads documents once, as chunks of code points, noting their characters and origins."""

    def __init__(self) -> None:
        self.counts = np.zeros(CODE_POINTS, np.int64)
        self.size = 1
        self._starts, self._lines, self._source_starts = array("q"), array("q"), array("q")
        self._inner_starts, self._inner_lines = array("q"), array("q")
        self._sources: list[str] = []
        self._numberings: dict[int, str] = {}
        self._other_sides: dict[int, str] = {}
        self._headings: Counter[str] = Counter()
        self._emphasis: Counter[str] = Counter()
        self._normalization = LOOKALIKES

    @classmethod
    def after(cls, origins: Origins, size: int) -> "Collector":
        """Return a collector that goes on from a text of this size."""
        collector = cls()
        collector.size, collector._sources = size, list(origins.sources)
        collector._normalization = origins.normalization
        for name in _SAVED:
            column = getattr(origins, name)
            getattr(collector, f"_{name}").frombytes(column.astype(np.int64).tobytes())
        for name in (*_BY_NUMBER, *_TALLIES):
            getattr(collector, f"_{name}").update(getattr(origins, name))
        return collector

    def chunks(self, texts: Texts) -> Iterator[np.ndarray]:
        """Yield the code points of whole documents, with a line feed after each."""
        batch: list[str] = []
        batch_start = self.size
        numbering = self._numberings.get(len(self._sources) - 1, LINES)
        for document in each_document(texts):
            text, source, line = document[:3]
            if not self._sources or source != self._sources[-1] or document.numbering != numbering:
                if (numbering := document.numbering) != LINES:
                    self._numberings[len(self._sources)] = numbering
                if document.normalization != LOOKALIKES:
                    self._normalization = document.normalization
                self._sources.append(source)
                self._source_starts.append(len(self._starts))
            if document.other_side:
                self._other_sides[len(self._starts)] = document.other_side
            self._starts.append(self.size)
            self._lines.append(line)
            if document.later_lines or document.joins:
                self._note_inner_lines(document)
            if document.headings or document.emphasis:
                self._tally(document)
            self.size += len(text) + 1
            batch.append(text)
            if self.size - batch_start >= _CHUNK_CHARACTERS:
                yield self._chunk(batch)
                batch, batch_start = [], self.size
        if batch:
            yield self._chunk(batch)

    def _note_inner_lines(self, document: Document) -> None:
        for offset, line in document.inner_lines():
            self._inner_starts.append(self.size + offset)
            self._inner_lines.append(line)

    def _tally(self, document: Document) -> None:
        self._headings.update(each for each in document.headings if len(each) <= _LONGEST_TALLIED)
        self._emphasis.update(each for each in document.emphasis if len(each) <= _LONGEST_TALLIED)

    def _chunk(self, batch: list[str]) -> np.ndarray:
        points = code_points("\n".join([*batch, ""]))
        _sorting.add_counts(points, self.counts)
        return points.astype(symbol_type(int(points.max()) + 1))

    def origins(self) -> Origins:
        """Return the origins of all the documents read."""
        dtype = position_type(self.size)
        columns = {name: np.array(getattr(self, f"_{name}"), dtype) for name in _SAVED}
        return Origins(
            sources=self._sources,
            numberings=self._numberings,
            headings=self._headings,
            emphasis=self._emphasis,
            normalization=self._normalization,
            other_sides=self._other_sides,
            **columns,
        )


def collect(texts: Texts) -> Collected:
    """Read all documents into one text, with 0 for each line break and around each document."""
    collector = Collector()
    chunks = list(collector.chunks(texts))
    alphabet = alphabet_of(collector.counts)
    text = np.zeros(collector.size, symbol_type(len(alphabet)))
    table = symbol_table(alphabet).astype(text.dtype)
    end = len(text)
    while chunks:
        chunk = chunks.pop()
        text[end - len(chunk) : end] = table[chunk]
        end -= len(chunk)
    return Collected(text, alphabet, collector.origins())
