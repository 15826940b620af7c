"""Noticing that a file is added to an index for the second time."""

import os
from collections.abc import Iterator
from itertools import groupby

from ..files.streams import STDIN, note, source_name
from ..reading.corpus import Document
from .collecting import Texts, each_document
from .indexed_text import IndexedText

_MIN_COPY = 100  # Characters. A shorter file may well be in a large index by chance.
_REMEDY = "To count it once, build the index anew instead of adding to it."


def noting_repeats(texts: Texts, index: IndexedText) -> Iterator[Document]:
    """Yield all the documents, with a note for each file that `index` holds by name or by text."""
    nameless = {"", source_name(STDIN)}
    known = set(map(os.path.realpath, set(index.origins.sources) - nameless))
    for source, documents in groupby(each_document(texts), lambda document: document.source):
        is_copy, size = bool(source), 0
        for document in documents:
            is_copy = is_copy and all(map(index.count, filter(None, document.text.splitlines())))
            size += len(document.text)
            yield document
        is_known = source not in nameless and os.path.realpath(source) in known
        if is_copy and (is_known or size >= _MIN_COPY):
            note(source, f"its text is already in the index, and now counts twice. {_REMEDY}")
        elif is_known:
            message = "a file of this name is already in the index; text in both now counts twice."
            note(source, f"{message} {_REMEDY}")
