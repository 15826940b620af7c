"""Choosing the extractor that suits the settings and the corpus."""

import logging
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from heapq import nlargest

import numpy as np

from ..analysis.model import AnalyzerModel
from ..analysis.ready_made import has_analyzer
from ..errors import SettingError
from ..index.suffix_index import SuffixIndex
from ..languages.known import profiles
from ..text.language import guess_language, language_name
from .nagao import nagao_terms
from .phrases import set_phrases
from .reference import Frequencies, Reference
from .settings import Settings
from .spacing import fold_case, is_spaced_corpus, unspaced_language
from .term import TermTable, split_variants
from .unspaced.extraction import admits, unspaced_terms
from .unspaced.screening import Corpus
from .why import absence_of, ranking_of

Extractor = Callable[[SuffixIndex, Settings, Reference | None], TermTable]

_WORDS_LOOKED_UP = 2000
_MIN_SCORE_IN_DOCUMENT = 1.0  # For spaced text. Below it are everyday words.


def find_terms(
    index: SuffixIndex,
    settings: Settings,
    reference: Reference | None,
    from_tokens: Extractor,
    *,
    by_document: bool = False,
    shares: bool = False,
) -> TermTable:
    """Return the terms of a corpus, best first.

    Args:
        from_tokens: Finds the terms of spaced text, which takes spaCy.
        by_document: Also list what would be a term if its document stood alone.
        shares: Give as evidence what each feature adds to the score.

    Raises:
        InputError: The corpus holds no text.
        SettingError: The settings leave the reference unused, or ask for the unknown terms of a
            language that has no ready-made model.
    """
    index.require_text()
    spaced = _is_spaced(index, settings)
    if reference is not None:
        check_takes_reference(settings)
    _note_unmatched(index, settings.stop_terms, "stop terms")
    if isinstance(reference, Frequencies):
        commonest = nlargest(_WORDS_LOOKED_UP, reference.counts, reference.count)
        _note_unmatched(index, commonest, "commonest words of the reference")
    dictionary = _dictionary(index, spaced) if settings.unknown else None
    if settings.method == "nagao":
        table = nagao_terms(index, settings)
    elif settings.kind == "phrases":
        table = set_phrases(index, settings)
    elif not spaced:
        table = unspaced_terms(index, settings, reference, by_document=by_document, shares=shares)
    elif by_document and "cutoff" in settings.filters:
        filters = [name for name in settings.filters if name != "cutoff"]
        table = from_tokens(index, replace(settings, filters=filters), reference)
        table = table.take(np.flatnonzero(table.scores >= _MIN_SCORE_IN_DOCUMENT))
    else:
        table = from_tokens(index, settings, reference)
    if dictionary is not None:
        table = _unknown_to(dictionary, table)
    return without(table, settings.stop_terms, ignore_case=spaced)


def _note_unmatched(index: SuffixIndex, words: Iterable[str], what: str) -> None:
    """Warn of a list that has nothing in common with the corpus, as if of the wrong column."""
    listed = list(filter(None, words))
    cases = (str, str.lower, str.capitalize, str.title, str.upper)
    forms = (case(word) for word in listed for case in cases)
    if listed and not any(map(index.count, forms)):
        logging.getLogger("spacy_jngram").warning(
            "None of the %s occurs in the corpus. The first is %r.", what, listed[0][:30]
        )


def explain(
    index: SuffixIndex,
    settings: Settings,
    reference: Reference | None,
    from_tokens: Extractor,
    texts: Iterable[str],
) -> list[str]:
    """Return lines with each string's rank and evidence, or what drops it and would keep it."""
    table = find_terms(index, replace(settings, unknown=False), reference, from_tokens, shares=True)
    corpus, wanted = Corpus(index), table
    if settings.unknown:
        wanted = _unknown_to(_dictionary(index, _is_spaced(index, settings)), table)

    def lists(text: str, tried: Settings) -> bool:
        if settings.kind == "terms" and not _is_spaced(index, settings):
            return admits(corpus, tried, text)
        narrowed = replace(tried, min_length=len(text), max_length=len(text))
        found = find_terms(index, narrowed, reference, from_tokens).texts
        return fold_case(text) in map(fold_case, found)

    lines = []
    for text in texts:
        if ranking := ranking_of(wanted, text):
            lines += ranking
        elif ranking_of(table, text):
            lines.append(f"{text} is in the dictionary. To list it, leave out `unknown=True`.")
        else:
            lines += absence_of(index, settings, text, partial(lists, text))
    return lines


def check_takes_reference(settings: Settings) -> None:
    """Refuse a reference corpus that the settings would leave unused."""
    if (settings.method, settings.kind) != ("auto", "terms"):
        raise SettingError(
            "A reference corpus ranks only the terms of the method auto. "
            "Leave out the reference, or else the method and the kind."
        )


def without(table: TermTable, stop_terms: Iterable[str], *, ignore_case: bool) -> TermTable:
    """Return the table without the stop terms, as rows or variants. Longer terms stay."""
    fold: Callable[[str], str] = fold_case if ignore_case else str
    stopped = set(map(fold, stop_terms))
    if not stopped:
        return table
    table = table.without_variants(lambda text: fold(text) in stopped)
    return table.take(np.flatnonzero([fold(text) not in stopped for text in table.texts]))


def _dictionary(index: SuffixIndex, spaced: bool) -> AnalyzerModel:
    """Return the ready-made analyzer for the language of a corpus."""
    lang = guess_language(index.texts()) if spaced else unspaced_language(index)
    model = AnalyzerModel.of_base(lang) if has_analyzer(lang) else None
    if model is None:
        names = ", ".join(language_name(code) for code in profiles() if has_analyzer(code))
        raise SettingError(
            f"`unknown=True` needs the dictionary of a ready-made model ({names}), and this text "
            "is in another language. Give a list of the known words with `stop_terms=...`."
        )
    return model


def _unknown_to(dictionary: AnalyzerModel, table: TermTable) -> TermTable:
    """Return the terms that the dictionary has in none of their spellings."""
    variants = map(split_variants, table.note("variants"))
    spellings = ([text, *others] for text, others in zip(table.texts, variants, strict=True))
    return table.take(np.flatnonzero([not dictionary.knows(each).any() for each in spellings]))


def _is_spaced(index: SuffixIndex, settings: Settings) -> bool:
    return is_spaced_corpus(index) if settings.spaced is None else settings.spaced
