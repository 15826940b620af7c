"""The index over characters that users build, grow, save and open."""

import sys
from collections.abc import Callable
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
    write_manifest,
    writing,
)
from ..text.scripts import CODE_POINTS
from .collecting import Origins, Texts, collect
from .concordance import Concordance, concordance
from .indexed_text import IndexedText
from .indexed_text import Neighbours as Neighbours
from .indexed_text import Position as Position
from .inspection import Inspection, inspect
from .memory import is_mapped, parse_budget
from .repeats import noting_repeats
from .shards import Earlier, write_index
from .suffix_array import COLUMNS, SuffixArray

KIND = "suffix index"
FORMAT = 1
MAPS_BLOCK_RENAMES = sys.platform == "win32"


class SuffixIndex(IndexedText):
    """Exact counts of every string in a corpus, none across a document or a line break.

    Make one with `build` or `load`. Symbols follow code-point order, so ranks and n-gram tables
    do too.

    Example:
        >>> index = SuffixIndex.build(["吾輩は猫である。", "猫の名前はまだ無い。"])
        >>> index.count("猫"), index.documents
        (2, 2)
    """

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

        Example:
            SuffixIndex.build(read_documents("corpus/"), path="corpus.index", memory="1GB")
        """
        if path is None and memory is None and client is None:
            text, alphabet, origins = collect(texts)
            return cls(SuffixArray.build(text, len(alphabet)), alphabet, origins)
        return cls._write(texts, path, memory, client)

    def add(
        self, texts: Texts, *, memory: int | str | None = None, client: Any = None
    ) -> "SuffixIndex":
        """Return a new index with more documents. Only those are sorted; the old are merged in.

        An index that was opened from a folder is replaced there, as by `add_to`, so what others
        have added meanwhile stays. This object goes on answering for the old text. The arguments
        and errors are those of `build`.

        Example:
            >>> SuffixIndex.build(["猫"]).add(["黒猫"]).count("猫")
            2
        """
        if self._home is None:
            return self._write(texts, None, memory, client, lambda: self)
        if MAPS_BLOCK_RENAMES:
            self._unmap_home()
        return self.add_to(self._home, texts, memory=memory, client=client)

    @classmethod
    def add_to(
        cls, path: PathArg, texts: Texts, *, memory: int | str | None = None, client: Any = None
    ) -> "SuffixIndex":
        """Add documents to the index that is saved at `path`, and return the result.

        It waits for any other writer of that folder, and logs a note for a file that the index
        holds already. The other arguments and the errors are those of `build` and `load`.

        Example:
            SuffixIndex.add_to("corpus.index", read_documents("new.txt"))
        """
        return cls._write(texts, path, memory, client, lambda: cls.load(path, memory=memory))

    @classmethod
    def _write(
        cls,
        texts: Texts,
        path: PathArg | None,
        memory: int | str | None,
        client: Any,
        open_earlier: Callable[[], "SuffixIndex"] | None = None,
    ) -> "SuffixIndex":
        budget = None if memory is None else parse_budget(memory)
        scratch = None
        with ExitStack() as on_failure:
            if path is None:
                scratch = _temporary_folder()
                path = Path(on_failure.enter_context(scratch), "index")
            with writing(path):
                with replacing_folder(path, lambda old: holds_only(old, KIND)) as folder:
                    _fill(folder, texts, budget, client, open_earlier)
                index = cls.load(path, verify=False, memory=memory, client=client)
            on_failure.pop_all()
        if scratch is not None:
            index._scratch, index._home = scratch, None
        return index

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

        Example:
            index.kwic("猫", context=10, sort="right", limit=20)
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
        """Return the counts, `top` neighbours and continuations, curves and split of `string`.

        Raises:
            SettingError: `top` is not a whole number of 0 or more.

        Example:
            index.inspect("影響を").right.continuations
        """
        return inspect(self, string, top)

    def to_disk(self, path: PathArg) -> None:
        """Save the index as the folder `path`. An index there is replaced, whole or not at all.

        Raises:
            StorageError: `path` holds something else, or cannot be written.

        Example:
            SuffixIndex.build(["猫"]).to_disk("cats.index")
        """
        if Path(path).resolve() == self._home:
            self._unmap_home()
        self._save(path)

    def _save(self, path: PathArg) -> None:
        arrays = {name: getattr(self.array, name) for name in COLUMNS}
        arrays |= {"alphabet": self.alphabet, **self.origins.to_arrays()}
        Bundle(KIND, FORMAT, {"sources": self.origins.sources}, arrays).to_disk(path)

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

        Example:
            SuffixIndex.load("corpus.index").count("猫")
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
        index._home = Path(path).resolve()
        array.folder, array.client, array.budget = index._home, client, budget
        return index


def _temporary_folder() -> TemporaryDirectory:
    return TemporaryDirectory(prefix="jngram-", ignore_cleanup_errors=True)


def _fill(
    folder: Path,
    texts: Texts,
    budget: int | None,
    client: Any,
    open_earlier: Callable[[], SuffixIndex] | None,
) -> None:
    """Write an index into an empty folder. Every map made here is closed on return."""
    earlier = None
    if open_earlier is not None:
        old = open_earlier()
        earlier, texts = Earlier(old.array, old.alphabet, old.origins), noting_repeats(texts, old)
    arrays, origins = write_index(texts, folder, budget, client, earlier)
    arrays |= origins.to_arrays()
    for name, array in arrays.items():
        np.save(folder / f"{name}.npy", array)
    write_manifest(folder, KIND, FORMAT, {"sources": origins.sources}, {*COLUMNS, *arrays})
