"""The index over characters that users build, grow, save and open."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from ..storage.bundles import (
    Bundle,
    PathArg,
    check_column,
    holds_only,
    replacing_folder,
    reporting_damage,
    writing,
)
from ..text.scripts import CODE_POINTS
from .collecting import Origins, Texts, collect
from .concordance import Concordance, first_matches, hits
from .filling import FORMAT, KIND, fill, format_and_meta
from .indexed_text import IndexedText
from .indexed_text import Neighbours as Neighbours
from .indexed_text import Position as Position
from .inspection import Inspection, inspect
from .memory import is_mapped, parse_budget
from .repeats import Repeat, repeats
from .searching import Matches
from .suffix_array import COLUMNS, SuffixArray
from .word_collecting import WordModel
from .word_text import ModelLabel, WordText

MAPS_BLOCK_RENAMES = sys.platform == "win32"


class SuffixIndex(IndexedText):
    """Exact counts of every string in a corpus, none across a document or a line break.

    Make one with `build` or `load`. Symbols follow code-point order, so ranks and n-gram tables
    do too.

    Examples:
        >>> index = SuffixIndex.build(["吾輩は猫である。", "猫の名前はまだ無い。"])
        >>> index.count("猫"), index.documents
        (2, 2)
    """

    words: WordText | None = None  # Its tokens, if a `WordIndex` built it.
    _home: Path | None = None  # The user's folder that it was opened from.
    _scratch: TemporaryDirectory | None = None  # It goes when the index does.

    @classmethod
    def build(
        cls,
        texts: Texts,
        *,
        path: PathArg | None = None,
        memory: int | str | None = None,
        client: Any = None,
    ) -> "SuffixIndex":
        """Index a corpus, and return the index.

        With any of the keywords, the index is sorted in shards and merged on disk.

        Args:
            texts: Strings or `Document`s, one a document. They are read once.
            path: The folder to save the index in; by default a temporary one.
            memory: A budget in bytes, or such as "300MB". Learning from the index keeps it too.
            client: A Dask client, whose workers must see the folder under the same path.

        Raises:
            InputError: An item is not text.
            SettingError: `memory` is not a size of 100kB or more.
            StorageError: `path` holds something other than an index, or cannot be written.
        """
        if path is None and memory is None and client is None:
            text, alphabet, origins = collect(texts)
            return cls(SuffixArray.build(text, len(alphabet)), alphabet, origins)
        return cls.write(texts, path, memory, client)

    def add(
        self, texts: Texts, *, memory: int | str | None = None, client: Any = None
    ) -> "SuffixIndex":
        """Return a new index with more documents. Only those are sorted; the old are merged in.

        An index that was opened from a folder is replaced there, as by `add_to`, so what others
        have added meanwhile stays. This object goes on answering for the old text. The arguments
        and errors are those of `build`.

        Examples:
            >>> SuffixIndex.build(["猫"]).add(["黒猫"]).count("猫")
            2
        """
        return self.grown(texts, memory, client, None)

    def grown(
        self, texts: Texts, memory: int | str | None, client: Any, model: WordModel | None
    ) -> "SuffixIndex":
        """Do the work of `add`, with the model that finds the words if there is one."""
        home = self._home
        if home is None:
            return self.write(texts, None, memory, client, self, model)
        if MAPS_BLOCK_RENAMES:
            self._unmap_home()
        return self.write(texts, home, memory, client, home, model)

    @classmethod
    def add_to(
        cls, path: PathArg, texts: Texts, *, memory: int | str | None = None, client: Any = None
    ) -> "SuffixIndex":
        """Add documents to the index that is saved at `path`, and return the result.

        It waits for any other writer of that folder, and logs a note for a file that the index
        holds already. The other arguments and the errors are those of `build` and `load`.
        """
        return cls.write(texts, path, memory, client, path)

    @classmethod
    def write(
        cls,
        texts: Texts,
        path: PathArg | None,
        memory: int | str | None,
        client: Any,
        earlier: "SuffixIndex | PathArg | None" = None,
        model: WordModel | None = None,
    ) -> "SuffixIndex":
        """Build an index on disk, after the text of an earlier one, and with a model's words.

        An `earlier` path is opened only once no other process writes to `path`.
        """
        budget = None if memory is None else parse_budget(memory)
        scratch = None
        with ExitStack() as on_failure:
            if path is None:
                scratch = _temporary_folder()
                path = Path(on_failure.enter_context(scratch), "index")
            with writing(path):
                with replacing_folder(path, lambda old: holds_only(old, KIND)) as folder:
                    fill(folder, texts, budget, client, _opened(earlier, budget), model)
                index = cls.load(path, verify=False, memory=memory, client=client)
            on_failure.pop_all()
        if scratch is not None:
            index._scratch, index._home = scratch, None
        return index

    def spans(self, string: str, ignore_case: bool = False, whole_word: bool = False) -> Matches:
        """Return where each match that `count` counts starts and ends in `array.text`, in order."""
        return self.searcher.matches(string, ignore_case, whole_word)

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
        """Return the matches of `string` in their contexts.

        Args:
            string: What to look for.
            context: The most characters to show on each side.
            sort: "position", or "left" or "right" for the text on that side, read outwards.
            limit: Keep only this many of the first matches.
            ignore_case: As for `count`.
            whole_word: As for `count`.

        Raises:
            SettingError: `context`, `sort` or `limit` is not allowed.
        """
        matches = self.spans(string, ignore_case, whole_word)
        order = self.searcher.folded_order if ignore_case else np.arange(len(self.alphabet))
        chosen = first_matches(self.array.text, order, matches, sort, limit)
        return Concordance(len(matches.starts), hits(self, matches.take(chosen), context))

    def repeats(
        self,
        min_length: int = 30,
        *,
        min_count: int = 2,
        sort: str = "size",
        places: int | None = None,
        across_lines: bool = False,
    ) -> Iterator[Repeat]:
        """Yield each repeated passage that would lose an occurrence if it grew at either end.

        A passage that overlaps itself by half or more, as in a row of dashes, is left out.

        Args:
            min_length: The fewest characters.
            min_count: The fewest occurrences.
            sort: "count", "length", or "size", which is their product. The greatest comes first,
                but variants of other passages come last.
            places: List only this many of the first places of each.
            across_lines: Take a line break within a file as a space. This sorts the text again.

        Raises:
            SettingError: An argument is not allowed.

        Examples:
            >>> (row,) = SuffixIndex.build(["雨。続きは有料です。", "続きは有料です。"]).repeats(5)
            >>> row.text, row.count, [place.offset for place in row.places]
            ('続きは有料です。', 2, [2, 0])
        """
        return repeats(self, min_length, min_count, sort, places, across_lines)

    def inspect(self, string: str, *, top: int = 10) -> Inspection:
        """Return the counts, `top` neighbours and continuations, curves and split of `string`.

        Raises:
            SettingError: `top` is not a whole number of 0 or more.
        """
        return inspect(self, string, top)

    def to_disk(self, path: PathArg) -> None:
        """Save the index as the folder `path`. An index there is replaced, whole or not at all.

        Raises:
            StorageError: `path` holds something else, or cannot be written.
        """
        if Path(path).resolve() == self._home:
            self._unmap_home()
        self._save(path)

    def _save(self, path: PathArg) -> None:
        arrays = {name: getattr(self.array, name) for name in COLUMNS}
        arrays |= {"alphabet": self.alphabet, **self.origins.to_arrays()}
        model = None
        if self.words is not None:
            model = self.words.model
            arrays |= self.words.to_arrays()
        Bundle(KIND, *format_and_meta(self.origins, model), arrays).to_disk(path)

    def __reduce__(self) -> tuple[Any, ...]:
        words = self.words if self.array.client is None else None  # No worker reads them.
        return (*super().__reduce__(), {"words": words})

    def _unmap_home(self) -> None:
        """Map a temporary copy instead, as Windows cannot rename a folder of mapped files."""
        if self._scratch is None and is_mapped(self.array.text):
            scratch = _temporary_folder()
            path = Path(scratch.name, "index")
            self._save(path)
            copy = self.load(path, verify=False, memory=self.array.budget, client=self.array.client)
            vars(self).update(vars(copy), _scratch=scratch, _home=self._home)

    @classmethod
    def load(
        cls,
        path: PathArg,
        *,
        verify: bool = True,
        memory: int | str | None = None,
        client: Any = None,
    ) -> "SuffixIndex":
        """Return a saved index. A large one is mapped into memory, not read.

        Args:
            path: The folder that `to_disk`, `build` or `jngram index` wrote.
            verify: Compare the files with their checksums, which reads them once.
            memory: A budget for what learns from the index.
            client: A Dask client, whose workers then scan the index.

        Raises:
            StorageError: `path` holds no index, a damaged one, or one of a newer format.
        """
        budget = None if memory is None else parse_budget(memory)
        bundle = Bundle.from_disk(path, KIND, FORMAT, verify=verify, may_exceed_memory=True)
        saved = bundle.arrays
        with reporting_damage(KIND, path):
            array = SuffixArray(*(saved[name] for name in COLUMNS))
            check_column(saved["alphabet"], np.uint32, below=CODE_POINTS)
            origins = Origins.from_arrays(saved, bundle.meta["sources"])
            if verify:
                array.check_ranges()
                origins.check(len(array.text))
            index = cls(array, saved["alphabet"], origins)
            if "model" in bundle.meta:
                index.words = WordText.from_arrays(saved, ModelLabel(**bundle.meta["model"]))
                if verify:
                    index.words.check_ranges(len(array.text))
        index._home = Path(path).resolve()
        array.folder, array.client, array.budget = index._home, client, budget
        return index


def saved_model(path: PathArg) -> str | None:
    """Return the name of the model whose words a saved index holds, if it holds any."""
    words = SuffixIndex.load(path, verify=False).words
    return None if words is None else words.model.name


def _opened(index: SuffixIndex | PathArg | None, budget: int | None) -> SuffixIndex | None:
    if index is None or isinstance(index, SuffixIndex):
        return index
    return SuffixIndex.load(index, memory=budget)


def _temporary_folder() -> TemporaryDirectory:
    return TemporaryDirectory(prefix="jngram-", ignore_cleanup_errors=True)
