"""The index over characters that users ask for counts, positions, n-grams and neighbours."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, check_choice, check_range
from ..storage import (
    Bundle,
    PathArg,
    check_column,
    holds_only,
    replacing_folder,
    reporting_damage,
    write_manifest,
)
from ..text.scripts import CODE_POINTS, from_code_points
from ._view import CharacterSearch
from .band import Strings
from .collecting import NO_TEXT, Origins, Texts, collect, symbol_table
from .concordance import Concordance, concordance
from .inspection import Inspection, inspect
from .memory import parse_budget
from .searching import Searcher
from .shards import Earlier, write_index
from .suffix_array import COLUMNS, SuffixArray

KIND = "suffix index"
FORMAT = 1
_DECODED_AT_ONCE = 1 << 20


class Position(NamedTuple):
    """Where a string starts: `texts[document][offset:]`."""

    document: int
    offset: int


@dataclass(frozen=True)
class Neighbours:
    """The characters on one side of a string, commonest first; "" is the edge of a line."""

    counts: dict[str, int]

    @property
    def variety(self) -> int:
        """The number of kinds of neighbour."""
        return len(self.counts)

    @property
    def entropy(self) -> float:
        """The entropy of the neighbour, in bits."""
        total = sum(self.counts.values())
        return math.fsum(n / total * math.log2(total / n) for n in self.counts.values())


class SuffixIndex:
    """Exact counts of every string in a corpus, none across a document or a line break.

    Symbols follow code-point order, so ranks and n-gram tables do too.
    """

    def __init__(self, array: SuffixArray, alphabet: np.ndarray, origins: Origins) -> None:
        if len(alphabet) != array.symbols or len(origins.starts) != len(origins.lines):
            raise ValueError("the arrays of the index do not agree in size")
        self.array = array
        self.alphabet = alphabet
        self.origins = origins
        self._scratch: TemporaryDirectory | None = None  # It goes when the index does.
        self._search = CharacterSearch(array.view, symbol_table(alphabet))
        self.searcher = Searcher(array, alphabet, self._search)

    @classmethod
    def build(
        cls,
        texts: Texts,
        *,
        path: PathArg | None = None,
        memory: int | str | None = None,
        client: Any = None,
    ) -> "SuffixIndex":
        """Index an iterable of texts, one a document. It is read once.

        With a `path`, a `memory` budget such as "300MB", or a Dask `client`, the index is sorted
        in shards and merged on disk: at `path`, or else in a temporary folder.
        """
        if path is None and memory is None and client is None:
            text, alphabet, origins = collect(texts)
            return cls(SuffixArray.build(text, len(alphabet)), alphabet, origins)
        return cls._write(texts, path, memory, client, None)

    def add(
        self, texts: Texts, *, memory: int | str | None = None, client: Any = None
    ) -> "SuffixIndex":
        """Return the index with more documents. Only those are sorted; the old are merged in.

        An index that was loaded from a folder is replaced there.
        """
        with TemporaryDirectory(prefix="jngram-") as scratch:
            file = Path(self.array.folder or scratch, "suffixes.npy")
            if self.array.folder is None:
                np.save(file, self.array.suffixes)
            earlier = Earlier(self.array, self.alphabet, self.origins, file)
            path = None if self._scratch else self.array.folder
            return self._write(texts, path, memory, client, earlier)

    @classmethod
    def _write(
        cls,
        texts: Texts,
        path: PathArg | None,
        memory: int | str | None,
        client: Any,
        earlier: Earlier | None,
    ) -> "SuffixIndex":
        budget = None if memory is None else parse_budget(memory)
        scratch = None
        if path is None:
            scratch = TemporaryDirectory(prefix="jngram-", ignore_cleanup_errors=True)
            path = Path(scratch.name, "index")
        with replacing_folder(path, lambda old: holds_only(old, KIND)) as folder:
            arrays, origins = write_index(texts, folder, budget, client, earlier)
            arrays |= origins.to_arrays()
            for name, array in arrays.items():
                np.save(folder / f"{name}.npy", array)
            write_manifest(folder, KIND, FORMAT, {"sources": origins.sources}, {*COLUMNS, *arrays})
        index = cls.load(path, verify=False, memory=memory, client=client)
        index._scratch = scratch
        return index

    def __len__(self) -> int:
        """Return the number of characters, without line breaks."""
        return len(self.array)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.array, self.alphabet, self.origins)

    @property
    def documents(self) -> int:
        """The number of documents."""
        return len(self.origins.starts)

    def require_text(self, source: str | None = None) -> None:
        """Refuse a corpus that holds nothing but whitespace."""
        if not self.decode(np.arange(len(self.alphabet))).strip():
            raise InputError(NO_TEXT, source)

    def count(self, string: str, ignore_case: bool = False, whole_word: bool = False) -> int:
        """Return how often `string` occurs, overlaps included. The empty string never does.

        A whole word is not continued, at either end, by a character of its own kind of script.
        """
        if not (ignore_case or whole_word):
            found = self._search.count(string)
            # Only a string with a separate voicing mark can have another spelling.
            if found or ("\u3099" not in string and "\u309a" not in string):
                return found
        return self.searcher.count(string, ignore_case, whole_word)

    def kwic(
        self,
        string: str,
        *,
        context: int = 20,
        sort: str = "position",
        limit: int | None = None,
        ignore_case: bool = False,
        whole_word: bool = False,
    ) -> Concordance:
        """Return the first `limit` matches of `string`, with up to `context` characters a side.

        `sort` is "position", or "left" or "right" for the text on that side, read outwards.
        """
        return concordance(
            self,
            string,
            context=context,
            sort=sort,
            limit=limit,
            ignore_case=ignore_case,
            whole_word=whole_word,
        )

    def inspect(self, string: str, *, top: int = 10) -> Inspection:
        """Return the counts, `top` neighbours and continuations, curves and split of `string`."""
        return inspect(self, string, top)

    def occurrences(self, string: str) -> np.ndarray:
        """Return the positions of `string` in `array.text`, in order."""
        return np.sort(self.searcher.starts(self.searcher.as_stored(string)))

    def positions(self, string: str) -> list[Position]:
        """Return every place where `string` starts, in the order of the corpus."""
        found = self.occurrences(string)
        documents = self.origins.documents_at(found)
        offsets = found - self.origins.starts[documents].astype(np.int64)
        return list(map(Position, documents.tolist(), offsets.tolist()))

    def neighbours(self, string: str, side: str = "right") -> Neighbours:
        """Return the characters on the "left" or "right" of `string`."""
        check_choice("side", side, ("left", "right"))
        string = self.searcher.as_stored(string)
        beside = self.searcher.starts(string) + (-1 if side == "left" else len(string))
        symbols, counts = np.unique(self.array.text.take(beside, mode="clip"), return_counts=True)
        order = np.argsort(-counts, kind="stable")
        chars = [char.strip("\n") for char in self.decode(symbols[order])]
        return Neighbours(dict(zip(chars, counts[order].tolist(), strict=True)))

    def ngrams(
        self, n: int, min_count: int = 1, *, by_count: bool = False
    ) -> Iterator[tuple[str, int]]:
        """Yield each string of `n` characters with its count.

        They stream in code-point order, or come commonest first if `by_count` is set.
        """
        check_range("n", n, 1)
        check_range("min_count", min_count, 1)
        limits = min(n, len(self) + 1), min(min_count, len(self) + 1)
        tables = (band.ngrams(*limits) for band in self.array.bands())
        if not by_count:
            return (row for table in tables for row in self._rows(table))
        whole = Strings.join(list(tables))
        return self._rows(whole.take(np.argsort(-whole.counts, kind="stable")))

    def _rows(self, strings: Strings) -> Iterator[tuple[str, int]]:
        return zip(self.texts_of(strings), map(int, strings.counts), strict=True)

    def decode(self, symbols: np.ndarray) -> str:
        """Return the characters of some symbols, with a line feed for 0."""
        return from_code_points(self.alphabet.take(symbols, mode="clip"))

    def texts_of(self, strings: Strings) -> Iterator[str]:
        """Yield the text of each of `strings`."""
        step = max(_DECODED_AT_ONCE // int(strings.lengths.max(initial=1)), 1)
        for first in range(0, len(strings.first), step):
            part = strings.take(slice(first, first + step))
            text = self.decode(self.array.symbols_of(part))
            for start, end in pairwise(accumulate(part.lengths.tolist(), initial=0)):
                yield text[start:end]

    spell = texts_of  # The name that the first release offered.

    def texts(self) -> Iterator[str]:
        """Yield the documents again, with a line feed for each line break."""
        for start, end in pairwise(chain(map(int, self.origins.starts), [len(self.array.text)])):
            yield self.decode(self.array.text[start : end - 1])

    def to_disk(self, path: PathArg) -> None:
        """Save the index as a folder."""
        arrays = {name: getattr(self.array, name) for name in COLUMNS}
        arrays |= {"alphabet": self.alphabet, **self.origins.to_arrays()}
        Bundle(KIND, FORMAT, {"sources": self.origins.sources}, arrays).to_disk(path)

    @classmethod
    def load(
        cls,
        path: PathArg,
        *,
        verify: bool = True,
        memory: int | str | None = None,
        client: Any = None,
    ) -> "SuffixIndex":
        """Open a saved index by memory map. `verify=False` skips reading it for checksums.

        What learns from it keeps to a `memory` budget, and scans it on a Dask `client`.
        """
        budget = None if memory is None else parse_budget(memory)
        bundle = Bundle.from_disk(path, KIND, FORMAT, verify=verify)
        saved = bundle.arrays
        with reporting_damage(KIND, path):
            array = SuffixArray(*(saved[name] for name in COLUMNS))
            check_column(saved["alphabet"], np.uint32, below=CODE_POINTS)
            origins = Origins.from_arrays(saved, bundle.meta["sources"])
            if verify:
                array.check_ranges()
                origins.check(len(array.text))
            index = cls(array, saved["alphabet"], origins)
        array.folder, array.client, array.budget = Path(path).resolve(), client, budget
        return index
