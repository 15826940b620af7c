"""Finding a base: a finished model that other pipelines start from.

A base is a folder with `tokenizer/`, `meta.json` and perhaps `jngram_analyzer/`, so any saved
guided pipeline is one. The ready-made ones are the folders in `spacy_jngram/models/`.
"""

import json
import os
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..errors import SettingError, StorageError

MODELS_FOLDER = Path(__file__).parents[1] / "models"
META, TOKENIZER_FOLDER = "meta.json", "tokenizer"


def is_base(folder: Path) -> bool:
    """Tell whether `folder` has the parts of a base."""
    return (folder / META).is_file() and (folder / TOKENIZER_FOLDER).is_dir()


READY_MADE = tuple(sorted(each.name for each in MODELS_FOLDER.glob("*") if is_base(each)))


def base_folder(base: str | os.PathLike[str]) -> Path:
    """Return the folder of a ready-made model, of a path, or of an installed package.

    They are tried in that order, so a folder named `ja` is given as `./ja`.

    Raises:
        SettingError: There is no such base.
    """
    if base in READY_MADE:
        return MODELS_FOLDER / base
    for folder in (Path(base), *_package_folders(base)):
        if is_base(folder):
            return folder
    raise SettingError(
        f"base is {os.fspath(base)!r}; give a ready-made model ({', '.join(READY_MADE)}), or the "
        "folder or installed package of a guided pipeline."
    )


def base_meta(base: str | os.PathLike[str]) -> dict[str, Any]:
    """Return a base's `meta.json`, which has `lang`, `license` and `sources` as spaCy's has.

    Raises:
        SettingError: There is no such base.
        StorageError: The file is damaged.
    """
    file = base_folder(base) / META
    try:
        meta = json.loads(file.read_bytes())
    except ValueError:
        meta = None
    if not isinstance(meta, dict):
        raise StorageError(f"{file} is damaged. Restore it or build the base again.")
    return meta


def _package_folders(name: str | os.PathLike[str]) -> list[Path]:
    """Return an installed package's folder, and those in it, where `spacy package` puts its data.

    The package is not imported, as that would import spaCy.
    """
    module = name.replace("-", "_") if isinstance(name, str) else ""
    spec = find_spec(module) if module.isidentifier() else None
    roots = [Path(root) for root in spec.submodule_search_locations or ()] if spec else []
    return [*roots, *(folder for root in roots for folder in sorted(root.glob(f"{module}-*")))]
