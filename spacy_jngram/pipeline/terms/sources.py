"""What the term extractor learns from: Docs, a reference corpus and stop terms."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from spacy.language import Language
from spacy.util import get_lang_class

from ... import progress
from ...errors import SettingError
from ...index.opening import open_index
from ...index.suffix_index import SuffixIndex
from ...languages.known import is_unspaced
from ...reading.corpus import ReadOptions
from ...storage.bundles import PathArg
from ...terms.lists import read_texts
from ...terms.reference import Frequencies, Reference, read_frequencies
from ...terms.settings import Settings
from ...terms.spaced.extraction import terms_of
from ...terms.spaced.words import Words
from ...terms.term import TermTable
from ...text.language import guess_language
from ..language import spacy_blank
from ..readers import TextFiles
from ..textbook import english_pipeline
from .tokens import read_words

# A document may be a whole book, so components that batch get few at a time.
_BATCH_SIZE = 32
# The peak of reading and ranking spaced text, as measured on English.
_FIXED_BYTES, _BYTES_A_CHARACTER = 300_000_000, 50


def spaced_pipeline(lang: str) -> Language:
    """Return our tokenizer and tagger for English, or else spaCy's rule-based tokenizer."""
    if lang == "en":
        return english_pipeline()
    # The default tokenizers of Korean and Vietnamese would need other packages.
    return spacy_blank(lang, {"nlp": {"tokenizer": {"@tokenizers": "spacy.Tokenizer.v1"}}})


def terms_from_tokens(
    index: SuffixIndex,
    settings: Settings,
    reference: Reference | None,
    *,
    nlp: Language,
    before: str | None = None,
) -> TermTable:
    """Return the terms of spaced text, read by `nlp` up to the component named `before`."""
    return terms_of(index, corpus_words(index, nlp, before), settings, reference)


def corpus_words(
    index: SuffixIndex, nlp: Language, before: str | None = None, lang: str | None = None
) -> Words:
    """Read spaced text with `nlp`, up to the component named `before`.

    Raises:
        SettingError: The index has a memory budget that its words would not fit in.
    """
    needed = _FIXED_BYTES + _BYTES_A_CHARACTER * len(index)
    if needed > (index.array.budget or needed):
        raise SettingError(
            f"The terms of spaced text are found in memory, and {len(index):,} characters need "
            f"about {needed / 1e6:,.0f}MB. Raise `memory=...` to it, or give a part of the corpus."
        )
    lang = lang or nlp.lang or "xx"
    if is_unspaced(lang) or lang == "xx":
        lang = guess_language(index.texts())
    names = nlp.component_names
    later = names[names.index(before) :] if before in names else []

    def texts() -> Iterator[str]:
        with progress.task("Reading words", len(index), "characters") as advance:
            for text in index.texts():
                yield text
                advance(len(text))

    # Given Docs, `pipe` sets no limit on their length.
    docs = nlp.pipe(map(nlp.tokenizer, texts()), disable=later, batch_size=_BATCH_SIZE)
    return read_words(docs, stop_words(lang), lang)


def stop_words(lang: str) -> set[str]:
    """Return spaCy's stop words. Text in another alphabet often quotes English, so gets those."""
    try:
        own = get_lang_class(lang).Defaults.stop_words
    except ImportError:
        return set()
    is_latin = 2 * sum(word[:1].isascii() for word in own) >= len(own)
    return own if is_latin else own | stop_words("en")


def reference_of(reference: Any) -> Reference:
    """Return the counts of a mapping or of a list's path, or else the index of a corpus.

    A corpus is texts, a reader, an index, or the path of files or of a saved index.
    """
    if isinstance(reference, Frequencies | Mapping):
        return Frequencies(reference) if isinstance(reference, Mapping) else reference
    if isinstance(reference, TextFiles):
        return reference.index()
    if isinstance(reference, str | os.PathLike):
        return read_frequencies([reference]) or open_index([os.fspath(reference)], ReadOptions())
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
