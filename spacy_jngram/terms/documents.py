"""The terms that best describe each document of a corpus."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from .. import progress
from ..index.suffix_index import SuffixIndex
from .glossary import sources_at
from .matching import TermMatcher, rank_in_document
from .settings import Marking
from .term import TermTable

DOCUMENT_COLUMNS = ("document", "source", "term", "count", "score")


def terms_by_document(
    index: SuffixIndex, table: TermTable, top: int
) -> Iterator[tuple[int, str, str, int, float]]:
    """Yield the `DOCUMENT_COLUMNS` of each document's best `top` terms. Documents count from 0."""
    spellings = table.spellings()
    matcher = TermMatcher(list(spellings), Marking())
    rows = np.fromiter(spellings.values(), np.int64, len(spellings))
    texts = progress.track(index.texts(), "Ranking by document", index.documents, "documents")
    for number, text in enumerate(texts):
        (source,) = sources_at(index, index.origins.starts[number : number + 1])
        for term in islice(rank_in_document(table, rows[matcher.longest_in(text)]), top):
            yield number, source, term.text, term.count, term.score
