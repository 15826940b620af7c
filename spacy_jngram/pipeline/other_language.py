"""Noticing that a model which the user named is for another language than the text."""

import logging
from collections.abc import Iterable, Iterator

from ..languages.known import is_unspaced
from ..reading.corpus import Document
from ..reading.look_ahead import peek
from ..text.language import UNKNOWN, guess_language, language_name

SAMPLE = 100_000  # Characters, from which a language is told.


def noting_other_language(documents: Iterable[Document], lang: str) -> Iterator[Document]:
    """Return the documents again, after a note if a model for the unspaced `lang` misfits them.

    Such a model cuts any text into something, so nothing else would show the mistake.
    """
    sample, documents = peek(documents, SAMPLE)
    if is_unspaced(lang) and (guessed := guess_language(sample)) not in (lang, UNKNOWN):
        message = "language: this seems to be %s, but the model is for %s."
        names = language_name(guessed), language_name(lang)
        logging.getLogger("spacy_jngram").warning(message, *names, extra={"always": True})
    return documents
