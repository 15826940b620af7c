"""What the report keeps of a corpus that it reads once, in bounded memory."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from ..index.suffix_index import SuffixIndex
from ..reading.corpus import Document
from ..tagging.textbook.pieces import LONGEST, pieces

# In characters. The size of the sample was chosen to keep the report to about 400 MB.
_SAMPLE, _STRETCH = 2_000_000, 10_000


def documents_of(index: SuffixIndex) -> Iterator[Document]:
    """Yield the documents of an index, with their files and lines."""
    numbers = np.arange(index.documents)
    sources, lines = index.origins.sources_of(numbers), index.origins.lines[numbers].tolist()
    for text, source, line in zip(index.texts(), sources, lines, strict=True):
        yield Document(text, source, line, {})


class Sample:
    """All of a small corpus, or else evenly spaced stretches of a large one."""

    def __init__(self) -> None:
        self._stretches: list[list[Document]] = []
        self._step = 1  # One stretch in so many is kept.
        self._seen = self._size = self._filled = 0

    @property
    def is_whole(self) -> bool:
        """Whether nothing has been left out."""
        return self._step == 1

    def documents(self) -> Iterator[Document]:
        """Yield what is kept."""
        return chain.from_iterable(self._stretches)

    def watch(self, documents: Iterable[Document]) -> Iterator[Document]:
        """Yield `documents`, and take the sample as they pass."""
        for document in documents:
            if len(document.text) <= LONGEST:
                self._add(document)
            else:
                self._add_pieces(document)
            yield document

    def _add_pieces(self, document: Document) -> None:
        numbers, line = (document.line, *document.later_lines), 0
        for text in pieces([document.text]):
            first, line = line, line + text.count("\n") * bool(document.later_lines)
            self._add(
                Document(text, document.source, numbers[first], {}, numbers[first + 1 : line + 1])
            )

    def _add(self, document: Document) -> None:
        if self._filled >= _STRETCH:
            self._seen, self._filled = self._seen + 1, 0
        if self._seen % self._step == 0:
            if len(self._stretches) == self._seen // self._step:
                self._stretches.append([])
            self._stretches[-1].append(document)
            self._size += len(document.text)
        self._filled += len(document.text)
        if self._size > _SAMPLE:
            self._stretches, self._step = self._stretches[::2], 2 * self._step
            self._size = sum(len(each.text) for each in self.documents())
