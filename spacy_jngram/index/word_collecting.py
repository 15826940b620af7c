"""Running a model over the text of an index, a batch at a time, and numbering its word types."""

import io
import shutil
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby, pairwise
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, Protocol

import numpy as np

from .. import progress
from ..batching import batches
from ..errors import SettingError
from ..text.scripts import from_code_points
from ..writers._joining import factorize
from ..writers.columns import Column, Tokens
from .collecting import Collected
from .memory import release
from .merging import array_file
from .word_text import PAGE_BITS, TOKEN_COLUMNS, ModelLabel, WordText, WordType, small_arrays
from .workers import ordered_map

PASSAGE_CHARACTERS = 200_000
# A model works on each different word of a batch, so a large one is quick, but takes more memory.
BATCH_CHARACTERS, _SMALL_BATCH = 1_500_000, 100_000
_CHARACTERS_A_WORKER = 2_000_000  # Less text does not repay starting one.


class WordModel(Protocol):
    """What finds the words of texts. For a cluster it is pickled."""

    label: ModelLabel
    workers: int  # The most processes to run it in.

    def pieces(self, text: str) -> Iterable[str]:
        """Cut a long text between sentences, into pieces that are short enough to analyse."""

    def __call__(self, passages: list[list[str]]) -> Tokens:
        """Return tokens with a document for each piece. The pieces of a passage are one text."""


class Sentences(NamedTuple):
    """Whole sentences as numbers of `types`, each with a 0 after it, which is an empty type.

    A type has the fields of `WordType`, but is a plain tuple, which is quicker to make and pickle.
    """

    types: Sequence[tuple[str, ...]]
    tokens: np.ndarray


def sentences_of(tokens: Tokens) -> tuple[Sentences, np.ndarray]:
    """Return the tokens that are not whitespace by type, and the row that each came from.

    The edge after a sentence has the row of its last token.
    """
    rows = tokens.words
    columns = [tokens.forms, *(tokens.fields.get(name) for name in WordType._fields[1:])]
    kinds = _numbered_rows([column.take(rows) for column in columns if column])
    examples = rows[first_appearances(kinds)]
    cells = [each.take(examples).tolist() if each else [""] * len(examples) for each in columns]
    types = [
        (word, lemma or word, pos, tag, headword or lemma or word, morph)
        for word, lemma, pos, tag, headword, morph in zip(*cells, strict=True)
    ]
    ends = np.flatnonzero(np.diff(np.cumsum(tokens.opens)[rows], append=-1)) + 1
    numbers = np.insert(kinds + 1, ends, 0).astype(np.uint32)
    return Sentences([WordType(), *types], numbers), np.insert(rows, ends, rows[ends - 1])


def _numbered_rows(columns: list[Column]) -> np.ndarray:
    """Number the different rows of some columns in order of appearance."""
    keys, kinds = np.zeros(len(columns[0].codes), np.int64), 1
    for values, codes in columns:
        if kinds * (len(values) + 1) >= 2**63:
            found, keys = factorize(keys.view(np.uint64))
            kinds = len(found)
        keys, kinds = keys * (len(values) + 1) + codes + 1, kinds * (len(values) + 1)
    return factorize(keys.view(np.uint64))[1]


