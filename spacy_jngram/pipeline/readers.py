"""The corpus that a config file names."""

import os
from collections.abc import Iterator
from typing import Any

from ..errors import SettingError
from ..index.opening import open_index
from ..index.suffix_index import SuffixIndex
from ..text.corpus import ReadOptions, read_documents


class TextFiles:
    """Files that are read when a part asks for them. Calling it yields their texts.

    It is neither a dataclass nor iterable, because spaCy would take either apart on its way to
    `initialize`.
    """

    def __init__(self, path: Any, options: ReadOptions) -> None:
        self._paths = list(path) if isinstance(path, list | tuple) else [path]
        self._options = options

    @property
    def key(self) -> tuple[tuple[str, ...], ReadOptions]:
        """A value that is equal for readers of the same corpus."""
        return tuple(self._sources()), self._options

    def __call__(self, nlp: Any = None) -> Iterator[str]:
        return (document.text for document in read_documents(self._sources(), self._options))

    def index(self) -> SuffixIndex:
        """Index the files, or open the saved index that the path names."""
        return open_index(self._sources(), self._options)

    def _sources(self) -> list[str]:
        if not self._paths or not all(isinstance(path, str | os.PathLike) for path in self._paths):
            raise SettingError(
                "The reader spacy_jngram.TextFiles.v1 has no path. Set it in the config, or on "
                "the command line, as in --paths.corpus FOLDER."
            )
        return [os.fspath(path) for path in self._paths]
