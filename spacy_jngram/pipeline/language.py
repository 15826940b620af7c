"""Making, teaching, saving and opening whole pipelines."""

import configparser
from dataclasses import fields
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from ..atomic_replace import recover
from ..errors import SettingError, StorageError, check_choice
from ..index.collecting import Texts
from ..index.suffix_index import SuffixIndex
from ..segment.settings import Settings
from ..storage import PathArg, holds_only, replacing_folder, reporting_damage, saved_kind
from .learning import learning_parts
from .registry import TOKENIZER
from .tokenizer import Tokenizer

_SPACY_FILES = {"config.cfg", "meta.json", "vocab", "tokenizer", ".DS_Store"}


def blank(lang: str = "ja", **settings: Any) -> Language:
    """Return `spacy.blank(lang)` with our tokenizer, which `settings` configure."""
    for name in settings:
        check_choice("A tokenizer setting", name, [field.name for field in fields(Settings)])
    Settings(**settings)
    nlp = spacy_blank(lang, {"nlp": {"tokenizer": {"@tokenizers": TOKENIZER, **settings}}})
    nlp.config["initialize"]["tokenizer"] = {}  # Those of the language's own tokenizer.
    return nlp


def spacy_blank(lang: str, config: dict[str, Any] | None = None) -> Language:
    """Return `spacy.blank(lang)`. A language that spaCy lacks gets its multi-language class."""
    try:
        spacy.util.get_lang_class(lang)
    except ImportError:
        if not (2 <= len(lang) <= 3 and lang.isascii() and lang.isalpha()):
            raise SettingError(f"The language is {lang!r}; give a code such as ja or en.") from None
        lang = "xx"
    return spacy.blank(lang, config=config or {})


def learn(
    nlp: Language,
    texts: Texts | SuffixIndex,
    *,
    memory: int | str | None = None,
    client: Any = None,
) -> Language:
    """Fit every jngram part of `nlp` from one index of `texts`, and return `nlp`.

    `texts` is any iterable of strings, one a document, which is read once; or their index.
    A `memory` budget and a Dask `client` are for building it, as in `SuffixIndex.build`.
    """
    parts = learning_parts(nlp)
    if not parts and not any(name.startswith("jngram") for name in nlp.pipe_factories.values()):
        raise SettingError(
            "This pipeline has no part that learns from raw text. Make it with "
            'spacy_jngram.blank("ja"), or call nlp.add_pipe("jngram_terms") first.'
        )
    if parts:
        if not isinstance(texts, SuffixIndex):
            texts = SuffixIndex.build(texts, memory=memory, client=client)
        for part in parts:
            part.learn(texts, nlp)
    return nlp


def our_tokenizer(nlp: Language) -> Tokenizer:
    """Return the pipeline's tokenizer, which must be ours."""
    if not isinstance(nlp.tokenizer, Tokenizer):
        raise SettingError("This pipeline has another tokenizer. Make one with `jngram learn`.")
    return nlp.tokenizer


def is_pipeline(name: str) -> bool:
    """Tell whether `name` is a saved pipeline or an installed package."""
    recover(Path(name))
    return (Path(name) / "config.cfg").is_file() or (
        name.isidentifier() and spacy.util.is_package(name)
    )


def is_our_pipeline(folder: Path) -> bool:
    """Tell whether `folder` holds a pipeline of jngram parts, and nothing else."""
    ours = {child.name for child in folder.iterdir() if _is_our_part(child)}
    others = {child.name for child in folder.iterdir()} - ours
    return bool(ours) and "config.cfg" in others and others <= _SPACY_FILES


def _is_our_part(path: Path) -> bool:
    kind = saved_kind(path)
    return kind is not None and holds_only(path, kind)


def save_pipeline(nlp: Language, path: PathArg) -> None:
    """Like `nlp.to_disk`, but all or nothing, and never over a folder that is not ours."""
    with replacing_folder(path, is_our_pipeline) as folder:
        nlp.to_disk(folder)


def load_pipeline(name: str) -> Language:
    """Like `spacy.load`, with one clear error for what is not a whole pipeline."""
    if not is_pipeline(name):
        raise StorageError(
            f"{name} is not a saved pipeline. Make one with `jngram learn CORPUS -o {name}`."
        )
    with reporting_damage("pipeline", name, (configparser.Error, ImportError, OSError)):
        return spacy.load(name)
