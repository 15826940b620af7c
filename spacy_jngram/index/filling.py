"""Writing the files of an index: its characters, any words, and the manifest."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import SettingError
from ..files.streams import note
from ..storage.bundles import map_array, write_manifest
from .added_twice import noting_repeats
from .collecting import Collected, Origins, Texts
from .shards import Earlier, write_index
from .suffix_array import COLUMNS
from .word_collecting import WordModel, write_words
from .word_text import TOKEN_COLUMNS, ModelLabel, WordText

if TYPE_CHECKING:
    from .suffix_index import SuffixIndex

KIND = "suffix index"
FORMAT = 2  # An index without words is still saved in format 1.


def format_and_meta(origins: Origins, model: ModelLabel | None) -> tuple[int, dict[str, Any]]:
    """Return the format number and the metadata of an index, with or without a model's words."""
    if model is None:
        return 1, {"sources": origins.sources}
    return FORMAT, {"sources": origins.sources, "model": model._asdict()}


def fill(
    folder: Path,
    texts: Texts,
    budget: int | None,
    client: Any,
    old: "SuffixIndex | None",
    model: WordModel | None,
) -> None:
    """Write an index into an empty folder. Every map made here is closed on return."""
    earlier, old_words, analysed = None, None, 0
    if old is not None:
        earlier, texts = Earlier(old.array, old.alphabet, old.origins), noting_repeats(texts, old)
        if (old_words := _reusable_words(old, model)) is not None:
            analysed = old.documents
    arrays, origins = write_index(texts, folder, budget, client, earlier)
    written = [*COLUMNS]
    if model is not None:
        indexed = Collected(map_array(folder / "text.npy"), arrays["alphabet"], origins)
        arrays |= write_words(folder, indexed, model, budget, client, old_words, analysed)
        written += TOKEN_COLUMNS
    arrays |= origins.to_arrays()
    for name, array in arrays.items():
        np.save(folder / f"{name}.npy", array)
    format, meta = format_and_meta(origins, None if model is None else model.label)
    write_manifest(folder, KIND, format, meta, {*written, *arrays})


def _reusable_words(old: "SuffixIndex", model: WordModel | None) -> WordText | None:
    """Return the words of an index that grows, unless they must be found again."""
    if old.words is None:
        return None
    if model is None:
        raise SettingError("This index holds words too. Add to it with WordIndex.add.")
    if old.words.model.digest == model.label.digest:
        return old.words
    note(model.label.name, "the index has the words of another model, so all are found again.")
    return None
