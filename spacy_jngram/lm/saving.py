"""Saving any language model, and opening one from wherever it is kept."""

from copy import copy
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import StorageError
from ..storage.bundles import Bundle, PathArg, reporting_damage, saved_kind
from .arpa_reading import read_arpa
from .characters import CharacterModel
from .mixing import Mixture
from .model import LanguageModel, unprefixed
from .morphemes.model import MorphemeModel
from .settings import Settings
from .tokens import TokenModel

KIND = "language model"
FORMAT = 1
_MODELS: dict[str, Any] = {"char": CharacterModel, "token": TokenModel, "morpheme": MorphemeModel}


def to_bundle(model: LanguageModel | None) -> Bundle:
    """Return the bundle of a model, or an empty one for a component that has none yet."""
    if model is None:
        return Bundle(KIND, FORMAT)
    return Bundle(KIND, FORMAT, _describe(model), model.to_arrays())


def from_bundle(bundle: Bundle) -> LanguageModel | None:
    """Restore what `to_bundle` was given."""
    return _restore(bundle.meta, bundle.arrays) if bundle.meta else None


def _describe(model: LanguageModel) -> dict[str, Any]:
    if isinstance(model, Mixture):
        return {"weights": model.weights, "models": list(map(_describe, model.models))}
    settings = asdict(model.settings)
    if not settings["tokenized"]:  # Versions that lack the setting can then open the model.
        del settings["tokenized"]
    return {"settings": settings}


def _restore(meta: dict[str, Any], arrays: dict[str, np.ndarray]) -> LanguageModel:
    if "weights" in meta:
        parts = enumerate(meta["models"])
        models = [_restore(part, unprefixed(str(number), arrays)) for number, part in parts]
        return Mixture(models, meta["weights"])
    settings = Settings(**meta["settings"])
    return _MODELS[settings.unit].from_arrays(settings, arrays)


def save_language_model(model: LanguageModel, path: PathArg) -> None:
    """Save a model as a folder of its own, with no pipeline around it.

    Raises `StorageError` if `path` holds something other than a saved model.

    Examples:
        >>> save_language_model(model, "bare-model")
    """
    to_bundle(model).to_disk(path)


def load_language_model(path: PathArg, *, tokenized: bool = False) -> LanguageModel:
    """Open a saved model, the one in a saved pipeline, or an ARPA file. None needs spaCy.

    Args:
        path: The folder or file.
        tokenized: Whether the model will be given text with spaces between its tokens. The words
            of an ARPA file are then tokens, even if each is one character.

    Raises:
        StorageError: The folder holds no model, or a damaged one.
        InputError: The file is not valid ARPA.
        SettingError: `tokenized` is set, and the model's units are not tokens.

    Examples:
        >>> save_language_model(model, "bare-model")
        >>> load_language_model("bare-model").settings.unit
        'char'
    """
    if Path(path).is_file():
        model = read_arpa(path, "token" if tokenized else None)
    else:
        model = _saved_model(path)
    return taking_tokenized(model) if tokenized else model


def taking_tokenized(model: LanguageModel) -> LanguageModel:
    """Return the same model for text with spaces between its tokens, which its units must be."""
    if isinstance(model, Mixture):
        return Mixture(list(map(taking_tokenized, model.models)), model.weights)
    changed = copy(model)
    changed.settings = replace(model.settings, tokenized=True)
    return changed


def is_mapped_from(model: LanguageModel, path: PathArg) -> bool:
    """Tell whether any of a model's arrays is a memory map of a file in the folder `path`."""
    for array in model.to_arrays().values():
        while isinstance(array.base, np.ndarray) and not isinstance(array, np.memmap):
            array = array.base
        if (
            isinstance(array, np.memmap)
            and Path(str(array.filename)).parent.resolve() == Path(path).resolve()
        ):
            return True
    return False


def _saved_model(path: PathArg) -> LanguageModel:
    folder = model_folder(path)
    with reporting_damage(KIND, folder):
        model = from_bundle(Bundle.from_disk(folder, KIND, FORMAT))
    if model is None:
        raise StorageError(f"{path} was saved before it was trained. Run `jngram lm train`.")
    return model


def model_folder(path: PathArg) -> Path:
    """Return the folder of the model at `path`, which in a pipeline is its component's."""
    folder = Path(path)
    if saved_kind(folder) is not None:
        return folder
    kinds = {child: saved_kind(child) for child in sorted(folder.glob("*"))}
    found = [child for child, kind in kinds.items() if kind == KIND]
    if len(found) > 1:
        raise StorageError(f"{path} holds several language models. Name one, as in {found[0]}.")
    damaged = [child for child, kind in kinds.items() if kind == ""]
    if not found and not damaged:
        raise StorageError(
            f"{path} is not a language model. Make one with `jngram lm train CORPUS -o MODEL`."
        )
    return (found or damaged)[0]
