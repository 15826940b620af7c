"""Saving any language model, and opening one from wherever it is kept."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import StorageError
from ..storage import Bundle, PathArg, reporting_damage, saved_kind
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
    return {"settings": asdict(model.settings)}


def _restore(meta: dict[str, Any], arrays: dict[str, np.ndarray]) -> LanguageModel:
    if "weights" in meta:
        parts = enumerate(meta["models"])
        models = [_restore(part, unprefixed(str(number), arrays)) for number, part in parts]
        return Mixture(models, meta["weights"])
    settings = Settings(**meta["settings"])
    return _MODELS[settings.unit].from_arrays(settings, arrays)


def save_language_model(model: LanguageModel, path: PathArg) -> None:
    """Save a model as a folder of its own, with no pipeline around it."""
    to_bundle(model).to_disk(path)


def load_language_model(path: PathArg) -> LanguageModel:
    """Open a saved model, the one in a saved pipeline, or an ARPA file. None needs spaCy."""
    if Path(path).is_file():
        return read_arpa(path)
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
