"""The index of words of whatever a user names: a corpus, or an index saved earlier."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..index.opening import names_saved_index
from ..index.suffix_index import SuffixIndex
from ..languages.known import is_unspaced
from ..pipeline.other_language import noting_other_language
from ..reading.corpus import Document, ReadOptions, read_documents
from ..reading.look_ahead import by_line
from ..tagging.textbook.pieces import SHORTEST
from .models import IndexModel, chosen_model, usual_workers
from .word_index import WordIndex


def open_words(
    sources: Sequence[str],
    options: ReadOptions,
    model: str | None,
    lang: str | None,
    unit: str | None,
) -> WordIndex:
    """Open a saved index of words, or make one in memory. Refuse one that holds no text."""
    if not names_saved_index(sources):
        chosen, documents = read_for_words(sources, options, model, lang, unit)
        characters = SuffixIndex.build(documents)
        characters.require_text(sources[0] if len(sources) == 1 else None)
        return WordIndex.of(characters, chosen)
    if model is None:
        return WordIndex.load(sources[0])
    return WordIndex.of(SuffixIndex.load(sources[0]), IndexModel(model, usual_workers()))


def read_for_words(
    sources: Sequence[str],
    options: ReadOptions,
    model: str | None,
    lang: str | None,
    unit: str | None,
) -> tuple[IndexModel, Iterator[Document]]:
    """Return the model, and the documents of a corpus. `unit` is what the user says one is.

    By default that is a line of unspaced text, and a paragraph of any other, whose sentences may
    run on over line breaks.
    """
    if model is None and unit is None:
        paragraphs = _read(sources, options, None)
        chosen, documents = chosen_model(paragraphs, None, lang, usual_workers())
        return chosen, by_line(documents) if is_unspaced(chosen.label.lang) else documents
    if model is None:
        return chosen_model(_read(sources, options, unit), None, lang, usual_workers())
    chosen = IndexModel(model, usual_workers())
    own = chosen.label.lang
    documents = _read(sources, options, unit or ("line" if is_unspaced(own) else None))
    return chosen, noting_other_language(documents, own)


def _read(sources: Sequence[str], options: ReadOptions, unit: str | None) -> Iterator[Document]:
    if unit is None:  # A file with no blank line is one paragraph, so it comes in blocks.
        return read_documents(sources, replace(options, documents="paragraph"), block=SHORTEST)
    return read_documents(sources, replace(options, documents=unit))
