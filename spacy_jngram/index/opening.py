"""The index of whatever a user names: a corpus, or an index saved earlier."""

from collections.abc import Sequence
from typing import Any

from ..errors import InputError
from ..reading.corpus import ReadOptions, read_documents
from ..storage.bundles import PathArg, saved_kind
from .suffix_index import SuffixIndex
from .word_text import WordText


def names_saved_index(sources: Sequence[str]) -> bool:
    """Tell whether the sources are one saved index. Refuse one among others."""
    saved = [source for source in sources if saved_kind(source) is not None]
    if saved and len(sources) > 1:
        raise InputError("this is a saved index, so it must be the only source.", saved[0])
    return bool(saved)


def open_index(
    sources: Sequence[str],
    options: ReadOptions,
    *,
    path: PathArg | None = None,
    memory: int | str | None = None,
    client: Any = None,
) -> SuffixIndex:
    """Open a saved index, or read and index a corpus. Refuse one that holds no text.

    The keywords are those of `SuffixIndex.build`.
    """
    if names_saved_index(sources):
        index = SuffixIndex.load(sources[0], memory=memory, client=client)
    else:
        documents = read_documents(sources, options)
        index = SuffixIndex.build(documents, path=path, memory=memory, client=client)
    index.require_text(sources[0] if len(sources) == 1 else None)
    return index


def saved_words(index: SuffixIndex, path: PathArg) -> WordText:
    """Return the words of the index that was saved at `path`, or say how to add them."""
    if index.words is None:
        raise InputError(
            f"this index holds no words. To add them, run: jngram index {path} -m MODEL -o {path}\n"
            "MODEL is en, ja, zh, th or a saved pipeline.",
            path,
        )
    return index.words
