"""The model that finds the words of an index."""

import hashlib
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from .. import __version__
from ..errors import check_range
from ..index.word_text import ModelLabel
from ..index.workers import thread_count
from ..pipeline.export.opening import ENGLISH, default_model, is_english, open_model
from ..pipeline.saved_tokenizer import is_ready_made, is_saved
from ..reading.corpus import Document
from ..segment.bases import MODELS_FOLDER
from ..storage.bundles import MANIFEST, PathArg
from ..tagging.columns import tagged_tokens
from ..tagging.textbook.analysing import Analyser
from ..tagging.textbook.pieces import LONGEST, pieces
from ..writers.columns import Tokens

_MAX_WORKERS = 4  # Each holds the model and a batch, which is some 400 MB.


def usual_workers() -> int:
    """Return how many processes the command line gives a model for a large corpus."""
    return min(thread_count(), _MAX_WORKERS)


class IndexModel:
    """The `WordModel` of "en", or of a ready-made, saved or installed pipeline."""

    def __init__(self, model: PathArg, workers: int = 1) -> None:
        check_range("workers", workers, 1)
        self.workers = workers
        name = str(Path(model).resolve()) if is_saved(model) else str(model)
        self._model = Analyser.of_files() if is_english(name) else open_model(name)
        lang = ENGLISH if isinstance(self._model, Analyser) else self._model.lang
        self.label = ModelLabel(name, lang, _digest(name))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.label.name,)

    def pieces(self, text: str) -> Iterable[str]:
        """Cut a long text between sentences."""
        return [text] if len(text) <= LONGEST else pieces([text])

    def __call__(self, passages: list[list[str]]) -> Tokens:
        """Return the tokens of all pieces. English names are told by their whole passage."""
        if not isinstance(self._model, Analyser):
            return self._model.tokens(list(chain.from_iterable(passages)))
        engine = self._model.engine
        layouts = (self._model.lay_out_all(texts, engine.name_finder()) for texts in passages)
        return tagged_tokens(engine, list(chain.from_iterable(layouts)))


def _digest(name: str) -> str:
    """A manifest has the checksums of its part's files, so the manifests stand for the model."""
    if not (is_ready_made(name) or is_saved(name)):
        return f"{name} {__version__}"
    folder = MODELS_FOLDER / name if is_ready_made(name) else Path(name)
    files = sorted([*folder.glob("config.cfg"), *folder.glob(f"*/{MANIFEST}")])
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:16]


def chosen_model(
    documents: Iterable[Document], model: PathArg | None, lang: str | None, workers: int
) -> tuple[IndexModel, Iterator[Document]]:
    """Return the named model or else the ready-made one for the text, and the documents again."""
    if model is None:
        model, documents = default_model(documents, lang)
    return IndexModel(model, workers), iter(documents)
