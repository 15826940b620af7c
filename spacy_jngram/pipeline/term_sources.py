"""What the term extractor learns from: Docs, a reference corpus and stop terms."""

import os
from collections.abc import Iterable
from typing import Any

from spacy.language import Language
from spacy.util import get_lang_class

from ..errors import SettingError
from ..index.opening import open_index
from ..index.suffix_index import SuffixIndex
from ..storage import PathArg
from ..terms.lists import read_texts
from ..terms.settings import Settings
from ..terms.term import TermTable
from ..text.corpus import ReadOptions
from ..text.scripts import guess_language, is_unspaced
from .language import spacy_blank
from .readers import TextFiles
from .term_tokens import spaced_terms

# A document may be a whole book, so components that batch get few at a time.
_BATCH_SIZE = 32


def spaced_pipeline(lang: str) -> Language:
    """Return spaCy's rule-based tokenizer for a language, followed for English by our tagger."""
    # The default tokenizers of Korean and Vietnamese would need other packages.
    nlp = spacy_blank(lang, {"nlp": {"tokenizer": {"@tokenizers": "spacy.Tokenizer.v1"}}})
    if nlp.lang == "en":
        nlp.add_pipe("jngram_tagger")
    return nlp


def terms_from_tokens(
    index: SuffixIndex,
    settings: Settings,
    reference: SuffixIndex | None,
    *,
    nlp: Language,
    before: str | None = None,
) -> TermTable:
    """Return the terms of spaced text, read by `nlp` up to the component named `before`."""
    names = nlp.component_names
    later = names[names.index(before) :] if before in names else []
    # Given Docs, `pipe` sets no limit on their length.
    docs = nlp.pipe(map(nlp.tokenizer, index.texts()), disable=later, batch_size=_BATCH_SIZE)
    lang = nlp.lang or "xx"
    if is_unspaced(lang):
        lang = guess_language(index.texts())
    stop_words = get_lang_class(lang).Defaults.stop_words
    return spaced_terms(index, docs, settings, reference, stop_words, lang)


def reference_index(reference: Any) -> SuffixIndex:
    """Return the index of texts, a reader, or the path of a corpus or saved index."""
    if isinstance(reference, TextFiles):
        return reference.index()
    if isinstance(reference, str | os.PathLike):
        return open_index([os.fspath(reference)], ReadOptions())
    if not isinstance(reference, SuffixIndex):
        reference = SuffixIndex.build(reference() if callable(reference) else reference)
    reference.require_text("reference")
    return reference


def listed_terms(terms: Iterable[str] | PathArg) -> list[str]:
    """Return the terms of a list, or of the file that a path names."""
    if isinstance(terms, str | os.PathLike):
        return read_texts(terms)
    listed = list(terms)
    for term in listed:
        if not isinstance(term, str):
            raise SettingError(f"A stop term is {term!r}; give strings, or the path of one file.")
    return listed