def first_appearances(codes: np.ndarray) -> np.ndarray:
    """Return where each code first stands, given codes that count up in order of appearance."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


def collect_words(
    indexed: Collected, model: WordModel, budget: int | None = None, client: Any = None
) -> WordText:
    """Return the words of a text, in memory."""
    tokens, offsets = io.BytesIO(), io.BytesIO()
    collector = _WordCollector(tokens, offsets, None)
    collector.analyse(indexed, 0, model, budget, client)
    return WordText(
        model.label,
        collector.attributes(),
        np.frombuffer(tokens.getbuffer(), np.uint32),
        np.frombuffer(offsets.getbuffer(), np.uint8),
        collector.pages(),
    )


def write_words(
    folder: Path,
    indexed: Collected,
    model: WordModel,
    budget: int | None,
    client: Any,
    earlier: WordText | None,
    first_document: int,
) -> dict[str, np.ndarray]:
    """Write `TOKEN_COLUMNS` into a folder, and return the other arrays of the words.

    `earlier` has the words of the documents before `first_document`.
    """
    files = [folder / f"{name}.part" for name in TOKEN_COLUMNS]
    with files[0].open("wb") as tokens, files[1].open("wb") as offsets:
        collector = _WordCollector(tokens, offsets, earlier)
        collector.analyse(indexed, first_document, model, budget, client)
    for file, dtype in zip(files, (np.uint32, np.uint8), strict=True):
        with (
            file.open("rb") as part,
            array_file(file.with_suffix(".npy"), dtype, collector.size) as whole,
        ):
            shutil.copyfileobj(part, whole)
        file.unlink()
    return small_arrays(collector.attributes(), collector.pages())


class _WordCollector:
    """Writes the types and offsets of tokens to two streams. Only the rest stays in memory."""

    def __init__(self, tokens: BinaryIO, offsets: BinaryIO, earlier: WordText | None) -> None:
        self._tokens, self._offsets = tokens, offsets
        self._numbers: dict[tuple[str, ...], int] = {}
        self._strings: dict[str, str] = {}  # So that types share their equal strings.
        self._pages: list[np.ndarray] = []
        self._page_count = self.size = 0
        if earlier is None:
            self._add(Sentences([WordType()], np.zeros(1, np.uint32)), np.zeros(1, np.int64))
            return
        self._number(earlier.types)
        self._pages, self._page_count = [earlier.pages], len(earlier.pages)
        self.size = len(earlier.tokens)
        for array, stream in ((earlier.tokens, tokens), (earlier.offsets, offsets)):
            for first in range(0, self.size, 1 << 20):
                stream.write(array[first : first + (1 << 20)].data)
                release(array)

    def analyse(
        self, indexed: Collected, first: int, model: WordModel, budget: int | None, client: Any
    ) -> None:
        """Add the words of the documents from number `first` on."""
        left = len(indexed.text) - int(
            indexed.origins.starts[first:].min(initial=len(indexed.text))
        )
        workers = 1 if budget else min(model.workers, left // _CHARACTERS_A_WORKER)
        size = (
            min(max(left // 16, _SMALL_BATCH), BATCH_CHARACTERS) if budget is None else _SMALL_BATCH
        )
        passages = _passages(indexed, first, model, budget)
        work = batches(passages, lambda passage: sum(map(len, passage.texts)), size)
        analyse = partial(_analysed, model)
        if client is None and workers < 2:
            results: Iterator[tuple[Sentences, np.ndarray]] = map(analyse, work)
        else:
            results = ordered_map(analyse, work, client, processes=workers)
        with progress.task("Finding words", len(indexed.text), "characters") as advance:
            done = 0
            for sentences, positions in results:
                if len(positions):
                    self._add(sentences, positions)
                    advance(int(positions[-1]) - done)
                    done = int(positions[-1])

    def _number(self, types: Sequence[tuple[str, ...]]) -> np.ndarray:
        numbers, shared = self._numbers, self._strings.setdefault
        for each in types:
            if each not in numbers:
                numbers[tuple(map(shared, each, each))] = len(numbers)
        return np.fromiter(map(numbers.__getitem__, types), np.uint32, len(types))

    def _add(self, sentences: Sentences, positions: np.ndarray) -> None:
        self._tokens.write(self._number(sentences.types)[sentences.tokens].data)
        self._offsets.write(positions.astype(np.uint8).data)
        pages = np.arange(self._page_count, (positions[-1] >> PAGE_BITS) + 1)
        self._pages.append(self.size + np.searchsorted(positions, pages << PAGE_BITS))
        self._page_count += len(pages)
        self.size += len(positions)

    def attributes(self) -> dict[str, Column]:
        columns = map(Column.of, zip(*self._numbers, strict=True))
        return dict(zip(WordType._fields, columns, strict=True))

    def pages(self) -> np.ndarray:
        return np.concatenate([each.astype(np.uint64) for each in self._pages])


class _Passage(NamedTuple):
    """Pieces that follow one another in a file, and the position of each."""

    starts: list[int]
    texts: list[str]


def _passages(
    indexed: Collected, first: int, model: WordModel, budget: int | None
) -> Iterator[_Passage]:
    """Yield the text of the documents from number `first` on.

    A tagger may judge a word by the rest of its passage. So a passage is counted from the start of
    its file, whatever else the corpus holds, and a document from no file stands alone.
    """
    for file, own in groupby(_documents(indexed, first, budget), lambda document: document[0]):
        pieces = (each for _, start, text in own for each in _placed(model.pieces(text), start))
        if not file:
            yield from (_Passage([start], [text]) for start, text in pieces)
            continue
        for batch in batches(pieces, lambda piece: len(piece[1]), PASSAGE_CHARACTERS):
            yield _Passage([start for start, _ in batch], [text for _, text in batch])


def _placed(pieces: Iterable[str], start: int) -> Iterator[tuple[int, str]]:
    for piece in pieces:
        yield start, piece
        start += len(piece)


def _documents(
    indexed: Collected, first: int, budget: int | None
) -> Iterator[tuple[str, int, str]]:
    """Yield each document's file, position and text."""
    text, alphabet, origins = indexed
    spans = pairwise(chain(map(int, origins.starts[first:]), [len(text)]))
    for batch in batches(spans, lambda span: span[1] - span[0], PASSAGE_CHARACTERS):
        origin = batch[0][0]
        decoded = from_code_points(alphabet[text[origin : batch[-1][1]]])
        if budget is not None:
            release(text)
        files = origins.sources_of(np.arange(first, first + len(batch)))
        for file, (start, end) in zip(files, batch, strict=True):
            yield file, start, decoded[start - origin : end - origin - 1]
        first += len(batch)


def _analysed(model: WordModel, passages: list[_Passage]) -> tuple[Sentences, np.ndarray]:
    """Return the sentences of some passages, and the position of each token."""
    starts = [start for passage in passages for start in passage.starts]
    texts = [text for passage in passages for text in passage.texts]
    tokens = model([passage.texts for passage in passages])
    if np.diff(tokens.offsets[tokens.bounds]).tolist() != list(map(len, texts)):
        raise SettingError(
            f"model is {model.label.name}, whose tokens do not spell the text that it is given. "
            "Give a model whose tokenizer keeps every character."
        )
    sentences, rows = sentences_of(tokens)
    return sentences, (np.array(starts)[tokens.documents] + tokens.starts())[rows]
