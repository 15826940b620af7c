"""Sentences of morphemes that are already tagged: in Docs, DocBin files, CoNLL-U or `form/POS`."""

import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from ...errors import InputError
from ...lm.morphemes.known import Morpheme
from ...lm.morphemes.reading import read_morphemes
from ...reading.corpus import ReadOptions
from .units import cut_tagged


def tagged_sentences(docs: Iterable[Doc]) -> Iterator[list[Morpheme]]:
    """Yield the lines of each Doc, cut again at any sentence boundaries that it marks."""
    for doc in docs:
        for part in doc.sents if doc.has_annotation("SENT_START") else [doc]:
            yield from map(list, filter(None, cut_tagged(part).sentences))


def read_tagged(source: str, options: ReadOptions) -> Iterator[list[Morpheme]]:
    """Yield the sentences of a file, folder, glob or `-`. DocBin files end in `.spacy`."""
    path = Path(source)
    docbins = [path] if path.suffix == ".spacy" else []
    if path.is_dir():
        docbins = sorted(path.rglob("*.spacy"))
    for docbin in docbins:
        yield from tagged_sentences(_docs(docbin))
    if not docbins:
        yield from read_morphemes([source], options)


def _docs(path: Path) -> Iterator[Doc]:
    try:
        yield from DocBin().from_disk(path).get_docs(Vocab())
    except (KeyError, TypeError, ValueError, zlib.error):
        raise InputError("this is not a DocBin. Make one with `spacy convert`.", path) from None
