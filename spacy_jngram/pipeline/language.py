"""Making, teaching, saving and opening whole pipelines."""

import configparser
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import spacy
from spacy.language import Language
from spacy.util import dict_to_dot, dot_to_dict
from spacy.vocab import Vocab

from ..errors import InputError, SettingError, StorageError
from ..segment.bases import READY_MADE, base_folder
from ..segment.settings import GUIDED, Settings
from ..storage.atomic_replace import read_whole
from ..storage.bundles import PathArg, holds_only, replacing_folder, reporting_damage, saved_kind
from .learning import learning_parts
from .names import ANALYZER, TOKENIZER
from .saved_tokenizer import is_ready_made, is_saved
from .tokenizer import Tokenizer

if TYPE_CHECKING:  # `load` is quicker without these.
    from ..index.collecting import Texts
    from ..index.suffix_index import SuffixIndex
    from .analyzer import Analyzer
    from .guidance import Supervision

_SPACY_FILES = {"config.cfg", "meta.json", "vocab", "tokenizer", ".DS_Store"}


def blank(lang: str = "ja", **settings: Any) -> Language:
    """Return `spacy.blank(lang)` with our tokenizer, which is yet to `learn`.

    Args:
        lang: A language code. One that spaCy lacks gets its multi-language class.
        **settings: Any of those below.

    Settings:
        - method: "len-freq", the default, gives compounds and phrases. "entropy" gives words.
          "guided" gives words by the standard of examples. "frequent", "distance" and
          "multigram" give patterns for language models.
        - boundaries: "script", the default, keeps a unit to one script. "none" lets it cross
          anything but whitespace.
        - split: "fewest", "longest" or "likeliest"; by default the method's own.
        - max_units: The most units to keep; by default it grows with the corpus.
        - max_length: The most characters in a unit.
        - min_count: The fewest occurrences of a unit.
        - sentences: False leaves sentence starts unset, for a sentencizer or a parser.
        - base: "ja" starts from the ready-made model, as `load` does.

    Raises:
        SettingError: A setting is unknown, or has a value that is not allowed.

    Examples:
        >>> nlp = spacy_jngram.blank("th", method="guided")
    """
    if Settings.of(settings).base:
        settings = {**settings, "method": GUIDED, "base": os.fspath(settings["base"])}
    nlp = spacy_blank(lang, {"nlp": {"tokenizer": {"@tokenizers": TOKENIZER, **settings}}})
    nlp.config["initialize"]["tokenizer"] = {}  # Those of the language's own tokenizer.
    return nlp


def load(
    name: PathArg,
    *,
    vocab: Vocab | bool = True,
    disable: str | Iterable[str] = (),
    enable: str | Iterable[str] = (),
    exclude: str | Iterable[str] = (),
    config: Mapping[str, Any] | None = None,
    **settings: Any,
) -> Language:
    """Return a ready-made pipeline, or a saved one.

    "ja", "zh" and "th" each have a tokenizer and a `jngram_analyzer`, and need no download.

    Args:
        name: One of those, the folder of a pipeline, or an installed package. A folder wins.
        vocab: As for `spacy.load`.
        disable: As for `spacy.load`.
        enable: As for `spacy.load`.
        exclude: As for `spacy.load`. Without "jngram_analyzer", a pipeline only cuts.
        config: Overrides, as for `spacy.load`.
        settings: `sentences` or `split`, as for `blank`.

    Raises:
        StorageError: There is no such pipeline, or it is damaged.
        SettingError: A setting cannot be changed without learning again.

    Examples:
        >>> nlp = spacy_jngram.load("ja")
        >>> [token.lemma_ for token in nlp("東京都に住んでいる")]
        ['東京', '都', 'に', '住む', 'で', 'いる']
    """
    if not is_pipeline(name) and not is_ready_made(name):
        raise StorageError(
            f"{name} is not a saved pipeline. Make one with `jngram learn CORPUS -o {name}`, or "
            f"use a ready-made one: {', '.join(READY_MADE)}."
        )
    Settings.of(settings)
    overrides = dict_to_dot(dict(config or {}))
    overrides |= {f"nlp.tokenizer.{setting}": value for setting, value in settings.items()}
    given = {"disable": disable, "enable": enable, "exclude": exclude}
    options: dict[str, Any] = {"vocab": vocab, **{k: v for k, v in given.items() if v}}
    if is_ready_made(name):
        return _ready_made(str(name), overrides, options)
    with reporting_damage("pipeline", name, (configparser.Error, ImportError, OSError)):
        try:
            return read_whole(
                name, lambda: spacy.load(os.fspath(name), config=overrides, **options)
            )
        except SettingError as error:
            if not overrides:
                raise
            refusal = error  # It is the caller's mistake, and no damage.
    raise refusal


def _ready_made(name: str, overrides: dict[str, Any], options: dict[str, Any]) -> Language:
    config = {
        "nlp.lang": name,
        "nlp.tokenizer.@tokenizers": TOKENIZER,
        "nlp.tokenizer.method": GUIDED,
        "nlp.tokenizer.base": name,
    }
    if (base_folder(name) / ANALYZER).is_dir():
        config |= {f"components.{ANALYZER}.factory": ANALYZER, f"components.{ANALYZER}.base": name}
    whole = dot_to_dict(config | overrides)
    whole["nlp"].setdefault("pipeline", list(whole.get("components", ())))
    nlp = spacy.util.load_model_from_config(whole, auto_fill=True, **options)
    nlp.config["initialize"]["tokenizer"] = {}  # Those of the language's own tokenizer.
    nlp("")  # This opens the models, so that the first text does not wait for them.
    return nlp


