"""Finding a pipeline's tokenizer by its name, without the second that importing spaCy takes."""

import configparser
import json
import logging
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import SettingError
from ..segment.bases import READY_MADE
from ..segment.segmenter import Segmenter
from ..segment.settings import CHANGEABLE, Settings
from ..storage.atomic_replace import read_whole
from ..storage.bundles import PathArg, map_array
from .names import TOKENIZER


def is_saved(name: PathArg) -> bool:
    """Tell whether `name` is the folder of a pipeline."""
    return read_whole(name, (Path(name) / "config.cfg").is_file)


def is_ready_made(name: PathArg) -> bool:
    """Tell whether `name` means a model that comes with the package. A saved pipeline wins."""
    return name in READY_MADE and not is_saved(name)


def written_settings(pipeline: PathArg) -> Settings | None:
    """Return the settings in a saved pipeline's config, if they are plainly those of ours."""
    config = configparser.ConfigParser(interpolation=None)
    try:
        config.read(Path(pipeline, "config.cfg"), "utf-8")
        section: dict[str, Any] = {k: json.loads(v) for k, v in config["nlp.tokenizer"].items()}
        has_callbacks = any(config["nlp"].get(hook, "null") != "null" for hook in _HOOKS)
        has_callbacks |= any(config.has_section(f"nlp.{hook}") for hook in _HOOKS)
        is_ours = section.pop("@tokenizers") == TOKENIZER and not has_callbacks
        return Settings(**section) if is_ours else None
    except (configparser.Error, KeyError, TypeError, ValueError):
        return None


_HOOKS = ("before_creation", "after_creation", "after_pipeline_creation")


def as_configured(model: Segmenter, configured: Settings, written: Settings | None) -> Segmenter:
    """Return a restored model under those `configured` settings that need no new learning.

    `written` is what the saved config says: a value that differs from it is an override.
    """
    changes = {}
    for name, value in vars(configured).items():
        saved = getattr(model.settings, name)
        is_override = written is not None and value != getattr(written, name)
        if value == saved or not (is_override or name in configured.given()):
            continue
        problem = f"The saved tokenizer has learned with {name} = {saved!r}, not {value!r}."
        if name in CHANGEABLE or (is_override and not model.is_learned):
            changes[name] = value
        elif is_override:
            raise SettingError(f"{problem} To change that, learn a new one.")
        elif written is not None:
            logging.getLogger("spacy_jngram").warning("%s It keeps that setting.", problem)
    return model.with_settings(replace(model.settings, **changes))


def open_segmenter(name: str) -> Segmenter | None:
    """Return what splits text as the named pipeline does, or None if only spaCy can tell.

    Raises:
        StorageError: The saved tokenizer is damaged.
    """
    if is_ready_made(name):
        return Segmenter.start(Settings(base=name))
    return read_whole(name, lambda: _open_saved(Path(name))) if is_saved(name) else None


def _open_saved(pipeline: Path) -> Segmenter | None:
    written = written_settings(pipeline)
    if written is None or not (pipeline / "tokenizer").is_dir() or not _looks_whole(pipeline):
        return None
    model = Segmenter.from_disk(pipeline / "tokenizer")
    return model if model.is_learned and model.settings == written else None


def _looks_whole(pipeline: Path) -> bool:
    """A pipeline with a broken file is left to spaCy's loader, which names the damage."""
    try:
        for file in [pipeline / "meta.json", *pipeline.glob("*/*.json")]:
            json.loads(file.read_bytes())
        for file in pipeline.glob("vocab/vectors"):
            map_array(file)
    except (EOFError, OSError, ValueError):
        return False
    return True
