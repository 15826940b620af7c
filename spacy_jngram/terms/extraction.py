"""Choosing the extractor that suits the settings and the corpus."""

from collections.abc import Callable, Iterable

import numpy as np

from ..errors import SettingError
from ..index.suffix_index import SuffixIndex
from .nagao import nagao_terms
from .phrases import set_phrases
from .settings import Settings
from .spacing import fold_case, is_spaced_corpus
from .term import TermTable
from .unspaced.extraction import unspaced_terms

Extractor = Callable[[SuffixIndex, Settings, SuffixIndex | None], TermTable]


def find_terms(
    index: SuffixIndex, settings: Settings, reference: SuffixIndex | None, from_tokens: Extractor
) -> TermTable:
    """Return the terms of a corpus, best first. Only spaced text calls `from_tokens`."""
    index.require_text()
    spaced = is_spaced_corpus(index) if settings.spaced is None else settings.spaced
    if reference is not None:
        check_takes_reference(settings)
    if settings.method == "nagao":
        table = nagao_terms(index, settings)
    elif settings.kind == "phrases":
        table = set_phrases(index, settings)
    else:
        table = (from_tokens if spaced else unspaced_terms)(index, settings, reference)
    return without(table, settings.stop_terms, ignore_case=spaced)


def check_takes_reference(settings: Settings) -> None:
    """Refuse a reference corpus that the settings would leave unused."""
    if (settings.method, settings.kind) != ("auto", "terms"):
        raise SettingError(
            "A reference corpus ranks only the terms of the method auto. "
            "Leave out the reference, or else the method and the kind."
        )


def without(table: TermTable, stop_terms: Iterable[str], *, ignore_case: bool) -> TermTable:
    """Return the table without the stop terms. Longer terms that hold one stay."""
    fold: Callable[[str], str] = fold_case if ignore_case else str
    stopped = set(map(fold, stop_terms))
    if not stopped:
        return table
    return table.take(np.flatnonzero([fold(text) not in stopped for text in table.texts]))