load_pipeline = load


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
    texts: "Texts | SuffixIndex | None" = None,
    *,
    memory: int | str | None = None,
    client: Any = None,
    examples: Any = None,
    lexicon: Any = None,
) -> Language:
    """Fit every jngram part of `nlp` from one index of `texts`, and return `nlp`.

    Args:
        nlp: A pipeline from `blank` or `load`, or any that has one of our components.
        texts: Any iterable of strings, one a document, which is read once; or their index. They
            take the place of any earlier texts. With none, only the tokenizer learns.
        memory: A budget for building the index, as in `SuffixIndex.build`.
        client: A Dask client to build it on.
        examples: Correctly cut sentences for a guided tokenizer, which keeps its earlier ones too:
            lists of words, strings with spaces between words, Docs, a DocBin, or the path of such
            text, of CoNLL-U or of a DocBin. In `"彼は[[量子 もつれ]]を調べた"` only the part in
            brackets counts. Their tags, lemmas and readings teach an analyzer, with any tokenizer.
        lexicon: Words that a guided tokenizer takes as evidence: a list, a mapping to counts, or
            the path of a word list.

    Raises:
        InputError: There is no text, or an example or a word list is malformed.
        SettingError: No part of the pipeline can learn from what is given.

    Examples:
        >>> nlp = spacy_jngram.learn(spacy_jngram.blank("ja"), texts)
        >>> nlp.tokenizer.is_learned
        True
    """
    from ..index.suffix_index import SuffixIndex
    from .guidance import Supervision

    if lexicon is not None or (examples is not None and not analyzers(nlp)):
        our_tokenizer(nlp).model.settings.require_guided()
    # A mistake in these shows before the texts are read.
    supervision = Supervision.of(examples, lexicon)
    if texts is None or isinstance(texts, SuffixIndex):
        return teach(nlp, texts, supervision)
    index = SuffixIndex.build(texts, memory=memory, client=client) if learning_parts(nlp) else None
    return teach(nlp, index, supervision)


def teach(nlp: Language, index: "SuffixIndex | None", supervision: "Supervision") -> Language:
    """Do what `learn` does, once its arguments are read."""
    parts = learning_parts(nlp)
    if not parts and not any(name.startswith("jngram") for name in nlp.pipe_factories.values()):
        raise SettingError(
            "This pipeline has no part that learns from raw text. Make it with "
            'spacy_jngram.blank("ja"), or call nlp.add_pipe("jngram_terms") first.'
        )
    learners = analyzers(nlp) if supervision.tagged else []
    is_guided = isinstance(nlp.tokenizer, Tokenizer) and nlp.tokenizer.model.settings.is_guided
    if supervision.examples and analyzers(nlp) and not (is_guided or learners):
        raise InputError("The examples have no tags, lemmas or readings for the analyzer.")
    if any(supervision) and (is_guided or not learners):
        our_tokenizer(nlp).learn(index or None, nlp, supervision)
        parts = parts[1:]
    for analyzer in learners:
        analyzer.learn(supervision.tagged)
    if any(supervision) and not index:
        return nlp
    for part in parts:
        if index is None:
            raise InputError("There is nothing to learn from. Give texts, or examples.")
        part.learn(index, nlp)
    return nlp


def analyzers(nlp: Language) -> list["Analyzer"]:
    """Return the pipeline's enabled analyzers."""
    from .analyzer import Analyzer

    return [component for _, component in nlp.pipeline if isinstance(component, Analyzer)]


def our_tokenizer(nlp: Language) -> Tokenizer:
    """Return the pipeline's tokenizer, which must be ours."""
    if not isinstance(nlp.tokenizer, Tokenizer):
        raise SettingError("This pipeline has another tokenizer. Make one with `jngram learn`.")
    return nlp.tokenizer


def is_pipeline(name: PathArg) -> bool:
    """Tell whether `name` is a saved pipeline or a package, or can only be a ready-made one."""
    if is_saved(name) or (name in READY_MADE and not Path(name).exists()):
        return True
    return isinstance(name, str) and name.isidentifier() and spacy.util.is_package(name)


def is_our_pipeline(folder: Path) -> bool:
    """Tell whether `folder` holds a pipeline of jngram parts, and nothing else."""
    ours = {child.name for child in folder.iterdir() if _is_our_part(child)}
    others = {child.name for child in folder.iterdir()} - ours
    return bool(ours) and "config.cfg" in others and others <= _SPACY_FILES


def _is_our_part(path: Path) -> bool:
    kind = saved_kind(path)
    return kind is not None and holds_only(path, kind)


def save_pipeline(nlp: Language, path: PathArg) -> None:
    """Like `nlp.to_disk`, but all or nothing, and never over a folder that is not ours.

    Raises:
        StorageError: `path` holds something other than a pipeline of jngram parts.

    Examples:
        >>> spacy_jngram.save_pipeline(spacy_jngram.english_pipeline(), "model")
    """
    with replacing_folder(path, is_our_pipeline) as folder:
        nlp.to_disk(folder)
